/** `yield` without its `*`, in the generator of `safeFn` or `safeTry`. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { GENERATOR_RUNNERS } from "../models/capturing.js";
import { libraryName } from "../models/library.js";
import { channelsOf } from "../program/result-types.js";
import { closest, isFunctionNode, ownNodesOf, unwrap, wrapped } from "../program/tree.js";
import type { Explanation } from "./explanation.js";

/** The call that `node` is, holds as its value, or is the generator or a `yield` of. */
function callAt(node: TS.Node): TS.Node | undefined {
  const isHead = node.kind === ts.SyntaxKind.AsyncKeyword || (node.parent as TS.NamedDeclaration).name === node;
  const holder = isHead ? node.parent : node;
  const value = ts.isReturnStatement(holder) ? holder.expression : (holder as TS.VariableDeclaration).initializer;
  const own = ts.isYieldExpression(node) ? closest(node, isFunctionNode) : (value ?? holder);
  return own && isFunctionNode(own) ? wrapped(own).parent : own;
}

/** Those of the generator at `node` that yield a Result which may be an Ok. An Err alone does leave the generator. */
export function bareYieldsAt(checker: Checker, node: TS.Node): TS.YieldExpression[] {
  const call = callAt(node);
  if (!call || !ts.isCallExpression(call) || !GENERATOR_RUNNERS.has(libraryName(checker, call) ?? "")) return [];
  const mayBeOk = (value: TS.Expression): boolean => channelsOf(checker, checker.typeAt(value), "ok").length > 0;
  const bodies = call.arguments.slice(0, 1).map<TS.Node>(unwrap).filter(isFunctionNode);
  return bodies
    .flatMap((body) => ownNodesOf(body, ts.isYieldExpression))
    .filter(({ asteriskToken, expression }) => !asteriskToken && expression && mayBeOk(expression));
}

/** Each error that such a `yield` leads to gives the same explanation, at the `yield`. */
export const explainBareYield = (checker: Checker, node: TS.Node): Explanation[] =>
  bareYieldsAt(checker, node).map((one) => ({
    rule: "typescript",
    node: one,
    message: "This `yield` has no `*`, so it does not unwrap the Result.",
    advice: "Write `yield*`.",
    names: [],
    isWhole: true,
  }));
