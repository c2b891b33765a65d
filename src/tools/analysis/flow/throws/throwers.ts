/** What a function is known to throw, or trusted not to, without a look at its body. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isIndirectCall } from "../../models/built-ins.js";
import { calledDeclaration } from "../../models/library.js";
import { isDocumented, type ThrowOptions, verdictOn } from "../../models/throwers.js";
import { checkerAt } from "../../program/counterparts.js";
import { dependencyNameOf, isLibraryFile, isOwnCode } from "../../program/packages.js";
import { isThenableType, returnedBy, returnTypesOf, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  calleeOf,
  dottedName,
  type Invocation,
  isFunctionNode,
  isName,
  receiverOf,
  unwrap,
} from "../../program/tree.js";
import { filtered, type Flow, found, none, shown, toArgument } from "../edges.js";
import { thrownBy } from "../filters.js";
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
function knownFailure(checker: Checker, node: TS.Node, returns: readonly TS.Type[], path: Path): Flow {
  const phase = returns.some((type) => isThenableType(checker, type)) ? REJECTED : THROWN;
  if (path[0] !== phase) return none("it fails in another phase");
  return soughtBy(path, "throwSite")
    ? found({ kind: "throwSite", how: "thrower" })
    : unknownValue(checker, { node, path }, "declared");
}

const NO_OPTIONS: ThrowOptions = {};

/** The flow for a callee that is on a list, or that a dependency documents as throwing. `site` is its call, if it has one. */
function byVerdict(
  checker: Checker,
  callee: TS.Expression,
  site: Invocation | undefined,
  path: Path,
): Flow | undefined {
  const sought = soughtBy(path, "throwSite");
  const isDirect = site !== undefined && callee === calleeOf(site);
  const args = isDirect && !ts.isTaggedTemplateExpression(site) ? site.arguments : undefined;
  const signature = isDirect ? calledDeclaration(checker, site) : undefined;
  const verdict = verdictOn(checker, sought?.options ?? NO_OPTIONS, callee, signature, args ? [...args] : []);
  if (verdict === "safe") return none("it is trusted");
  // The project's own body outranks its comment, and the library's functions say which error it is.
  const declarations = [...(signature ? [signature] : []), ...declarationsAt(checker, unwrap(callee))];
  const isOutranked = (one: TS.Node): boolean =>
    isOwnCode(checker, one) || (!sought && isLibraryFile(one.getSourceFile()));
  if (!verdict || (verdict === "documented" && declarations.some(isOutranked))) return undefined;
  const returns = site ? [typeGivenBy(checker, site)] : returnTypesOf(checker, checker.typeAt(callee));
  const foreign = declarations.find((one) => !isOwnCode(checker, one) && !isLibraryFile(one.getSourceFile()));
  const failure = knownFailure(checker, site ?? callee, returns, path);
  return filtered(foreign && thrownBy(dependencyNameOf(checker, foreign)), failure);
}

export function failureByName(checker: Checker, site: Invocation, path: Path): Flow | undefined {
  const flow = path[0] === ITERATED ? undefined : byVerdict(checker, calledBy(checker, site), site, path);
  return flow && shown(site, flow, { role: "call", name: nameOfCall(checker, site) });
}

/** For the project's own declaration with no body, which only its `@throws` tells of. */
export function failureByDeclaration(checker: Checker, { node, path: [, ...path] }: Query): Flow | undefined {
  if (!isPhase(path[0]) || !isOwnCode(checker, node) || !isDocumented(checker, node)) return undefined;
  const type = typeOf(checker, node);
  return knownFailure(checker, node, type ? returnTypesOf(checker, type) : [], path);
}

/** What `callback` fails with, when something else makes that `call` of it. */
export function failureOfCallback(checker: Checker, callback: Argument, call: Call, path: Path): Flow {
  const flow = toArgument(callback, [call, ...path]);
  const home = checkerAt(checker, callback.node);
  const node = ts.isExpression(callback.node) ? unwrap(callback.node) : callback.node;
  const isItself = callback.path.length === 0;
  const name = isItself && isName(node) ? dottedName(node) : "";
  const known = name && path[0] !== ITERATED ? byVerdict(home, node as TS.Expression, undefined, path) : undefined;
  const isTyped = isItself && path[0] !== THROWN && (ts.isExpression(node) || isFunctionNode(node));
  const returned = isTyped && !known ? returnedBy(home, node) : [];
  const failure = known ?? (returned.length > 0 ? ifTypeCanFail(home, returned, path, () => flow) : flow);
  return shown(node, failure, { role: "call", name, isMinor: name === "" });
}
