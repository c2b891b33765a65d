/** What the project's own decorators put in the place of a method. One of a dependency makes none of the project's errors. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, member } from "../../models/accesses.js";
import { isOwnCode } from "../../program/packages.js";
import { signaturesOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { type FunctionNode, functionOf, isFunctionNode, returnedExpressions, unwrap } from "../../program/tree.js";
import { isCallable } from "../calls/operands.js";
import { filtered, type Flow, fromEach, join, to } from "../edges.js";
import { DEFYING_TYPES } from "../filters.js";
import { type Access, calling, partOf, type Path, UNDECORATED, WRITES } from "../query.js";

/** Whether a decorator has code of the project's. `const Public = () => SetMetadata("public", true)` has none. */
function isOwnDecorator(checker: Checker, expression: TS.Expression, open: readonly TS.Node[] = []): boolean {
  const node = unwrap(expression);
  const declarations = declarationsAt(checker, ts.isCallExpression(node) ? node.expression : node);
  if (declarations.length === 0 || isFunctionNode(node)) return true;
  const isCall = ts.isCallExpression(node);
  const isOwnPart = (part: TS.Expression): boolean => isCallable(checker, part) && isOwnDecorator(checker, part, open);
  // As `applyDecorators(Logged(), Cached())`.
  if (!declarations.some((one) => isOwnCode(checker, one)))
    return open.length > 0 && isCall && node.arguments.some(isOwnPart);
  return declarations.some((one) => {
    const factory = isCall && !open.includes(one) ? functionOf(one) : undefined;
    return !factory || returnedExpressions(factory).some((made) => isOwnDecorator(checker, made, [...open, one]));
  });
}

function ownDecoratorsOf(checker: Checker, node: TS.Node): TS.Expression[] {
  const { modifiers = [] } = node as Partial<TS.MethodDeclaration>;
  return [...modifiers]
    .filter(ts.isDecorator)
    .map(({ expression }) => expression)
    .filter((decorator) => isOwnDecorator(checker, decorator));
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
