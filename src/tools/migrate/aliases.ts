/** neverthrow's functions under names of the project's own, as in `const { fromThrowable } = neverthrow`. */
import type * as TS from "typescript";
import { calledDeclaration } from "../analysis/models/library.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { fieldReadBy, nameOf } from "../analysis/program/tree.js";
import { ts } from "../compiler/syntax.js";
import { applyEdits, type Edit, replace } from "../editing/edits.js";
import { rewriteFunction } from "./functions.js";
import { type Context, isNeverthrow } from "./rewrite.js";

/** Gives each name of a pattern a declaration of its own. `owner` is `Result`, `ResultAsync`, or nothing for the module. */
export function rewritePattern(
  context: Context,
  declaration: TS.VariableDeclaration,
  owner: string | undefined,
): Edit[] {
  const { name: pattern, initializer } = declaration;
  if (!ts.isObjectBindingPattern(pattern) || !initializer) return [];
  const isPlain = ({ name, dotDotDotToken }: TS.BindingElement): boolean => ts.isIdentifier(name) && !dotDotDotToken;
  if (!pattern.elements.every(isPlain))
    return context.block(pattern, "This pattern takes neverthrow's functions apart, and was left alone.");
  const parts = pattern.elements.map((element) => {
    const key = fieldReadBy(element) ?? "";
    const edits = rewriteFunction(context, element, owner === undefined ? key : `${owner}.${key}`);
    const value = applyEdits(element.getSourceFile().text.slice(0, element.end), edits).slice(element.getStart());
    return `${element.name.getText()} = ${value}`;
  });
  return [replace(declaration, parts.join(", "))];
}

/** A call through such a name needs the same arguments as one of the function itself. */
export function rewriteAliasCall(context: Context, call: TS.CallExpression): Edit[] {
  const { checker } = context;
  const callee = call.expression;
  const declaration = ts.isIdentifier(callee) ? calledDeclaration(checker, call) : undefined;
  if (!declaration || !isNeverthrow(declaration) || declarationsAt(checker, callee).some(isNeverthrow)) return [];
  const name = nameOf(declaration) ?? "";
  if (!/^(?:err|errAsync|from(?:Throwable|Promise|SafePromise)|combine\w*)$/.test(name)) return [];
  const isOfAsync = nameOf(declaration.parent) === "ResultAsync";
  const exported = name.startsWith("combine") ? "Result.combine" : isOfAsync ? `ResultAsync.${name}` : name;
  // The callee stays as it is, so it needs no import.
  const edits = rewriteFunction(
    { ...context, name: (one) => (one.startsWith("Result") && call.typeArguments ? context.name(one) : one) },
    callee,
    exported,
  );
  return edits.filter(({ start, end }) => start !== callee.getStart() || end !== callee.end);
}
