/** What can be thrown at a name: by the function that it is, by its call, or into the `catch` that it belongs to. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { FoundError } from "../../flow/answer.js";
import { answerOf } from "../../flow/ask.js";
import { fromCall } from "../../flow/calls/calls.js";
import { isCallable } from "../../flow/calls/operands.js";
import { join, to } from "../../flow/edges.js";
import { REJECTED, THROWN } from "../../flow/query.js";
import type { ThrowOptions } from "../../models/throwers.js";
import { isOwnCode } from "../../program/packages.js";
import { isThenableType } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { isConstruction, valuesAmong } from "../../program/tree.js";
import { countedIn, errorsThrownBy } from "./labels.js";
import { startsOfCall } from "./starts.js";

/** What a `catch` gets, if `node` is the clause, its variable, or the name of a promise's method. */
export function caughtAt(checker: Checker, node: TS.Node, options: ThrowOptions): FoundError[] | undefined {
  const { parent } = node;
  const clause = [node, ts.isVariableDeclaration(parent) ? parent.parent : node].find(ts.isCatchClause);
  if (clause)
    return errorsThrownBy(checker, { starts: [{ node: clause.parent.tryBlock, path: [THROWN] }] }, true, options);
  const isMethod = ts.isPropertyAccessExpression(parent) && parent.name === node && parent.name.text === "catch";
  return isMethod && isThenableType(checker, checker.typeAt(parent.expression))
    ? errorsThrownBy(checker, { starts: [{ node: parent.expression, path: [REJECTED] }] }, true, options)
    : undefined;
}

export function thrownAt(checker: Checker, name: TS.Node, options: ThrowOptions): FoundError[] {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const call = callee.parent;
  if (isConstruction(call) && call.expression === callee) {
    const flow = join(fromCall(checker, call, [THROWN]), to(call, [REJECTED]));
    return countedIn(answerOf(checker, flow, { keepsEveryPlace: true, options }));
  }
  const isFunction = (node: TS.Node): boolean =>
    isOwnCode(checker, node) && !ts.isParameter(node) && (ts.isAccessor(node) || isCallable(checker, name));
  const functions = valuesAmong(declarationsAt(checker, name)).filter(isFunction);
  const starts = functions.flatMap((node) => startsOfCall(checker, { node, path: [] }));
  return errorsThrownBy(checker, { starts }, true, options);
}
