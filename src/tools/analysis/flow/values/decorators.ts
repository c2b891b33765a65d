/** What the project's own decorators put in the place of a method. One of a dependency makes none of the project's errors. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, member } from "../../models/accesses.js";
import { isOwnCode } from "../../program/packages.js";
import { signaturesOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import type { FunctionNode } from "../../program/tree.js";
import { filtered, type Flow, fromEach, join, to } from "../edges.js";
import { DEFYING_TYPES } from "../filters.js";
import { type Access, calling, partOf, type Path, UNDECORATED, WRITES } from "../query.js";

function ownDecoratorsOf(checker: Checker, node: TS.Node): TS.Expression[] {
  const { modifiers = [] } = node as Partial<TS.MethodDeclaration>;
  return [...modifiers]
    .filter(ts.isDecorator)
    .map(({ expression }) => expression)
    .filter((decorator) => {
      const name = ts.isCallExpression(decorator) ? decorator.expression : decorator;
      const declarations = declarationsAt(checker, name);
      return declarations.length === 0 || declarations.some((one) => isOwnCode(checker, one));
    });
}

export const hasOwnDecorator = (checker: Checker, node: TS.Node): boolean => ownDecoratorsOf(checker, node).length > 0;

/**
 * To the part `path` of what may stand in for `method`:
 *
 *     const guarded = (method) => function (...args) { ... };          // The standard form returns it.
 *     const guarded = (_, key, descriptor) => { descriptor.value = ... }; // The older one sets it, or returns a descriptor.
 */
export function fromDecorators(checker: Checker, method: FunctionNode, path: Path): Flow {
  const inDescriptor = [member("value"), ...path];
  const setsDescriptor: Access = { kind: "passed", index: 2, writes: WRITES };
  return fromEach(ownDecoratorsOf(checker, method), (decorator) => {
    const isOlderForm = signaturesOf(checker, checker.typeAt(decorator)).some(
      (one) => checker.parameters(one).length > 2,
    );
    const flow = isOlderForm
      ? join(to(decorator, [CALLED, ...inDescriptor]), to(decorator, [CALLED, setsDescriptor, ...inDescriptor]))
      : to(decorator, [calling(partOf(method, UNDECORATED)), ...path]);
    return filtered(DEFYING_TYPES, flow);
  });
}
