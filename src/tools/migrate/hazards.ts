/** What no rewrite can keep, so that a person must look at it. */
import type * as TS from "typescript";
import { bodiesOf } from "../analysis/flow/ask.js";
import { catchesAround } from "../analysis/flow/throws/sites.js";
import { calledDeclaration } from "../analysis/models/library.js";
import { lifeOf } from "../analysis/program/references.js";
import { isOpen, isThenableType, propertyType, returnTypesOf, settled } from "../analysis/program/result-types.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import {
  contains,
  dottedName,
  type FunctionNode,
  hasModifier,
  isFunctionNode,
  isVariable,
  isWrapper,
  returnedExpressions,
  unwrap,
  walk,
} from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";
import { type Context, isNeverthrow } from "./rewrite.js";

const isOldResult = ({ checker }: Context, type: TS.Type): boolean =>
  settled(checker, type).some((one) => propertyType(checker, one, "_unsafeUnwrap") !== undefined);

/** Whether `call` runs code that the migration leaves as it is. */
function callsDependency({ checker, isMigrated }: Context, call: TS.Node): boolean {
  const declaration = ts.isCallExpression(call) ? calledDeclaration(checker, call) : undefined;
  const file = declaration?.getSourceFile();
  return (
    declaration !== undefined &&
    file !== undefined &&
    !isMigrated(file) &&
    !isNeverthrow(declaration) &&
    !checker.isDefaultLibrary(file)
  );
}

/** A dependency goes on making neverthrow's Results, which canfail's guards and functions do not know. */
export function noticeDependency(context: Context, call: TS.CallExpression): void {
  const { checker } = context;
  if (!callsDependency(context, call)) return;
  // A generic function only gives back what it is given, so it is the declared type that counts.
  const declared = checker.signatureOf(calledDeclaration(checker, call) ?? call);
  if (declared && isOldResult(context, checker.returnType(declared)))
    context.block(
      call,
      `${dottedName(call.expression) || "This"} still gives neverthrow's Result: convert it with .match(ok, err).`,
    );
}

/** The same for a value whose type does not say. */
export function noticeInstanceOf(context: Context, left: TS.Expression): void {
  const { checker } = context;
  let source = unwrap(left);
  const variable = ts.isIdentifier(source) ? declarationsAt(checker, source).find(ts.isVariableDeclaration) : undefined;
  if (variable?.initializer) source = unwrap(variable.initializer);
  if (ts.isAwaitExpression(source)) source = unwrap(source.expression);
  const [origin] = ts.isCallExpression(source) ? [] : declarationsAt(checker, source);
  if (callsDependency(context, source) || (origin && !context.isMigrated(origin.getSourceFile())))
    context.block(
      left,
      "If this comes from a dependency that uses neverthrow, canfail's guard is false for it: call its own isOk() or isErr().",
    );
  else if (isOpen(checker.typeAt(left)))
    context.notice(left, "canfail's guard is false for a Result of neverthrow's: check that none can come here.");
}

/** Whether nothing runs between a chain's start and the wait for it. */
function isAwaitedAtOnce(node: TS.Node): boolean {
  const { parent } = node;
  const isChained =
    ts.isPropertyAccessExpression(parent) || (ts.isCallExpression(parent) && parent.expression === node);
  if (isChained || isWrapper(parent)) return isAwaitedAtOnce(parent);
  return (
    ts.isAwaitExpression(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent)
  );
}

function readsWhatChanges({ checker }: Context, fn: TS.Node): boolean {
  let reads = false;
  walk(fn, (node) => {
    const variable = !reads && ts.isIdentifier(node) ? declarationsAt(checker, node).find(isVariable) : undefined;
    reads ||= variable !== undefined && !contains(fn, variable) && lifeOf(checker, variable).assignments.length > 0;
  });
  return reads;
}

/** `asyncMap` and its kin call their function at once in neverthrow, and a microtask later in canfail. */
export function noticeTiming(context: Context, call: TS.CallExpression, name: TS.Node): void {
  const bodies = call.arguments[0] ? bodiesOf(context.checker, call.arguments[0]) : [];
  if (!isAwaitedAtOnce(call) || catchesAround(call).length > 0 || bodies.some((fn) => readsWhatChanges(context, fn)))
    context.notice(
      name,
      "This now calls its function a microtask later: it sees what is changed in between, and a throw from it rejects.",
    );
}

/** In a generator that yields Results, wherever that is run. */
export function noticeCleanup(context: Context, fn: FunctionNode): void {
  const own: TS.Node[] = [];
  walk(fn.body, (node) => own.push(node) > 0 && !ts.isFunctionLike(node));
  const isUsing = (node: TS.Node): boolean =>
    ts.isVariableDeclaration(node) && (node.parent.flags & ts.NodeFlags.Using) !== 0;
  const cleanups = own.filter((node) => isUsing(node) || (ts.isTryStatement(node) && node.finallyBlock));
  const signature = cleanups.length > 0 ? context.checker.signatureOf(fn) : undefined;
  const mentioned = signature ? context.checker.typeArguments(context.checker.returnType(signature)) : [];
  if (!mentioned.some((type) => isOldResult(context, type))) return;
  for (const node of cleanups)
    context.notice(node, "This cleanup now runs on an early exit too, where neverthrow's safeTry skipped it.");
}

/** Whether a function gives a promise, although its type may hide that. */
export function mayGivePromise({ checker }: Context, fn: TS.Expression): boolean {
  const returned = returnTypesOf(checker, checker.typeAt(fn));
  if (!returned.some(isOpen)) return returned.some((type) => isThenableType(checker, type));
  const bodies = bodiesOf(checker, fn).filter(isFunctionNode);
  if (bodies.length === 0) return returned.some(({ flags }) => flags & ts.TypeFlags.Unknown);
  const isHidden = (node: TS.Expression): boolean => {
    const type = checker.typeAt(unwrap(node));
    return isThenableType(checker, type) || (type.flags & ts.TypeFlags.Unknown) !== 0;
  };
  return bodies.some((body) => hasModifier(body, ts.ModifierFlags.Async) || returnedExpressions(body).some(isHidden));
}
