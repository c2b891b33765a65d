/** What comes of a call of a function with no body, as its model says. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { builtInName, modelOf } from "../../models/built-ins.js";
import type { Passage, Port } from "../../models/call-model.js";
import { calledDeclaration } from "../../models/library.js";
import { checkerAt } from "../../program/counterparts.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import { signaturesOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { calleeOf, isInvocation, unwrap } from "../../program/tree.js";
import { type Flow, fromEach, join, none, toArgument } from "../edges.js";
import { type Call, isCall, isPhase, type Path, type Query, startsWith, THROWN } from "../query.js";
import { fromPassedFunction } from "../results/data-functions.js";
import { failureOfDependency } from "../throws/dependencies.js";
import { failureByDeclaration, NOT_COUNTED } from "../throws/throwers.js";
import { typeOf } from "../types-along.js";
import { unknown } from "../unknown.js";
import { writesByDependency } from "../writes/passing.js";
import { fromBuiltIn, fromErrorConstructor } from "./built-ins.js";
import { callOfCallback, resultOf, valuesAt } from "./operands.js";

/** The signature of `node` that a call uses. */
export function signatureFor(checker: Checker, node: TS.Node, { site }: Call): TS.SignatureDeclaration | undefined {
  if (ts.isFunctionLike(node) && !node.name) return node;
  const isHere = site !== undefined && checkerAt(checker, site) === checker;
  const isNamed =
    isHere && isInvocation(site) && declarationsAt(checker, unwrap(calleeOf(site))).some((one) => one === node);
  const resolved = isHere ? calledDeclaration(checker, site) : undefined;
  if (isNamed) return resolved && ts.isFunctionLike(resolved) ? resolved : undefined;
  const type = typeOf(checker, node);
  const all = (type ? signaturesOf(checker, type) : []).map((one) => checker.declarationOf(one));
  const chosen = all.length === 1 ? all[0] : all.find((one) => one === resolved);
  return chosen && ts.isFunctionLike(chosen) ? chosen : undefined;
}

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

export function fromModel(checker: Checker, application: Application): Flow {
  const { passages, isWhole } = passagesTo(checker, application);
  const given = fromEach(passages, ({ from, to: position }) =>
    toPort(checker, application, from, application.path.slice(position.length)),
  );
  return join(given, !isWhole && unknownResult(checker, application));
}

/** The flow from a declaration that has no body. */
export function fromSignature(checker: Checker, query: Query): Flow {
  const [call, ...path] = query.path;
  if (!isCall(call)) return unknown(checker, query, "declared");
  if (isLibraryFile(query.node.getSourceFile())) return fromPassedFunction(checker, query, call);
  const early = failureByDeclaration(checker, query) ?? fromErrorConstructor(checker, query, call);
  if (early) return early;
  const signature = signatureFor(checker, query.node, call);
  if (!signature)
    return path[0] === THROWN && !isOwnCode(checker, query.node)
      ? none(NOT_COUNTED)
      : unknown(checker, query, "declared");
  const application = { query, signature, call, path };
  if (path[0]?.kind === "passed") return writesByDependency(checker, application, path[0]);
  return (
    fromBuiltIn(checker, application) ??
    (path.some(isPhase) ? failureOfDependency(checker, application) : fromModel(checker, application))
  );
}
