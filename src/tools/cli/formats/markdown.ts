/** A table of effects, for a page or a pull request. */
import { inert } from "../../../support/inert.js";
import type { Sections } from "../../check/lock/lock-file.js";
import type { Effects } from "../../check/lock/names.js";

/** A code span. Text that could end the span or the cell, or open a tag, is written as character references. */
function code(text: string): string {
  const line = inert(text);
  return /[`|<\\]|^ | $|^$/.test(line)
    ? `<code>${line.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`
    : `\`${line}\``;
}

function table(heading: string, effects: Effects): string {
  const rows = [...effects].map(
    ([name, names]) => `| ${code(name)} | ${names.length > 0 ? names.map(code).join(", ") : "none"} |\n`,
  );
  return `| ${heading} |\n| --- | --- |\n${rows.join("")}`;
}

export function effectsAsMarkdown({ effects, handlers, throws, origins }: Sections): string {
  const tables = [
    ["Function | Can fail with", effects],
    ["Handler | Receives", handlers],
    ["Function | Can throw", throws],
    ["Origin | Makes", origins],
  ] as const;
  const filled = tables.filter(([, rows]) => rows.size > 0);
  return (filled.length > 0 ? filled : [tables[0]]).map(([heading, rows]) => table(heading, rows)).join("\n");
}
