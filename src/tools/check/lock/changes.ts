/** How one set of entries differs from another, with a move told from a loss and a gain. */
import { basename } from "node:path";
import { addTo } from "../../../support/groups.js";
import { type Effects, fileOf, localName } from "./entries.js";

export interface Change {
  /** Its name now. None, if it is gone. */
  readonly name: string | undefined;
  /** Its name before. None, if it is new. */
  readonly was: string | undefined;
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

type Likeness = (name: string, effects: readonly string[]) => unknown[];

/** What makes a lost entry and a new one the same, from the surest sign down. */
const LIKENESSES: readonly Likeness[] = [
  (name, effects) => [localName(name), basename(fileOf(name)), effects],
  (name, effects) => [localName(name), effects],
  (name) => [localName(name), basename(fileOf(name))],
  (name) => [localName(name)],
  (name, effects) => [fileOf(name), effects],
];

/** The former name of each entry that has moved or was renamed. */
function formerNames(before: Effects, after: Effects): Map<string, string> {
  const lost = new Set([...before.keys()].filter((name) => !after.has(name)).sort());
  const fresh = new Set([...after.keys()].filter((name) => !before.has(name)).sort());
  const former = new Map<string, string>();
  for (const [rank, likeness] of LIKENESSES.entries()) {
    const grouped = (names: Set<string>, effects: Effects): Map<string, string[]> => {
      const groups = new Map<string, string[]>();
      for (const name of names) addTo(groups, JSON.stringify(likeness(name, effects.get(name) ?? [])), name);
      return groups;
    };
    const candidates = grouped(lost, before);
    for (const [key, names] of grouped(fresh, after)) {
      const others = candidates.get(key) ?? [];
      // Several that agree in name and effects may be paired in any order. Otherwise it would be a guess.
      if (others.length !== names.length || (names.length > 1 && rank > 1)) continue;
      for (const [i, name] of names.entries()) {
        const was = others[i] ?? name;
        former.set(name, was);
        fresh.delete(name);
        lost.delete(was);
      }
    }
  }
  return former;
}

export function changesBetween(before: Effects, after: Effects): Change[] {
  const former = formerNames(before, after);
  const moved = new Set(former.values());
  const present = [...after].map(([name, effects]): Change => {
    const was = before.has(name) ? name : former.get(name);
    const old = was === undefined ? [] : (before.get(was) ?? []);
    return {
      name,
      was,
      added: effects.filter((one) => !old.includes(one)),
      removed: old.filter((one) => !effects.includes(one)),
    };
  });
  const gone = [...before].filter(([name]) => !after.has(name) && !moved.has(name));
  return [
    ...present.filter(({ name, was, added, removed }) => name !== was || added.length + removed.length > 0),
    ...gone.map(([was, removed]) => ({ name: undefined, was, added: [], removed })),
  ];
}
