/** Whether a function is handed to code that will run it at a time of its own. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isCallable } from "../flow/calls/operands.js";
import { builtInName, givesValueOfCallback, isEager, modelOf } from "../models/built-ins.js";
import { builtInOwner, calledDeclaration, givesPrimitive, libraryCall } from "../models/library.js";
import { isOwnCode } from "../program/packages.js";
import { signaturesOf, typeGivenBy } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import {
  alternatives,
  closest,
  type Construction,
  endOfChain,
  isConstruction,
  isFunctionNode,
  isHandedOver,
  isMadeByCall,
  isName,
  receiverOf,
  unwrap,
} from "../program/tree.js";
import { errorsIn } from "./received.js";

/** Whether the callbacks of `call` are steps of the code around it, as those of `map`, `then` and a transaction are. */
export const runsForCaller = memoIn((checker: Checker, call: Construction): boolean => {
  const signature = calledDeclaration(checker, call);
  if (libraryCall(checker, call)) return true;
  if (signature && /^(?:Promise|\w*Function\.(?:call|apply))/.test(builtInName(checker, signature) ?? "")) return true;
  if (signature && isEager(builtInName(checker, signature) ?? "")) return !isStoring(checker, call);
  const givesBack = (one: Construction): boolean =>
    !givesPrimitive(checker, one) &&
    (errorsIn(checker, typeGivenBy(checker, one)).length > 0 ||
      givesValueOfCallback(checker, calledDeclaration(checker, one)));
  const end = endOfChain(call);
  return givesBack(call) || (end !== call && builtInOwner(checker, end) === undefined && givesBack(end));
});

/** As `routes.set("/users", handler)`. */
export function isStoring(checker: Checker, call: Construction): boolean {
  const signature = calledDeclaration(checker, call);
  return signature !== undefined && ts.isFunctionLike(signature) && modelOf(checker, signature).stores.length > 0;
}

/** Whether the value of `node` is a function or keeps one, as `procedure.query(() => ...)` does. */
export const keepsFunction: (checker: Checker, node: TS.Node) => boolean = memoIn(
  (checker: Checker, given: TS.Node): boolean => {
    const node = ts.isExpression(given) ? unwrap(given) : given;
    const inAny = (parts: readonly TS.Node[]): boolean => parts.some((one) => keepsFunction(checker, one));
    if (isFunctionNode(node)) return true;
    if (isName(node)) return isHandedOver(node) && isCallable(checker, node);
    if (ts.isPropertyAssignment(node)) return inAny([node.initializer]);
    if (ts.isShorthandPropertyAssignment(node)) return inAny([node.name]);
    if (ts.isObjectLiteralExpression(node)) return inAny(node.properties);
    if (ts.isArrayLiteralExpression(node)) return inAny(node.elements);
    if (!isConstruction(node)) return inAny(alternatives(node));
    const receiver = receiverOf(node);
    // As `controller.show.bind(controller)`, or `makeHandler(store)`.
    if (
      isHandedOver(node) &&
      !givesPrimitive(checker, node) &&
      signaturesOf(checker, typeGivenBy(checker, node)).length > 0 &&
      !libraryCall(checker, node)
    )
      return true;
    return inAny([...(node.arguments ?? []), ...(receiver ? [receiver] : [])]) && !runsForCaller(checker, node);
  },
);

/** What the first call of a chain is made on, as the `t.authed` of `t.authed.input(schema).query(...)`. */
function firstReceiverOf(call: TS.CallExpression): TS.Expression {
  const inner = unwrap(receiverOf(call) ?? call.expression);
  return ts.isCallExpression(inner) ? firstReceiverOf(inner) : inner;
}

function topLevelDeclarationsOf(checker: Checker, name: TS.Expression): TS.Node[] {
  return (isName(name) ? declarationsAt(checker, name) : []).filter(
    (one) =>
      isOwnCode(checker, one) &&
      !ts.isSourceFile(one) &&
      !closest(one.parent, (node) => isFunctionNode(node) || ts.isClassLike(node)),
  );
}

/** The constant that a chain of calls builds on, as the `authed` of `authed.query(() => totals())`. */
export const baseOfChain = (checker: Checker, call: TS.CallExpression): TS.Node[] =>
  receiverOf(call) ? topLevelDeclarationsOf(checker, firstReceiverOf(call)).filter(isMadeByCall) : [];

/**
 * The declarations whose code runs before the function that `call` registers:
 *
 *     router.get("/reports", requireStaff, limit(10), showReports);
 *     authed.query(() => totals()); // Where `authed` is `procedure.use(...)`.
 */
export function middlewareOf(checker: Checker, call: TS.CallExpression): TS.Node[] {
  const mayRegister = call.arguments.some((one) => isFunctionNode(unwrap(one))) || call.arguments.length > 2;
  if (!mayRegister || libraryCall(checker, call) || builtInOwner(checker, call) !== undefined) return [];
  const [first, ...others] = call.arguments.map(unwrap);
  const last = others.pop();
  const isFunction = (node: TS.Expression): boolean => isCallable(checker, node);
  const before = first && last && others.length > 0 && !isFunction(first) && isFunction(last) ? others : [];
  const all = [
    ...before
      .filter(isFunction)
      .flatMap((one) => topLevelDeclarationsOf(checker, ts.isCallExpression(one) ? unwrap(one.expression) : one)),
    ...baseOfChain(checker, call),
  ];
  return all.length > 0 && !runsForCaller(checker, call) ? all : [];
}
