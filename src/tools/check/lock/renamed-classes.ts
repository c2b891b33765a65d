/**
 * Telling a class of errors that was renamed from one that has taken another's place. It was renamed if the old name is gone
 * from the project, and a new class of the project's has exactly its labels. A tag is never renamed: callers can see it.
 */
import { isWord, sortedSet } from "../../../support/text.js";
import { isBuiltInName } from "../../analysis/entries/identities.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { Effects } from "./names.js";
import { stepsIn } from "./relabelling.js";

/** The new name of each class, by its old one. */
export type Renames = ReadonlyMap<string, string>;

export const classNamesIn = (label: string): string[] =>
  stepsIn(label).filter((step) => isWord(step) && !isBuiltInName(step));

const renamed = (label: string, renames: Renames): string =>
  stepsIn(label)
    .map((step) => renames.get(step) ?? step)
    .join(STEP);

export const withRenames = (effects: Effects, renames: Renames): Effects =>
  renames.size === 0
    ? effects
    : new Map([...effects].map(([name, labels]) => [name, sortedSet(labels.map((one) => renamed(one, renames)))]));

/** `before` and `after` are all the labels. The project has `classes`, and has no word of the `vanished` names. */
export function renamesBetween(
  before: readonly string[],
  after: readonly string[],
  vanished: ReadonlySet<string>,
  classes: ReadonlySet<string>,
): Renames {
  if (vanished.size === 0) return new Map();
  const known = new Set(before.flatMap(classNamesIn));
  const fresh = sortedSet(after.flatMap(classNamesIn)).filter((name) => classes.has(name) && !known.has(name));
  const usesOf = (name: string, labels: readonly string[]): string =>
    JSON.stringify(
      sortedSet(labels.filter((label) => classNamesIn(label).includes(name))).map((label) =>
        renamed(label, new Map([[name, ""]])),
      ),
    );
  const pairs = [...vanished].flatMap((old) =>
    fresh.filter((name) => usesOf(name, after) === usesOf(old, before)).map((name) => [old, name] as const),
  );
  const isAlone = ([old, name]: readonly [string, string]): boolean =>
    pairs.filter((other) => other[0] === old || other[1] === name).length === 1;
  return new Map(pairs.filter(isAlone));
}
