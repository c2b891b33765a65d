/** What one of the library's functions throws or rejects with. A throw in a callback goes on, unless it is captured. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT, ERR } from "../../models/accesses.js";
import { capturedArguments, DEFINING, FORWARDING, GENERATOR_RUNNERS } from "../../models/capturing.js";
import { calledDeclaration, type LibraryCall } from "../../models/library.js";
import { documentedBy } from "../../models/throwers.js";
import { isThenableType, returnTypesOf, typeGivenBy } from "../../program/result-types.js";
import { isFunctionNode, receiverOf } from "../../program/tree.js";
import type { Filter } from "../answer.js";
import { resultOf } from "../calls/operands.js";
import { filtered, type Flow, fromEach, join, none, to } from "../edges.js";
import { COUNTED } from "../filters.js";
import { type Call, ITERATED, type Path, type Query, REJECTED, soughtBy, THROWN } from "../query.js";
import { linksOf } from "../trace.js";
import { unknownValue } from "../unknown.js";
import { callbacksOfLibrary } from "./callbacks.js";

/** Whoever writes `fromSafePromise(promise)` vouches for it. Only a function of the project's is looked into. */
const VOUCHED_FOR: Filter = {
  isCarried: true,
  apply: (outcome) =>
    outcome.kind === "throwSite" &&
    outcome.how === "rejection" &&
    !linksOf(outcome.trace).some(({ role }) => role === "await")
      ? []
      : [outcome],
};

const TAKING_LISTS = new Set(["all", "allSettled", "any", "zipOrAccumulate"]);

/** The rejections of the Results and the promises that a call is given. */
function ofOperands(checker: Checker, site: TS.CallExpression, { name, owner }: LibraryCall, path: Path): Flow {
  const captured = capturedArguments(name, site);
  const args = FORWARDING.has(name)
    ? []
    : site.arguments.filter((one) => !captured.includes(one) && !isFunctionNode(one) && !ts.isSpreadElement(one));
  const receiver = owner === "Result" ? receiverOf(site) : undefined;
  const ofArguments = fromEach(args, (node) => to(node, TAKING_LISTS.has(name) ? [ELEMENT, ...path] : path));
  return join(filtered(VOUCHED_FOR, ofArguments), receiver && to(receiver, path));
}

/** The library drives its callbacks to their end. In an async chain, even a throw becomes a rejection. */
function ofCallbacks(
  checker: Checker,
  site: TS.CallExpression,
  name: string,
  isAsync: boolean,
  path: Path,
  made?: Call,
): Flow {
  const [phase, ...rest] = path;
  const phases = [...(isAsync === (phase === REJECTED) ? [THROWN] : []), ...(phase === REJECTED ? [REJECTED] : [])];
  const running = callbacksOfLibrary(checker, site).filter(({ isCaptured }) => !isCaptured);
  return fromEach(running, ({ callback, call }) => {
    const isGenerator = GENERATOR_RUNNERS.has(name) && callback.node === site.arguments[0] && phases.includes(THROWN);
    const own = isGenerator ? [...phases, ITERATED] : phases;
    return fromEach(own, (one) => resultOf(checker, callback, made && !call.args ? made : call, [one, ...rest]));
  });
}

/** What the library throws itself. For a site, its `@throws` has said so already. */
function ofItself(checker: Checker, query: Query, site: TS.CallExpression, { name }: LibraryCall): Flow {
  const operand = name === "orDie" ? receiverOf(site) : name === "must" ? site.arguments[0] : undefined;
  if (operand) return filtered(COUNTED, to(operand, [ERR, ...query.path.slice(1)]));
  const declaration = calledDeclaration(checker, site);
  return declaration && documentedBy(checker, declaration)
    ? unknownValue(checker, query, "declared")
    : none("it throws only when it is misused");
}

/** For a path that starts with `thrown` or `rejected`. */
export function failureOfLibraryCall(
  checker: Checker,
  query: Query,
  site: TS.CallExpression,
  called: LibraryCall,
): Flow {
  const { path } = query;
  if (DEFINING.has(called.name)) return none("it makes a function, and runs nothing yet");
  const receiver = called.owner === "Result" && !/^async/.test(called.name) ? receiverOf(site) : undefined;
  const hasCallbacks = callbacksOfLibrary(checker, site).length > 0;
  const isAsync = (): boolean =>
    isThenableType(checker, receiver ? checker.typeAt(receiver) : typeGivenBy(checker, site));
  return join(
    hasCallbacks ? ofCallbacks(checker, site, called.name, isAsync(), path) : none("it has no callbacks"),
    path[0] === REJECTED && ofOperands(checker, site, called, path),
    !soughtBy(path, "throwSite") && isAsync() === (path[0] === REJECTED) && ofItself(checker, query, site, called),
  );
}

/** The same for the `call` of a function that the library has made, as `safeFn` does. */
export function failureOfMadeFunction(
  checker: Checker,
  site: TS.CallExpression,
  name: string,
  call: Call,
  path: Path,
): Flow {
  const isAsync = returnTypesOf(checker, typeGivenBy(checker, site)).some((type) => isThenableType(checker, type));
  return ofCallbacks(checker, site, name, isAsync, path, call);
}
