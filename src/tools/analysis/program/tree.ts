/** Small questions about the compiler's tree. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { addTo } from "../../../support/groups.js";
import { memoOn } from "../../../support/memo.js";

export type FunctionNode = TS.FunctionLikeDeclaration & { readonly body: TS.ConciseBody };

type Wrapper = TS.ParenthesizedExpression | TS.AssertionExpression | TS.SatisfiesExpression | TS.NonNullExpression;

/** Syntax that leaves a value as it is at run time. */
export const isWrapper = (node: TS.Node): node is Wrapper =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node);

export const unwrap = (node: TS.Expression): TS.Expression => (isWrapper(node) ? unwrap(node.expression) : node);

/** The outermost wrapper around `node`, or `node`. */
export const wrapped = (node: TS.Node): TS.Node => (isWrapper(node.parent) ? wrapped(node.parent) : node);

export const isFunctionNode = (node: TS.Node): node is FunctionNode =>
  ts.isFunctionLike(node) && (node as Partial<FunctionNode>).body !== undefined;

/** Whether the body runs, and so throws, only when what the function returns is awaited or iterated. */
export const isDeferred = (fn: FunctionNode): boolean =>
  fn.asteriskToken !== undefined || hasModifier(fn, ts.ModifierFlags.Async);

/** Whether a function is written to give a string, a number or a boolean. */
export function statesPrimitive({ type }: TS.SignatureDeclaration): boolean {
  const { StringKeyword, NumberKeyword, BooleanKeyword } = ts.SyntaxKind;
  return type !== undefined && [StringKeyword, NumberKeyword, BooleanKeyword].includes(type.kind);
}

/** The expressions of which `node` evaluates to one, for `?:`, `&&`, `||` and `??`. */
export function alternatives(node: TS.Node): readonly TS.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
    ? [node.left, node.right]
    : [];
}

/** The same, to any depth. */
export function leavesOf(node: TS.Expression): readonly TS.Expression[] {
  const branches = alternatives(ts.isParenthesizedExpression(node) ? unwrap(node) : node);
  return branches.length > 0 ? branches.flatMap(leavesOf) : [node];
}

/** `a.b.c` for a chain of names; for anything else, the last name in it. */
export function dottedName(expression: TS.Expression): string {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === ts.SyntaxKind.SuperKeyword) return "super";
  if (!ts.isPropertyAccessExpression(node)) return "";
  const owner = dottedName(node.expression);
  return ["", "globalThis", "window"].includes(owner) ? node.name.text : `${owner}.${node.name.text}`;
}

/** The name that a reader would call a function by: its own, or that of the declaration that it stands in. */
export function functionName(fn: TS.Node): string {
  for (let node = fn; !ts.isSourceFile(node); node = node.parent) {
    const isNamed =
      ts.isFunctionLike(node) ||
      ts.isClassLike(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isPropertyAssignment(node) ||
      ts.isPropertyDeclaration(node);
    const name = isNamed ? (node as TS.NamedDeclaration).name : undefined;
    if (name && (ts.isMemberName(name) || ts.isStringLiteral(name))) return name.text;
  }
  return "(anonymous)";
}

/** The plain return expressions of a function, without those of the functions inside it. */
export function returnedExpressions(fn: FunctionNode): TS.Expression[] {
  if (!ts.isBlock(fn.body)) return [fn.body];
  const found: TS.Expression[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) found.push(node.expression);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(fn.body);
  return found;
}

export const hasModifier = (node: TS.Node, flags: TS.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node as TS.Declaration) & flags) !== 0;

export const isBinary = (node: TS.Node, operator: TS.SyntaxKind): node is TS.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === operator;

export const isAssignment = (node: TS.Node): node is TS.BinaryExpression => {
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken } = ts.SyntaxKind;
  return [EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken].some((token) =>
    isBinary(node, token),
  );
};

/** The places where a function may be handed over by its name. */
export const isHandedOver = (node: TS.Node): boolean => {
  const { parent } = wrapped(node);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== wrapped(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return parent.type !== undefined && parent.initializer === wrapped(node);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === wrapped(node);
  if (isBinary(parent, ts.SyntaxKind.EqualsToken)) return parent.right === wrapped(node);
  return ts.isShorthandPropertyAssignment(parent) || ts.isJsxExpression(parent) || ts.isArrayLiteralExpression(parent);
};

export const isName = (node: TS.Node): node is TS.Identifier | TS.PropertyAccessExpression =>
  ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);

/** The expression that a class extends. */
export const baseOf = (node: TS.ClassLikeDeclaration): TS.Expression | undefined =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;

export const isTestFile = ({ fileName }: TS.SourceFile): boolean =>
  /[.\-_](?:test|spec|test-d|stories)\.[cm]?[jt]sx?$|\/__(?:tests|mocks|fixtures)__\//.test(fileName);

/** The name of a declaration or a property, if it is written out. */
export function nameOf(node: TS.Node): string | undefined {
  const { name } = node as TS.NamedDeclaration;
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** The field that an element of a pattern reads, if it is written out. */
export const fieldReadBy = ({ propertyName, name }: TS.BindingElement): string | undefined =>
  nameOf({ name: propertyName ?? name } as never);

/** The nearest of `node` and its ancestors that passes. */
export function closest<Found extends TS.Node>(
  node: TS.Node,
  test: (node: TS.Node) => node is Found,
): Found | undefined;
export function closest(node: TS.Node, test: (node: TS.Node) => boolean): TS.Node | undefined;
export function closest(node: TS.Node, test: (node: TS.Node) => boolean): TS.Node | undefined {
  let current = node;
  while (!test(current)) {
    if (ts.isSourceFile(current)) return undefined;
    current = current.parent;
  }
  return current;
}

export const contains = (outer: TS.Node, inner: TS.Node): boolean =>
  outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();

/** Calls `visit` on each node below `root`, parents first. It skips the children of a node for which that gives `false`. */
export function walk(root: TS.Node, visit: (node: TS.Node) => unknown): void {
  const step = (node: TS.Node): void => {
    if (visit(node) !== false) node.forEachChild(step);
  };
  root.forEachChild(step);
}

/** The nodes of a file outside its imports and the declarations of its types, parents first. */
export const valueNodesOf = memoOn((file: TS.SourceFile): readonly TS.Node[] => {
  const nodes: TS.Node[] = [file];
  walk(
    file,
    (node) =>
      !ts.isImportDeclaration(node) &&
      !ts.isTypeAliasDeclaration(node) &&
      !ts.isInterfaceDeclaration(node) &&
      nodes.push(node),
  );
  return nodes;
});

/** The innermost node whose text, or the comments before it, holds `position`. */
export function nodeAt(node: TS.Node, position: number): TS.Node {
  const child = node.forEachChild((one) => (one.pos <= position && position < one.end ? one : undefined));
  return child ? nodeAt(child, position) : node;
}

/** The identifiers of a file, by their text. */
export const identifiersNamed = (file: TS.SourceFile, text: string): readonly TS.Identifier[] =>
  identifiersIn(file).get(text) ?? [];

const identifiersIn = memoOn((file: TS.SourceFile) => {
  const found = new Map<string, TS.Identifier[]>();
  walk(file, (node) => {
    if (ts.isIdentifier(node)) addTo(found, node.text, node);
  });
  return found;
});
