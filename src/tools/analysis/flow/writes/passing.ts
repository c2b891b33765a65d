/** What becomes of a tracked object that is an argument of a call, or its receiver. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, COMPLETION, ELEMENT, ERR, OK } from "../../models/accesses.js";
import { builtInName, isScheduler, modelOf } from "../../models/built-ins.js";
import type { Port } from "../../models/call-model.js";
import { calledDeclaration, libraryCall, libraryName } from "../../models/library.js";
import { mayRelay } from "../../models/listeners.js";
import { isReadonly } from "../../models/signatures.js";
import { checkerAt } from "../../program/counterparts.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import { isOpen, isResultLike, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { type Invocation, parametersOf, receiverOf, unwrap } from "../../program/tree.js";
import { indirectCallOf, isIndirectCall } from "../calls/built-ins.js";
import { dependencyCalledBy, fromCallee } from "../calls/calls.js";
import { type Application, toPort } from "../calls/dependencies.js";
import { argumentsAt, callOfCallback, valuesAt } from "../calls/operands.js";
import { chainedMethodOf, handlersOf } from "../calls/promises.js";
import { type Flow, fromEach, join, none, toArgument } from "../edges.js";
import { type Argument, callAt, calling, isCall, type Passed, soughtBy, startsWith } from "../query.js";
import { callbacksOfLibrary } from "../results/callbacks.js";
import { typesAlong } from "../types-along.js";
import { lostTrack } from "../unknown.js";
import { heldAt, stepInto, type Tracked, writesOf } from "./tracked.js";
import { calledWith, Uses } from "./uses.js";

type Operand = number | "receiver";

/** To what `callback` writes, when it is called with `args`. `reaching` finds the object in one of those. */
function passedToCallback(callback: Argument, inArguments: readonly (Tracked | undefined)[]): Flow {
  return fromEach(inArguments, (tracked, index) =>
    tracked
      ? toArgument(callback, [CALLED, { kind: "passed", index, writes: writesOf(tracked) }, ...tracked.path])
      : none("it is not in this argument"),
  );
}

const isAt = (port: Port, operand: Operand): boolean =>
  port.operand === operand || (port.isRest === true && typeof operand === "number" && operand > Number(port.operand));

/** Whether a dependency may write to the object, or hand it to code that does, with nothing in its model to show that. */
function mayWriteUnseen(checker: Checker, { signature }: Application, operand: number, tracked: Tracked): boolean {
  const parameters = parametersOf(signature);
  const parameter = parameters[operand] ?? parameters.at(-1);
  if (!parameter) return false;
  const way = [...(parameter.dotDotDotToken ? [ELEMENT] : []), ...tracked.held];
  const declared = typesAlong(checker, checker.typeAt(parameter), way);
  const isGiven = modelOf(checker, signature).gives.some(({ from }) => isAt(from, operand));
  if (!declared) return !isGiven && mayRelay(checker, signature);
  // It has no functions of the project's to put there, and no reason to set an error's code.
  const [access] = tracked.path;
  if (!access || tracked.path.some(isCall) || soughtBy(tracked.path, "discriminant")) return false;
  return declared.some((type) => !isReadonly(checker, type) && (typesAlong(checker, type, [access])?.length ?? 0) > 0);
}

/** The function that is tracked is given to one with no body, which calls it as its model says. */
function calledByDependency(
  checker: Checker,
  application: Application,
  operand: Operand,
  tracked: Tracked,
  isHandedOn: boolean,
): Flow {
  const { signature, call, query } = application;
  const [access] = tracked.path;
  const lost = lostTrack(checker, call.site ?? query.node, tracked.path);
  if (operand === "receiver") {
    const name = builtInName(checker, signature) ?? "";
    return /\.(?:call|apply)$/.test(name) ? calledWith(checker, query.node, indirectCallOf(name, call), tracked) : lost;
  }
  const method = chainedMethodOf(checker, signature);
  const given = argumentsAt(call, operand)[0];
  const handler =
    method && call.receiver
      ? handlersOf(method, call, call.receiver).find(({ callback }) => callback === given)
      : undefined;
  if (handler) return calledWith(checker, query.node, handler.call, tracked);
  // `setTimeout(resolve, 10, value)`. An event's listener is given the event.
  if (isScheduler(signature) && access?.kind === "argument" && !access.parameter)
    return calledWith(checker, query.node, calling(...(call.args?.slice(2) ?? [])), tracked);
  const callback = modelOf(checker, signature).callbacks.find(({ port }) => isAt(port, operand));
  if (callback && tracked.held.length === 0)
    return calledWith(checker, query.node, callOfCallback(call, callback), tracked);
  return isHandedOn ? none("it is called where it comes out") : lost;
}

function byModel(checker: Checker, uses: Uses, application: Application, operand: Operand, tracked: Tracked): Flow {
  const { signature, call, query } = application;
  const { site } = call;
  if (!site || checkerAt(checker, site) !== checker) return lostTrack(checker, query.node, tracked.path);
  const { gives, stores, callbacks } = modelOf(checker, signature);
  const at = (port: Port | undefined): Tracked | undefined =>
    port && isAt(port, operand) ? stepInto(tracked, ...port.at) : undefined;
  const flows: Flow[] = [];
  for (const { from, to: position } of gives) {
    const inner = at(from);
    if (inner) flows.push(uses.of(site, heldAt(inner, ...position)));
  }
  for (const { from, into } of stores) {
    const [inner, [container]] = [at(from), valuesAt(call, { ...into, at: [] })];
    if (inner && container && ts.isExpression(container.node))
      flows.push(uses.storedIn(container.node, heldAt(inner, ...into.at)));
  }
  const isHandedOn = flows.length > 0;
  for (const { from, into } of stores) {
    const whole = [...tracked.held, ...tracked.path];
    const isWrite = isAt(into, operand) && into.at.length > tracked.held.length && startsWith(whole, into.at);
    if (isWrite) flows.push(toPort(checker, application, from, whole.slice(into.at.length)));
  }
  for (const { port, args } of callbacks)
    for (const callback of valuesAt(call, port)) if (callback) flows.push(passedToCallback(callback, args.map(at)));

  const isBuiltIn = checker.isDefaultLibrary(signature.getSourceFile());
  const isFunction = tracked.path[0]?.kind === "argument";
  if (isFunction && (tracked.held.length === 0 || (!isBuiltIn && operand !== "receiver")))
    flows.push(calledByDependency(checker, application, operand, tracked, isHandedOn));
  else if (!isBuiltIn && operand !== "receiver" && mayWriteUnseen(checker, application, operand, tracked))
    flows.push(lostTrack(checker, site, tracked.path));
  return fromEach(flows, (flow) => flow);
}

/** The flow from a query that has reached a dependency's function with a `passed` access. */
export const writesByDependency = (checker: Checker, application: Application, { index, writes }: Passed): Flow =>
  byModel(checker, new Uses(checker), application, index, { ...writes, path: application.path.slice(1) });

function applicationAt(checker: Checker, site: Invocation): Application | undefined {
  const signature = calledDeclaration(checker, site);
  if (
    !signature ||
    !ts.isFunctionLike(signature) ||
    isOwnCode(checker, signature) ||
    isLibraryFile(signature.getSourceFile())
  )
    return undefined;
  const call = callAt(site);
  return { query: { node: signature, path: [call] }, signature, call, path: [] };
}

/** The library keeps values in Results and hands them to callbacks. Each way in which it might is followed. */
function byLibrary(checker: Checker, uses: Uses, site: TS.CallExpression, operand: TS.Node, tracked: Tracked): Flow {
  const name = libraryName(checker, site) ?? "";
  if (name === "ok" || name === "err") return uses.of(site, heldAt(tracked, name === "ok" ? OK : ERR));
  const callbacks = callbacksOfLibrary(checker, site);
  const own = callbacks.find(({ callback }) => callback.node === operand && callback.path.length === 0);
  if (tracked.path[0]?.kind === "argument")
    return own && tracked.held.length === 0
      ? calledWith(checker, site, own.call, tracked)
      : lostTrack(checker, site, tracked.path);
  const inArgument = (given: Argument | undefined): Tracked | undefined =>
    given?.node === operand ? stepInto(tracked, ...given.path) : undefined;
  const returned = stepInto(tracked, CALLED, COMPLETION) ?? stepInto(tracked, CALLED);
  const element = libraryCall(checker, site)?.owner ? undefined : stepInto(tracked, ELEMENT);
  const [value, error] = [OK, ERR].map((channel) => element && stepInto(element, channel));
  const results = [
    ...[tracked, stepInto(tracked, OK), stepInto(tracked, ERR), returned, returned && heldAt(returned, OK)],
    ...[value && heldAt(value, OK, ELEMENT), error && heldAt(error, ERR)],
  ];
  const isResult = isResultLike(checker, typeGivenBy(checker, site));
  const fitsResult = (one: Tracked | undefined): boolean =>
    one !== undefined && (!isResult || [OK, ERR].some((channel) => stepInto(one, channel)));
  return join(
    fromEach(results.filter(fitsResult), (one) => uses.of(site, one)),
    fromEach(callbacks, ({ callback, call }) => passedToCallback(callback, call.args?.map(inArgument) ?? [])),
  );
}

/** The object is in `argument` of a call. */
export function passedAt(checker: Checker, uses: Uses, site: Invocation, argument: TS.Node, tracked: Tracked): Flow {
  if (ts.isCallExpression(site) && libraryCall(checker, site)) return byLibrary(checker, uses, site, argument, tracked);
  const args = ts.isTaggedTemplateExpression(site) ? [] : [...(site.arguments ?? [])];
  const index = args.indexOf(argument as TS.Expression);
  if (index < 0 || args.slice(0, index).some(ts.isSpreadElement)) return lostTrack(checker, site, tracked.path);
  const application =
    dependencyCalledBy(checker, site) && !isIndirectCall(checker, site) ? applicationAt(checker, site) : undefined;
  if (application) return byModel(checker, uses, application, index, tracked);
  // A spread may reach any parameter from its own on.
  const indexes = ts.isSpreadElement(argument) ? [index, index + 1, index + 2] : [index];
  return fromEach(indexes, (one) =>
    fromCallee(checker, site, [{ kind: "passed", index: one, writes: writesOf(tracked) }, ...tracked.path]),
  );
}

/** The object is the receiver of a method with no body. One of the project's own writes through `this`, and is found there. */
export function receivedAt(checker: Checker, uses: Uses, site: TS.CallExpression, tracked: Tracked): Flow | undefined {
  const receiver = receiverOf(site);
  if (receiver && libraryCall(checker, site)?.owner) return byLibrary(checker, uses, site, receiver, tracked);
  const declarations = declarationsAt(checker, unwrap(site.expression));
  const isBodiless = declarations.length > 0 && !declarations.some((one) => isOwnCode(checker, one));
  const application = isBodiless ? applicationAt(checker, site) : undefined;
  if (application) return byModel(checker, uses, application, "receiver", tracked);
  // `(list as any).push(step)`
  const isUntyped = declarations.length === 0 && isOpen(checker.typeAt(site.expression));
  return isUntyped && tracked.held.length === 0 ? lostTrack(checker, site, tracked.path) : undefined;
}

/** For a container that a built-in has taken out of another, as in `lists.get(key).push(list)`. */
export function storedInResult(
  checker: Checker,
  uses: Uses,
  site: TS.CallExpression,
  tracked: Tracked,
): Flow | undefined {
  const application = applicationAt(checker, site);
  const [only, ...others] = application ? modelOf(checker, application.signature).gives : [];
  const receiver = receiverOf(site);
  const isPartOfReceiver = only?.from.operand === "receiver" && only.to.length === 0 && others.length === 0;
  return receiver && isPartOfReceiver ? uses.storedIn(receiver, heldAt(tracked, ...only.from.at)) : undefined;
}
