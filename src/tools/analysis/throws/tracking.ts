/** Which functions promise, by their type or their place, not to throw. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { builtInOwner, libraryCall, libraryName, type LibraryCall } from "../models/library.js";
import {
  isResultLike,
  isThenableType,
  returnedBy,
  returnTypesOf,
  settled,
  typeGivenBy,
} from "../program/result-types.js";
import { closest, type FunctionNode, isFunctionNode, statesPrimitive, wrapped } from "../program/tree.js";
import { capturedArguments, GENERATOR_RUNNERS } from "../models/capturing.js";
import { isJsonForm } from "../identity/effect-names.js";
import { isCaughtByHelper } from "./helpers.js";
import { expectedTypesOf } from "../program/expected-types.js";

/** The call that runs `fn` as its callback, or in place. */
function runnerOf(fn: TS.Node): TS.CallExpression | TS.NewExpression | undefined {
  const { parent } = wrapped(fn);
  return ts.isCallExpression(parent) || ts.isNewExpression(parent) ? parent : undefined;
}

/** Whether `callback` runs inside what a capturing function is given, or at once inside a `try`. */
function isSheltered(checker: Checker, callback: TS.Node): boolean {
  const runner = runnerOf(callback);
  if (!runner) return false;
  if (isCaughtByHelper(checker, callback)) return true;
  let runsAtOnce: boolean | undefined;
  for (let node: TS.Node = runner; !ts.isSourceFile(node); node = node.parent) {
    const { parent } = node;
    if (ts.isFunctionLike(node) && !runnerOf(node)) return false;
    if (ts.isCallExpression(parent) && capturedArguments(libraryName(checker, parent) ?? "", parent).includes(node))
      return true;
    if (ts.isFunctionLike(node) && isCaughtByHelper(checker, node)) return true;
    if (ts.isFunctionLike(node)) runsAtOnce = false;
    if (ts.isTryStatement(parent) && parent.tryBlock === node && parent.catchClause) {
      const isKnown = libraryName(checker, runner) !== undefined || /Array$/.test(builtInOwner(checker, runner) ?? "");
      const isAwaited = ts.isAwaitExpression(wrapped(runner).parent);
      runsAtOnce ??=
        isKnown &&
        libraryName(checker, runner) !== "safeFn" &&
        (isAwaited || !isThenableType(checker, checker.typeAt(runner)));
      if (runsAtOnce) return true;
    }
  }
  return false;
}

const LAST_METHODS = new Set(["match", "mapOrElse", "unwrapOrElse"]);

/** Whether `callback` is where the program leaves Results behind, in a function that returns none. */
function leavesResults(checker: Checker, call: TS.CallExpression, name: string, callback: TS.Node): boolean {
  const onlyThrows = (): boolean => returnedBy(checker, callback).every((type) => settled(checker, type).length === 0);
  const isLast = LAST_METHODS.has(name)
    ? !isResultLike(checker, typeGivenBy(checker, call))
    : name === "mapErr" && onlyThrows();
  const around = isLast ? closest(call, isFunctionNode) : undefined;
  return isLast && !(around && isTracked(checker, around));
}

/** The library's call that `callback` is an argument of. */
function givenTo(checker: Checker, callback: TS.Node): (LibraryCall & { call: TS.CallExpression }) | undefined {
  const call = wrapped(callback).parent;
  const called =
    ts.isCallExpression(call) && call.expression !== wrapped(callback) ? libraryCall(checker, call) : undefined;
  return called && { ...called, call: call as TS.CallExpression };
}

function isCaptured(checker: Checker, callback: TS.Node): boolean {
  const given = givenTo(checker, callback);
  return (
    (given !== undefined && capturedArguments(given.name, given.call).includes(wrapped(callback))) ||
    isSheltered(checker, callback)
  );
}

function isStepOfResult(checker: Checker, callback: TS.Node): boolean {
  const given = givenTo(checker, callback);
  const isStep = given && (GENERATOR_RUNNERS.has(given.name) || (given.name !== "then" && given.owner === "Result"));
  return given !== undefined && isStep === true && !leavesResults(checker, given.call, given.name, callback);
}

/** Whether a throw from `callback` would escape a Result, as its place says. */
export const isTrackedCallback = (checker: Checker, callback: TS.Node): boolean =>
  isStepOfResult(checker, callback) && !isCaptured(checker, callback);

/** Whether the declared, inferred or contextual return type of `fn` is a Result, a ResultAsync or a promised Result. */
export function returnsResult(checker: Checker, fn: FunctionNode): boolean {
  if (statesPrimitive(fn)) return false;
  const signature = checker.signatureOf(fn);
  const own = signature && checker.returnType(signature);
  if (own && isResultLike(checker, own)) return true;
  // Only a function that never returns, or returns `any`, can be a Result's in spite of its own type.
  if (
    own &&
    !(own.flags & (ts.TypeFlags.Never | ts.TypeFlags.Void | ts.TypeFlags.Any)) &&
    !isThenableType(checker, own)
  )
    return false;
  const expected = ts.isClassLike(fn.parent) ? [] : expectedTypesOf(checker, fn);
  return expected.some((type) => returnTypesOf(checker, type).some((returned) => isResultLike(checker, returned)));
}

/** The JSON form promises as much as the Result that it was made from. */
function returnsJson(checker: Checker, fn: FunctionNode): boolean {
  return (
    !statesPrimitive(fn) &&
    returnedBy(checker, fn)
      .flatMap((type) => settled(checker, type))
      .some((type) => isJsonForm(checker, type))
  );
}

export const isTracked = memoIn(
  (checker: Checker, fn: FunctionNode): boolean =>
    (isStepOfResult(checker, fn) || returnsResult(checker, fn) || returnsJson(checker, fn)) && !isCaptured(checker, fn),
);
