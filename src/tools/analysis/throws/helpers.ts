/** Whether one of the project's own helpers catches what a callback throws. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { calleesOf } from "../flow/callees.js";
import { parametersOf } from "../flow/calls/parameters.js";
import { lifeOf } from "../flow/values/variables.js";
import { libraryName } from "../models/library.js";
import { isThenableType, returnTypesOf } from "../program/result-types.js";
import { checkerAt, isBuilt, rememberFor } from "../program/counterparts.js";
import { closest, contains, isFunctionNode, wrapped } from "../program/tree.js";
import { capturedArguments } from "../models/capturing.js";
import { calleesInSource } from "./causes.js";
import { fatesOf } from "./promises.js";

/** How many helpers may hand a callback on. */
const MAX_HELPERS = 8;

/** Whether a `try` around `node` stops a throw. One that always throws again does not. */
function isStopped(node: TS.Node): boolean {
  const scope = closest(node.parent, ts.isFunctionLike);
  const stops = (one: TS.Node): boolean => {
    if (!ts.isTryStatement(one) || !one.catchClause || !contains(one.tryBlock, node)) return false;
    const last = one.catchClause.block.statements.at(-1);
    return !(last && ts.isThrowStatement(last));
  };
  return closest(node, (one) => one === scope || stops(one)) !== scope;
}

/** Whether `node` lies in what a capturing function is given. */
function isCaptured(checker: Checker, node: TS.Node, within: TS.Node): boolean {
  const isGiven = (one: TS.Node): boolean =>
    ts.isCallExpression(one.parent) &&
    capturedArguments(libraryName(checker, one.parent) ?? "", one.parent).includes(one);
  return closest(node, (one) => one === within || isGiven(one)) !== within;
}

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
      const bodies = calleesInSource(checker, helper)?.callees.bodies ?? [];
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
    if (!ts.isCallExpression(call))
      return ts.isPropertyAccessExpression(use.parent) || use.parent.kind === ts.SyntaxKind.TypeQuery;
    if (isCaptured(checker, callee, helper)) return true;
    if (call.expression !== callee) return isCaughtAt(checker, call, callee, isAsync, [...passed, helper]);
    if (!isAsync) return isStopped(call);
    // A rejection is stopped where it is awaited, or by a `.catch`.
    const fates = fatesOf(checker, call);
    if (fates.length === 0) return ts.isPropertyAccessExpression(call.parent);
    return fates.every((fate) => fate !== "returned" && isStopped(fate));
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
  const { bodies } = index >= 0 && passed.length < MAX_HELPERS ? calleesOf(checker, call.expression) : { bodies: [] };
  return bodies.length > 0 && bodies.every((helper) => catchesArgument(checker, helper, index, isAsync, passed));
}

/** Whether `callback` is passed to a function of the project that never lets a throw of it out. */
export function isCaughtByHelper(checker: Checker, callback: TS.Node): boolean {
  const argument = wrapped(callback);
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument || libraryName(checker, call) !== undefined)
    return false;
  if (calleesOf(checker, call.expression).bodies.length === 0) return false;
  const isAsync = returnTypesOf(checker, checker.typeAt(callback)).some((type) => isThenableType(checker, type));
  return isCaughtAt(checker, call, argument, isAsync, []);
}
