/** What a call of a function with no body throws or rejects with. Mostly that is what its callbacks do. */
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { STEP } from "../../identity/type-names.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { builtInName, isEager, isScheduler, modelOf } from "../../models/built-ins.js";
import type { Passage } from "../../models/call-model.js";
import { runsListeners } from "../../models/listeners.js";
import { middlewareCalling } from "../../models/middleware.js";
import { onlyRegisters } from "../../models/registering.js";
import { checkerAt } from "../../program/counterparts.js";
import { dependencyNameOf, isOwnCode } from "../../program/packages.js";
import { isOpen, isThenableType, isVague, membersOf, typeGivenBy } from "../../program/result-types.js";
import { functionName, isConstruction, isInvocation } from "../../program/tree.js";
import { type Application, passagesTo, toPort, unknownResult } from "../calls/applications.js";
import { callbacksIn, callOfCallback, hasCallback, resultOf, valuesAt } from "../calls/operands.js";
import { filtered, type Flow, fromEach, join, none, toArgument } from "../edges.js";
import { thrownBy } from "../filters.js";
import { type Access, isCall, isPhase, ITERATED, type Path, type Phase, REJECTED, soughtBy, THROWN } from "../query.js";
import { typesAlong, unsettledTypesAlong } from "../types-along.js";
import { NOT_COUNTED, unknownValue } from "../unknown.js";
import { thrownByMethod } from "./implicit-calls.js";

interface Failing extends Application {
  /** The way from the result to the phase, as the one call in `memoize(load)(id)`. */
  readonly before: Path;
  readonly phase: Phase;
  readonly rest: Path;
  /** Whether the call that fails gives a promise, so that what its callbacks throw is a rejection. */
  readonly isAsync: boolean;
  /** Whether its type says that it gives none. */
  readonly isSync: boolean;
}

/** The phases in which a callback's failure is the one that is asked for. */
function phasesOfCallback({ phase, isAsync }: Failing): Phase[] {
  if (phase === ITERATED) return [];
  if (!isAsync) return phase === THROWN ? [THROWN] : [];
  return phase === REJECTED ? [THROWN, REJECTED] : [];
}

/** What comes out by the signature: if a callback's value does, so does its throw. */
function alongPassages(checker: Checker, failing: Failing, passages: readonly Passage[]): Flow {
  const { path, before, rest } = failing;
  return fromEach(passages, ({ from, to: position }) => {
    const isCallItself = position.length === before.length;
    if (isCallItself && isCall(from.at.at(-1)) && failing.phase !== ITERATED) {
      // `span(run)` gives the promise of `run` as it is.
      const phases = failing.isAsync ? phasesOfCallback(failing) : [failing.phase];
      return fromEach(phases, (phase) => toPort(checker, failing, from, [phase, ...rest]));
    }
    return isCallItself && failing.phase === THROWN
      ? none("it is handed back, and not run")
      : toPort(checker, failing, from, path.slice(position.length));
  });
}

function isRegistration(checker: Checker, { call, before }: Failing): boolean {
  const { site } = call;
  const isHere = site !== undefined && before.length === 0 && checkerAt(checker, site) === checker;
  return isHere && isConstruction(site) && hasCallback(checker, call) && onlyRegisters(checker, site);
}

/** What the signature does not promise to leave alone, the dependency may run. A timer's callback has no caller to reach. */
function ofCallbacksThatMayRun(checker: Checker, failing: Failing): Flow {
  const { signature, call, before, rest } = failing;
  const name = builtInName(checker, signature);
  const isCertain = name !== undefined && isEager(name) && before.length === 0;
  if (isScheduler(signature) || (soughtBy(rest, "throwSite") && !isCertain))
    return none("it is not known to run them for its caller");
  if (isRegistration(checker, failing)) return none("each is an entry point of its own");
  const { callbacks, gives } = modelOf(checker, signature);
  const isHandedBack = (operand: number): boolean =>
    gives.some(({ from, to: position }) => from.operand === operand && (from.at.length === 0 || position.some(isCall)));
  return fromEach(call.args ?? [], (given, operand) => {
    const model = callbacks.find(({ port }) => port.operand === operand);
    if (
      !given ||
      (!model && checker.isDefaultLibrary(signature.getSourceFile())) ||
      (!isCertain && before.length === 0 && isHandedBack(operand))
    )
      return none("it is kept, or runs when the result is called");
    return fromEach(callbacksIn(checker, given), ({ callback, key }) => {
      const made = model && key === undefined ? callOfCallback(call, model) : CALLED;
      return fromEach(phasesOfCallback(failing), (phase) => resultOf(checker, callback, made, [phase, ...rest]));
    });
  });
}

/** A function that the dependency gives may run its callbacks too, as a setter does, and nothing says that it waits for them. */
function ofCallbacksOfResult(checker: Checker, failing: Failing): Flow {
  const { before, phase, rest, isAsync } = failing;
  const call = before.at(-1);
  if (
    !isCall(call) ||
    !before.some(isPlaceInTuple) ||
    soughtBy(rest, "throwSite") ||
    phase !== (isAsync ? REJECTED : THROWN)
  )
    return none("its signature says what it runs, or that fails in another phase");
  const callbacks = (call.args ?? []).flatMap((given) => (given ? callbacksIn(checker, given) : []));
  return fromEach(callbacks, ({ callback }) =>
    fromEach([THROWN, REJECTED], (one) => resultOf(checker, callback, CALLED, [one, ...rest])),
  );
}

/** A built-in that takes elements from a generator runs it: `Array.from(lines())`, `lines().next()`. */
function ofIterating(checker: Checker, failing: Failing): Flow {
  const { signature, before, rest } = failing;
  const name = builtInName(checker, signature);
  if (
    name === undefined ||
    /^(?:Array|Map|Set)\./.test(name) ||
    before.length > 0 ||
    phasesOfCallback(failing).length === 0
  )
    return none("it runs no generator");
  const ports = modelOf(checker, signature).gives.flatMap(({ from }) => (from.at[0] === ELEMENT ? from.operand : []));
  const operands = [...new Set(ports)]
    .flatMap((operand) => valuesAt(failing.call, { operand, at: [] }))
    .filter((one) => one !== undefined);
  const isOfObject = name.startsWith("ObjectConstructor.") && !name.endsWith("fromEntries");
  return fromEach(isOfObject ? [] : operands, (operand) => toArgument(operand, [ITERATED, ...rest]));
}

/** `JSON.stringify(order)` and `String(order)` call a method of the order. */
function ofConverting(checker: Checker, { signature, call: { args }, phase, before, rest }: Failing): Flow {
  const key = { "JSON.stringify": "toJSON", "StringConstructor.": "toString" }[builtInName(checker, signature) ?? ""];
  const [given] = args ?? [];
  const isCalled =
    key !== undefined &&
    given?.path.length === 0 &&
    phase === THROWN &&
    before.length === 0 &&
    !soughtBy(rest, "throwSite");
  return isCalled
    ? thrownByMethod(checkerAt(checker, given.node), given.node, key, [THROWN], rest)
    : none("it converts nothing");
}

/** As the setter in `const [state, setState] = useState(0)`. */
const isPlaceInTuple = (access: Access): boolean => access.kind === "member" && /^\d+$/.test(access.name);

/** Whether the function that throws is the dependency's, as that of `debounce(save)()` is, and that of `cache.get(key)()` is not. */
function isItsOwnFunction(checker: Checker, { signature, before }: Failing): boolean {
  const declared = checker.signatureOf(signature);
  return (
    before.length === 0 ||
    (before.every((one) => isCall(one) || isPlaceInTuple(one)) &&
      typesAlong(checker, declared && checker.returnType(declared), before.slice(0, -1)) !== undefined)
  );
}

const isOfMiddleware = (checker: Checker, { call: { site }, rest }: Failing): boolean =>
  site !== undefined &&
  isConstruction(site) &&
  !soughtBy(rest, "throwSite") &&
  middlewareCalling(checkerAt(checker, site), site) !== undefined;

/** As `JSON.parse(text)` does, whose type is `any`. */
function givesOnlyData(checker: Checker, { call: { site }, before }: Failing): boolean {
  const isHere = site !== undefined && before.length === 0 && checkerAt(checker, site) === checker;
  const types = isHere && isInvocation(site) ? membersOf(checker, typeGivenBy(checker, site)) : [];
  return types.length > 0 && types.every(isOpen);
}

/** A function that is declared never to return throws, as `notFound()` and `ctx.throw(404)` do. It goes by its call. */
function endingCallOf(checker: Checker, { signature, call: { args = [] }, before }: Failing): string | undefined {
  const name = functionName(signature);
  if (signature.type?.kind !== ts.SyntaxKind.NeverKeyword || before.length > 0 || /^(?:exit|abort)$/.test(name))
    return undefined;
  const statuses = args.flatMap((given) => (given && ts.isNumericLiteral(given.node) ? given.node.text : []));
  return [dependencyNameOf(checker, signature), name, ...statuses].join(STEP);
}

/** What the function itself fails with. */
function ofItself(checker: Checker, failing: Failing, isAccountedFor: boolean): Flow {
  const { query, signature, before, phase, isAsync } = failing;
  const isOwn = isOwnCode(checker, query.node);
  if (isAccountedFor && !(isAsync && phase === REJECTED)) return none("its signature accounts for it");
  if (isOwn && isRegistration(checker, failing)) return NOT_COUNTED;
  const isDependency = !isOwn && isItsOwnFunction(checker, failing);
  const named = (flow: Flow): Flow =>
    filtered(isDependency ? thrownBy(dependencyNameOf(checker, signature)) : undefined, flow);
  if (phase === THROWN && isDependency) {
    const mayRunListeners =
      !soughtBy(failing.rest, "throwSite") && !hasCallback(checker, failing.call) && runsListeners(checker, signature);
    const ending = soughtBy(failing.rest, "throwSite") ? undefined : endingCallOf(checker, failing);
    if (ending !== undefined) return filtered(thrownBy(ending), unknownValue(checker, query, "declared"));
    return mayRunListeners ? named(unknownValue(checker, query, "unseen")) : NOT_COUNTED;
  }
  if (isDependency && isOfMiddleware(checker, failing))
    return none("what comes after a middleware is an entry point of its own");
  if (phase === REJECTED && failing.isSync) return none("it gives no promise");
  if (phase !== THROWN && isDependency && !soughtBy(failing.rest, "throwSite") && givesOnlyData(checker, failing))
    return none("what a dependency gives is no promise and no stream, unless its type says so");
  const isOfCollection =
    phase === ITERATED && /^(?:Array|Map|Set|String|ObjectConstructor)\./.test(builtInName(checker, signature) ?? "");
  return isOfCollection && before.length === 0
    ? none("what it iterates is there already")
    : named(unknownResult(checker, failing));
}

export function failureOfDependency(checker: Checker, application: Application): Flow {
  const { signature, path } = application;
  const at = path.findIndex(isPhase);
  const [before, [phase, ...rest]] = [path.slice(0, at), path.slice(at) as [Phase, ...Path]];
  const declared = checker.signatureOf(signature);
  const returned = unsettledTypesAlong(checker, declared && checker.returnType(declared), before);
  const isAsync =
    (at === 0 || isCall(before.at(-1))) && (returned?.some((type) => isThenableType(checker, type)) ?? false);
  const isSync = returned?.every((type) => !isVague(type) && !isThenableType(checker, type)) ?? false;
  // V8 is slow to add keys after a spread, and this runs for every call of a dependency.
  const failing = { before, phase, rest, isAsync, isSync, ...application };
  const { passages, isWhole } = passagesTo(checker, application);
  return join(
    alongPassages(checker, failing, passages),
    (at === 0 || !isWhole) && ofCallbacksThatMayRun(checker, failing),
    ofCallbacksOfResult(checker, failing),
    ofIterating(checker, failing),
    ofConverting(checker, failing),
    ofItself(checker, failing, isWhole),
  );
}
