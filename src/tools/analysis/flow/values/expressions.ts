/** From an expression to the parts that its value comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { COMPLETION, ELEMENT, ERR, OK } from "../../models/accesses.js";
import { lifeOf } from "../../program/references.js";
import { isOpen, isResultLike, isVague, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt, symbolOf } from "../../program/symbols.js";
import { templateOf } from "../../program/texts.js";
import {
  alternatives,
  closest,
  type Invocation,
  isAssignment,
  isBinary,
  isInvocation,
  isMemberAccess,
  isMadeByCall,
  isName,
  isSuper,
  isThis,
  isVariable,
  isWrapper,
  type MemberAccess,
  nameOf,
  unwrap,
} from "../../program/tree.js";
import { accessAt } from "../accesses-in-code.js";
import type { Filter } from "../answer.js";
import { fromCall } from "../calls/calls.js";
import { fromNewPromise, isNewPromise } from "../calls/promises.js";
import { absent } from "../constants/search.js";
import { filtered, type Flow, fromEach, join, none, symbolic, to, toDeclarations } from "../edges.js";
import { assertedAs, narrowedTo, ofType } from "../filters.js";
import { madeBy } from "../made.js";
import { isCall, isPhase, type Path, type Query, REJECTED } from "../query.js";
import { ifTypeCanFail } from "../throws/phases.js";
import { typesAlong } from "../types-along.js";
import { unknown } from "../unknown.js";
import { fromArray, fromObject } from "./literals.js";
import { fromMember, soleMethodAt } from "./members.js";
import { fromTable } from "./tables.js";
import { fromVariable } from "./variables.js";

/** What the compiler has learnt of a name or a field from the tests around it. */
function narrowingAt(checker: Checker, { node, path }: Query): Filter | undefined {
  const symbol = path.some((access) => isCall(access) || isPhase(access)) ? undefined : symbolOf(checker, node);
  return symbol && narrowedTo(checker, checker.typeOfSymbol(symbol), checker.typeAt(node), path);
}

function fromName(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  const declarations = declarationsAt(checker, node);
  if (declarations.length === 0) return unknown(checker, query, "lost");
  const [only, ...redeclared] = declarations.filter(isVariable);
  // A module's variable is a query of its own, where a path can end. A local's values depend on where it is read.
  if (!only || !closest(only, ts.isFunctionLike)) return toDeclarations(declarations, path);
  if (redeclared.length > 0) return fromEach([only, ...redeclared], (one) => to(one, path));
  const flow = fromVariable(checker, only, path, node);
  // The compiler overlooks an assignment in a callback.
  return lifeOf(checker, only).remote.size > 0 ? flow : filtered(narrowingAt(checker, query), flow);
}

/** What a module exports needs no object. */
const isExport = (declaration: TS.Node): boolean =>
  ts.isVariableDeclaration(declaration) ||
  ts.isFunctionDeclaration(declaration) ||
  ts.isClassDeclaration(declaration) ||
  ts.isExportAssignment(declaration);

/** It is typed `any`, and is set by way of another object. Looking for the signal would tell nothing. */
const isReasonOfSignal = (declaration: TS.Node): boolean =>
  nameOf(declaration.parent) === "AbortSignal" && nameOf(declaration) === "reason";

function fromAccess(checker: Checker, query: Query, node: MemberAccess): Flow {
  const { path } = query;
  // In JavaScript, `exports.name = value` is a declaration.
  if (isBinary(node.parent, ts.SyntaxKind.EqualsToken) && node.parent.left === node) return to(node.parent.right, path);
  const access = accessAt(checker, node);
  const picked = access === ELEMENT ? fromTable(checker, node, path) : undefined;
  if (picked) return picked;
  const declarations = access.kind === "member" ? access.declarations : [];
  if (declarations.some(isExport) || (isSuper(node.expression) && declarations.length > 0))
    return toDeclarations(declarations, path);
  if (declarations.some(isReasonOfSignal)) return unknown(checker, query, "declared");
  const method = isCall(path[0]) ? soleMethodAt(checker, node, declarations) : undefined;
  if (method) return fromMember(checker, method, path);
  const flow = to(node.expression, [access, ...path]);
  // An object's field may be set by a call that the compiler does not see, but a Result's never is.
  return access === ERR && path.length === 0 ? filtered(narrowingAt(checker, query), flow) : flow;
}

/** How many members deep in `this` a search still asks which object that is, as in `this.store.read()`. */
const MAX_MEMBERS_OF_THIS = 2;

function fromThis(checker: Checker, query: Query): Flow {
  const isDeep =
    query.path.length > MAX_MEMBERS_OF_THIS &&
    query.path.slice(0, MAX_MEMBERS_OF_THIS + 1).every(({ kind }) => kind === "member");
  return isDeep || isOpen(checker.typeAt(query.node))
    ? unknown(checker, query, "declared")
    : symbolic(query.node, query.path);
}

function fromTypedCall(checker: Checker, { path }: Query, call: Invocation): Flow {
  if (path.some((access) => isCall(access) || isPhase(access))) return fromCall(checker, call, path);
  const type = typeGivenBy(checker, call);
  // A function may return something else beside its Results.
  if (path[0] === ERR && !isResultLike(checker, type) && typesAlong(checker, type, [ERR])?.length === 0)
    return none("it gives no Result");
  return filtered(ofType(checker, type, path), fromCall(checker, call, path));
}

/** As `new Kind()`, where `Kind` may be any class that fits its type. */
function isOfPassedClass(checker: Checker, { expression }: TS.NewExpression): boolean {
  const kind = unwrap(expression);
  const isFixed = (one: TS.Node): boolean =>
    ts.isClassLike(one) || one.getSourceFile().isDeclarationFile || isMadeByCall(one);
  return !(isName(kind) && declarationsAt(checker, kind).some(isFixed));
}

function fromNew(checker: Checker, query: Query, node: TS.NewExpression): Flow {
  if (isNewPromise(node)) return fromNewPromise(checker, query, node);
  return query.path.length === 0 && !isOfPassedClass(checker, node)
    ? madeBy(checker, node)
    : fromCall(checker, node, query.path);
}

/** `yield* result` gives the value of an Ok, and `yield* steps()` what that generator returns. */
function fromDelegation(checker: Checker, operand: TS.Expression, path: Path): Flow {
  const type = checker.typeAt(operand);
  if (isResultLike(checker, type)) return to(operand, [OK, ...path]);
  return join(to(operand, [COMPLETION, ...path]), isVague(type) && to(operand, [OK, ...path]));
}

function isNullish(node: TS.Node): boolean {
  const { NullKeyword, VoidExpression, OmittedExpression } = ts.SyntaxKind;
  return (
    [NullKeyword, VoidExpression, OmittedExpression].includes(node.kind) ||
    (ts.isIdentifier(node) && node.text === "undefined")
  );
}

const isWrittenOut = (node: TS.Node): boolean =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isStringLiteralLike(node) ||
  ts.isNumericLiteral(node) ||
  templateOf(node) !== undefined;

/** The expressions whose value `node` has, if it only hands one on. */
function handedOnBy(node: TS.Node): readonly TS.Node[] {
  if (isWrapper(node) || ts.isAwaitExpression(node) || ts.isExpressionWithTypeArguments(node)) return [node.expression];
  if (isBinary(node, ts.SyntaxKind.CommaToken) || isBinary(node, ts.SyntaxKind.EqualsToken)) return [node.right];
  if (isAssignment(node)) return [node.left, node.right];
  // A Result, an error and a function are never falsy, so `&&` never gives the one on its left.
  return alternatives(node).slice(isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) ? 1 : 0);
}

function fromValue(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  if (isNullish(node)) return path.length === 0 ? madeBy(checker, node) : absent(path, "nothing has no parts");
  if (ts.isIdentifier(node)) return fromName(checker, query);
  if (isThis(node) || isSuper(node)) return fromThis(checker, query);
  if (isMemberAccess(node)) return fromAccess(checker, query, node);
  if (ts.isNewExpression(node)) return fromNew(checker, query, node);
  if (isInvocation(node)) return fromTypedCall(checker, query, node);
  if (ts.isYieldExpression(node) && node.asteriskToken && node.expression)
    return fromDelegation(checker, node.expression, path);
  if (path.length === 0 && isWrittenOut(node)) return madeBy(checker, node);
  if (isCall(path[0]) && isWrittenOut(node)) return absent(path, "a literal is no function");
  if (ts.isObjectLiteralExpression(node)) return fromObject(checker, query, node);
  if (ts.isArrayLiteralExpression(node)) return fromArray(checker, query, node);
  return unknown(checker, query, "lost");
}

export function fromExpression(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  if (ts.isAwaitExpression(node) && path[0] === REJECTED) return none("what was awaited is no promise");
  if (ts.isAssertionExpression(node))
    return filtered(assertedAs(checker, checker.typeAt(node), path), to(node.expression, path));
  const operands = handedOnBy(node);
  if (operands.length > 0) return fromEach(operands, (operand) => to(operand, path));
  if (!isPhase(path[0])) return fromValue(checker, query);
  const type = isInvocation(node) ? typeGivenBy(checker, node) : checker.typeAt(node);
  return ifTypeCanFail(checker, [type], path, () => fromValue(checker, query));
}
