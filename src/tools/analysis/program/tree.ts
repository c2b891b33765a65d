/** Small questions about the compiler's tree. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoOn } from "../../../support/memo.js";
import { noteRead, unnoted } from "../../../support/reads.js";
import { ts } from "../../compiler/syntax.js";
import { Lookup } from "./lookups.js";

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

export const isTestFile = ({ fileName }: Pick<TS.SourceFile, "fileName">): boolean =>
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
  if (ts.isSourceFile(root)) noteRead(Lookup.inFile(root.fileName));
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
export function identifiersNamed(file: TS.SourceFile, text: string): readonly TS.Identifier[] {
  noteRead(Lookup.namedIn(file.fileName, text));
  return unnoted(() => identifiersIn(file)).get(text) ?? [];
}

const identifiersIn = memoOn((file: TS.SourceFile) => {
  const found = new Map<string, TS.Identifier[]>();
  walk(file, (node) => {
    if (ts.isIdentifier(node)) addTo(found, node.text, node);
  });
  return found;
});

/** The key of a member, if it is written out. That of `[Symbol.iterator]` is `@@iterator`. */
export function keyOfMember(node: TS.Node): string | undefined {
  const { name } = node as TS.NamedDeclaration;
  if (!name || !ts.isComputedPropertyName(name)) return nameOf(node);
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : wellKnownKey(name.expression);
}

export const wellKnownKey = (key: TS.Expression): string | undefined =>
  /^Symbol\.\w+$/.test(dottedName(key)) ? dottedName(key).replace("Symbol.", "@@") : undefined;

export type MemberAccess = TS.PropertyAccessExpression | TS.ElementAccessExpression;

export const isMemberAccess = (node: TS.Node): node is MemberAccess =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

export type Invocation = TS.CallExpression | TS.NewExpression | TS.TaggedTemplateExpression;

export const isInvocation = (node: TS.Node): node is Invocation =>
  ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);

export type Construction = TS.CallExpression | TS.NewExpression;

export const isConstruction = (node: TS.Node): node is Construction =>
  ts.isCallExpression(node) || ts.isNewExpression(node);

/** The last call of the chain that `call` is in. */
export function endOfChain(call: Construction): Construction {
  const { parent } = wrapped(call);
  const next = ts.isPropertyAccessExpression(parent) ? parent.parent : undefined;
  return next && ts.isCallExpression(next) && next.expression === parent ? endOfChain(next) : call;
}

/** Whether `node` is what a call or a `new` runs. */
export const isCallee = (node: TS.Node): boolean => isConstruction(node.parent) && node.parent.expression === node;

/** As the `Page` of `<Page />`. */
export const isTag = (node: TS.Node): boolean => (node.parent as Partial<TS.JsxOpeningElement>).tagName === node;

export const calleeOf = (call: Invocation): TS.Expression =>
  ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;

/** The `a` of `a.method(...)`. */
export function receiverOf(call: Invocation): TS.Expression | undefined {
  const callee = unwrap(calleeOf(call));
  return isMemberAccess(callee) ? callee.expression : undefined;
}

export const isThis = (node: TS.Node | undefined): boolean => node?.kind === ts.SyntaxKind.ThisKeyword;
export const isSuper = (node: TS.Node | undefined): boolean => node?.kind === ts.SyntaxKind.SuperKeyword;
export const isStatic = (node: TS.Node): boolean => hasModifier(node, ts.ModifierFlags.Static);

export const parametersOf = (fn: TS.SignatureDeclaration): TS.ParameterDeclaration[] =>
  fn.parameters.filter((one) => nameOf(one) !== "this");

/** As `repo` in `constructor(private repo: Repo)`. */
export const isParameterProperty = (node: TS.Node): node is TS.ParameterDeclaration =>
  ts.isParameter(node) && (node.modifiers?.some((one) => !ts.isDecorator(one)) ?? false);

/** The class, interface or object literal that has a member. */
export const ownerOf = (member: TS.Node): TS.Node => (ts.isParameter(member) ? member.parent.parent : member.parent);

export function isPublic(declaration: TS.Node): boolean {
  const { name } = declaration as TS.NamedDeclaration;
  return (
    !hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !(name && ts.isPrivateIdentifier(name))
  );
}

export const nameNodeOf = (declaration: TS.Node): TS.Node => (declaration as TS.NamedDeclaration).name ?? declaration;

/** Whether the types in `node` may depend on a type parameter. */
export const isInGenericCode = (node: TS.Node): boolean =>
  closest(node, (one) => (one as Partial<TS.FunctionDeclaration>).typeParameters !== undefined) !== undefined;

/** The declarations that hold a value. Of a function's overloads, that is the one with the body, or else the first. */
export function valuesAmong(declarations: readonly TS.Node[]): readonly TS.Node[] {
  const values = declarations.filter((one) => !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one));
  const bodies = values.filter(isFunctionNode);
  return bodies.length > 0 ? bodies : values.filter((one, i) => i === 0 || one.parent !== values[0]?.parent);
}

/** The nodes of a function's body, without those of the functions inside it. */
export function ownNodesOf<Found extends TS.Node>(fn: FunctionNode, test: (node: TS.Node) => node is Found): Found[] {
  const found: Found[] = [];
  walk(fn.body, (node) => {
    if (test(node)) found.push(node);
    return !ts.isFunctionLike(node);
  });
  return found;
}

export const hasOwnThis = (node: TS.Node): boolean => ts.isFunctionLike(node) && !ts.isArrowFunction(node);

/** The `a` of `a.b[c].d`. */
export function rootOf(expression: TS.Expression): TS.Expression {
  const node = unwrap(expression);
  return isMemberAccess(node) ? rootOf(node.expression) : node;
}

/** The name that a chain of members and calls starts at. */
export function startOfChain(expression: TS.Expression): TS.Expression {
  const node = unwrap(expression);
  return isMemberAccess(node) || ts.isCallExpression(node) ? startOfChain(node.expression) : node;
}

export type Variable = TS.VariableDeclaration | TS.ParameterDeclaration | TS.BindingElement;

export const isVariable = (node: TS.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

export const isConstant = (node: TS.Node): node is TS.VariableDeclaration =>
  ts.isVariableDeclaration(node) && (node.parent.flags & ts.NodeFlags.Const) !== 0;

/** Whether a member's declaration says what it is, and not only its type. */
export function hasValue(declaration: TS.Node): boolean {
  const { PropertySignature, IndexSignature, EnumMember } = ts.SyntaxKind;
  if (declaration.getSourceFile().isDeclarationFile || hasModifier(declaration, ts.ModifierFlags.Abstract))
    return false;
  return ts.isFunctionLike(declaration)
    ? isFunctionNode(declaration)
    : ![PropertySignature, IndexSignature, EnumMember].includes(declaration.kind);
}

/** The function that a declaration is, or is set to. */
export function functionOf(node: TS.Node): FunctionNode | undefined {
  const { initializer } = node as Partial<TS.VariableDeclaration>;
  const value = initializer && ts.isExpression(initializer) ? unwrap(initializer) : node;
  return isFunctionNode(value) ? value : undefined;
}

export const mayHoldFunction = (node: TS.Node): boolean =>
  ts.isFunctionLike(node) || node.forEachChild(mayHoldFunction) === true;

/** As `const Gone = taggedError("Gone")`, at the top of a file. */
export const isMadeByCall = (node: TS.Node): boolean =>
  isConstant(node) &&
  node.initializer !== undefined &&
  ts.isCallExpression(node.initializer) &&
  !closest(node, ts.isFunctionLike);
