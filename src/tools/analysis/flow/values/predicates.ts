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

/** What a statement may do: return one of these truths, or go on to the next. */
type Outcome = Truth | "goesOn";

/** Any statement but a `return`, an `if` and a declaration may return anything. */
function outcomesOf(statement: TS.Statement | undefined, conditions: Conditions): Outcome[] {
  if (!statement || ts.isVariableStatement(statement)) return ["goesOn"];
  if (ts.isReturnStatement(statement))
    return [statement.expression ? truthOf(statement.expression, conditions) : false];
  if (ts.isBlock(statement)) {
    const all = new Set<Outcome>(["goesOn"]);
    for (const inner of statement.statements)
      if (all.delete("goesOn")) for (const outcome of outcomesOf(inner, conditions)) all.add(outcome);
    return [...all];
  }
  if (!ts.isIfStatement(statement)) return [undefined];
  const taken = truthOf(statement.expression, conditions);
  return [
    ...(taken === false ? [] : outcomesOf(statement.thenStatement, conditions)),
    ...(taken === true ? [] : outcomesOf(statement.elseStatement, conditions)),
  ];
}

export function truthOfBody({ body }: FunctionNode, conditions: Conditions): Truth {
  const outcomes = ts.isBlock(body) ? outcomesOf(body, conditions) : [truthOf(body, conditions)];
  const [first, ...others] = outcomes.map((one) => (one === "goesOn" ? false : one));
  return others.every((truth) => truth === first) ? first : undefined;
}
