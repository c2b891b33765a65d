/** Tests for the truth of a Result. It is an object, so such a test always passes, even where the Result is read elsewhere. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { lifeOf } from "../program/references.js";
import { declarationsAt } from "../program/symbols.js";
import {
  alternatives,
  dottedName,
  isBinary,
  isConstant,
  isInvocation,
  isWrapper,
  unwrap,
  walk,
} from "../program/tree.js";
import { isLookUp } from "./fallible-values.js";

/** Whether a value stands where only its truth counts. */
export function isTested(node: TS.Node): boolean {
  const { parent } = node;
  const { condition, expression } = parent as Partial<TS.ConditionalExpression & TS.IfStatement>;
  const isLoop = parent.kind === ts.SyntaxKind.WhileStatement || parent.kind === ts.SyntaxKind.DoStatement;
  if (condition === node || ((ts.isIfStatement(parent) || isLoop) && expression === node)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isCallExpression(parent)) return dottedName(parent.expression) === "Boolean";
  return isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken) && parent.left === node;
}

const withAwait = (node: TS.Node): TS.Node =>
  isWrapper(node.parent) || ts.isAwaitExpression(node.parent) ? withAwait(node.parent) : node;

function decidesAlone(node: TS.Node): boolean {
  const { parent } = node;
  if (isTested(node) || (isBinary(parent, ts.SyntaxKind.BarBarToken) && parent.left === node)) return true;
  return alternatives(parent).some((one) => one === node) && decidesAlone(withAwait(parent));
}

/** As in `result && result.isOk()`, where the test does no harm. */
function guardsItsOwnRead(node: TS.Node): boolean {
  let test = node;
  while (isWrapper(test.parent) || ts.isPrefixUnaryExpression(test.parent) || alternatives(test.parent).length > 0)
    test = test.parent;
  let isRead = false;
  walk(test, (one) => {
    isRead ||= ts.isPropertyAccessExpression(one) && one.expression.getText() === node.getText();
  });
  return isRead;
}

/** The value of `node`, awaited if it is, where nothing but its truth counts. */
export function testedValueOf(node: TS.Node): TS.Node | undefined {
  const value = withAwait(node);
  return decidesAlone(value) && !guardsItsOwnRead(value) ? value : undefined;
}

/** The types leave out that `table[key]`, `let last: Result` and `result!: Result` may be `undefined`. */
export function isAlwaysThere(checker: Checker, expression: TS.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return isAlwaysThere(checker, node.expression);
  if (isInvocation(node)) return !isLookUp(checker, node);
  const [declaration] = ts.isElementAccessExpression(node) ? [] : declarationsAt(checker, node);
  if (!declaration) return false;
  if (ts.isParameter(declaration) || declaration.kind === ts.SyntaxKind.PropertySignature) return true;
  const { initializer } = declaration as Partial<TS.VariableDeclaration>;
  if (!initializer) return isConstant(declaration);
  const isSet = ts.isVariableDeclaration(declaration) && lifeOf(checker, declaration).assignments.length > 0;
  return !isSet && initializer.end <= node.pos && isAlwaysThere(checker, initializer);
}
