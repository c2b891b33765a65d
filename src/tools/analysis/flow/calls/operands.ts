/** The arguments and the receiver of a call, and the callbacks among them. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED } from "../../models/accesses.js";
import type { CallbackModel, Port } from "../../models/call-model.js";
import { checkerAt } from "../../program/counterparts.js";
import { signaturesOf } from "../../program/result-types.js";
import { alternatives, isFunctionNode, isMemberAccess, isName, keyOfMember, unwrap } from "../../program/tree.js";
import { type Flow, shown, toArgument } from "../edges.js";
import { type Argument, type Call, calling, isPhase, isWorthShowing, partOf, type Path } from "../query.js";
import { failureOfCallback } from "../throws/throwers.js";
import { typeOf, typesAlong } from "../types-along.js";

/** The arguments that may be at `index`, or with `isRest` from there on. A gap is unknown. */
export function argumentsAt({ args }: Call, index: number, isRest = false): readonly (Argument | undefined)[] {
  if (!args) return [undefined];
  // Nobody knows how many arguments a spread is.
  const spread = args.findIndex((one) => one?.isSpread);
  if (spread >= 0 && spread <= index) return args.slice(spread);
  return args.slice(index, isRest ? undefined : index + 1);
}

export const inside = (given: Argument, path: Path): Argument =>
  path.length === 0 ? given : { ...given, path: [...given.path, ...path], filter: undefined, isAwaited: false };

/** What is at a port of a model, in one call. */
export function valuesAt(call: Call, { operand, isRest, at }: Port): (Argument | undefined)[] {
  const operands =
    typeof operand === "number"
      ? argumentsAt(call, operand, isRest)
      : [operand === "receiver" ? call.receiver : partOf(call.site)];
  return operands.map((one) => one && inside(one, at));
}

/** The call that a model makes of one of its callbacks. Those arguments that it does not list are unknown. */
export function callOfCallback(call: Call, { args }: CallbackModel): Call {
  const given = args.map((port) => {
    const [only, ...others] = port ? valuesAt(call, port) : [];
    return others.length === 0 ? only : undefined;
  });
  return given.some(Boolean) ? calling(...given, ...UNKNOWN_ARGUMENTS) : CALLED;
}

/** For the end of a list of arguments of which only the first are known. */
export const UNKNOWN_ARGUMENTS: readonly undefined[] = [undefined, undefined, undefined];

export const isCallable = (checker: Checker, node: TS.Node): boolean =>
  isFunctionNode(node) || signaturesOf(checker, checker.typeAt(node)).length > 0;

/** The functions in an argument: itself, or the values of a map of handlers, each with its key. */
export function callbacksIn(checker: Checker, given: Argument): { callback: Argument; key?: string | undefined }[] {
  const node = ts.isExpression(given.node) ? unwrap(given.node) : given.node;
  const home = checkerAt(checker, node);
  if (given.path.length > 0) {
    const types = typesAlong(home, typeOf(home, node), given.path);
    return (types?.some((type) => signaturesOf(home, type).length > 0) ?? true) ? [{ callback: given }] : [];
  }
  if (!ts.isObjectLiteralExpression(node))
    return mayBeFunction(node) && isCallable(home, node) ? [{ callback: given }] : [];
  return node.properties.flatMap((property) => {
    const value = ts.isPropertyAssignment(property)
      ? unwrap(property.initializer)
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : property;
    const isCallback = !ts.isAccessor(value) && mayBeFunction(value) && isCallable(home, value);
    return isCallback ? { callback: { ...given, node: value }, key: keyOfMember(property) } : [];
  });
}

const mayBeFunction = (node: TS.Node): boolean =>
  isFunctionNode(node) ||
  isName(node) ||
  isMemberAccess(node) ||
  ts.isCallExpression(node) ||
  alternatives(node).length > 0;

export const hasCallback = (checker: Checker, { args = [] }: Call): boolean =>
  args.some((one) => one !== undefined && callbacksIn(checker, one).length > 0);

/** To the part `path` of what `callback` gives. One that is passed by name is a step, as a call of it would be. */
export function resultOf(checker: Checker, callback: Argument, call: Call, path: Path): Flow {
  if (isPhase(path[0])) return failureOfCallback(checker, callback, call, path);
  const node = ts.isExpression(callback.node) ? unwrap(callback.node) : callback.node;
  const isStep =
    callback.path.length === 0 && !isFunctionNode(node) && !ts.isCallExpression(node) && isWorthShowing(path);
  return shown(isStep ? node : undefined, toArgument(callback, [call, ...path]));
}
