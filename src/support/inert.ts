/** A user's text stays text. */
import { asCode } from "./json.js";

/** Control characters, line separators, and the marks that reverse the direction of writing. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const ACTIVE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** One line that does nothing to a terminal, and that a CI runner does not take for a command. */
export const inert = (text: string): string =>
  text
    .replace(ACTIVE, (character) => (character === "\n" ? "\\n" : asCode(character)))
    .replace(/(?<=^\s*):(?=:)|#(?=#\[)/g, asCode);
