/** What a function is known to throw, or trusted not to, without a look at its body. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { Shape } from "../../identity/shapes.js";
import { isIndirectCall } from "../../models/built-ins.js";
import { calledDeclaration } from "../../models/library.js";
import {
  documentedBy,
  namesOfCallee,
  type ThrowOptions,
  type Verdict,
  verdictBySettings,
  verdictOn,
} from "../../models/throwers.js";
import { checkerAt } from "../../program/counterparts.js";
import { dependencyNameOf, isLibraryFile, isOwnCode } from "../../program/packages.js";
import { isResultLike, isThenableType, returnedBy, returnTypesOf, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { throwsTagsOf } from "../../program/throws-tags.js";
import {
  calleeOf,
  dottedName,
  type Invocation,
  isFunctionNode,
  isName,
  receiverOf,
  unwrap,
} from "../../program/tree.js";
import { hasCallback } from "../calls/operands.js";
import { filtered, type Flow, found, none, shown, toArgument } from "../edges.js";
import { thrownAs, thrownBy } from "../filters.js";
import {
  type Argument,
  type Call,
  isPhase,
  ITERATED,
  type Path,
  type Query,
  REJECTED,
  soughtBy,
  THROWN,
} from "../query.js";
import { typeOf } from "../types-along.js";
import { unknownValue } from "../unknown.js";
import { ifTypeCanFail } from "./phases.js";

/** What is called, with `f.call(self)` as a call of `f`. */
const calledBy = (checker: Checker, site: Invocation): TS.Expression =>
  (isIndirectCall(checker, site) && receiverOf(site)) || calleeOf(site);

export const nameOfCall = (checker: Checker, site: Invocation): string =>
  (ts.isNewExpression(site) ? "new " : "") + dottedName(calledBy(checker, site));

/** A function that throws gives what it `returns` only if it does not. One that gives a promise rejects. */
function knownFailure(checker: Checker, query: Query, returns: readonly TS.Type[], classes: readonly Shape[]): Flow {
  const phase = returns.some((type) => isThenableType(checker, type)) ? REJECTED : THROWN;
  if (query.path[0] !== phase) return none("it fails in another phase");
  if (soughtBy(query.path, "throwSite")) return found({ kind: "throwSite", how: "thrower" });
  const flow = unknownValue(checker, query, "declared");
  return classes.length > 0 && query.path.length === 1 ? filtered(thrownAs(classes), flow) : flow;
}

/** A function, and its call if it has one. */
interface Called {
  readonly callee: TS.Expression;
  readonly site?: Invocation;
  readonly signature?: TS.Declaration | undefined;
}

function byVerdict(checker: Checker, called: Called, verdict: Verdict | undefined, path: Path): Flow | undefined {
  if (!verdict) return undefined;
  if (verdict.kind === "safe") return none("it is trusted");
  const { callee, site, signature } = called;
  // The project's own body outranks its comment, and the library's functions say which error it is.
  const declarations = [...(signature ? [signature] : []), ...declarationsAt(checker, unwrap(callee))];
  const isOutranked = (one: TS.Node): boolean =>
    isOwnCode(checker, one) || (!soughtBy(path, "throwSite") && isLibraryFile(one.getSourceFile()));
  if (verdict.kind === "documented" && declarations.some(isOutranked)) return undefined;
  const returns = site ? [typeGivenBy(checker, site)] : returnTypesOf(checker, checker.typeAt(callee));
  const foreign = declarations.find((one) => !isOwnCode(checker, one) && !isLibraryFile(one.getSourceFile()));
  const failure = knownFailure(checker, { node: site ?? callee, path }, returns, verdict.classes);
  return filtered(foreign && thrownBy(dependencyNameOf(checker, foreign)), failure);
}

/**
 * What a function fails with, if the settings or our own lists have it, or a dependency documents that. If not, it is
 * `otherwise`. `asStep` shows the call in a trace.
 */
function unlessListed(
  checker: Checker,
  called: Called,
  path: Path,
  otherwise: () => Flow,
  asStep: (flow: Flow) => Flow,
): Flow {
  if (path[0] === ITERATED) return otherwise();
  const { callee, site, signature } = called;
  const flowFor = (verdict: Verdict | undefined): Flow | undefined => {
    const flow = byVerdict(checker, called, verdict, path);
    return flow && asStep(flow);
  };
  const args = signature && site && !ts.isTaggedTemplateExpression(site) ? [...(site.arguments ?? [])] : [];
  const byDefault = flowFor(verdictOn(checker, callee, signature, args)) ?? otherwise();
  const override = (options: ThrowOptions): Flow | undefined =>
    flowFor(verdictBySettings(options, namesOfCallee(checker, callee, signature)));
  const sought = soughtBy(path, "throwSite");
  return sought ? (override(sought.options) ?? byDefault) : { kind: "overridable", override, flow: byDefault };
}

/** For a path that starts with a phase. `otherwise` reads the code that `site` runs. */
export function failureOfCall(checker: Checker, site: Invocation, path: Path, otherwise: () => Flow): Flow {
  const callee = calledBy(checker, site);
  const signature = callee === calleeOf(site) ? calledDeclaration(checker, site) : undefined;
  return unlessListed(checker, { callee, site, signature }, path, otherwise, (flow) =>
    shown(site, flow, { role: "call", name: nameOfCall(checker, site) }),
  );
}

/** For the project's own declaration with no body, which only its `@throws` tells of. */
export function failureByDeclaration(
  checker: Checker,
  { node, path: [, ...path] }: Query,
  call: Call,
): Flow | undefined {
  if (!isPhase(path[0]) || !isOwnCode(checker, node)) return undefined;
  const classes = documentedBy(checker, node);
  if (!classes && throwsTagsOf(node).length > 0) return none("it is documented never to throw");
  const type = typeOf(checker, node);
  const returns = type ? returnTypesOf(checker, type) : [];
  if (classes) return knownFailure(checker, { node, path }, returns, classes);
  const isAmbient = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
  return isAmbient && returns.some((one) => isResultLike(checker, one)) && !hasCallback(checker, call)
    ? none("it is declared to return a Result, and so promises not to throw")
    : undefined;
}

/** What `callback` fails with, when something else makes that `call` of it. */
export function failureOfCallback(checker: Checker, callback: Argument, call: Call, path: Path): Flow {
  const flow = toArgument(callback, [call, ...path]);
  const home = checkerAt(checker, callback.node);
  const node = ts.isExpression(callback.node) ? unwrap(callback.node) : callback.node;
  const isItself = callback.path.length === 0;
  const name = isItself && isName(node) ? dottedName(node) : "";
  function fromBody(): Flow {
    const isTyped = isItself && path[0] !== THROWN && (ts.isExpression(node) || isFunctionNode(node));
    const returned = isTyped ? returnedBy(home, node) : [];
    return returned.length > 0 ? ifTypeCanFail(home, returned, path, () => flow) : flow;
  }
  const failure = name
    ? unlessListed(home, { callee: node as TS.Expression }, path, fromBody, (one) => one)
    : fromBody();
  return shown(node, failure, { role: "call", name, isMinor: name === "" });
}
