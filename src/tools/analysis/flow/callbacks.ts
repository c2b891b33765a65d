/** Following a callback that canfail or a built-in calls. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { isFunctionNode, unwrap } from "../tree.js";
import { type Argument, type Goal, isWorthShowing, type Move, move, type Part, type Path } from "./goal.js";

export const calling = (goal: Goal, site: TS.Node, args: readonly (Argument | undefined)[]): Part => ({
  kind: "call",
  site,
  args,
  frame: goal.frame,
});

/** To the part `path` of what `callback` returns. One that is passed by name is a step, as a call of it would be. */
export function returnedBy(
  goal: Goal,
  callback: TS.Expression | undefined,
  path: Path,
  ...args: (Argument | undefined)[]
): Move[] {
  if (!callback) return [];
  const node = unwrap(callback);
  const isNamed = !isFunctionNode(node) && !ts.isCallExpression(node);
  return move(goal, node, [calling(goal, node, args), ...path], isNamed && isWorthShowing(path) ? node : undefined);
}

/** The `a` of `a.method(...)`. */
export function receiverOf(call: TS.CallExpression): TS.Expression | undefined {
  const callee = unwrap(call.expression);
  return ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee.expression : undefined;
}

/** An index into a list of unknown length stands for any of its elements. */
export const isElementPart = (part: Part | undefined): boolean =>
  part?.kind === "element" || (part?.kind === "member" && /^\d+$/.test(part.name));
