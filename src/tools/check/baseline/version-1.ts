/** What version 1 of the baseline accepts: a count for each rule in each declaration. It follows a move, and a renamed class. */
import { addTo } from "../../../support/groups.js";
import { absolutePath } from "../../../support/paths.js";
import { isWord, sortedSet, wordsIn } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import type { Allowance } from "./baseline-file.js";
import { ownCodeOf } from "./renames.js";
import { exists } from "../../disk/disk.js";

/** The rules whose findings each stand for several effects. */
const BY_EFFECT = new Set(["undeclared-effect", "unhandled-effect"]);

const keyOfAllowance = ({ file, declaration, rule }: Allowance): string => JSON.stringify([file, declaration, rule]);

/** What would accept `findings`, which are all of one rule in one declaration of `file`. */
function allowanceFor(file: string, findings: readonly Finding[]): Allowance {
  const { declaration = "", rule = "" } = findings[0] ?? {};
  const effects = BY_EFFECT.has(rule) ? sortedSet(findings.flatMap((one) => one.effects)) : [];
  return { file, declaration, rule, count: findings.length, effects };
}

/** Whether its file, or its declaration there, is gone. One that has merely been mended pays for no other. */
function isOrphaned(folder: string, { file, declaration }: Allowance): boolean {
  if (!exists(absolutePath(folder, file))) return true;
  const words = wordsIn(ownCodeOf(folder, file));
  return declaration.split(".").some((name) => isWord(name) && !words.includes(name));
}

/**
 * What stays the same when a file is moved, and when a class is renamed. A function that is renamed is not followed: the
 * baseline has nothing to tell it from one that is deleted, beside a new fault in another.
 */
const LIKENESSES: readonly ((one: Allowance) => unknown[])[] = [
  ({ declaration }) => [declaration],
  ({ file, declaration }) => [file, declaration.split(".").at(-1)],
];

/** For each of the `orphans`, the one among `unaccepted` that it has become, if there is no doubt. */
function successorsOf(orphans: readonly Allowance[], unaccepted: readonly Allowance[]): Map<Allowance, Allowance> {
  const successors = new Map<Allowance, Allowance>();
  for (const likeness of LIKENESSES) {
    const taken = new Set([...successors].flat());
    const alike = new Map<string, Allowance[]>();
    for (const one of [...orphans, ...unaccepted].filter((each) => !taken.has(each)))
      addTo(alike, JSON.stringify([one.rule, one.count, one.effects, ...likeness(one)]), one);
    for (const [first, second, ...others] of alike.values())
      if (first && second && others.length === 0 && orphans.includes(first) && !orphans.includes(second))
        successors.set(first, second);
  }
  return successors;
}

export interface Counted {
  readonly allowance: Allowance;
  readonly found: readonly Finding[];
  /** Where a declaration has more than was accepted, nobody knows which is new, so none is. */
  readonly isAccepted: boolean;
}

/** The findings that each of the `allowances` is for. `fileOf` gives a finding's file as seen from `folder`. */
export function countedBy(
  folder: string,
  allowances: readonly Allowance[],
  findings: readonly Finding[],
  fileOf: (finding: Finding) => string,
  isInReach: (file: string) => boolean,
): Counted[] {
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) addTo(groups, keyOfAllowance(allowanceFor(fileOf(finding), [finding])), finding);
  const keys = new Set(allowances.map(keyOfAllowance));
  const unaccepted = [...groups].flatMap(([key, all]) => (keys.has(key) ? [] : allowanceFor(fileOf(all[0]), all)));
  const isLost = (one: Allowance): boolean =>
    !groups.has(keyOfAllowance(one)) && isInReach(one.file) && isOrphaned(folder, one);
  const successors = successorsOf(unaccepted.length > 0 ? allowances.filter(isLost) : [], unaccepted);
  return allowances.map((allowance) => {
    const found = groups.get(keyOfAllowance(successors.get(allowance) ?? allowance)) ?? [];
    const { count, effects } = allowanceFor(allowance.file, found);
    const isAccepted = count <= allowance.count && effects.every((one) => allowance.effects.includes(one));
    return { allowance, found, isAccepted };
  });
}
