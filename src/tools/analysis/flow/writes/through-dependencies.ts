/** What becomes of a tracked object in a call of a function with no body. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT } from "../../models/accesses.js";
import { builtInName, isReordering, isScheduler, modelOf } from "../../models/built-ins.js";
import type { CallbackModel, Port } from "../../models/call-model.js";
import { mayRelay } from "../../models/listeners.js";
import { isReadonly } from "../../models/signatures.js";
import { checkerAt } from "../../program/counterparts.js";
import { signaturesOf } from "../../program/result-types.js";
import { isFunctionNode, parametersOf } from "../../program/tree.js";
import { type Application, applicationAt, toPort } from "../calls/applications.js";
import { indirectCallOf } from "../calls/built-ins.js";
import { argumentsAt, callOfCallback, valuesAt } from "../calls/operands.js";
import { chainedMethodOf, handlersOf } from "../calls/promises.js";
import { type Flow, fromEach, none, toArgument } from "../edges.js";
import { type Argument, calling, isCall, isElementAccess, soughtBy, startsWith } from "../query.js";
import { typesAlong } from "../types-along.js";
import { lostTrack } from "../unknown.js";
import { storedIn } from "./storing.js";
import { calledWith, type Follow, heldAt, passedToCallback, stepInto, type Tracked } from "./tracked.js";

type Operand = number | "receiver";

const isAt = (port: Port, operand: Operand): boolean =>
  port.operand === operand || (port.isRest === true && typeof operand === "number" && operand > Number(port.operand));

/** Whether `value` is what a package's function takes first and gives back, beside data to put in it: `set(config, key, value)`. */
export function isUpdatedAt(checker: Checker, value: TS.Node): boolean {
  const site = value.parent;
  if (!ts.isCallExpression(site) || site.arguments[0] !== value || site.arguments.length < 2) return false;
  const signature = applicationAt(checker, site)?.signature;
  if (!signature || checker.isDefaultLibrary(signature.getSourceFile())) return false;
  const isGivenBack = modelOf(checker, signature).gives.some(
    ({ from, to }) => from.operand === 0 && from.at.length === 0 && to.length === 0,
  );
  return isGivenBack && site.arguments.slice(1).some((one) => !isFunctionNode(one));
}

/** Whether a dependency may write to the object, or hand it to code that does, with nothing in its model to show that. */
function mayWriteUnseen(
  checker: Checker,
  { signature, call }: Application,
  operand: number,
  tracked: Tracked,
): boolean {
  const given = call.args?.[operand];
  if (given && isUpdatedAt(checker, given.node)) return true;
  const parameters = parametersOf(signature);
  const parameter = parameters[operand] ?? parameters.at(-1);
  if (!parameter) return false;
  const way = [...(parameter.dotDotDotToken ? [ELEMENT] : []), ...tracked.held];
  const declared = typesAlong(checker, checker.typeAt(parameter), way);
  const isGiven = modelOf(checker, signature).gives.some(({ from }) => isAt(from, operand));
  if (!declared) return !isGiven && mayRelay(checker, signature);
  // It has no functions of the project's to put there, and no reason to set an error's code.
  const [access] = tracked.path;
  if (!access || tracked.path.some(isCall) || soughtBy(tracked.path, "constant")) return false;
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

/** `forEach` passes the whole list last, which few callbacks take. */
function takenBy(checker: Checker, { node }: Argument, args: CallbackModel["args"]): CallbackModel["args"] {
  const last = args.at(-1);
  if (last?.operand !== "receiver" || last.at.length > 0) return args;
  const home = checkerAt(checker, node);
  const isTaken = signaturesOf(home, home.typeAt(node)).some((one) => home.parameters(one).length >= args.length);
  return isTaken ? args : args.slice(0, -1);
}

/** After `pair.reverse()`, any element may be at `pair[0]`. */
function movedBy(checker: Checker, { signature, call }: Application, { held, path: [access, ...rest] }: Tracked): Flow {
  const isAtIndex = held.length === 0 && access !== ELEMENT && isElementAccess(access);
  return isAtIndex && call.receiver && isReordering(builtInName(checker, signature) ?? "")
    ? toArgument(call.receiver, [ELEMENT, ...rest])
    : none("it moves nothing");
}

export function byModel(
  checker: Checker,
  follow: Follow,
  application: Application,
  operand: Operand,
  tracked: Tracked,
): Flow {
  const { signature, call, query } = application;
  const { site } = call;
  if (!site || checkerAt(checker, site) !== checker) return lostTrack(checker, query.node, tracked.path);
  const { gives, stores, callbacks } = modelOf(checker, signature);
  const at = (port: Port | undefined): Tracked | undefined =>
    port && isAt(port, operand) ? stepInto(tracked, ...port.at) : undefined;
  const flows: Flow[] = [];
  for (const { from, to: position } of gives) {
    const inner = at(from);
    if (inner) flows.push(follow(site, heldAt(inner, ...position)));
  }
  for (const { from, into } of stores) {
    const [inner, [container]] = [at(from), valuesAt(call, { ...into, at: [] })];
    if (inner && container && ts.isExpression(container.node))
      flows.push(storedIn(checker, container.node, heldAt(inner, ...into.at)));
  }
  const isHandedOn = flows.length > 0;
  for (const { from, into } of stores) {
    const whole = [...tracked.held, ...tracked.path];
    const isWrite = isAt(into, operand) && into.at.length > tracked.held.length && startsWith(whole, into.at);
    if (isWrite) flows.push(toPort(checker, application, from, whole.slice(into.at.length)));
  }
  for (const { port, args } of callbacks)
    for (const callback of valuesAt(call, port))
      if (callback) flows.push(passedToCallback(callback, takenBy(checker, callback, args).map(at)));
  if (operand === "receiver") flows.push(movedBy(checker, application, tracked));

  const isBuiltIn = checker.isDefaultLibrary(signature.getSourceFile());
  const isFunction = tracked.path[0]?.kind === "argument";
  if (isFunction && (tracked.held.length === 0 || (!isBuiltIn && operand !== "receiver")))
    flows.push(calledByDependency(checker, application, operand, tracked, isHandedOn));
  else if (!isBuiltIn && operand !== "receiver" && mayWriteUnseen(checker, application, operand, tracked))
    flows.push(lostTrack(checker, site, tracked.path));
  return fromEach(flows, (flow) => flow);
}
