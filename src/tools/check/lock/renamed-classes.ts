/**
 * Telling an error that has another name from one that has taken another's place. It is the same if the old name is gone, and
 * a new one has exactly its labels. That may be an untagged class of the project's, or a namesake with another qualifier.
 * A tag is never renamed: callers can see it.
 */
import { isWord, sortedSet } from "../../../support/text.js";
import { isBuiltInName } from "../../analysis/entries/identities.js";
import { isMentioned } from "../../analysis/entries/uses.js";
import { qualifiedNamesIn, untaggedClassesIn } from "../../analysis/identity/namesakes.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { Checker } from "../../compiler/checker.js";
import type { Effects } from "./names.js";
import { isName, stepsIn } from "./relabelling.js";

/** The new name of each error, by its old one. */
export type Renames = ReadonlyMap<string, string>;

const namesIn = (labels: readonly string[]): Set<string> =>
  new Set(labels.flatMap(stepsIn).filter((step) => isName(step) && !isBuiltInName(step)));

const unqualified = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

const renamed = (label: string, renames: Renames): string =>
  stepsIn(label)
    .map((step) => renames.get(step) ?? step)
    .join(STEP);

export const withRenames = (effects: Effects, renames: Renames): Effects =>
  renames.size === 0
    ? effects
    : new Map([...effects].map(([name, labels]) => [name, sortedSet(labels.map((one) => renamed(one, renames)))]));

/** The labels that have `name`, with a blank in its place. */
const usesOf = (name: string, labels: readonly string[]): string =>
  sortedSet(
    labels.filter((label) => stepsIn(label).includes(name)).map((one) => renamed(one, new Map([[name, ""]]))),
  ).join("\n");

/** What the projects of a run call their errors. */
export class ErrorNames {
  private readonly classes = new Set<string>();
  private readonly qualified = new Set<string>();
  /** The names in the labels that were lost, and those of them that the code no longer has at all. */
  private readonly lost = new Set<string>();
  private readonly vanished = new Set<string>();

  note(checker: Checker, lostLabels: readonly string[]): void {
    for (const name of untaggedClassesIn(checker)) this.classes.add(name);
    for (const name of qualifiedNamesIn(checker)) this.qualified.add(name);
    for (const name of namesIn(lostLabels)) {
      this.lost.add(name);
      if (isWord(name) && !isMentioned(checker, name)) this.vanished.add(name);
    }
  }

  private mayHaveBecome(old: string, name: string): boolean {
    if (this.vanished.has(old)) return this.classes.has(name);
    return unqualified(old) === unqualified(name) && this.qualified.has(name) && !this.qualified.has(old);
  }

  /** `before` and `after` are all the labels. */
  renamesBetween(before: readonly string[], after: readonly string[]): Renames {
    if (this.lost.size === 0) return new Map();
    const known = namesIn(before);
    const fresh = [...namesIn(after)].filter((name) => !known.has(name));
    const pairs = [...this.lost].flatMap((old) =>
      fresh
        .filter((name) => this.mayHaveBecome(old, name) && usesOf(name, after) === usesOf(old, before))
        .map((name) => [old, name] as const),
    );
    const isAlone = ([old, name]: readonly [string, string]): boolean =>
      pairs.filter((other) => other[0] === old || other[1] === name).length === 1;
    return new Map(pairs.filter(isAlone));
  }
}
