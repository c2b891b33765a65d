/** Code for the user to fill in. It hands the error on, and so invents no value. */
import type * as TS from "typescript";
import { lineEndOf } from "../analysis/program/layout.js";
import type { Style } from "../analysis/program/style.js";

/** Where the error may not be returned, it is thrown. `indent` is that of the line on which the stub starts. */
export function throwingStub(file: TS.SourceFile, style: Style, indent: string): string {
  const line = lineEndOf(file) + indent;
  return style.arrow("error", `{${line}${style.indent}throw error${style.end}${line}}`);
}

/** As the key of an object. Only in brackets is `__proto__` a key like any other. */
export function asKey(style: Style, text: string): string {
  if (text === "__proto__") return `[${style.quoted(text)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(text) ? text : style.quoted(text);
}
