/** What comes of a call of a function with no body, as its model says. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { calledDeclaration } from "../../models/library.js";
import { checkerAt } from "../../program/counterparts.js";
import { dependencyNameOf, isLibraryFile, isOwnCode } from "../../program/packages.js";
import { isThenableType, returnTypesOf, signaturesOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { calleeOf, isInvocation, unwrap } from "../../program/tree.js";
import { filtered, type Flow, none } from "../edges.js";
import { thrownBy } from "../filters.js";
import { type Call, isCall, isPhase, type Path, type Query, REJECTED, THROWN } from "../query.js";
import { fromPassedFunction } from "../results/data-functions.js";
import { failureOfDependency } from "../throws/dependencies.js";
import { failureByDeclaration } from "../throws/throwers.js";
import { typeOf } from "../types-along.js";
import { NOT_COUNTED, unknown } from "../unknown.js";
import { writesByDependency } from "../writes/holders.js";
import { fromModel } from "./applications.js";
import { fromBuiltIn, fromErrorConstructor } from "./built-ins.js";

/** The signature of `node` that a call uses. */
function signatureFor(checker: Checker, node: TS.Node, { site }: Call): TS.SignatureDeclaration | undefined {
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

/** For a function with several signatures that is called from elsewhere, as `console.error` is by `.catch`. */
function withoutSignature(checker: Checker, query: Query, [phase]: Path): Flow {
  const type = isOwnCode(checker, query.node) ? undefined : typeOf(checker, query.node);
  if (!isOwnCode(checker, query.node) && phase === THROWN) return NOT_COUNTED;
  const returned = type && phase === REJECTED ? returnTypesOf(checker, type) : [];
  if (returned.length === 0) return unknown(checker, query, "declared");
  return returned.some((one) => isThenableType(checker, one))
    ? filtered(thrownBy(dependencyNameOf(checker, query.node)), unknown(checker, query, "declared"))
    : none("it gives no promise");
}

/** The flow from a declaration that has no body. */
export function fromSignature(checker: Checker, query: Query): Flow {
  const [call, ...path] = query.path;
  if (!isCall(call)) return unknown(checker, query, "declared");
  if (isLibraryFile(query.node.getSourceFile())) return fromPassedFunction(checker, query, call);
  const early = failureByDeclaration(checker, query, call) ?? fromErrorConstructor(checker, query, call);
  if (early) return early;
  const signature = signatureFor(checker, query.node, call);
  if (!signature) return withoutSignature(checker, query, path);
  const application = { query, signature, call, path };
  if (path[0]?.kind === "passed") return writesByDependency(checker, application, path[0]);
  return (
    fromBuiltIn(checker, application) ??
    (path.some(isPhase) ? failureOfDependency(checker, application) : fromModel(checker, application))
  );
}
