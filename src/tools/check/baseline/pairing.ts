/** Which of a declaration's findings are those that were accepted in it. */
import { wordsIn } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import type { Accepted } from "./baseline-file.js";
import type { Likeness, Renames } from "./renames.js";

/** A finding as a baseline would hold it. */
export interface Candidate extends Accepted {
  readonly finding: Finding;
  readonly file: string;
  readonly declaration: string;
}

/** A finding, and what was accepted in its place. It is accepted if nothing in it is `fresh`. */
export interface Pair extends Likeness {
  readonly found: Candidate;
  readonly was: Accepted;
}

const spaced = (words: readonly string[]): string => ` ${words.join("  ")} `;

const countIn = (words: readonly string[], code: string): number =>
  spaced(words).split(spaced(wordsIn(code))).length - 1;

export const isSameCode = ({ was, found, formerWords }: Pair): boolean =>
  spaced(wordsIn(was.code)) === spaced(wordsIn(found.code).map((word) => formerWords.get(word) ?? word));

/** Whether `code` stands among a declaration's `words`, outside its `findings`. Then it was mended, and not edited. */
export const isMended = (code: string, words: readonly string[], findings: readonly Candidate[]): boolean =>
  countIn(words, code) > findings.reduce((sum, one) => sum + countIn(wordsIn(one.code), code), 0);

const hasSameCalls = ({ found, fresh }: Pair): boolean => !found.calls.some((one) => fresh.includes(one));

function sharesMostWords({ was, found }: Pair): boolean {
  const [these, those] = [new Set(wordsIn(was.code)), new Set(wordsIn(found.code))];
  return 2 * [...these].filter((word) => those.has(word)).length >= new Set([...these, ...those]).size;
}

export function pairOf(renames: Renames, was: Accepted, found: Candidate): Pair {
  const [calls, errors] = [renames.compare(was.calls, found.calls), renames.compare(was.errors, found.errors)];
  const formerWords = new Map([...calls.formerWords, ...errors.formerWords]);
  return { was, found, fresh: [...calls.fresh, ...errors.fresh], formerWords };
}

/** `words` are those of the declaration as it is now. */
export function pairUp(
  renames: Renames,
  accepted: readonly Accepted[],
  findings: readonly Candidate[],
  words: readonly string[],
): Pair[] {
  // A compiler's code, or a name that has changed, says too little by itself.
  const isEdited = (pair: Pair): boolean =>
    !isMended(pair.was.code, words, findings) &&
    ((pair.was.rule !== "typescript" && pair.formerWords.size === 0) || sharesMostWords(pair));
  // From the surest down. With the second and the last, the finding has outgrown what was accepted.
  const signs: ((pair: Pair) => boolean)[] = [
    (pair) => pair.fresh.length === 0 && isSameCode(pair),
    isSameCode,
    (pair) => pair.fresh.length === 0 && isEdited(pair),
    (pair) => pair.found.errors.some((one) => pair.was.errors.includes(one)) && hasSameCalls(pair) && isEdited(pair),
  ];
  const [spare, left, pairs] = [new Set(accepted), new Set(findings), [] as Pair[]];
  for (const isSame of signs)
    for (const found of left)
      for (const was of spare) {
        const pair = was.rule === found.rule ? pairOf(renames, was, found) : undefined;
        if (!pair || !isSame(pair)) continue;
        pairs.push(pair);
        spare.delete(was);
        left.delete(found);
        break;
      }
  return pairs;
}
