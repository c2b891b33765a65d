/** How the entries of one kind differ from a lock's: those that have effects, or those that throw. */
import { addTo } from "../../../support/groups.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import { isStillMade, type Use, usesOfEntry } from "../../analysis/entries/uses.js";
import { type Place, placeOf, type Step } from "../../analysis/findings.js";
import type { Entry } from "./entries.js";
import type { Lock } from "./locks.js";
import { type Effects, fileKey, fullName } from "./names.js";
import type { EntryRecord } from "./records.js";
import { stepsIn } from "./relabelling.js";

/** An entry that differs from the lock, as plain data. */
export interface Differing extends EntryRecord {
  readonly traces: ReadonlyMap<string, readonly Step[]>;
  /** For one that the lock lacks: where the project uses it. */
  readonly uses: readonly (Place & Pick<Use, "isCall">)[];
  /** For an older lock: the labels that it may have listed only because its release saw less well. */
  readonly overstated: readonly string[];
}

/** The lines of a function, and the effects that the lock accepts of it. */
export interface Accepted {
  readonly from: number;
  readonly to: number;
  readonly effects: readonly string[];
}

export class ComparedEntries {
  readonly differing = new Map<string, Differing>();
  /** The lock's entries that their files no longer have. */
  readonly missing: string[] = [];
  /** By file. */
  readonly accepted = new Map<string, Accepted[]>();

  constructor(
    private readonly root: string,
    private readonly lock: Lock,
    readonly locked: Effects,
    readonly isThrown: boolean,
  ) {}

  /** Compares what a file has now. `entries` is asked only if something differs. */
  add(fileName: string, records: readonly EntryRecord[], entries: () => readonly Entry[]): void {
    const { folder, byFile } = this.lock;
    const names = records.map(({ name }) => fullName(folder, fileName, name));
    for (const name of byFile.get(fileKey(folder, fileName)) ?? [])
      if (this.locked.has(name) && !names.includes(name)) this.missing.push(name);
    for (const [i, record] of records.entries()) {
      const [name = "", { place, lastLine }] = [names[i], record];
      const locked = this.locked.get(name);
      if (locked) addTo(this.accepted, place.file, { from: place.line, to: lastLine, effects: locked });
      if (JSON.stringify(locked) === JSON.stringify(record.effects)) continue;
      const entry = entries().find((one) => one.name === record.name);
      if (entry) this.differing.set(name, this.examined(record, entry, locked));
    }
  }

  private examined(record: EntryRecord, entry: Entry, locked: readonly string[] | undefined): Differing {
    const [{ root, lock }, { checker }] = [this, entry];
    const added = record.effects.filter((effect) => !locked?.includes(effect));
    const reaches = added.length > 0 ? [...entry.reach("onePlace")].filter(([effect]) => added.includes(effect)) : [];
    const isOverstated = (label: string): boolean => {
      const [type, ...behind] = stepsIn(label);
      const isKept = record.effects.some((effect) => stepsIn(effect)[0] === type);
      return isKept && !record.effects.includes(label) && behind.slice(-1).some((step) => isStillMade(checker, step));
    };
    return {
      ...record,
      traces: new Map(reaches.map(([effect, reach]) => [effect, pathsOf(checker, root, reach, 1)[0] ?? []])),
      uses: (locked || entry.isWayIn ? [] : usesOfEntry(checker, entry.place)).map(({ node, isCall }) => ({
        ...placeOf(root, node),
        isCall,
      })),
      overstated: lock.version === 2 ? (locked ?? []).filter(isOverstated) : [],
    };
  }
}
