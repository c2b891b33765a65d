/** Following a callback that canfail or a built-in calls. */
import type * as TS from "typescript";
import { ts } from "../../../compiler/syntax.js";
import { isFunctionNode, unwrap } from "../../program/tree.js";
import { type Argument, type Call, calling, ELEMENT, isWorthShowing, type Move, move, type Access } from "../query.js";
import type { Path } from "../query.js";

/** To the part `path` of what `callback` returns. One that is passed by name is a step, as a call of it would be. */
export function returnedBy(callback: TS.Expression | undefined, path: Path, ...args: (Argument | undefined)[]): Move[] {
  if (!callback) return [];
  const node = unwrap(callback);
  const isNamed = !isFunctionNode(node) && !ts.isCallExpression(node);
  return move(node, [calling(...args), ...path], isNamed && isWorthShowing(path) ? node : undefined);
}

/** A call with the arguments that are written out. */
export function callWith(args: readonly TS.Expression[] = []): Call {
  const spread = args.findIndex(ts.isSpreadElement);
  const known = args.map((node, i) => {
    // Nobody knows which parameter an argument after a spread goes to.
    if (spread >= 0 && i > spread) return undefined;
    return ts.isSpreadElement(node) ? { node, path: [ELEMENT] } : { node, path: [] };
  });
  return calling(...known);
}

/** The `a` of `a.method(...)`. */
export function receiverOf(call: TS.CallExpression): TS.Expression | undefined {
  const callee = unwrap(call.expression);
  return ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee) ? callee.expression : undefined;
}

/** An index into a list of unknown length stands for any of its elements. */
export const isElementAccess = (part: Access | undefined): boolean =>
  part?.kind === "element" || (part?.kind === "member" && /^\d+$/.test(part.name));
