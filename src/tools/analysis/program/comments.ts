/** The comments of a file. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { walk } from "./tree.js";

export interface Comment {
  readonly start: number;
  readonly end: number;
  readonly isBlock: boolean;
  /** Without its marks. */
  readonly text: string;
}

/** Where each string, template part, regular expression and JSX text ends, by its start. Each may look like a comment. */
function literalsIn(file: TS.SourceFile): [start: number, end: number][] {
  const { FirstLiteralToken, LastTemplateToken, JsxText } = ts.SyntaxKind;
  const ranges: [number, number][] = [];
  walk(file, (node) => {
    if (node.kind >= FirstLiteralToken && node.kind <= LastTemplateToken)
      ranges.push([node.kind === JsxText ? node.pos : node.getStart(), node.end]);
  });
  return ranges.sort(([a], [b]) => b - a);
}

export function commentsIn(file: TS.SourceFile): Comment[] {
  const literals = literalsIn(file);
  const pattern = /^#!.*|\/\/(.*)|\/\*([^]*?)(?:\*\/|$)/g;
  const comments: Comment[] = [];
  for (let match = pattern.exec(file.text); match; match = pattern.exec(file.text)) {
    const start = match.index;
    while ((literals.at(-1)?.[1] ?? Infinity) <= start) literals.pop();
    const [from = Infinity, to = 0] = literals.at(-1) ?? [];
    const text = match[1] ?? match[2];
    if (from <= start) pattern.lastIndex = to;
    else if (text !== undefined)
      comments.push({ start, end: pattern.lastIndex, isBlock: match[2] !== undefined, text });
  }
  return comments;
}
