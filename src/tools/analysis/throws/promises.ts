/** Where a rejection goes. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { holdsResults, isResultLike, isThenableType, membersOf } from "../result-types.js";
import { alternatives, dottedName, isFunctionNode, isWrapper, unwrap, walk } from "../tree.js";
import { libraryName } from "../library.js";
import { usesOf } from "../symbols.js";
import { targetOf } from "./callee.js";
import { captures } from "./capturing.js";

/** Whether `call` is `.catch(f)` or `.then(f, g)`. */
function handlesRejection(call: TS.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  return (method === "catch" && call.arguments.length > 0) || (method === "then" && call.arguments.length > 1);
}

/**
 * What becomes of the promise or the generator that `node` evaluates to: `"used"` if it is awaited or iterated here,
 * `"returned"` if it is handed to the caller, and `undefined` if it is handled, dropped or stored.
 */
export function fateOf(checker: Checker, node: TS.Node): "used" | "returned" | undefined {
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

/** Whether `new Promise(executor)` can reject: the executor uses `reject`, or throws. A plain `sleep` does neither. */
function mayReject(checker: Checker, executor: TS.Expression | undefined): boolean {
  if (!executor || !isFunctionNode(executor)) return true;
  const reject = executor.parameters[1]?.name;
  const statements: TS.Node[] = [];
  walk(executor, (node) => statements.push(node) > 0 && !ts.isFunctionLike(node));
  return (
    statements.some(ts.isThrowStatement) ||
    (reject !== undefined && !(ts.isIdentifier(reject) && usesOf(checker, reject).next().done))
  );
}

/** The promises in the argument of `Promise.all` and its kin, unless they come from functions whose bodies are read. */
function hasPlainMember(checker: Checker, list: TS.Expression): boolean {
  const node = unwrap(list);
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.some((one) =>
      ts.isSpreadElement(one) ? hasPlainMember(checker, one.expression) : isPlainPromise(checker, one),
    );
  }
  const callback =
    ts.isCallExpression(node) && /(?:^|\.)map$/.test(dottedName(node.expression)) ? node.arguments[0] : undefined;
  return !(callback && targetOf(checker, callback));
}

/**
 * Whether `expression` is a promise that reports failure by rejecting, with nothing there to catch that. The promise of
 * a project function is not one: its body says whether it rejects.
 */
export function isPlainPromise(checker: Checker, expression: TS.Expression): boolean {
  const node = unwrap(expression);
  const branches = alternatives(node);
  if (branches.length > 0) return branches.some((branch) => isPlainPromise(checker, branch));

  const isPlain = (type: TS.Type): boolean =>
    isThenableType(checker, type) && !isResultLike(checker, type) && !holdsResults(checker, type);
  if (!membersOf(checker, checker.typeAt(node)).some(isPlain)) return false;
  if (ts.isNewExpression(node) && dottedName(node.expression) === "Promise")
    return mayReject(checker, node.arguments?.[0]);
  if (!ts.isCallExpression(node)) return true;

  const callee = unwrap(node.expression);
  const name = dottedName(callee);
  const [first] = node.arguments;
  if (name === "Promise.resolve") return first !== undefined && isPlainPromise(checker, first);
  if (name === "Promise.all" || name === "Promise.race") return first !== undefined && hasPlainMember(checker, first);
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === "finally")
    return isPlainPromise(checker, callee.expression);
  return (
    !handlesRejection(node) &&
    name !== "Promise.allSettled" &&
    !libraryName(checker, node) &&
    !targetOf(checker, callee)
  );
}
