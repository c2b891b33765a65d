/** Where a rejection goes. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { elementsIn, holdsResults, isResultLike, isThenableType, membersOf } from "../program/result-types.js";
import { alternatives, closest, dottedName, isFunctionNode, isWrapper, unwrap, walk } from "../program/tree.js";
import { libraryName } from "../models/library.js";
import { declarationsAt, usesOf } from "../program/symbols.js";
import { isReadable } from "./causes.js";
import { captures } from "../models/capturing.js";
import { calleesOf } from "../flow/callees.js";
import { receiverOf } from "../flow/calls/callbacks.js";
import { lifeOf } from "../flow/values/variables.js";

/** Whether `call` is `.catch(f)` or `.then(f, g)`. */
function handlesRejection(call: TS.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  return (method === "catch" && call.arguments.length > 0) || (method === "then" && call.arguments.length > 1);
}

/**
 * What becomes of the promise or the generator that `node` evaluates to: the places where it is awaited or iterated, and
 * `"returned"` if it is handed to the caller. There is none if it is handled, dropped or passed on.
 */
export function fatesOf(checker: Checker, node: TS.Node): (TS.Node | "returned")[] {
  const { parent } = node;
  if (ts.isAwaitExpression(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return [parent];
  if (ts.isYieldExpression(parent)) return parent.asteriskToken ? [parent] : [];
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return ["returned"];
  if (isWrapper(parent) || ts.isArrayLiteralExpression(parent) || alternatives(parent).some((part) => part === node))
    return fatesOf(checker, parent);
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) {
    const { uses, scope } = lifeOf(checker, parent);
    return [...uses]
      .filter((use) => use.pos >= parent.end && closest(use, ts.isFunctionLike) === scope)
      .flatMap((use) => fatesOf(checker, use));
  }
  if (
    ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent
  )
    return handlesRejection(parent.parent) ? [] : fatesOf(checker, parent.parent);
  if (!ts.isCallExpression(parent)) return [];
  const name = libraryName(checker, parent);
  const passesOn =
    name === undefined
      ? /^Promise\.(?:all|race|resolve)$/.test(dottedName(parent.expression))
      : !captures(name, parent);
  return passesOn ? fatesOf(checker, parent) : [];
}

/** A promise that is no Result's. Something that only has a `then`, as Fastify's reply does, is not one. */
export const isPlainType = (checker: Checker, type: TS.Type): boolean =>
  membersOf(checker, type).some(
    (one) =>
      isThenableType(checker, one) &&
      (checker.property(one, "catch") !== undefined || checker.symbolOfType(one)?.name === "PromiseLike") &&
      !isResultLike(checker, one) &&
      !holdsResults(checker, one),
  );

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

const hasCode = (checker: Checker, callee: TS.Node): boolean => isReadable(checker, calleesOf(checker, callee));

/** What a local constant is set to. */
function initializerOf(checker: Checker, name: TS.Identifier): TS.Expression | undefined {
  const variable = declarationsAt(checker, name).find(ts.isVariableDeclaration);
  const isLocal =
    variable && variable.end <= name.pos && closest(variable, ts.isFunctionLike) === closest(name, ts.isFunctionLike);
  return isLocal && variable.parent.flags & ts.NodeFlags.Const ? variable.initializer : undefined;
}

/**
 * Whether `expression` is a promise that reports failure by rejecting, with nothing there to catch that. The promise of
 * a project function is not one: its body says whether it rejects. Nor is that of a `trusted` call.
 */
export function isPlainPromise(checker: Checker, expression: TS.Expression, trusted: ReadonlySet<TS.Node>): boolean {
  const isPlain = (one: TS.Expression | undefined): boolean =>
    one !== undefined && isPlainPromise(checker, one, trusted);
  /** The promises in the argument of `Promise.all` and its kin. */
  function hasPlainMember(given: TS.Expression): boolean {
    const list = unwrap(given);
    if (ts.isArrayLiteralExpression(list))
      return list.elements.some((one) => (ts.isSpreadElement(one) ? hasPlainMember(one.expression) : isPlain(one)));
    const stored = ts.isIdentifier(list) ? initializerOf(checker, list) : undefined;
    if (stored && ts.isCallExpression(stored)) return hasPlainMember(stored);
    const callback =
      ts.isCallExpression(list) && /(?:^|\.)map$/.test(dottedName(list.expression)) ? list.arguments[0] : undefined;
    return (
      !(callback && hasCode(checker, callback)) &&
      elementsIn(checker, checker.typeAt(list)).some((one) => isPlainType(checker, one))
    );
  }

  const node = unwrap(expression);
  if (trusted.has(node)) return false;
  const branches = alternatives(node);
  if (branches.length > 0) return branches.some(isPlain);
  const stored = ts.isIdentifier(node) ? initializerOf(checker, node) : undefined;
  if (stored) return isThenableType(checker, checker.typeAt(node)) && isPlain(stored);
  const isPlainByType = (): boolean => isPlainType(checker, checker.typeAt(node));
  if (ts.isNewExpression(node) && dottedName(node.expression) === "Promise")
    return isPlainByType() && mayReject(checker, node.arguments?.[0]);
  if (!ts.isCallExpression(node)) return isPlainByType();

  const name = dottedName(node.expression);
  const [first] = node.arguments;
  if (libraryName(checker, node) || handlesRejection(node) || name === "Promise.allSettled") return false;
  if (name === "Promise.resolve") return isPlain(first);
  if (name === "Promise.all" || name === "Promise.race") return first !== undefined && hasPlainMember(first);
  // `.then(ok)` makes a promise of a Result that still rejects.
  const receiver = /(?:^|\.)(?:then|finally)$/.test(name) ? receiverOf(node) : undefined;
  return receiver ? isPlain(receiver) : isPlainByType() && !hasCode(checker, node.expression);
}
