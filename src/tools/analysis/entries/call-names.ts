/** What a call that registers a function is called, as `app.get("/users/:id")` or `router.route("/users").get`. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { dottedName, receiverOf, unwrap } from "../program/tree.js";

/** The constant that a call in a chain is given, as code writes it, if that is a part of the name. */
export type StepText = (call: TS.CallExpression) => string | undefined;

/** What the receiver of a route is called. In a chain, the routes before it are no part of that. */
function receiverName(expression: TS.Expression | undefined, textOf: StepText): string {
  const node = expression && unwrap(expression);
  if (!node || !ts.isCallExpression(node))
    return node ? dottedName(ts.isNewExpression(node) ? node.expression : node) : "";
  const text = node.arguments.length === 1 ? textOf(node) : undefined;
  return text === undefined
    ? receiverName(receiverOf(node) ?? node.expression, textOf)
    : `${calleeName(node, textOf)}(${text})`;
}

export function calleeName(call: TS.CallExpression | TS.NewExpression, textOf: StepText): string {
  const callee = unwrap(call.expression);
  const names = ts.isPropertyAccessExpression(callee)
    ? [receiverName(callee.expression, textOf), callee.name.text]
    : [receiverName(callee, textOf)];
  return names.filter(Boolean).join(".");
}
