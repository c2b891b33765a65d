/** Whether anything looks at the values of a stream that is subscribed to. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { declarationsAt } from "../program/symbols.js";
import { dottedName, functionOf, isConstant, nameOf, unwrap } from "../program/tree.js";

/** A function, or an object with a `next`, that takes each value. */
function isObserver(argument: TS.Expression | undefined): boolean {
  const given = argument && unwrap(argument);
  const isOther = (one: TS.Node): boolean => /^(?:error|complete)$/.test(nameOf(one) ?? "");
  const next = given && ts.isObjectLiteralExpression(given) ? given.properties.find((one) => !isOther(one)) : given;
  return next !== undefined && functionOf(next)?.parameters.length !== 0;
}

/** As in `results.pipe(tap(report))`. */
function isTapped(checker: Checker, stream: TS.Expression): boolean {
  const node = unwrap(stream);
  const piped = ts.isCallExpression(node) ? node : declarationsAt(checker, node).find(isConstant)?.initializer;
  const isTap = (step: TS.Expression): boolean =>
    ts.isCallExpression(step) && /(?:^|\.)tap$/.test(dottedName(step.expression)) && isObserver(step.arguments[0]);
  return piped !== undefined && ts.isCallExpression(piped) && piped.arguments.some(isTap);
}

export const hasObserver = (checker: Checker, subscription: TS.CallExpression, stream: TS.Expression): boolean =>
  isObserver(subscription.arguments[0]) || isTapped(checker, stream);
