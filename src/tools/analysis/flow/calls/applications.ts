/** One call of a function with no body, as its model describes it. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { builtInName, modelOf } from "../../models/built-ins.js";
import type { Passage, Port } from "../../models/call-model.js";
import { calledDeclaration } from "../../models/library.js";
import { checkerAt } from "../../program/counterparts.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import { type Invocation, isInvocation } from "../../program/tree.js";
import { type Flow, fromEach, join, toArgument } from "../edges.js";
import { madeBy, madeByDependency } from "../made.js";
import { type Call, callAt, isCall, isPhase, type Path, type Query, startsWith } from "../query.js";
import { unknown, unknownValue } from "../unknown.js";
import { callOfCallback, resultOf, valuesAt } from "./operands.js";

/** One call of a function with no body. */
export interface Application {
  readonly query: Query;
  readonly signature: TS.SignatureDeclaration;
  readonly call: Call;
  /** The part of the result that is asked for. */
  readonly path: Path;
}

/** The result is unknown. A built-in's declaration is no place to show, so its call is. */
export function unknownResult(checker: Checker, { query, signature, call, path }: Application): Flow {
  const site = checker.isDefaultLibrary(signature.getSourceFile()) ? call.site : undefined;
  return site && checkerAt(checker, site) === checker
    ? unknown(checker, { node: site, path }, "lost")
    : unknown(checker, query, "declared");
}

/** To the part `path` of what is at `port`. Where that is what a callback returns, the model says what that is given. */
export function toPort(checker: Checker, application: Application, port: Port, path: Path): Flow {
  const { call, signature } = application;
  const callback = isCall(port.at[0])
    ? modelOf(checker, signature).callbacks.find((one) => one.port.operand === port.operand)
    : undefined;
  return fromEach(valuesAt(call, callback ? { ...port, at: [] } : port), (given) => {
    if (!given) return unknownResult(checker, application);
    return callback
      ? resultOf(checker, given, callOfCallback(call, callback), [...port.at.slice(1), ...path])
      : toArgument(given, path);
  });
}

/** The passages that lead to the part of the result that is asked for, and whether nothing else does. */
export function passagesTo(
  checker: Checker,
  { signature, call, path }: Application,
): { passages: Passage[]; isWhole: boolean } {
  const { gives, opaque, empty } = modelOf(checker, signature);
  const isOpaque = opaque.some((position) => startsWith(path, position));
  // Behind a computed type, a passage is a guess. For a failure it is worth making only if it is a callback's, at once.
  const isLikely = ({ from }: Passage): boolean => from.at.some(isCall) && isPhase(path[0]);
  const passages = gives.filter(
    (one) => startsWith(path, one.to) && (!isOpaque || isLikely(one) || !path.some(isPhase)),
  );
  // What was left out gives no value: `config.get<T>(key, fallback?: T)` then makes one up. A new Map is just empty.
  const isGiven =
    passages.some(({ from }) => valuesAt(call, from).length > 0) || builtInName(checker, signature) !== undefined;
  const isEmpty = !path.some(isPhase) && empty.some((position) => startsWith(path, position));
  return { passages, isWhole: !isOpaque && (passages.length > 0 ? isGiven : isEmpty) };
}

/** What a Proxy's traps, or a package's `set(object, key, value)`, may have put in place of a member. */
function fromAltered(checker: Checker, { query, signature, call, path }: Application): Flow | undefined {
  const isAsked = path[0]?.kind === "member" && !path.some(({ kind }) => kind === "passed");
  if (!isAsked || modelOf(checker, signature).isAltered !== true) return undefined;
  const isHere = call.site !== undefined && checkerAt(checker, call.site) === checker;
  return unknownValue(checker, isHere ? { node: call.site, path } : query, "unseen");
}

/** For a call whose value is the error itself, as `Boom.conflict()`, or `Error("...")` with no `new`. */
function asMade(checker: Checker, { signature, call: { site }, path }: Application): Flow | undefined {
  if (path.length > 0 || !site || !isInvocation(site) || checkerAt(checker, site) !== checker) return undefined;
  const name = builtInName(checker, signature);
  if (name !== undefined) return name.endsWith("ErrorConstructor.") ? madeBy(checker, site) : undefined;
  return calledDeclaration(checker, site) === signature ? madeByDependency(checker, site) : undefined;
}

export function fromModel(checker: Checker, application: Application): Flow {
  const { passages, isWhole } = passagesTo(checker, application);
  const given = fromEach(passages, ({ from, to: position }) =>
    toPort(checker, application, from, application.path.slice(position.length)),
  );
  return join(
    given,
    !isWhole && (asMade(checker, application) ?? unknownResult(checker, application)),
    fromAltered(checker, application),
  );
}

export function applicationAt(checker: Checker, site: Invocation): Application | undefined {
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
