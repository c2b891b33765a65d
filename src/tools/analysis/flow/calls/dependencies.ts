/** What comes of a call of a function with no body, as its model says. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { calledDeclaration } from "../../models/library.js";
import { checkerAt } from "../../program/counterparts.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import { signaturesOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { calleeOf, isInvocation, unwrap } from "../../program/tree.js";
import type { Flow } from "../edges.js";
import { type Call, isCall, isPhase, type Query, THROWN } from "../query.js";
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

/** The flow from a declaration that has no body. */
export function fromSignature(checker: Checker, query: Query): Flow {
  const [call, ...path] = query.path;
  if (!isCall(call)) return unknown(checker, query, "declared");
  if (isLibraryFile(query.node.getSourceFile())) return fromPassedFunction(checker, query, call);
  const early = failureByDeclaration(checker, query, call) ?? fromErrorConstructor(checker, query, call);
  if (early) return early;
  const signature = signatureFor(checker, query.node, call);
  if (!signature)
    return path[0] === THROWN && !isOwnCode(checker, query.node) ? NOT_COUNTED : unknown(checker, query, "declared");
  const application = { query, signature, call, path };
  if (path[0]?.kind === "passed") return writesByDependency(checker, application, path[0]);
  return (
    fromBuiltIn(checker, application) ??
    (path.some(isPhase) ? failureOfDependency(checker, application) : fromModel(checker, application))
  );
}
