/** Which of a declaration's findings are those that were accepted in it. */
import { memo } from "../../../support/memo.js";
import { wordsIn } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import type { Accepted } from "./baseline-file.js";
import type { Likeness, Renames } from "./renames.js";

/** A finding as a baseline would hold it. */
export interface Candidate extends Accepted {
  readonly finding: Finding;
  readonly file: string;
  readonly declaration: string;
  /** The files that make its errors. */
  readonly origins: readonly string[];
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

/** The forms of "is not assignable". TypeScript 6 and 7 do not always choose the same. */
const MISMATCH = /^TS(?:2322|2345|2375|2379|2559|2739|2740|2741|2769)$/;

export function pairOf(renames: Renames, was: Accepted, found: Candidate): Pair {
  const calls = renames.compare(was.calls, found.calls);
  const errors = renames.compare(was.errors, found.errors, [found.file, ...found.origins]);
  const formerWords = new Map([...calls.formerWords, ...errors.formerWords]);
  const pair = { was, found, fresh: [...calls.fresh, ...errors.fresh], formerWords };
  const isOneMismatch = [was, found].every(({ errors: [code = ""] }) => MISMATCH.test(code)) && isSameCode(pair);
  return isOneMismatch ? { ...pair, fresh: [] } : pair;
}

/** The pairs of one declaration, as they are found. */
class Pairing {
  readonly pairs: Pair[] = [];
  private readonly spare: Set<Accepted>;
  private readonly left: Set<Candidate>;

  constructor(
    private readonly renames: Renames,
    accepted: readonly Accepted[],
    findings: readonly Candidate[],
  ) {
    // The finding with the most names chooses first, and takes the least that will do. So none takes what another needs.
    const sizeOf = ({ calls, errors }: Accepted): number => calls.length + errors.length;
    this.spare = new Set(accepted.toSorted((a, b) => sizeOf(a) - sizeOf(b)));
    this.left = new Set(findings.toSorted((a, b) => sizeOf(b) - sizeOf(a)));
  }

  private take(pair: Pair): void {
    this.pairs.push(pair);
    this.spare.delete(pair.was);
    this.left.delete(pair.found);
  }

  by(isSame: (pair: Pair) => boolean): void {
    for (const found of this.left)
      for (const was of this.spare) {
        const pair = was.rule === found.rule ? pairOf(this.renames, was, found) : undefined;
        if (!pair || !isSame(pair)) continue;
        this.take(pair);
        break;
      }
  }

  /** Some accepted throws have moved into a helper, and its call throws nothing else. */
  byHelpers(hasLeft: (was: Accepted) => boolean): void {
    for (const found of this.left) {
      const [helper] = found.rule === "no-untracked-throw" ? found.calls : [];
      if (helper === undefined) continue;
      const moved = [...this.spare]
        .filter((was) => was.rule === found.rule && was.errors.some((one) => found.errors.includes(one)))
        .filter((was) => hasLeft(was) && was.calls.every((callee) => this.renames.mayCall(helper, callee)));
      if (!found.errors.every((error) => moved.some(({ errors }) => errors.includes(error)))) continue;
      for (const was of moved) this.take({ was, found, fresh: [], formerWords: new Map() });
    }
  }
}

/** `words` are those of the declaration as it is now. */
export function pairUp(
  renames: Renames,
  accepted: readonly Accepted[],
  findings: readonly Candidate[],
  words: readonly string[],
): Pair[] {
  const hasLeft = memo((was: Accepted) => !isMended(was.code, words, findings));
  // A compiler's code says too little by itself, as do a name that has changed and a finding with no name at all.
  const isVague = ({ found: { rule, calls, errors }, formerWords }: Pair): boolean =>
    rule === "typescript" || formerWords.size > 0 || calls.length + errors.length === 0;
  const isEdited = (pair: Pair): boolean => hasLeft(pair.was) && (!isVague(pair) || sharesMostWords(pair));
  const sharesError = ({ was, found }: Pair): boolean => found.errors.some((one) => was.errors.includes(one));

  const pairing = new Pairing(renames, accepted, findings);
  pairing.by((pair) => pair.fresh.length === 0 && isSameCode(pair));
  pairing.by(isSameCode);
  pairing.by((pair) => pair.fresh.length === 0 && isEdited(pair));
  pairing.byHelpers(hasLeft);
  pairing.by((pair) => sharesError(pair) && hasSameCalls(pair) && isEdited(pair));
  return pairing.pairs;
}
