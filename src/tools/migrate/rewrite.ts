/** What a rewrite is given, and how it knows neverthrow: by the declaration, and never by the spelling. */
import type * as TS from "typescript";
import { packageOf } from "../analysis/program/packages.js";
import type { Style } from "../analysis/program/style.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { nameOf } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import type { Edit } from "../editing/edits.js";

export interface Context {
  readonly checker: Checker;
  readonly style: Style;
  /** How this file can name an export of canfail. It is imported if need be. */
  readonly name: (exported: string) => string;
  readonly notice: (node: TS.Node, text: string) => Edit[];
  /** A notice of something that breaks, whether or not the compiler sees that. */
  readonly block: (node: TS.Node, text: string) => Edit[];
  /** Whether a file moves to canfail too. */
  readonly isMigrated: (file: TS.SourceFile) => boolean;
}

export const isNeverthrow = (node: TS.Node): boolean => packageOf(node.getSourceFile().fileName) === "neverthrow";

/** The export of neverthrow that a name stands for. */
export function exportAt(checker: Checker, name: TS.Node): string | undefined {
  const declaration = declarationsAt(checker, name).find(isNeverthrow);
  const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return statement && declaration && !ts.isSourceFile(statement) && ts.isSourceFile(statement.parent)
    ? nameOf(declaration)
    : undefined;
}

/** `a.name`, or `a["name"]`. */
export type Access =
  TS.PropertyAccessExpression | (TS.ElementAccessExpression & { readonly argumentExpression: TS.StringLiteralLike });

export const isAccess = (node: TS.Node): node is Access =>
  ts.isPropertyAccessExpression(node) ||
  (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression));

export const keyOf = (access: Access): TS.MemberName | TS.StringLiteralLike =>
  ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;

/** The call whose callee is `node`. */
export const callOf = ({ parent, pos, end }: TS.Node): TS.CallExpression | undefined =>
  ts.isCallExpression(parent) && parent.expression.pos === pos && parent.expression.end === end ? parent : undefined;

export const typeTexts = (call: TS.CallExpression | TS.NewExpression | undefined): string[] =>
  call?.typeArguments?.map((type) => type.getText()) ?? [];
