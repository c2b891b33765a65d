/** A change to a file, as a unified diff. */
import { structuredPatch } from "diff";
import { inert } from "../../../support/inert.js";
import { painter } from "./text.js";

/** Tabs and line endings stay, so that the diff can be applied. */
const shown = (line: string): string => line.replace(/[^\t\r]+|\r(?!$)/g, (part) => inert(`.${part}`).slice(1));

export function diffOf(name: string, before: string, after: string, colour: boolean): string {
  const paint = painter(colour);
  const hunks = structuredPatch(name, name, before, after, "", "", { context: 3 }).hunks.flatMap((hunk) => [
    paint("cyan", `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map((line) =>
      /^[+-]/.test(line) ? paint(line.startsWith("+") ? "green" : "red", shown(line)) : shown(line),
    ),
  ]);
  return `${[paint("bold", `--- a/${inert(name)}`), paint("bold", `+++ b/${inert(name)}`), ...hunks].join("\n")}\n`;
}
