/** How a value and a rejection travel through the methods of promises. A promise counts as the value that it holds. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { isNothing } from "../../identity/shapes.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { checkerAt } from "../../program/counterparts.js";
import { isThenableType, membersOf } from "../../program/result-types.js";
import { dottedName, isFunctionNode, nameOf, unwrap } from "../../program/tree.js";
import { absent } from "../constants/search.js";
import { filtered, type Flow, fromEach, join, none, shown, to, toArgument } from "../edges.js";
import { COUNTED } from "../filters.js";
import {
  type Argument,
  type Call,
  calling,
  CAUGHT,
  ITERATED,
  type Path,
  type Query,
  REJECTED,
  THROWN,
  WRITES,
} from "../query.js";
import { uncounted, unknown } from "../unknown.js";
import { type Application, unknownResult } from "./applications.js";
import { argumentsAt, inside, resultOf } from "./operands.js";

export const isNewPromise = (node: TS.NewExpression): boolean => dottedName(node.expression) === "Promise";

/** `new Promise(executor)`: what its `resolve` and its `reject` are called with, under any name. */
export function fromNewPromise(checker: Checker, query: Query, node: TS.NewExpression): Flow {
  const { path } = query;
  const executor = node.arguments?.[0] && unwrap(node.arguments[0]);
  if (!executor) return unknown(checker, query, "lost");
  const givenTo = (index: number, inner: Path): Flow =>
    to(executor, [CALLED, { kind: "passed", index, writes: WRITES }, { kind: "argument", index: 0 }, ...inner]);
  const [access, ...rest] = path;
  if (access === REJECTED)
    return join(
      resultOf(checker, { node: executor, path: [] }, CALLED, [THROWN, ...rest]),
      filtered(COUNTED, givenTo(1, rest)),
      givenTo(0, path),
    );
  return isFunctionNode(executor) && executor.parameters.length === 0
    ? unknown(checker, query, "lost")
    : givenTo(0, path);
}

/** The handler at `index` of `then` or `catch`, unless it is left out. */
function handlerAt(call: Call, index: number): Argument | undefined {
  const [given] = argumentsAt(call, index);
  return given && /^(?:undefined|null)$/.test(given.node.getText()) ? undefined : given;
}

/** Whether there is a handler at `index` in every run. An optional callback that is passed on may be `undefined`. */
function hasHandlerAt(checker: Checker, call: Call, index: number): boolean {
  const handler = handlerAt(call, index);
  if (!handler) return false;
  const home = checkerAt(checker, handler.node);
  return isFunctionNode(handler.node) || !membersOf(home, home.typeAt(handler.node)).some(isNothing);
}

/** The calls that `then`, `catch` and `finally` make of their handlers. */
export function handlersOf(method: string, call: Call, promise: Argument): { callback: Argument; call: Call }[] {
  const [value, reason] = [calling({ ...promise, isAwaited: true }), calling(inside(promise, [CAUGHT]))];
  const calls = method === "then" ? [value, reason] : [method === "catch" ? reason : calling()];
  return calls.flatMap((made, index) => {
    const callback = handlerAt(call, index);
    return callback ? { callback, call: made } : [];
  });
}

/** `then`, `catch` or `finally`, on any promise. */
export function fromChained(checker: Checker, method: string, call: Call, promise: Argument, path: Path): Flow {
  const [access, ...rest] = path;
  if (access === THROWN) return none("its handlers run later");
  const handlers = handlersOf(method, call, promise);
  const given = (inner: Path): Flow => fromEach(handlers, (one) => resultOf(checker, one.callback, one.call, inner));
  if (access === REJECTED) {
    const isHandled = method !== "finally" && hasHandlerAt(checker, call, method === "then" ? 1 : 0);
    return join(given([THROWN, ...rest]), given(path), !isHandled && toArgument(promise, path));
  }
  if (method === "finally") return toArgument(promise, path);
  return join(given(path), (method === "catch" || !hasHandlerAt(checker, call, 0)) && toArgument(promise, path));
}

/** Whether a signature is one of those three, on a built-in promise or on a dependency's. */
export function chainedMethodOf(checker: Checker, signature: TS.Node): string | undefined {
  const name = nameOf(signature) ?? "";
  if (!["then", "catch", "finally"].includes(name)) return undefined;
  return isThenableType(checker, checker.typeAt(signature.parent)) ? name : undefined;
}

function fromSettled(checker: Checker, application: Application, list: Argument): Flow {
  const [place, field, ...rest] = application.path;
  if (!place || field?.kind !== "member") return unknownResult(checker, application);
  if (field.name === "value") return toArgument(list, [place, ...rest]);
  return field.name === "reason"
    ? join(toArgument(list, [place, REJECTED, ...rest]), uncounted(rest))
    : unknownResult(checker, application);
}

/** The flow from a method of a promise, or of `Promise`, whose model would not tell a value from a rejection. */
export function fromPromiseMethod(checker: Checker, application: Application, name: string): Flow | undefined {
  const { signature, call, path } = application;
  const method = chainedMethodOf(checker, signature);
  if (method && call.receiver && call.args) return fromChained(checker, method, call, call.receiver, path);
  if (!name.startsWith("PromiseConstructor.")) return undefined;
  const [access, ...rest] = path;
  const [first] = argumentsAt(call, 0);
  if (access === THROWN) return none("it fails by rejecting");
  if (!first)
    return call.args?.length === 0 && !name.endsWith(".reject") ? absent(path, "it holds nothing") : undefined;
  if (name.endsWith(".reject"))
    return access === REJECTED
      ? shown(call.site, filtered(COUNTED, toArgument(first, rest)), { isMinor: true })
      : none("it has no value");
  if (access !== REJECTED) return name.endsWith(".allSettled") ? fromSettled(checker, application, first) : undefined;
  if (name.endsWith(".resolve")) return toArgument(first, path);
  const iterating = toArgument(first, [ITERATED, ...rest]);
  if (name.endsWith(".allSettled")) return iterating;
  return /\.(?:all|race)$/.test(name)
    ? join(toArgument(first, [ELEMENT, ...path]), iterating)
    : unknownResult(checker, application);
}
