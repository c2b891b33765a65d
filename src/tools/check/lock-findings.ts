/** How the code differs from the lock. */
import { type Finding, placeOf, tracesOf } from "../analysis/findings.js";
import { listOf } from "../../support/text.js";
import type { Effects, Entry } from "./functions.js";
import { LOCK_NAME } from "./lock-file.js";

const ACCEPT = "Run `canfail lock` to accept it.";

export function lockFindings(root: string, lock: Effects, functions: ReadonlyMap<string, Entry>): Finding[] {
  const common = { rule: "lock", severity: "error", advice: ACCEPT, traces: [] } as const;
  const changed = [...functions].flatMap(([name, entry]): Finding[] => {
    const { checker, names, effects } = entry;
    const locked = lock.get(name);
    const added = names.filter((effect) => !locked?.includes(effect));
    const removed = locked?.filter((effect) => !names.includes(effect)) ?? [];
    if (locked && added.length + removed.length === 0) return [];
    const place = { ...common, ...placeOf(root, entry.place) };
    const traces = (wanted: string[]): Finding["traces"] => tracesOf(checker, root, entry.starts(), wanted, effects);
    if (!locked) {
      const failing = added.length > 0 ? `can fail with ${listOf(added)}` : "has no effects";
      return [
        { ...place, message: `${name} is not in the lock, and ${failing}.`, effects: added, traces: traces(added) },
      ];
    }
    return [
      ...added.map((effect) => ({
        ...place,
        message: `${name} can now fail with ${effect}, which the lock does not record.`,
        advice: "Handle it, or run `canfail lock` to accept it.",
        effects: [effect],
        traces: traces([effect]),
      })),
      ...(removed.length > 0
        ? [{ ...place, message: `${name} no longer fails with ${listOf(removed)}.`, effects: removed }]
        : []),
    ];
  });
  const gone = [...lock].filter(([name]) => !functions.has(name));
  return [
    ...changed,
    ...gone.map(([name, effects]) => ({
      ...common,
      file: LOCK_NAME,
      line: 1,
      column: 1,
      message: `${name} is in the lock, but is no longer an exported function that returns a Result.`,
      effects,
    })),
  ];
}
