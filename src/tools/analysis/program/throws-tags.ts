/** The `@throws` tags in a declaration's doc comment. They are read as text, which is the same under every compiler. */
import type * as TS from "typescript";
import { memoOn } from "../../../support/memo.js";
import { ts } from "../../compiler/syntax.js";
import { wrapped } from "./tree.js";

export interface ThrowsTag {
  /** The members of its type, as `NotFound` and `Users.Denied`. A tag with only prose has none. */
  readonly names: readonly string[];
  /** Where its `@` is in the file. */
  readonly start: number;
}

export interface DocComment {
  readonly start: number;
  readonly end: number;
  readonly tags: readonly ThrowsTag[];
}

/** The node that a declaration's comment stands before. */
function holderOf(node: TS.Node): TS.Node {
  const { parent } = wrapped(node);
  if (ts.isVariableDeclaration(node))
    return ts.isVariableStatement(parent.parent) && parent.parent.declarationList.declarations[0] === node
      ? parent.parent
      : node;
  const isValue = (parent as Partial<TS.VariableDeclaration>).initializer === wrapped(node);
  return ts.isExpression(node) && (isValue || ts.isExportAssignment(parent)) ? holderOf(parent) : node;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
/** A tag starts a line, or follows a space. Its type may be a link, and may go on in the next line. */
const TAG = /(?<=[\s*])@(?:throws|exception)\b(?:[\s*]*\{((?:[^{}]|\{[^{}]*\})*)\})?/g;

function namesIn(type: string): string[] {
  const plain = type.replace(/\n\s*\*/g, " ").replace(/^\s*@link\w*\s+([^\s|]+).*/s, "$1");
  return plain
    .replace(/<.*?>+(?=\s*(?:\||$))|import\(.*?\)\.|[()]/g, "")
    .split(/[|,]/)
    .flatMap((name) => name.trim() || []);
}

/** The last doc comment before a declaration, if that has a `@throws`. */
export const throwsCommentOf = memoOn((declaration: TS.Node): DocComment | undefined => {
  if (ts.isSourceFile(declaration)) return undefined;
  const holder = holderOf(declaration);
  const trivia = holder.getSourceFile().text.slice(holder.pos, holder.getStart());
  const comment = [...trivia.matchAll(COMMENT)].findLast(([text]) => text.startsWith("/**"));
  if (!comment) return undefined;
  const start = holder.pos + comment.index;
  const tags = [...comment[0].matchAll(TAG)].map((tag) => ({ names: namesIn(tag[1] ?? ""), start: start + tag.index }));
  return tags.length > 0 ? { start, end: start + comment[0].length, tags } : undefined;
});

export const throwsTagsOf = (declaration: TS.Node): readonly ThrowsTag[] => throwsCommentOf(declaration)?.tags ?? [];
