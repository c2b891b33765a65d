/** Which accepted findings have only been moved, or lie in a class that was renamed. */
import { existsSync } from "node:fs";
import { addTo } from "../../../support/groups.js";
import { absolutePath } from "../../../support/paths.js";
import { isWord, wordsIn } from "../../../support/text.js";
import { readText } from "../../workspace/files.js";
import type { Allowance } from "./baseline-file.js";

/** Whether its file, or its declaration there, is gone. One that has merely been mended pays for no other. */
export function isOrphaned(folder: string, { file, declaration }: Allowance): boolean {
  const fileName = absolutePath(folder, file);
  if (!existsSync(fileName)) return true;
  const code = readText(fileName, file).text.replace(/\b(?:import|export)\s*(?:type\s*)?{[^}]*}/g, "");
  const words = wordsIn(code);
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
export function successorsOf(
  orphans: readonly Allowance[],
  unaccepted: readonly Allowance[],
): Map<Allowance, Allowance> {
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
