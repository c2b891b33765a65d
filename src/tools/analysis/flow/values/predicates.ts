/** What a function that only tests its argument returns, given how each of its tests comes out. `undefined` is "either". */
import type * as TS from "typescript";
import { ts } from "../../../compiler/syntax.js";
import { type FunctionNode, isBinary, unwrap } from "../../program/tree.js";
import type { Conditions } from "./reaching.js";

type Truth = boolean | undefined;

function truthOf(expression: TS.Expression, conditions: Conditions): Truth {
  const node = unwrap(expression);
  const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ExclamationToken) {
    const truth = truthOf(node.operand, conditions);
    return truth === undefined ? undefined : !truth;
  }
  if (!isBinary(node, AmpersandAmpersandToken) && !isBinary(node, BarBarToken)) return conditions.holds(node);
  const deciding = node.operatorToken.kind === BarBarToken;
  const sides = [node.left, node.right].map((side) => truthOf(side, conditions));
  if (sides.includes(deciding)) return deciding;
  return sides.includes(undefined) ? undefined : !deciding;
}

/** The truths that some statements may return. Any but a `return`, an `if` and a declaration may return anything. */
function returnedBy(statements: readonly TS.Statement[], conditions: Conditions): Truth[] {
  const [first, ...rest] = statements;
  if (!first) return [false];
  if (ts.isReturnStatement(first)) return [first.expression ? truthOf(first.expression, conditions) : false];
  if (ts.isVariableStatement(first)) return returnedBy(rest, conditions);
  if (ts.isBlock(first)) return returnedBy([...first.statements, ...rest], conditions);
  if (!ts.isIfStatement(first)) return [undefined];
  const taken = truthOf(first.expression, conditions);
  const { thenStatement, elseStatement } = first;
  return [
    ...(taken === false ? [] : returnedBy([thenStatement, ...rest], conditions)),
    ...(taken === true ? [] : returnedBy(elseStatement ? [elseStatement, ...rest] : rest, conditions)),
  ];
}

export function truthOfBody({ body }: FunctionNode, conditions: Conditions): Truth {
  const [first, ...others] = ts.isBlock(body) ? returnedBy([body], conditions) : [truthOf(body, conditions)];
  return others.every((truth) => truth === first) ? first : undefined;
}
