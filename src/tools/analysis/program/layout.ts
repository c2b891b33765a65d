/** How a file is laid out, so that code which is written into it looks like its own. */
import type * as TS from "typescript";

export const lineEndOf = ({ text }: TS.SourceFile): string => (text.includes("\r\n") ? "\r\n" : "\n");

/** That of the line which has `position`. */
export const indentAt = ({ text }: TS.SourceFile, position: number): string =>
  /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", position - 1) + 1, position))?.[0] ?? "";

/** That of the line on which `node` starts. */
export const indentOf = (node: TS.Node): string => indentAt(node.getSourceFile(), node.getStart());

/** What to put before another item of the list that `item` is in: a new line like its own, or a space. */
export const gapBefore = (item: TS.Node): string =>
  /\r?\n[ \t]*$/.exec(item.getSourceFile().text.slice(item.pos, item.getStart()))?.[0] ?? " ";

const BLOCK = String.raw`\/\*(?:(?!\*\/)[^])*\*\/`;

/** Where `pattern` ends, if it is read from `start` on. */
export function endOfMatch(text: string, start: number, pattern: RegExp): number {
  const sticky = new RegExp(pattern.source, "y");
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : start;
}

const BLOCKS = new RegExp(String.raw`(?:[ \t]*${BLOCK})*`);
const LAST_ON_LINE = new RegExp(String.raw`${BLOCKS.source}(?:[ \t]*\/\/[^\r\n]*|(?=[ \t]*(?:\r?\n|$)))`);

/** Past the block comments that follow `position` on its line. */
export const afterBlockComments = (text: string, position: number): number => endOfMatch(text, position, BLOCKS);

/** Past the comments that follow `position` on its line, if nothing else does. */
export const afterLastComments = (text: string, position: number): number => endOfMatch(text, position, LAST_ON_LINE);

/** Comments that speak of the whole file. */
const OF_THE_FILE =
  /^#!|^\/\/\/\s*<|^\/\*!|@(?:ts-(?:no)?check|jsx|\w+-environment|file|module|license|packageDocumentation|format|generated)|lint-disable(?!-)|ignore-all|copyright|SPDX/i;

/** Where a statement starts, with the comments that are about it: those above it, with no empty line in between. */
export function startWithComments(statement: TS.Node): number {
  const { text } = statement.getSourceFile();
  const from = statement.pos === 0 ? 0 : afterLastComments(text, statement.pos);
  const comments = [...text.slice(from, statement.getStart()).matchAll(new RegExp(`#!.*|//.*|${BLOCK}`, "g"))];
  let start = statement.getStart();
  for (const { 0: comment, index } of comments.reverse()) {
    const isApart = /\n\s*\n/.test(text.slice(from + index + comment.length, start));
    if (isApart || (statement.pos === 0 && OF_THE_FILE.test(comment))) break;
    start = from + index;
  }
  return start;
}
