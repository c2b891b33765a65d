/** A table of effects, for a page or a pull request. */
import type { Effects } from "../../check/functions.js";
import { inert } from "./escape.js";

/** A code span. Text that could end the span or the cell, or open a tag, is written as character references. */
function code(text: string): string {
  const line = inert(text);
  return /[`|<\\]|^ | $|^$/.test(line)
    ? `<code>${line.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`
    : `\`${line}\``;
}

export function effectsAsMarkdown(effects: Effects): string {
  const rows = [...effects].map(
    ([name, names]) => `| ${code(name)} | ${names.length > 0 ? names.map(code).join(", ") : "none"} |\n`,
  );
  return `| Function | Can fail with |\n| --- | --- |\n${rows.join("")}`;
}
