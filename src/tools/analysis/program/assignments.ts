/** The syntax that writes to a variable or a member. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { isAssignment, wrapped } from "./tree.js";

export interface Assignment {
  /** What does the writing. For `for (x of list)`, it is the `x`. */
  readonly node: TS.Node;
  /** What is written, if that is one expression. It is not for `x += 1`, or for `[x, y] = pair`. */
  readonly value: TS.Expression | undefined;
}

const isInPattern = (node: TS.Node): boolean => {
  const { parent } = node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  return (
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent)
  );
};

function isStep(node: TS.Node): boolean {
  const { operator } = node as Partial<TS.PostfixUnaryExpression>;
  return operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken;
}

/** The assignment that writes to `reference`, if there is one. */
export function assignmentTo(reference: TS.Node): Assignment | undefined {
  const whole = wrapped(reference);
  let target = whole;
  while (isInPattern(target)) target = target.parent;
  const { parent } = target;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === target ? { node: target, value: undefined } : undefined;
  if (isStep(parent)) return { node: parent, value: undefined };
  if (!ts.isBinaryExpression(parent) || parent.left !== target) return undefined;
  const { kind } = parent.operatorToken;
  if (kind < ts.SyntaxKind.FirstAssignment || kind > ts.SyntaxKind.LastAssignment) return undefined;
  const { right } = parent;
  return { node: parent, value: target === whole && isAssignment(parent) ? right : undefined };
}
