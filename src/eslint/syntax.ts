/** Small questions about the compiler's tree. */
import ts from "typescript";

export type FunctionNode = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression;

/** Syntax that leaves a value as it is at run time. */
export const isWrapper = (node: ts.Node): node is Wrapper =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

export const unwrap = (node: ts.Expression): ts.Expression => (isWrapper(node) ? unwrap(node.expression) : node);

/** The outermost wrapper around `node`, or `node`. */
export const wrapped = (node: ts.Node): ts.Node => (isWrapper(node.parent) ? wrapped(node.parent) : node);

export const isFunctionNode = (node: ts.Node): node is FunctionNode =>
  ts.isFunctionLike(node) && "body" in node && node.body !== undefined;

/** Whether the body runs, and so throws, only when what the function returns is awaited or iterated. */
export const isDeferred = (fn: FunctionNode): boolean =>
  fn.asteriskToken !== undefined || (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;

/** The expressions of which `node` evaluates to one, for `?:`, `&&`, `||` and `??`. */
export function alternatives(node: ts.Node): readonly ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
    ? [node.left, node.right]
    : [];
}

/** `a.b.c` for a chain of names; for anything else, the last name in it. */
export function dottedName(expression: ts.Expression): string {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === ts.SyntaxKind.SuperKeyword) return "super";
  if (!ts.isPropertyAccessExpression(node)) return "";
  const owner = dottedName(node.expression);
  return ["", "globalThis", "window"].includes(owner) ? node.name.text : `${owner}.${node.name.text}`;
}

/** The name that a reader would call a function by: its own, or that of the declaration that it stands in. */
export function functionName(fn: ts.Node): string {
  for (let node = fn; !ts.isSourceFile(node); node = node.parent) {
    const isNamed =
      ts.isFunctionLike(node) ||
      ts.isClassLike(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isPropertyAssignment(node) ||
      ts.isPropertyDeclaration(node);
    const name = isNamed ? (node as ts.NamedDeclaration).name : undefined;
    if (name && (ts.isMemberName(name) || ts.isStringLiteral(name))) return name.text;
  }
  return "(anonymous)";
}

/** The plain return expressions of a function, without those of the functions inside it. */
export function returnedExpressions(fn: FunctionNode): ts.Expression[] {
  if (!ts.isBlock(fn.body)) return [fn.body];
  const found: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) found.push(node.expression);
    else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(fn.body);
  return found;
}
