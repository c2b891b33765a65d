/** What the lock records of a file: its functions and its handlers, by their names. */
import { dirname } from "node:path";
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { relativePath } from "../../../support/paths.js";
import { exportedFunctions } from "../../analysis/entries/exported-functions.js";
import { type Fallible, withoutLists } from "../../analysis/entries/fallible.js";
import { declaredResults, exportedResults, type HandOut } from "../../analysis/entries/handed-out.js";
import { handlersIn } from "../../analysis/entries/handlers.js";
import { type Detail, provenanceByOlderLabel } from "../../analysis/entries/older-labels.js";
import { type Provenance, provenanceByType } from "../../analysis/entries/paths.js";
import { type Place, placeAt, spanOf } from "../../analysis/findings.js";
import { effectNames } from "../../analysis/identity/effect-names.js";
import { isTestFile } from "../../analysis/program/tree.js";
import type { Checker } from "../../compiler/checker.js";
import { packageAround } from "../../workspace/folders.js";

export interface Entry {
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  /** Without its file. */
  readonly name: string;
  readonly isHandler: boolean;
  readonly place: TS.Node;
  /** The names of its effects, sorted. */
  effects(): readonly string[];
  /** Where each of them comes from. */
  reach(detail: Exclude<Detail, "labels">): ReadonlyMap<string, Provenance>;
}

/** What is compared with a lock, as plain data. */
export interface EntryRecord {
  readonly name: string;
  readonly isHandler: boolean;
  readonly place: Place;
  readonly lastLine: number;
  readonly effects: readonly string[];
}

export const recordOfEntry = (root: string, entry: Entry): EntryRecord => ({
  name: entry.name,
  isHandler: entry.isHandler,
  place: spanOf(root, entry.place),
  lastLine: placeAt(root, entry.file, entry.place.parent.end).line,
  effects: entry.effects(),
});

/** The names of the effects of each function, sorted. */
export type Effects = ReadonlyMap<string, readonly string[]>;

/** A file as a function's name has it. File systems differ in how they compose a letter and its accent. */
export const fileKey = (folder: string, fileName: string): string => relativePath(folder, fileName).normalize();

/** As in `src/users.ts#getUser`, seen from `folder`. */
export const fullName = (folder: string, { file, name }: Entry): string => `${fileKey(folder, file.fileName)}#${name}`;

/** A path and a function's name may both hold a `#`, so the file ends at the first that follows an extension. */
export const fileOf = (name: string): string => /^[^]*?\.[cm]?[jt]sx?(?=#)/.exec(name)?.[0] ?? name;

export const localName = (name: string): string => name.slice(fileOf(name).length + 1);

function byName<Item extends { name: string }>(items: readonly Item[]): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) addTo(groups, item.name, item);
  return [...groups.values()];
}

function entryOf(
  checker: Checker,
  { name, place }: Pick<Entry, "name" | "place">,
  given: readonly Fallible[],
  isHandler: boolean,
): Entry {
  const sources = given.flatMap((source) => withoutLists(checker, source));
  const reach = memo((detail: Detail) => provenanceByOlderLabel(checker, sources, detail));
  return {
    checker,
    file: place.getSourceFile(),
    name,
    isHandler,
    place,
    effects: () => [...reach("labels").keys()],
    reach,
  };
}

const entriesOf = (checker: Checker, handOuts: readonly Pick<HandOut, "name" | "place" | "source">[]): Entry[] =>
  byName(handOuts).map((group) =>
    entryOf(
      checker,
      group[0],
      group.map(({ source }) => source),
      false,
    ),
  );

/** A folder of tests lies at the top of its package or of its source. One further down may be a route's. */
function isTest(file: TS.SourceFile): boolean {
  if (isTestFile(file)) return true;
  if (!/\/(?:tests?|e2e|spec)\//.test(file.fileName)) return false;
  const path = relativePath(packageAround(dirname(file.fileName)) ?? dirname(file.fileName), file.fileName);
  return /^(?:src\/)?(?:tests?|e2e|spec)\//.test(path);
}

export function entriesIn(checker: Checker, file: TS.SourceFile): Entry[] {
  const handOuts = exportedResults(checker, file);
  const handlers = isTest(file) ? [] : handlersIn(checker, file, handOuts);
  // A function that gives a fallible function may receive Results of its own.
  const isListed = new Set(handOuts.map(({ name }) => name));
  const alsoListed = handlers.flatMap((one) =>
    isListed.has(one.name) ? one.sources.map((source) => ({ ...one, source })) : [],
  );
  return [
    ...entriesOf(checker, [...handOuts, ...alsoListed]),
    ...handlers.filter(({ name }) => !isListed.has(name)).map((one) => entryOf(checker, one, one.sources, true)),
  ];
}

/** What a file declares at its top level and can fail, exported or not. */
export const declaredIn = (checker: Checker, file: TS.SourceFile): Entry[] =>
  entriesOf(checker, declaredResults(checker, file));

/** What version 1 of the lock recorded: the declared effects of the exported functions that return a Result. */
export const version1EntriesIn = (checker: Checker, file: TS.SourceFile): Entry[] =>
  byName(exportedFunctions(checker, file)).map((functions) => ({
    ...{ checker, file, name: functions[0].name, isHandler: false, place: functions[0].place },
    effects: () =>
      effectNames(
        checker,
        functions.flatMap(({ source }) => source.effects),
      ),
    reach: () =>
      provenanceByType(
        checker,
        functions.map(({ source }) => source),
      ),
  }));

export const entriesFor = (version: 1 | 2, checker: Checker, file: TS.SourceFile): Entry[] =>
  version === 1 ? version1EntriesIn(checker, file) : entriesIn(checker, file);
