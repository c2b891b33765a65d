/** Where a rejection goes. */
import ts from "typescript";
import { holdsResults, isResultLike, isThenableType, membersOf } from "../result-types.js";
import { alternatives, dottedName, isWrapper, unwrap } from "../syntax.js";
import { captures, libraryName } from "./library.js";

/** Whether `call` is `.catch(f)` or `.then(f, g)`. */
function handlesRejection(call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  return (method === "catch" && call.arguments.length > 0) || (method === "then" && call.arguments.length > 1);
}

/**
 * What becomes of the promise or the generator that `node` evaluates to: `"used"` if it is awaited or iterated here,
 * `"returned"` if it is handed to the caller, and `undefined` if it is handled, dropped or stored.
 */
export function fateOf(checker: ts.TypeChecker, node: ts.Node): "used" | "returned" | undefined {
  const { parent } = node;
  if (ts.isAwaitExpression(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return "used";
  if (ts.isYieldExpression(parent)) return parent.asteriskToken ? "used" : undefined;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return "returned";
  if (isWrapper(parent) || ts.isArrayLiteralExpression(parent) || alternatives(parent).some((part) => part === node)) {
    return fateOf(checker, parent);
  }
  if (
    ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent
  ) {
    return handlesRejection(parent.parent) ? undefined : fateOf(checker, parent.parent);
  }
  if (!ts.isCallExpression(parent)) return undefined;
  const name = libraryName(checker, parent);
  const passesOn =
    name === undefined
      ? /^Promise\.(?:all|race|resolve)$/.test(dottedName(parent.expression))
      : !captures(name, parent);
  return passesOn ? fateOf(checker, parent) : undefined;
}

/** Whether `expression` is a promise that reports failure by rejecting, with nothing there to catch that. */
export function isPlainPromise(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const branches = alternatives(node);
  if (branches.length > 0) return branches.some((branch) => isPlainPromise(checker, branch));

  const isPlain = (type: ts.Type): boolean =>
    isThenableType(checker, type) && !isResultLike(checker, type) && !holdsResults(checker, type);
  if (!membersOf(checker.getTypeAtLocation(node)).some(isPlain)) return false;
  if (!ts.isCallExpression(node)) return true;

  const callee = unwrap(node.expression);
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === "finally") {
    return isPlainPromise(checker, callee.expression);
  }
  return !handlesRejection(node) && dottedName(callee) !== "Promise.allSettled" && !libraryName(checker, node);
}
