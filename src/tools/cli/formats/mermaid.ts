/** The paths to a function's effects, as one Mermaid flowchart. */
import { inert } from "../../../support/inert.js";
import { memo } from "../../../support/memo.js";
import type { Origins } from "../../analysis/findings.js";
import { placeText } from "./text.js";

/** Inside quotes, these would end the label, or start markup, an entity, a comment or a formula. */
const MARKS = /["#$%&;<>\\`|[\]*_]|:(?=:|\S*[^\d:])/;
/** A line that holds `direction LR` anywhere is taken for that statement, and a label is trimmed. */
const SPACES = /(?<=direction)\s|^\s|\s$/;
const ESCAPED = new RegExp(`${MARKS.source}|${SPACES.source}`, "g");

/** An empty label does not parse, so it is shown as a pair of quotes. */
const label = (text: string): string => inert(text || '""').replace(ESCAPED, (mark) => `#${mark.charCodeAt(0)};`);

export function originsAsMermaid({ function: name, effects }: Origins): string {
  const nodes = [`  n0["${label(name)}"]`];
  const edges = new Set<string>();
  const idOf = memo((shape: string) => `n${nodes.push(`  n${nodes.length}${shape}`) - 1}`);
  for (const { effect, paths } of effects) {
    for (const steps of paths.length > 0 ? paths : [[]]) {
      const shapes = [
        ...steps.map((step) => `["${label(step.text)}<br>${label(placeText(step))}"]`),
        `(["${label(effect)}"])`,
      ];
      shapes.map(idOf).forEach((id, i, ids) => edges.add(`  ${ids[i - 1] ?? "n0"} --> ${id}`));
    }
  }
  return `${["flowchart TD", ...nodes, ...edges].join("\n")}\n`;
}
