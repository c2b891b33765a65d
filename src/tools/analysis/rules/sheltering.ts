/** Whether what a callback throws is sure to be caught, so that it promises nothing although it returns a Result. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { bodiesOf } from "../flow/ask.js";
import { applicationAt } from "../flow/calls/applications.js";
import { dependencyCalledBy } from "../flow/calls/callees.js";
import { catchesAround } from "../flow/throws/sites.js";
import { givesValueOfCallback } from "../models/built-ins.js";
import { capturedArguments } from "../models/capturing.js";
import { builtInOwner, libraryCall, libraryName } from "../models/library.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../program/counterparts.js";
import { lifeOf } from "../program/references.js";
import { isThenableType, returnedBy, typeGivenBy } from "../program/result-types.js";
import {
  alternatives,
  closest,
  dottedName,
  isFunctionNode,
  isInvocation,
  isWrapper,
  parametersOf,
  wrapped,
} from "../program/tree.js";

/** How many helpers may hand a callback on. */
const MAX_HELPERS = 8;

/** Whether a `try` around `node` stops a throw. One that always throws again does not. */
const isStopped = (node: TS.Node): boolean =>
  catchesAround(node).some(({ block: { statements } }) => !statements.slice(-1).some(ts.isThrowStatement));

/** Whether `node` is what a capturing function is given. */
const isCaptured = (checker: Checker, node: TS.Node): boolean =>
  ts.isCallExpression(node.parent) &&
  capturedArguments(libraryName(checker, node.parent) ?? "", node.parent).includes(node);

/** Whether the rejection of the promise `node` is stopped: where it is awaited, or by a `.catch`. */
function isRejectionStopped(checker: Checker, node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return isStopped(parent);
  if (ts.isVariableDeclaration(parent)) {
    const uses = [...lifeOf(checker, parent).uses].filter((use) => use.pos >= parent.end);
    return uses.length > 0 && uses.every((use) => isRejectionStopped(checker, use));
  }
  if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
    const handlers = parent.parent.arguments.length;
    if (handlers > (parent.name.text === "catch" ? 0 : 1)) return true;
    return isRejectionStopped(checker, parent.parent);
  }
  const isCombined =
    ts.isCallExpression(parent) && /^Promise\.(?:all|race|resolve)$/.test(dottedName(parent.expression));
  const isPassedOn =
    isCombined || isWrapper(parent) || ts.isArrayLiteralExpression(parent) || alternatives(parent).length > 0;
  return isPassedOn ? isRejectionStopped(checker, parent) : isCaptured(checker, node);
}

/** Whether `helper` never lets out what its argument at `index` throws. `passed` are the helpers that have handed it on. */
function catchesArgument(
  checker: Checker,
  helper: TS.Node,
  index: number,
  isAsync: boolean,
  passed: readonly TS.Node[],
): boolean {
  // A helper that tries again hands the callback to itself.
  if (passed.includes(helper)) return true;
  if (isBuilt(checker, helper)) {
    return rememberFor(checker, helper, `catches ${index} ${String(isAsync)}`, () => {
      const bodies = sourcesOf(checker, helper).flatMap((source) => bodiesOf(checkerAt(checker, source), source));
      return (
        bodies.length > 0 &&
        bodies.every((one) => catchesArgument(checkerAt(checker, one), one, index, isAsync, passed))
      );
    });
  }
  const parameter = isFunctionNode(helper) ? parametersOf(helper)[index] : undefined;
  const uses = parameter ? [...lifeOf(checker, parameter).uses] : [];
  const isSafe = (use: TS.Node): boolean => {
    const isIndirect = ts.isPropertyAccessExpression(use.parent) && /^(?:call|apply)$/.test(use.parent.name.text);
    const callee = isIndirect ? use.parent : wrapped(use);
    const call = callee.parent;
    if (!ts.isCallExpression(call)) return ts.isPropertyAccessExpression(use.parent) || ts.isTypeQueryNode(use.parent);
    if (closest(callee, (one) => one === helper || isCaptured(checker, one)) !== helper) return true;
    if (call.expression !== callee) return isCaughtAt(checker, call, callee, isAsync, [...passed, helper]);
    return isAsync ? isRejectionStopped(checker, call) : isStopped(call);
  };
  return uses.length > 0 && uses.every(isSafe);
}

function isCaughtAt(
  checker: Checker,
  call: TS.CallExpression,
  argument: TS.Node,
  isAsync: boolean,
  passed: readonly TS.Node[],
): boolean {
  const index = call.arguments.indexOf(argument as TS.Expression);
  const isOwn = index >= 0 && passed.length < MAX_HELPERS && !dependencyCalledBy(checker, call);
  const bodies = isOwn ? bodiesOf(checker, call.expression) : [];
  return bodies.length > 0 && bodies.every((helper) => catchesArgument(checker, helper, index, isAsync, passed));
}

/** Whether `callback` is passed to a function of the project that never lets a throw of it out. */
function isCaughtByHelper(checker: Checker, callback: TS.Node): boolean {
  const argument = wrapped(callback);
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument || libraryCall(checker, call)) return false;
  const isAsync = returnedBy(checker, callback).some((type) => isThenableType(checker, type));
  return isCaughtAt(checker, call, argument, isAsync, []);
}

/** The call that runs `fn` as its callback, or in place. */
function runnerOf(fn: TS.Node): TS.CallExpression | TS.NewExpression | undefined {
  const { parent } = wrapped(fn);
  return ts.isCallExpression(parent) || ts.isNewExpression(parent) ? parent : undefined;
}

/** The project's own helpers are read, and not trusted. */
const isRunByPackage = (checker: Checker, runner: TS.Node): boolean =>
  isInvocation(runner) && givesValueOfCallback(checker, applicationAt(checker, runner)?.signature);

/** Whether the callbacks of `runner` are done by the time that the code around it goes on. */
function runsAtOnce(checker: Checker, runner: TS.Node): boolean {
  const name = libraryName(checker, runner);
  const isKnown =
    name === undefined
      ? /Array$/.test(builtInOwner(checker, runner) ?? "") || isRunByPackage(checker, runner)
      : name !== "safeFn";
  return isKnown && (ts.isAwaitExpression(wrapped(runner).parent) || !isThenableType(checker, checker.typeAt(runner)));
}

/** Whether `callback` runs inside what a capturing function or a catching helper is given, or at once inside a `try`. */
export function isSheltered(checker: Checker, callback: TS.Node): boolean {
  const runner = runnerOf(callback);
  if (!runner) return false;
  if (catchesAround(runner).length > 0 && runsAtOnce(checker, runner)) return true;
  // `fromPromise(Promise.all(ids.map(load)))` captures a rejection, but a `load` that is not async throws before that.
  let isRejection = false;
  for (let node = callback; !ts.isSourceFile(node); node = node.parent) {
    const isCallback = node === callback || ts.isFunctionLike(node);
    const around = isCallback ? runnerOf(node) : undefined;
    if (isCallback && !around) return false;
    if (isCaptured(checker, node) && (isCallback || isRejection || isWrapper(node))) return true;
    if (isCallback && isCaughtByHelper(checker, node)) return true;
    if (around)
      isRejection ||= [typeGivenBy(checker, around), ...returnedBy(checker, node)].some((type) =>
        isThenableType(checker, type),
      );
  }
  return false;
}
