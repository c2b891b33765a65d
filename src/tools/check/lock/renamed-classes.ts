/**
 * Telling an error that has another name from one that has taken another's place. It is the same if it is an untagged class
 * of the project's whose old name is gone, or has another qualifier for the sake of a namesake. A tag is never renamed:
 * callers can see it.
 */
import { isWord, sortedSet } from "../../../support/text.js";
import { isBuiltInName } from "../../analysis/entries/identities.js";
import { isMentioned } from "../../analysis/entries/uses.js";
import { qualifiedNamesIn, untaggedClassesIn } from "../../analysis/identity/namesakes.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { Checker } from "../../compiler/checker.js";
import type { Effects } from "./names.js";
import type { Listed } from "./origin-changes.js";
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

/** All the labels of a lock, each with the entry or the declaration that has it. */
type Labels = readonly Listed[];

const having = (name: string, labels: Labels): Labels => labels.filter(({ label }) => stepsIn(label).includes(name));

/** The labels that have `name`, with a blank in its place. */
const usesOf = (name: string, labels: Labels): string =>
  sortedSet(having(name, labels).map(({ label }) => renamed(label, new Map([[name, ""]])))).join("\n");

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

  private isRequalified(old: string, name: string): boolean {
    const isQualified = this.qualified.has(name) || name === unqualified(old);
    return unqualified(old) === unqualified(name) && isQualified && !this.qualified.has(old);
  }

  /** Those of the `fresh` names that `old` may have become. Of several, it is the one that is most often in its place. */
  private successorsOf(old: string, fresh: readonly string[], before: Labels, after: Labels): string[] {
    const isRenamed = (name: string): boolean =>
      this.vanished.has(old) &&
      this.classes.has(name) &&
      ![...this.lost].some((one) => this.isRequalified(one, name)) &&
      usesOf(name, after) === usesOf(old, before);
    const namesakes = fresh.filter((name) => this.isRequalified(old, name));
    const candidates = namesakes.length > 0 ? namesakes : fresh.filter(isRenamed);
    const places = new Set(having(old, before).map(({ name }) => name));
    const counts = candidates.map((name) => having(name, after).filter((one) => places.has(one.name)).length);
    return candidates.filter((_, i) => counts[i] === Math.max(...counts));
  }

  renamesBetween(before: Labels, after: Labels): Renames {
    if (this.lost.size === 0) return new Map();
    const namesOf = (all: Labels): Set<string> => namesIn(all.map(({ label }) => label));
    const [known, present] = [namesOf(before), namesOf(after)];
    const fresh = [...present].filter((name) => !known.has(name));
    const pairs = [...this.lost]
      .filter((old) => !present.has(old))
      .flatMap((old) => this.successorsOf(old, fresh, before, after).map((name) => [old, name] as const));
    const isAlone = ([old, name]: readonly [string, string]): boolean =>
      pairs.filter((other) => other[0] === old || other[1] === name).length === 1;
    return new Map(pairs.filter(isAlone));
  }
}
