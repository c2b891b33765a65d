/** Which functions promise, by their type or their place, not to throw. */
import ts from "typescript";
import { isResultLike, returnTypesOf } from "../result-types.js";
import { type FunctionNode, wrapped } from "../syntax.js";
import { captures, GENERATOR_RUNNERS, isResultMethodCall, libraryName } from "./library.js";

/** What the place of `callback` says: a throw from it is `"captured"`, or would escape a Result (`"tracked"`). */
export function roleOf(checker: ts.TypeChecker, callback: ts.Node): "tracked" | "captured" | undefined {
  const argument = wrapped(callback);
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument) return undefined;
  const name = libraryName(checker, call);
  if (name === undefined) return undefined;
  if (captures(name, call) && call.arguments[0] === argument) return "captured";
  return GENERATOR_RUNNERS.has(name) || (name !== "then" && isResultMethodCall(checker, call)) ? "tracked" : undefined;
}

/** Whether the declared, inferred or contextual return type of `fn` is a Result, a ResultAsync or a promised Result. */
export function returnsResult(checker: ts.TypeChecker, fn: FunctionNode): boolean {
  const own = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  if (own && isResultLike(checker, own)) return true;
  const expression = ts.isExpression(fn) ? fn : undefined;
  const expected = expression ? checker.getContextualType(expression) : expectedMethod(checker, fn);
  return expected !== undefined && returnTypesOf(expected).some((type) => isResultLike(checker, type));
}

function expectedMethod(checker: ts.TypeChecker, fn: FunctionNode): ts.Type | undefined {
  if (!ts.isObjectLiteralExpression(fn.parent) || !fn.name || !ts.isIdentifier(fn.name)) return undefined;
  const member = checker.getContextualType(fn.parent)?.getProperty(fn.name.text);
  return member && checker.getTypeOfSymbol(member);
}

export function isTracked(checker: ts.TypeChecker, fn: FunctionNode): boolean {
  const role = roleOf(checker, fn);
  return role === undefined ? returnsResult(checker, fn) : role === "tracked";
}
