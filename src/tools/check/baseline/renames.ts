/** Whether a function or an error that a finding is about is one that was accepted, perhaps under another name or file. */
import { memo } from "../../../support/memo.js";
import { absolutePath } from "../../../support/paths.js";
import { wordsIn } from "../../../support/text.js";
import { STEP } from "../../analysis/identity/type-names.js";
import { readText } from "../../workspace/files.js";
import { fileOf, localName } from "../lock/names.js";
import { withoutComments } from "./outlines.js";
import { exists } from "../../disk/disk.js";

/** `src/errors.ts#Users.Fault > 404` has a home, the words `Users` and `Fault`, and the rest ` > 404`. */
function partsOf(name: string): { home: string | undefined; words: string[]; rest: string } {
  const hasHome = fileOf(name) !== name;
  const local = hasHome ? localName(name) : name;
  const [head = ""] = local.split(STEP);
  return { home: hasHome ? fileOf(name) : undefined, words: head.split("."), rest: local.slice(head.length) };
}

/** The words of the message in ` > "Too long"`. A code, which has no space, has none. */
const wordsOfMessage = (rest: string): string[] => (/^ > "[^"]* [^]*"$/.test(rest) ? wordsIn(rest.toLowerCase()) : []);

/** At most one word in four is another. */
function isReworded(was: string, now: string): boolean {
  const [these, those] = [wordsOfMessage(was), wordsOfMessage(now)];
  const shared = these.filter((word) => those.includes(word)).length;
  return shared > 0 && 4 * shared >= 3 * Math.max(these.length, those.length);
}

/** The code of a file that a baseline names, less its imports and the names that it only passes on. One that is gone has none. */
export function ownCodeOf(folder: string, file: string): string {
  const fileName = absolutePath(folder, file);
  const text = exists(fileName) ? withoutComments(readText(fileName, file).text) : "";
  return text.replace(/\b(?:import|export)\s*(?:type\s*)?{[^}]*}/g, "");
}

export interface Likeness {
  /** Those that no accepted name stands for. */
  readonly fresh: readonly string[];
  /** The former spelling of each word that has changed. */
  readonly formerWords: ReadonlyMap<string, string>;
}

export class Renames {
  private readonly codeOf = memo((file: string) => ownCodeOf(this.folder, file));
  private readonly wordsOf = memo((home: string) => new Set(wordsIn(this.codeOf(home))));
  private readonly declaredIn = memo(
    (home: string) =>
      new Set(this.codeOf(home).match(/(?<=\b(?:function\*?|class|interface|const|let|var)\s+)[\p{ID_Continue}$]+/gu)),
  );

  constructor(private readonly folder: string) {}

  /** The words that differ, if `was` has become `now`. It has only if it is no longer what it was, where it was. */
  private changeOf(was: string, now: string, files: readonly string[]): [now: string, was: string][] | undefined {
    const [old, own] = [partsOf(was), partsOf(now)];
    const isStillSaid = (file: string): boolean =>
      wordsIn(this.codeOf(file).toLowerCase()).join(" ").includes(wordsOfMessage(old.rest).join(" "));
    if (old.rest !== own.rest && (!isReworded(old.rest, own.rest) || files.some(isStillSaid))) return undefined;
    const { home } = old;
    if (home === undefined || own.home === undefined)
      return home === own.home && old.words.join() === own.words.join() ? [] : undefined;
    // A namesake that comes or goes adds or takes a word at the front.
    const length = Math.min(old.words.length, own.words.length);
    const [before, after] = [old.words.slice(-length), own.words.slice(-length)];
    const changed = before.flatMap((word, i): [string, string][] =>
      word === after[i] ? [] : [[after[i] ?? "", word]],
    );
    const isMoved = home !== own.home && !this.declaredIn(home).has(before[0] ?? "");
    if (changed.length === 0) return home === own.home || isMoved ? [] : undefined;
    const isInPlace = home === own.home || this.codeOf(home) === "";
    const isLeft = (word: string): boolean => [home, own.home ?? home].some((file) => this.wordsOf(file).has(word));
    return isInPlace && !changed.some(([, word]) => isLeft(word)) ? changed : undefined;
  }

  /** Whether the file that declares the function `caller` names `callee`. */
  mayCall(caller: string, callee: string): boolean {
    const { home } = partsOf(caller);
    return home !== undefined && this.wordsOf(home).has(partsOf(callee).words.at(-1) ?? "");
  }

  /** An accepted name that is no longer found stands for at most one that is. `files` are those that make the errors. */
  compare(accepted: readonly string[], found: readonly string[], files: readonly string[] = []): Likeness {
    const spare = new Set(accepted.filter((name) => !found.includes(name)));
    const formerWords = new Map<string, string>();
    const fresh = found.filter((name) => {
      if (accepted.includes(name)) return false;
      const was = [...spare].find((one) => this.changeOf(one, name, files));
      for (const words of (was === undefined ? undefined : this.changeOf(was, name, files)) ?? [])
        formerWords.set(...words);
      return was === undefined || !spare.delete(was);
    });
    return { fresh, formerWords };
  }
}
