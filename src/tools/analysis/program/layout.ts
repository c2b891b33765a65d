/** How a file is laid out, so that code which is written into it looks like its own. */
import type * as TS from "typescript";

export const lineEndOf = ({ text }: TS.SourceFile): string => (text.includes("\r\n") ? "\r\n" : "\n");

export const indentUnitOf = ({ text }: TS.SourceFile): string => /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";

/** That of the line on which `node` starts. */
export function indentOf(node: TS.Node): string {
  const [{ text }, start] = [node.getSourceFile(), node.getStart()];
  return /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start - 1) + 1, start))?.[0] ?? "";
}

/** What to put before another item of the list that `item` is in: a new line like its own, or a space. */
export const gapBefore = (item: TS.Node): string =>
  /\r?\n[ \t]*$/.exec(item.getSourceFile().text.slice(item.pos, item.getStart()))?.[0] ?? " ";
