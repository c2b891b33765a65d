/** How one set of entries differs from another, with a move told from a loss and a gain. */
import { basename } from "node:path";
import { addTo } from "../../../support/groups.js";
import { withoutNumber } from "../../analysis/entries/handlers.js";
import { type Effects, fileOf, localName } from "./names.js";

export interface Change {
  /** Its name now. None, if it is gone. */
  readonly name: string | undefined;
  /** Its name before. None, if it is new. */
  readonly was: string | undefined;
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

interface Likeness {
  readonly of: (name: string, effects: readonly string[]) => unknown[];
  /** Whether several that are alike may be paired in any order. If their effects may differ, that would be a guess. */
  readonly isInAnyOrder?: true;
}

/** The `get("/users")` of `app.get("/users")`, and the `find` of `Users.find`. */
const withoutOwner = (name: string): string => localName(name).replace(/^[\w$]+(?:\(\))?\./, "");

/** Of those that differ only in their number, as `bus.on("paid") (2)`, any may now have another's. */
const RENUMBERED: Likeness = { of: (name, effects) => [withoutNumber(name), effects], isInAnyOrder: true };
const SAME_NAME: Likeness = { of: (name) => [name] };

/** What makes an entry that is gone and a new one the same, from the surest sign down. */
const MOVES_AND_RENAMES: readonly Likeness[] = [
  // Its folder is moved, or it is moved alone.
  { of: (name, effects) => [localName(name), basename(fileOf(name)), effects], isInAnyOrder: true },
  { of: (name, effects) => [localName(name), effects], isInAnyOrder: true },
  // The same, and its effects change too.
  { of: (name) => [localName(name), basename(fileOf(name))] },
  { of: (name) => [localName(name)] },
  // Its class or its router is renamed.
  { of: (name, effects) => [fileOf(name), withoutOwner(name), effects], isInAnyOrder: true },
  { of: (name) => [fileOf(name), withoutOwner(name)] },
  // It is renamed, and perhaps moved too.
  { of: (name, effects) => [fileOf(name), effects], isInAnyOrder: true },
  { of: (_, effects) => [effects] },
];

/** What registers an entry, as the `get(` of `app.get("/users")`. It is empty for a function. */
const takerOf = (name: string): string => /\w*\((?=["/])/.exec(localName(name))?.[0] ?? "";

/** Many entry points throw the same, and one that throws nothing is not recorded. So their labels alone say little. */
const FOR_THROWS: readonly Likeness[] = [
  ...MOVES_AND_RENAMES.slice(0, -2),
  { of: (name, effects) => [fileOf(name), takerOf(name), effects], isInAnyOrder: true },
];

/** The former name of each entry that has one. */
function formerNames(
  before: Effects,
  after: Effects,
  remains: (name: string) => boolean,
  isThrown: boolean,
): Map<string, string> {
  const [lost, fresh] = [new Set([...before.keys()].sort()), new Set([...after.keys()].sort())];
  const former = new Map<string, string>();
  function pairBy(likeness: Likeness): void {
    const grouped = (names: Set<string>, effects: Effects): Map<string, string[]> => {
      const groups = new Map<string, string[]>();
      for (const name of names) addTo(groups, JSON.stringify(likeness.of(name, effects.get(name) ?? [])), name);
      return groups;
    };
    const candidates = grouped(lost, before);
    for (const [key, names] of grouped(fresh, after)) {
      const others = candidates.get(key) ?? [];
      const isClear = others.length === names.length && (names.length === 1 || likeness.isInAnyOrder);
      if (!isClear && likeness !== RENUMBERED) continue;
      for (const [i, name] of names.entries()) {
        const was = others[i];
        if (was === undefined) break;
        former.set(name, was);
        fresh.delete(name);
        lost.delete(was);
      }
    }
  }
  pairBy(RENUMBERED);
  pairBy(SAME_NAME);
  for (const name of [...lost].filter(remains)) lost.delete(name);
  (isThrown ? FOR_THROWS : MOVES_AND_RENAMES).forEach(pairBy);
  return former;
}

/** `remains` says whether something that is no entry now is still in the code, so that it has not moved. */
export function changesBetween(
  before: Effects,
  after: Effects,
  remains: (name: string) => boolean = () => false,
  isThrown = false,
): Change[] {
  const former = formerNames(before, after, remains, isThrown);
  const moved = new Set(former.values());
  const present = [...after].map(([name, effects]): Change => {
    const was = former.get(name);
    const old = was === undefined ? [] : (before.get(was) ?? []);
    return {
      name,
      was,
      added: effects.filter((one) => !old.includes(one)),
      removed: old.filter((one) => !effects.includes(one)),
    };
  });
  const gone = [...before].filter(([name]) => !moved.has(name));
  return [
    ...present.filter(({ name, was, added, removed }) => name !== was || added.length + removed.length > 0),
    ...gone.map(([was, removed]) => ({ name: undefined, was, added: [], removed })),
  ];
}
