/** Gathers how the code differs from one lock, a file at a time. What a difference means shows once every project is read. */
import { addTo } from "../../../support/groups.js";
import { absolutePath } from "../../../support/paths.js";
import { wordsIn } from "../../../support/text.js";
import { pathsOf } from "../../analysis/entries/paths.js";
import { isUnknownLabel } from "../../analysis/entries/throws/labels.js";
import { comparePlaces, type Place, type Step } from "../../analysis/findings.js";
import type { Checker } from "../../compiler/checker.js";
import { type Subject, subjectOf } from "./causes.js";
import { ComparedEntries } from "./compared-entries.js";
import type { Entry, Listing } from "./entries.js";
import { NEWEST, SECTIONS } from "./lock-file.js";
import type { Lock } from "./locks.js";
import { type Effects, fileKey, fileOf, fullName, localName } from "./names.js";
import type { Listed } from "./origin-changes.js";
import { type EntryRecord, type FileRecords, type OriginRecord, Sheet } from "./records.js";
import { ErrorNames } from "./renamed-classes.js";
import { ENTRY_POINTS } from "./thrown-entries.js";

/** An origin that the lock lacks, and the entries that it is seen to reach. */
export interface Unlocked extends OriginRecord {
  readonly reached: { readonly subject: Subject; readonly place: Place; readonly trace: readonly Step[] }[];
}

interface OpenEntry {
  readonly record: EntryRecord;
  readonly entry: Entry;
  readonly subject: Subject;
}

export const isWithin = (step: Place, { span: [from, to] }: OriginRecord): boolean =>
  comparePlaces(from, step) <= 0 && comparePlaces(step, to) <= 0;

export const keyOfStep = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

export class Comparison {
  /** Once the findings are made: for each kind of difference that an older lock is excused, the entries that have it. */
  readonly excused = new Map<string, string[]>();
  readonly effects: ComparedEntries;
  readonly throws: ComparedEntries;
  /** For each label that an entry point has gained: the steps by which it was thrown out of others before. */
  readonly oldSteps = new Map<string, Set<string>>();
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
    this.effects = new ComparedEntries(root, lock, lock.effects, false);
    this.throws = new ComparedEntries(root, lock, lock.throws ?? new Map(), true);
  }

  /** Compares what a file has now. `listing` is asked only about what differs. */
  add(fileName: string, records: FileRecords, listing: () => Listing): void {
    const { lock, sheet } = this;
    this.open.push({ fileName, records, listing });
    sheet.add(fileName, records);
    for (const name of lock.byFile.get(fileKey(lock.folder, fileName)) ?? [])
      this.lockedOrigins.set(name, lock.origins.get(name) ?? []);
    this.effects.add(fileName, records.entries, () => listing().entries);
    this.throws.add(fileName, records.throws ?? [], () => listing().throws?.(ENTRY_POINTS) ?? []);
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
      SECTIONS.some((key) => JSON.stringify(lock[key]?.get(name)) !== JSON.stringify(sheet[key]?.get(name)));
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

  /** Asks the open project what is still needed of it, and lets go of it. */
  leaveProject(checker: Checker): void {
    if (this.lock.version === NEWEST) this.noteClasses(checker);
    this.noteReach();
    this.noteOldSteps();
    this.open = [];
  }

  private noteClasses(checker: Checker): void {
    const { lock, sheet } = this;
    const names = this.open.flatMap(({ fileName }) => lock.byFile.get(fileKey(lock.folder, fileName)) ?? []);
    const lostFrom = (before: Effects | undefined, after: Effects | undefined): string[] =>
      names.flatMap((name) => before?.get(name)?.filter((label) => !after?.get(name)?.includes(label)) ?? []);
    this.errorNames.note(
      checker,
      SECTIONS.flatMap((key) => lostFrom(lock[key], sheet[key])),
    );
  }

  /** The entries and the entry points of the open project that `isWanted` picks. */
  private openEntries(isWanted: (record: EntryRecord, name: string, isThrown: boolean) => boolean): OpenEntry[] {
    return this.open.flatMap(({ fileName, records, listing }) =>
      [false, true].flatMap((isThrown) =>
        (isThrown ? (records.throws ?? []) : records.entries)
          .filter((record) => isWanted(record, fullName(this.lock.folder, fileName, record.name), isThrown))
          .flatMap((record) => {
            const entries = isThrown ? listing().throws?.(ENTRY_POINTS) : listing().entries;
            const entry = entries?.find(({ name }) => name === record.name);
            const name = fullName(this.root, fileName, record.name);
            return entry ? { record, entry, subject: subjectOf(name, record.isHandler, isThrown) } : [];
          }),
      ),
    );
  }

  /** Finds the entries that the new origins reach. */
  private noteReach(): void {
    const byIdentity = new Map<string, Unlocked[]>();
    for (const origin of [...this.unlocked.values()].flat()) addTo(byIdentity, origin.identity, origin);
    for (const { record, entry, subject } of this.openEntries(({ identities }) =>
      identities.some((one) => byIdentity.has(one)),
    ))
      for (const reach of entry.reach("everyPlace").values()) {
        const origins = byIdentity.get(reach.identity?.text ?? "") ?? [];
        const paths = origins.length > 0 ? pathsOf(entry.checker, this.root, reach) : [];
        for (const origin of origins) {
          const isOwn = origin.place.file === record.place.file && origin.name === record.name;
          const trace = paths.find((steps) => steps.some((step) => isWithin(step, origin)));
          const isKnown = origin.reached.some((one) => one.subject.name === subject.name);
          if (!isKnown && (trace ?? isOwn)) origin.reached.push({ subject, place: record.place, trace: trace ?? [] });
        }
      }
  }

  /** A helper is in no lock. So only the entry points that had a label already show whether its `throw` is new, or a call. */
  private noteOldSteps(): void {
    const gained = new Set([...this.throws.differing.values()].flatMap(({ traces }) => [...traces.keys()]));
    const oldIn = (name: string): string[] =>
      this.throws.locked.get(name)?.filter((label) => gained.has(label) && !isUnknownLabel(label)) ?? [];
    for (const { entry } of this.openEntries((_, name, isThrown) => isThrown && oldIn(name).length > 0))
      for (const label of oldIn(fullName(this.lock.folder, entry.file.fileName, entry.name))) {
        const reach = entry.reach("everyPlace").get(label);
        const steps = this.oldSteps.get(label) ?? new Set();
        for (const step of reach ? pathsOf(entry.checker, this.root, reach).flat() : []) steps.add(keyOfStep(step));
        this.oldSteps.set(label, steps);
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
