/** Code for the user to fill in. It hands the error on, and so invents no value. */
import type * as TS from "typescript";
import { quoteIn } from "../migrate/neverthrow.js";

/** Where the error may not be returned, it is thrown. */
export const THROWING = "(error) => { throw error; }";

export function quoted(file: TS.SourceFile, text: string): string {
  const json = JSON.stringify(text);
  return quoteIn(file) === "'" && !/['"]/.test(text) ? `'${json.slice(1, -1)}'` : json;
}

/** As the key of an object. Only in brackets is `__proto__` a key like any other. */
export function asKey(file: TS.SourceFile, text: string): string {
  if (text === "__proto__") return `[${quoted(file, text)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(text) ? text : quoted(file, text);
}
