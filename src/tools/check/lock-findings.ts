/** How the code differs from a lock. */
import { absolutePath } from "../../support/paths.js";
import { listOf } from "../../support/text.js";
import { type Finding, placeOf, tracesOf } from "../analysis/findings.js";
import { type Entry, fileKey, fullName } from "./functions.js";
import type { Lock } from "./locks.js";

const COMMON = { rule: "lock", severity: "error", advice: "Run `canfail lock` to accept it.", traces: [] } as const;

function differencesOf(root: string, lock: Lock, entry: Entry): Finding[] {
  const { checker, names, effects } = entry;
  const name = fullName(root, entry);
  const locked = lock.effects.get(fullName(lock.folder, entry));
  const added = names.filter((effect) => !locked?.includes(effect));
  const removed = locked?.filter((effect) => !names.includes(effect)) ?? [];
  const place = { ...COMMON, ...placeOf(root, entry.place) };
  const traces = (wanted: string[]): Finding["traces"] => tracesOf(checker, root, entry.starts(), wanted, effects);
  if (!locked) {
    const failing = added.length > 0 ? `can fail with ${listOf(added)}` : "has no effects";
    return [
      { ...place, message: `${name} is not in the lock, and ${failing}.`, effects: added, traces: traces(added) },
    ];
  }
  const findings: Finding[] = added.map((effect) => ({
    ...place,
    message: `${name} can now fail with ${effect}, which the lock does not record.`,
    advice: "Handle it, or run `canfail lock` to accept it.",
    effects: [effect],
    traces: traces([effect]),
  }));
  if (removed.length > 0)
    findings.push({ ...place, message: `${name} no longer fails with ${listOf(removed)}.`, effects: removed });
  return findings;
}

/** How the functions that a file has now differ from its entries. */
export function lockFindings(root: string, lock: Lock, fileName: string, entries: readonly Entry[]): Finding[] {
  const present = new Set(entries.map((entry) => fullName(lock.folder, entry)));
  const key = fileKey(lock.folder, fileName);
  const gone = (lock.byFile.get(key) ?? []).filter((name) => !present.has(name));
  const shown = (name: string): string => fileKey(root, absolutePath(lock.folder, key)) + name.slice(key.length);
  return [
    ...entries.flatMap((entry) => differencesOf(root, lock, entry)),
    ...gone.map((name) => ({
      ...COMMON,
      file: lock.name,
      line: 1,
      column: 1,
      message: `${shown(name)} is in the lock, but is no longer an exported function that returns a Result.`,
      effects: lock.effects.get(name) ?? [],
    })),
  ];
}
