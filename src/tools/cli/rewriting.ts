/** Writing changed source files: each is whole at every moment, and the user is told which were written. */
import { Refusal } from "../../support/refusal.js";
import { count } from "../../support/text.js";
import { readText, writeAtomically } from "../workspace/files.js";
import type { Terminal } from "./command.js";
import { inert } from "../../support/inert.js";
import { note } from "./formats/text.js";
import type { Outcome } from "./messages.js";

export interface Change {
  readonly path: string;
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

/** Refuses a file that the compiler has read otherwise than it would be written, before any is touched. */
export function checkEncodings(changes: readonly Change[]): void {
  for (const { path, name } of changes) readText(path, name);
}

export const fileLines = (changes: readonly Change[], written: number): string =>
  changes.map(({ name }, i) => `${i < written ? "Rewritten" : "Unchanged"}: ${inert(name)}\n`).join("");

/** Writes until one fails. If one does, it gives the outcome of the whole command. */
export function rewrite(changes: readonly Change[], terminal: Terminal): Outcome | undefined {
  for (const [written, { path, name, before, after }] of changes.entries()) {
    try {
      if (!terminal.mayWrite()) throw new Refusal("It was interrupted.");
      const { text, encode } = readText(path, name);
      if (text !== before) throw new Refusal(`${name} was changed in the meantime.`);
      writeAtomically(path, name, encode(after));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const sentence = `${thrown.message.slice(0, -1)}, so ${written} of ${count(changes.length, "file")} were rewritten.`;
      return { status: 2, output: fileLines(changes, written), notes: note(sentence) };
    }
  }
  return undefined;
}
