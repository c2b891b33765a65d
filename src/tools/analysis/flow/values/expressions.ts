/** From an expression to the parts that its value comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { libraryCall } from "../../models/library.js";
import { isResultLike, typeGivenBy } from "../../program/result-types.js";
import { declarationsAt, symbolOf } from "../../program/symbols.js";
import { alternatives, closest, isAssignment, isBinary, isWrapper, unwrap } from "../../program/tree.js";
import { fromBuiltIn } from "../calls/built-ins.js";
import { callWith } from "../calls/callbacks.js";
import { fromNew, isNewPromise } from "./classes.js";
import { giveUp, madeBy, toDeclarations } from "../endings.js";
import {
  ELEMENT,
  ERR,
  type Query,
  INSTANCE,
  isWorthShowing,
  type Move,
  move,
  OK,
  type Filter,
  through,
} from "../query.js";
import { fromLibraryCall } from "../results/library-calls.js";
import { fromArray, fromObject, partNamed } from "./members.js";
import { assertedAs, narrowedTo, ofType } from "../filters.js";
import { fromVariable, isVariable, lifeOf } from "./variables.js";
import { typesAlong } from "../types-along.js";

/** What the compiler has learnt of a name or a field from the tests around it. */
function narrowingAt(checker: Checker, { node, path }: Query): Filter | undefined {
  const symbol = path.some(({ kind }) => kind === "call") ? undefined : symbolOf(checker, node);
  return symbol && narrowedTo(checker, checker.typeOfSymbol(symbol), checker.typeAt(node), path);
}

function fromName(checker: Checker, query: Query): Move[] {
  const declarations = declarationsAt(checker, query.node);
  const only = declarations.find(isVariable);
  if (declarations.length === 0) return giveUp(checker, query, "lost");
  // A module's variable is a query of its own, where a path can end. A local's values depend on where it is read.
  if (!only || !closest(only, ts.isFunctionLike)) return toDeclarations(declarations, query.path);
  const moves = fromVariable(checker, only, query.path, query.node);
  // The compiler overlooks an assignment in a callback.
  return lifeOf(checker, only).remote.size > 0 ? moves : through(narrowingAt(checker, query), moves);
}

function fromAccess(
  checker: Checker,
  query: Query,
  node: TS.PropertyAccessExpression | TS.ElementAccessExpression,
): Move[] {
  // In JavaScript, `exports.name = value` is a declaration.
  if (isBinary(node.parent, ts.SyntaxKind.EqualsToken) && node.parent.left === node)
    return move(node.parent.right, query.path);
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const name = ts.isMemberName(key) && ts.isPropertyAccessExpression(node) ? key.text : textOfKey(checker, key);
  if (name === undefined) return move(node.expression, [ELEMENT, ...query.path]);
  const declarations = declarationsAt(checker, key);
  // What a module exports needs no owner, and `super` has no overrides.
  const isDirect =
    node.expression.kind === ts.SyntaxKind.SuperKeyword ||
    declarations.some(
      (one) =>
        ts.isVariableDeclaration(one) ||
        ts.isFunctionDeclaration(one) ||
        ts.isClassDeclaration(one) ||
        ts.isExportAssignment(one),
    );
  if (isDirect) return toDeclarations(declarations, query.path);
  const moves = move(node.expression, [partNamed(name, declarations), ...query.path]);
  // An object's field may be set by a call that the compiler does not see, but a Result's never is.
  const isFrozen = query.path.length === 0 && isResultLike(checker, checker.typeAt(node.expression));
  return isFrozen ? through(narrowingAt(checker, query), moves) : moves;
}

const textOfKey = (checker: Checker, key: TS.Node): string | undefined =>
  ts.isNumericLiteral(key) ? key.text : checker.literalOf(checker.typeAt(key));

function fromCall(checker: Checker, query: Query, call: TS.CallExpression): Move[] {
  const known = libraryCall(checker, call);
  if (known) return fromLibraryCall(checker, query, call, known);
  const step = isWorthShowing(query.path) ? call : undefined;
  return fromBuiltIn(checker, query, call) ?? move(call.expression, [callWith(call.arguments), ...query.path], step);
}

const isWrittenOut = (node: TS.Node): boolean =>
  ts.isNewExpression(node) ||
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isStringLiteralLike(node) ||
  ts.isNumericLiteral(node) ||
  node.kind === ts.SyntaxKind.TemplateExpression;

/** As `new Kind()`, where `Kind` may be any class that fits its type. */
function isOfPassedClass(checker: Checker, { expression }: TS.NewExpression): boolean {
  const kind = unwrap(expression);
  const declarations =
    ts.isIdentifier(kind) || ts.isPropertyAccessExpression(kind) ? declarationsAt(checker, kind) : [];
  const isFixed = (one: TS.Node): boolean =>
    ts.isClassLike(one) ||
    one.getSourceFile().isDeclarationFile ||
    (ts.isVariableDeclaration(one) && !closest(one, ts.isFunctionLike));
  return !declarations.some(isFixed);
}

export function fromExpression(checker: Checker, query: Query): Move[] {
  const { node, path } = query;
  if (ts.isAssertionExpression(node))
    return through(assertedAs(checker, checker.typeAt(node), path), move(node.expression, path));
  if (isWrapper(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return move(node.expression, path);
  if (isBinary(node, ts.SyntaxKind.CommaToken) || isBinary(node, ts.SyntaxKind.EqualsToken))
    return move(node.right, path);
  if (isAssignment(node)) return [...move(node.left, path), ...move(node.right, path)];
  // A Result is never falsy, so `&&` never gives the one on its left.
  const branches = alternatives(node).slice(isBinary(node, ts.SyntaxKind.AmpersandAmpersandToken) ? 1 : 0);
  if (branches.length > 0) return branches.flatMap((branch) => move(branch, path));
  if (ts.isYieldExpression(node) && node.asteriskToken) return move(node.expression, [OK, ...path]);
  if (ts.isIdentifier(node)) return fromName(checker, query);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return fromAccess(checker, query, node);
  if (ts.isCallExpression(node)) {
    if (path.some(({ kind }) => kind === "call")) return fromCall(checker, query, node);
    const type = typeGivenBy(checker, node);
    // A function may return something else beside its Results.
    const isOther = path[0] === ERR && !isResultLike(checker, type) && typesAlong(checker, type, [ERR])?.length === 0;
    return isOther ? [] : through(ofType(checker, type, path), fromCall(checker, query, node));
  }
  if (path.length === 0 && ts.isNewExpression(node) && isOfPassedClass(checker, node))
    return move(node.expression, [INSTANCE]);
  if (path.length === 0 && isWrittenOut(node) && !isNewPromise(node)) return madeBy(checker, node);
  if (ts.isObjectLiteralExpression(node)) return fromObject(checker, query, node);
  if (ts.isArrayLiteralExpression(node)) return fromArray(checker, query, node);
  return ts.isNewExpression(node) ? fromNew(checker, query, node) : giveUp(checker, query, "lost");
}
