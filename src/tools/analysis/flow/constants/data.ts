/** Where the search for a constant stops, as the value is data. One for a code goes on. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isCode, type Role } from "../../identity/constants.js";
import { calledDeclaration, libraryName } from "../../models/library.js";
import { assignmentTo } from "../../program/assignments.js";
import { isOurs, isOwnCode } from "../../program/packages.js";
import { lifeOf } from "../../program/references.js";
import { channelsOf, membersOf, returnedBy } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  closest,
  isFunctionNode,
  isThis,
  isVariable,
  leavesOf,
  nameOf,
  ownNodesOf,
  returnedExpressions,
  unwrap,
  type Variable,
} from "../../program/tree.js";
import { type Flow, none } from "../edges.js";
import { type Query, soughtBy, type SoughtConstant } from "../query.js";
import { withConstant } from "./search.js";

/** A constant is never deeper in a value than this, as in `CATALOGUE.users.locked.status`. */
const MAX_PATH = 5;

/** Whether a function does more than make an error: it can give an Ok, or it returns unless it throws. */
const canSucceed = memoIn((checker: Checker, fn: TS.Node): boolean => {
  if (!isFunctionNode(fn) || ts.isConstructorDeclaration(fn)) return false;
  const returned = returnedExpressions(fn).flatMap(leavesOf).map(unwrap);
  if (returned.length === 0 || ownNodesOf(fn, ts.isThrowStatement).length > 0)
    return returnedBy(checker, fn).some((type) => membersOf(checker, type).length > 0);
  const isErr = (node: TS.Node): boolean => ts.isCallExpression(node) && libraryName(checker, node) === "err";
  const hasValue = (type: TS.Type): boolean =>
    channelsOf(checker, type, "ok").some((value) => membersOf(checker, value).length > 0);
  return !returned.every(isErr) && (fn.asteriskToken !== undefined || returnedBy(checker, fn).some(hasValue));
});

/**
 * Whether a function works with a parameter, and does not just hand it to an error:
 *
 *     const find = (id) => (rows.has(id) ? ok(rows.get(id)) : err(new Gone(id))); // `find("7")` is no new way to fail.
 *     const ensure = (isMet, rule) => (isMet ? ok() : err(new Broken(rule)));     // `ensure(x, "adult")` is one.
 */
function isWorkedWith(checker: Checker, variable: Variable, role: Role): boolean {
  const { scope, uses, assignments } = lifeOf(checker, variable);
  if (assignments.some(({ value }) => !value)) return true;
  const reads = [...uses].filter((use) => !ts.isTemplateSpan(use.parent) && !assignmentTo(use));
  const isGiven = closest(variable, (node) => ts.isParameter(node) || ts.isVariableDeclaration(node))?.parent === scope;
  return role === "other" && scope !== undefined && isGiven && reads.length > 1 && canSucceed(checker, scope);
}

/**
 * Whether the constructor of the error asks a package for its code. Which branch that takes is not known, so the error goes
 * by the constants at its call:
 *
 *     constructor(given) { this.code = match(given).with(P.string, (code) => code).otherwise(() => "UNKNOWN"); }
 */
function isLeftToPackage(checker: Checker, node: TS.Node, { error }: SoughtConstant): boolean {
  const constructor = ts.isCallExpression(node) ? closest(node, ts.isFunctionLike) : undefined;
  if (!constructor || !ts.isConstructorDeclaration(constructor)) return false;
  const callee = calledDeclaration(checker, node);
  const isOfPackage = callee !== undefined && !isOurs(callee) && !checker.isDefaultLibrary(callee.getSourceFile());
  return isOfPackage && error.shape.lineage.includes(nameOf(constructor.parent) ?? "");
}

/** The length of the path for `this.entity`, which a constructor may have been given. */
const OWN_FIELD = 2;

const BEYOND_CONSTANTS = new Set(["anyObject", "caught", "ok", "err", "typeArgument"]);

export function asData(checker: Checker, { node, path }: Query): Flow | undefined {
  const sought = soughtBy(path, "constant");
  if (sought && isLeftToPackage(checker, node, sought)) return withConstant(sought, { kind: "unknown" });
  if (!sought || isCode(sought.slot.role)) return undefined;
  if (path[0]?.kind === "writes") return none("what is written later is no constant");
  const isRead = ts.isIdentifier(node) && path.length <= MAX_PATH;
  const variable = isRead ? declarationsAt(checker, node).find(isVariable) : undefined;
  const isData =
    path.length > MAX_PATH ||
    path.some(({ kind }) => BEYOND_CONSTANTS.has(kind)) ||
    (isThis(node) && path.length > OWN_FIELD) ||
    ts.isAwaitExpression(node) ||
    (variable !== undefined && isOwnCode(checker, variable) && isWorkedWith(checker, variable, sought.slot.role));
  return isData ? withConstant(sought, { kind: "unknown" }) : undefined;
}
