/** The only ways in that version 2 of the lock tells apart: functions that are passed after a string. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { givesPrimitive, libraryCall } from "../models/library.js";
import { isResultLike, typeGivenBy } from "../program/result-types.js";
import { mayHoldFunction, receiverOf } from "../program/tree.js";
import { calleeName } from "./call-names.js";
import { fromPassed } from "./received.js";
import type { WayIn } from "./ways-in.js";

const textArgument = ({ arguments: [first] }: TS.CallExpression): string | undefined =>
  first && ts.isStringLiteralLike(first) ? JSON.stringify(first.text) : undefined;

/** As `app.get("/users/:id")`, or `router.route("/users").get`, and the arguments that belong to it. */
function routeAt(call: TS.CallExpression): { name: string; args: readonly TS.Expression[] } | undefined {
  const text = call.arguments.length > 1 ? textArgument(call) : undefined;
  if (text !== undefined) return { name: `${calleeName(call, textArgument)}(${text})`, args: call.arguments.slice(1) };
  const isStatement = (node: TS.Node): boolean =>
    ts.isExpressionStatement(node.parent) ||
    (ts.isPropertyAccessExpression(node.parent) && isStatement(node.parent.parent));
  const name = receiverOf(call) && isStatement(call) ? calleeName(call, textArgument) : "";
  return name.includes('("') ? { name, args: call.arguments } : undefined;
}

export function olderRouteAt(checker: Checker, node: TS.Node): WayIn | undefined {
  const route = ts.isCallExpression(node) ? routeAt(node) : undefined;
  const isFunction = (one: TS.Expression): boolean => mayHoldFunction(one) || fromPassed(checker, one).length > 0;
  if (!route?.args.some(isFunction) || libraryCall(checker, node)) return undefined;
  // A call that gives the Result back, as a tracing helper does, is no place where it ends.
  const isEnd = givesPrimitive(checker, node) || !isResultLike(checker, typeGivenBy(checker, node));
  return isEnd ? { name: route.name, place: node, parts: route.args } : undefined;
}
