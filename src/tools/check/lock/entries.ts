/** What the lock records of a file: its functions, its handlers and its origins, by their names. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { exportedFunctions } from "../../analysis/entries/exported-functions.js";
import { type Fallible, withoutLists } from "../../analysis/entries/fallible.js";
import { declaredResults, exportedResults, type HandOut } from "../../analysis/entries/handed-out.js";
import { handlersIn, type Region, withoutNumber } from "../../analysis/entries/handlers.js";
import type { Identity } from "../../analysis/entries/identities.js";
import { type Labelled, provenanceByLabel } from "../../analysis/entries/labels.js";
import { provenanceByOlderLabel } from "../../analysis/entries/older-labels.js";
import { type Origin, originsIn } from "../../analysis/entries/origins/origins.js";
import type { Site } from "../../analysis/entries/origins/sites.js";
import { type Detail, type Provenance, provenanceByType } from "../../analysis/entries/paths.js";
import { TOP_LEVEL } from "../../analysis/entries/ways-in.js";
import { isSeenMade } from "../../analysis/flow/answer.js";
import { effectNames } from "../../analysis/identity/effect-names.js";
import type { ThrowOptions } from "../../analysis/models/throwers.js";
import { isInTests } from "../../analysis/program/packages.js";
import { contains } from "../../analysis/program/tree.js";
import type { Checker } from "../../compiler/checker.js";
import { NEWEST, type Recorded, type Version } from "./lock-file.js";
import { droppedIn, ENTRY_POINTS, type Throws, throwsIn } from "./thrown-entries.js";

export interface Entry {
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  /** Without its file. */
  readonly name: string;
  readonly isHandler: boolean;
  /** Whether other code calls it for certain, so that its callers in the project cannot answer for what it throws. */
  readonly isWayIn?: boolean;
  readonly place: TS.Node;
  /** Where each of its effects comes from, by its label. They are sorted. */
  reach(detail: Detail): ReadonlyMap<string, Provenance & Partial<Pick<Labelled, "identity" | "isDeclared">>>;
  /** The same under the labels of version 2. */
  olderReach(detail: Detail): ReadonlyMap<string, Provenance>;
}

export const effectsOfEntry = (entry: Entry): string[] => [...entry.reach("labels").keys()];

/** An origin, under the declaration that makes it. */
export interface NamedOrigin extends Origin {
  readonly name: string;
}

export interface Listing {
  readonly entries: readonly Entry[];
  origins(): readonly NamedOrigin[];
  /** Its functions that throw, with what they throw as their effects. None, if throws are left out. */
  readonly throws: Throws | undefined;
  /** The code of the declarations and the ways in that have this name, whether or not they are entries. */
  codeOf(name: string): readonly string[];
}

export const withOnly = (entries: readonly Entry[]): Listing => ({
  entries,
  origins: () => [],
  throws: undefined,
  codeOf: () => [],
});

function byName<Item extends { name: string }>(items: readonly Item[]): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) addTo(groups, item.name, item);
  return [...groups.values()];
}

function entryOf(
  checker: Checker,
  { name, place }: Pick<Entry, "name" | "place">,
  given: readonly Fallible[],
  { isHandler = false, isOlder = false },
): Entry {
  const sources = given.flatMap((source) => withoutLists(checker, source));
  const olderReach = memo((detail: Detail) => provenanceByOlderLabel(checker, sources, detail));
  const reach = memo((isEveryPlace: boolean) => provenanceByLabel(checker, sources, isEveryPlace));
  return {
    checker,
    file: place.getSourceFile(),
    name,
    isHandler,
    place,
    olderReach,
    reach: isOlder ? olderReach : (detail) => reach(detail === "everyPlace"),
  };
}

type Source = Pick<HandOut, "name" | "place" | "source">;

const functionsOf = (checker: Checker, all: readonly Source[], isOlder = false): Entry[] =>
  byName(all).map((group) =>
    entryOf(
      checker,
      group[0],
      group.map(({ source }) => source),
      { isOlder },
    ),
  );

/** The errors that were followed from where they are made to one of `entries`. A label that a type alone gives vouches for none. */
const shownBy = (entries: readonly Entry[]): Identity[] =>
  entries
    .flatMap((entry) => [...entry.reach("labels").values()])
    .flatMap(({ identity, found }) => (identity && found.every(isSeenMade) ? identity : []));

function originsOf(
  checker: Checker,
  file: TS.SourceFile,
  { entries, throws }: Pick<Listing, "entries" | "throws">,
  regions: readonly Region[],
  options: ThrowOptions | false,
): NamedOrigin[] {
  const nameAt = (place: TS.Node): string => regions.findLast(({ node }) => contains(node, place))?.name ?? TOP_LEVEL;
  const [shown, all] = [shownBy(entries), [...entries, ...(throws?.(ENTRY_POINTS) ?? [])]];
  // What a helper returns shows in its callers. What is thrown or handed on has only its own entry to show in.
  const shownFor = ({ node, isForCaller }: Site): Identity[] =>
    isForCaller ? shown : shownBy(all.filter(({ name }) => withoutNumber(name) === nameAt(node)));
  const origins = [
    ...originsIn(checker, file, shownFor, options),
    ...(options ? droppedIn(checker, file, options) : []),
  ];
  return origins.map((origin) => ({ ...origin, name: nameAt(origin.node) }));
}

function listingIn(checker: Checker, file: TS.SourceFile, isOlder: boolean, throws: ThrowOptions | false): Listing {
  const handOuts = exportedResults(checker, file);
  if (isInTests(file)) return withOnly(functionsOf(checker, handOuts, isOlder));
  const { handlers, regions } = handlersIn(checker, file, handOuts, isOlder);
  // A function that gives a fallible function may receive Results of its own.
  const isListed = new Set(handOuts.map(({ name }) => name));
  const alsoListed = handlers.flatMap((one) =>
    isListed.has(one.name) ? one.sources.map((source) => ({ ...one, source })) : [],
  );
  const functions = functionsOf(checker, [...handOuts, ...alsoListed], isOlder);
  const receiving = handlers
    .filter(({ name }) => !isListed.has(name))
    .map((one) => entryOf(checker, one, one.sources, { isHandler: true, isOlder }));
  const entries = [...functions, ...receiving.filter((one) => isOlder || effectsOfEntry(one).length > 0)];
  const thrown = throws ? throwsIn(checker, file, regions, throws) : undefined;
  return {
    entries,
    origins: () => (isOlder ? [] : originsOf(checker, file, { entries, throws: thrown }, regions, throws)),
    throws: thrown,
    codeOf: (name) => regions.flatMap((one) => (one.name === withoutNumber(name) ? one.node.getText() : [])),
  };
}

/** What a file declares at its top level and can fail, exported or not. */
export const declaredIn = (checker: Checker, file: TS.SourceFile): Entry[] =>
  functionsOf(checker, declaredResults(checker, file));

/** What version 1 of the lock recorded: the declared effects of the exported functions that return a Result. */
const version1EntriesIn = (checker: Checker, file: TS.SourceFile): Entry[] =>
  byName(exportedFunctions(checker, file)).map((functions) => {
    const sources = functions.map(({ source }) => source);
    const declared = effectNames(
      checker,
      sources.flatMap(({ effects }) => effects),
    );
    const reach = (detail: Detail): Map<string, Provenance> =>
      detail === "labels"
        ? new Map(declared.map((effect) => [effect, { found: [], declared: [] }]))
        : provenanceByType(checker, sources);
    return {
      checker,
      file,
      name: functions[0].name,
      isHandler: false,
      place: functions[0].place,
      reach,
      olderReach: reach,
    };
  });

/** What a lock records: all that its version has, or the newest less the throws. */
export type View = Version | "withoutThrows";

export const viewOf = ({ version, throws }: Recorded): View =>
  version === NEWEST && !throws ? "withoutThrows" : version;

/** A file in that `view`. `throws` has the options for its throws, unless the settings leave those out. */
export function listingFor(view: View, checker: Checker, file: TS.SourceFile, throws: ThrowOptions | false): Listing {
  if (view === 1) return withOnly(version1EntriesIn(checker, file));
  return listingIn(checker, file, view === 2, view === NEWEST && throws);
}
