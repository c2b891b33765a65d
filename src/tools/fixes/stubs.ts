/** Code for the user to fill in. It hands the error on, and so invents no value. */
import type * as TS from "typescript";
import { lineEndOf } from "../analysis/program/layout.js";
import type { Style } from "../analysis/program/style.js";
import { STUB_COMMENT } from "../analysis/rules/stub-mark.js";

/** Where the error may not be returned, it is thrown. `indent` is that of the line on which the stub starts. */
export function throwingStub(file: TS.SourceFile, style: Style, indent: string): string {
  const line = lineEndOf(file) + indent;
  const body = [STUB_COMMENT, `throw error${style.end}`].map((text) => line + style.indent + text).join("");
  return style.arrow("error", `{${body}${line}}`);
}

/** As the key of an object. Only in brackets is `__proto__` a key like any other. */
export function asKey(style: Style, text: string): string {
  if (text === "__proto__") return `[${style.quoted(text)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(text) ? text : style.quoted(text);
}
