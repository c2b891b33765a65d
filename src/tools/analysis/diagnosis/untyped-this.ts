/** `this` in the `function*` of `safeFn` or `safeTry`, which is not the `this` of the class around it. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { libraryName } from "../models/library.js";
import { isOpen } from "../program/result-types.js";
import { GENERATOR_RUNNERS } from "../models/capturing.js";
import { closest, functionName, nameOf, wrapped } from "../program/tree.js";
import type { Explanation } from "./explanation.js";

/** An error on a `this` that has no type. Each use in one body gives the same explanation, at that body. */
export function explainUntypedThis(checker: Checker, node: TS.Node): Explanation[] {
  if (node.kind !== ts.SyntaxKind.ThisKeyword || !isOpen(checker.typeAt(node))) return [];
  const body = closest(node, (one) => ts.isFunctionLike(one) && !ts.isArrowFunction(one));
  const call = body && wrapped(body).parent;
  const runner = call && ts.isCallExpression(call) ? libraryName(checker, call) : undefined;
  if (!body || runner === undefined || !GENERATOR_RUNNERS.has(runner)) return [];

  const owner = closest(body, ts.isClassLike);
  const name = functionName(body);
  const advice =
    runner === "safeFn"
      ? `Give the body of ${name} a first parameter \`this: ${(owner && nameOf(owner)) ?? "Owner"}\`.`
      : "Read what it needs before safeTry, as in `const { repo } = this`, or use safeFn with a `this` parameter.";
  const message = `\`this\` has no type in the body of ${name}: a \`function\` does not take the \`this\` around it.`;
  return [{ rule: "typescript", node: body, message, advice, names: [], isWhole: true }];
}
