/** Gathers how the code differs from one lock, a file at a time. What a difference means shows once every project is read. */
import { addTo } from "../../../support/groups.js";
import { absolutePath } from "../../../support/paths.js";
import { wordsIn } from "../../../support/text.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import { isStillMade, type Use, usesOfEntry } from "../../analysis/entries/uses.js";
import { comparePlaces, type Place, placeOf, type Step } from "../../analysis/findings.js";
import type { Checker } from "../../compiler/checker.js";
import type { Subject } from "./causes.js";
import type { Entry, Listing } from "./entries.js";
import { NEWEST } from "./lock-file.js";
import type { Lock } from "./locks.js";
import { type Effects, fileKey, fileOf, fullName, localName } from "./names.js";
import type { Listed } from "./origin-changes.js";
import { type EntryRecord, type FileRecords, type OriginRecord, Sheet } from "./records.js";
import { stepsIn } from "./relabelling.js";
import { ErrorNames } from "./renamed-classes.js";

/** An entry that differs from the lock, as plain data. */
export interface Differing extends EntryRecord {
  readonly traces: ReadonlyMap<string, readonly Step[]>;
  /** For one that the lock lacks: where the project uses it. */
  readonly uses: readonly (Place & Pick<Use, "isCall">)[];
  /** For an older lock: the labels that it may have listed only because its release saw less well. */
  readonly overstated: readonly string[];
}

/** An origin that the lock lacks, and the entries that it is seen to reach. */
export interface Unlocked extends OriginRecord {
  readonly reached: { readonly subject: Subject; readonly place: Place; readonly trace: readonly Step[] }[];
}

/** The lines of a function, and the effects that the lock accepts of it. */
export interface Accepted {
  readonly from: number;
  readonly to: number;
  readonly effects: readonly string[];
}

export const isWithin = (step: Place, { span: [from, to] }: OriginRecord): boolean =>
  comparePlaces(from, step) <= 0 && comparePlaces(step, to) <= 0;

export class Comparison {
  /** Once the findings are made: for each kind of difference that an older lock is excused, the entries that have it. */
  readonly excused = new Map<string, string[]>();
  readonly differing = new Map<string, Differing>();
  /** The lock's entries that their files no longer have. */
  readonly missing: string[] = [];
  readonly accepted = new Map<string, Accepted[]>();
  /** The origins of the files that were compared, in the lock and in the code. */
  readonly lockedOrigins = new Map<string, readonly string[]>();
  readonly sheet: Sheet;
  readonly unlocked = new Map<string, Unlocked[]>();
  readonly errorNames = new ErrorNames();
  /** The words in each declaration that differs from the lock. */
  private readonly words = new Map<string, ReadonlySet<string>>();
  /** The files of the project that is open. */
  private open: { fileName: string; records: FileRecords; listing: () => Listing }[] = [];

  constructor(
    readonly root: string,
    readonly lock: Lock,
  ) {
    this.sheet = new Sheet(lock.folder);
  }

  /** Compares what a file has now. `listing` is asked only about what differs. */
  add(fileName: string, records: FileRecords, listing: () => Listing): void {
    const { lock, sheet } = this;
    this.open.push({ fileName, records, listing });
    sheet.add(fileName, records);
    for (const name of lock.byFile.get(fileKey(lock.folder, fileName)) ?? []) {
      if (lock.effects.has(name) && !sheet.effects.has(name)) this.missing.push(name);
      this.lockedOrigins.set(name, lock.origins.get(name) ?? []);
    }
    for (const record of records.entries) {
      const name = fullName(lock.folder, fileName, record.name);
      const [locked, { place, lastLine }] = [lock.effects.get(name), record];
      if (locked) addTo(this.accepted, place.file, { from: place.line, to: lastLine, effects: locked });
      if (JSON.stringify(locked) === JSON.stringify(record.effects)) continue;
      const entry = listing().entries.find((one) => one.name === record.name);
      if (entry) this.differing.set(name, this.examined(record, entry, locked));
    }
    for (const origin of records.origins) {
      const name = fullName(lock.folder, fileName, origin.name);
      const isListed = lock.origins.get(name)?.includes(origin.label) ?? false;
      if (!isListed && !this.unlockedAs({ name, label: origin.label }))
        addTo(this.unlocked, name, { ...origin, reached: [] });
    }
    if (lock.version === NEWEST) this.noteWords(fileName, records, listing);
  }

  private noteWords(fileName: string, { origins }: FileRecords, listing: () => Listing): void {
    const { lock, sheet } = this;
    const locked = lock.byFile.get(fileKey(lock.folder, fileName)) ?? [];
    const differs = (name: string): boolean =>
      JSON.stringify([lock.effects.get(name), lock.origins.get(name)]) !==
      JSON.stringify([sheet.effects.get(name), sheet.origins.get(name)]);
    const names = new Set([...locked, ...origins.map(({ name }) => fullName(lock.folder, fileName, name))]);
    for (const name of [...names].filter(differs)) {
      const code = listing().codeOf(localName(name));
      if (code.length > 0) this.words.set(name, new Set(code.flatMap(wordsIn)));
    }
  }

  /** Whether a declaration of the lock that differs from it is still in the code. */
  remains(name: string): boolean {
    return this.words.has(name);
  }

  /** Whether code may have moved from one declaration to the other: the first is gone, or one holds or names the other. */
  mayHaveMoved(from: string, to: string): boolean {
    const names = (user: string, used: string): boolean =>
      [".", "("].some((separator) => used.startsWith(user + separator)) ||
      used === user ||
      wordsIn(localName(used))
        .slice(-1)
        .some((word) => this.words.get(user)?.has(word));
    return !this.remains(from) || names(from, to) || names(to, from);
  }

  unlockedAs({ name, label }: Listed): Unlocked | undefined {
    return this.unlocked.get(name)?.find((one) => one.label === label);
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
      uses: (locked ? [] : usesOfEntry(checker, entry.place)).map(({ node, isCall }) => ({
        ...placeOf(root, node),
        isCall,
      })),
      overstated: lock.version === 2 ? (locked ?? []).filter(isOverstated) : [],
    };
  }

  /** Asks the open project what is still needed of it, and lets go of it. */
  leaveProject(checker: Checker): void {
    if (this.lock.version === NEWEST) this.noteClasses(checker);
    this.noteReach();
    this.open = [];
  }

  private noteClasses(checker: Checker): void {
    const { lock, sheet } = this;
    const names = this.open.flatMap(({ fileName }) => lock.byFile.get(fileKey(lock.folder, fileName)) ?? []);
    const lostFrom = (before: Effects, after: Effects): string[] =>
      names.flatMap((name) => before.get(name)?.filter((label) => !after.get(name)?.includes(label)) ?? []);
    const lost = [...lostFrom(lock.effects, sheet.effects), ...lostFrom(lock.origins, sheet.origins)];
    this.errorNames.note(checker, lost);
  }

  /** Finds the entries that the new origins reach. */
  private noteReach(): void {
    const byIdentity = new Map<string, Unlocked[]>();
    for (const origin of [...this.unlocked.values()].flat()) addTo(byIdentity, origin.identity, origin);
    for (const { fileName, records, listing } of this.open)
      for (const record of records.entries.filter(({ identities }) => identities.some((one) => byIdentity.has(one)))) {
        const entry = listing().entries.find(({ name }) => name === record.name);
        const subject = { name: fullName(this.root, fileName, record.name), isHandler: record.isHandler };
        for (const reach of entry?.reach("everyPlace").values() ?? []) {
          const origins = byIdentity.get(reach.identity?.text ?? "") ?? [];
          const paths = entry && origins.length > 0 ? pathsOf(entry.checker, this.root, reach) : [];
          for (const origin of origins) {
            const isOwn = origin.place.file === record.place.file && origin.name === record.name;
            const trace = paths.find((steps) => steps.some((step) => isWithin(step, origin)));
            const isKnown = origin.reached.some((one) => one.subject.name === subject.name);
            if (!isKnown && (trace ?? isOwn)) origin.reached.push({ subject, place: record.place, trace: trace ?? [] });
          }
        }
      }
  }

  /** A name of the lock, as it is seen from the root. */
  shown(name: string): string {
    return fullName(this.root, this.fileNameOf(name), localName(name));
  }

  fileNameOf(name: string): string {
    return absolutePath(this.lock.folder, fileOf(name));
  }

  /** Where the lock has something that the code no longer does. */
  get placeOfLock(): Place {
    return { file: this.lock.name, line: 1, column: 1 };
  }
}
