/** How the code differs from a lock: a finding for each function, each with its cause. */
import { addTo } from "../../../support/groups.js";
import { absolutePath } from "../../../support/paths.js";
import { listOf } from "../../../support/text.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import type { Place, Step } from "../../analysis/findings.js";
import type { Cause, CausedFinding } from "./causes.js";
import { type Change, changesBetween } from "./changes.js";
import { type Entry, type EntryRecord, fileKey, fileOf, localName } from "./entries.js";
import type { Lock } from "./locks.js";
import { beyondUnknowns } from "./unknowns.js";

const ACCEPT = "Run `canfail lock` to accept it.";

/** An entry that differs from the lock, as plain data: whether it has moved shows only once every project is read. */
interface Differing {
  readonly place: Place;
  readonly isHandler: boolean;
  readonly effects: readonly string[];
  readonly traces: ReadonlyMap<string, readonly Step[]>;
}

/** The lines of a function, and the effects that the lock accepts of it. */
interface Accepted {
  readonly from: number;
  readonly to: number;
  readonly effects: readonly string[];
}

export class Comparison {
  /** Once the findings are made: the entries that have a "?" which the lock lacks, or lack one which it has. */
  readonly withOtherUnknowns = new Set<string>();
  private readonly differing = new Map<string, Differing>();
  private readonly missing: string[] = [];
  private readonly accepted = new Map<string, Accepted[]>();

  constructor(
    private readonly root: string,
    private readonly lock: Lock,
  ) {}

  /** Compares the entries that a file has now. `entries` is asked only for the traces of new effects. */
  add(fileName: string, records: readonly EntryRecord[], entries: () => readonly Entry[]): void {
    const { root, lock } = this;
    const file = fileKey(lock.folder, fileName);
    const present = new Set(records.map(({ name }) => `${file}#${name}`));
    for (const name of lock.byFile.get(file) ?? []) if (!present.has(name)) this.missing.push(name);
    for (const { name, isHandler, place, lastLine, effects } of records) {
      const locked = lock.effects.get(`${file}#${name}`);
      if (locked) addTo(this.accepted, place.file, { from: place.line, to: lastLine, effects: locked });
      if (JSON.stringify(locked) === JSON.stringify(effects)) continue;
      const added = effects.filter((effect) => !locked?.includes(effect));
      const entry = added.length > 0 ? entries().find((one) => one.name === name) : undefined;
      const traces = new Map<string, readonly Step[]>();
      for (const [effect, reach] of entry?.reach("onePlace") ?? [])
        if (entry && added.includes(effect)) traces.set(effect, pathsOf(entry.checker, root, reach, 1)[0] ?? []);
      this.differing.set(`${file}#${name}`, { place, isHandler, effects, traces });
    }
  }

  /** Each finding, and the file whose settings judge it. */
  findings(): [fileName: string, finding: CausedFinding][] {
    const { effects, folder } = this.lock;
    const known = [...this.missing, ...this.differing.keys()].filter((name) => effects.has(name));
    const before = new Map(known.map((name) => [name, effects.get(name) ?? []]));
    const after = new Map([...this.differing].map(([name, entry]) => [name, entry.effects]));
    return changesBetween(before, after).flatMap((whole) => {
      const change = beyondUnknowns(whole, before.get(whole.was ?? "") ?? [], after.get(whole.name ?? "") ?? []);
      const isExcused = change.added.length + change.removed.length < whole.added.length + whole.removed.length;
      if (isExcused) this.withOtherUnknowns.add(this.shown(whole.name ?? ""));
      const fileName = absolutePath(folder, fileOf(change.name ?? change.was ?? ""));
      return this.findingsOf(change).map((finding): [string, CausedFinding] => [fileName, finding]);
    });
  }

  /** A name of the lock, as it is seen from the root. */
  private shown(name: string): string {
    return `${fileKey(this.root, absolutePath(this.lock.folder, fileOf(name)))}#${localName(name)}`;
  }

  /** The last step at which `effect` is new: below it lies its origin, or a function that has had it all along. */
  private entrance(effect: string, trace: readonly Step[]): Step | undefined {
    const isOld = ({ file, line }: Step): boolean =>
      this.accepted
        .get(file)
        ?.some(({ from, to, effects }) => from <= line && line <= to && effects.includes(effect)) ?? false;
    const firstOld = trace.findIndex((step, i) => i > 0 && isOld(step));
    return trace.at(firstOld < 0 ? -1 : firstOld - 1);
  }

  private findingsOf({ name: key, was: formerKey, added, removed }: Change): CausedFinding[] {
    const [name, was] = [
      this.shown(key ?? formerKey ?? ""),
      formerKey === undefined ? undefined : this.shown(formerKey),
    ];
    const entry = key === undefined ? undefined : this.differing.get(key);
    const isHandler = entry?.isHandler ?? this.lock.handlers.has(formerKey ?? "");
    const place = entry?.place ?? { file: this.lock.name, line: 1, column: 1 };
    const finding = (message: string, effects: readonly string[], cause?: Cause): CausedFinding => {
      const traces = effects.map((effect) => (added.includes(effect) ? (entry?.traces.get(effect) ?? []) : []));
      const advice = cause?.kind === "added" ? "Handle it, or run `canfail lock` to accept it." : ACCEPT;
      const about = { subject: { name, isHandler }, cause };
      return {
        rule: "lock",
        severity: "error",
        ...place,
        message,
        advice,
        effects,
        traces: traces.filter(({ length }) => length > 0),
        ...about,
      };
    };

    if (!entry) {
      const what = isHandler ? "a handler that receives an effect" : "an exported function that returns a Result";
      return [
        finding(`${name} is in the lock, but is no longer ${what}.`, removed, { kind: "gone", file: fileOf(name) }),
      ];
    }
    // A handler with no effect is not recorded, so its first one is new like any other.
    if (was === undefined && !isHandler)
      return [
        finding(
          `${name} is not in the lock, and ${added.length > 0 ? `can fail with ${listOf(added)}` : "has no effects"}.`,
          added,
        ),
      ];
    const findings = added.map((effect) => {
      const at = this.entrance(effect, entry.traces.get(effect) ?? []) ?? place;
      return finding(`${name} can now fail with ${effect}, which the lock does not record.`, [effect], {
        kind: "added",
        effect,
        at,
      });
    });
    if (removed.length > 0)
      findings.push(
        finding(`${name} no longer fails with ${listOf(removed)}.`, removed, { kind: "removed", effects: removed }),
      );
    if (was !== undefined && was !== name)
      findings.push(finding(`${name} was ${was}.`, [], { kind: "moved", from: fileOf(was), to: fileOf(name) }));
    return findings;
  }
}
