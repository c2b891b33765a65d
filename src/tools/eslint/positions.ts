/**
 * From the compiler's text to the file's. The parsers of Vue and Svelte hand the compiler only a component's scripts, moved
 * about and with code of their own added; they set the ranges of the ESTree nodes right afterwards.
 */
import type * as TS from "typescript";
import { nodeAt } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";

export type Range = readonly [start: number, end: number];

export interface ESTreeNodes {
  get(node: TS.Node): { readonly range: Range } | undefined;
}

/** Where `range` of `file` lies in `text`, unless the parser made that code up. */
export function rangeIn(text: string, nodes: ESTreeNodes, file: TS.SourceFile, [start, end]: Range): Range | undefined {
  if (file.text === text) return [start, end];
  for (let node = nodeAt(file, start); !ts.isSourceFile(node); node = node.parent) {
    const own = nodes.get(node)?.range;
    if (!own) continue;
    // The ends agree where the starts may not: ESTree keeps `export` apart from its declaration.
    const shift = own[1] - node.end;
    const [from, to] = [Math.min(start, node.getStart()), Math.max(end, node.end)];
    if (from + shift >= 0 && text.slice(from + shift, to + shift) === file.text.slice(from, to))
      return [start + shift, end + shift];
  }
  return undefined;
}
