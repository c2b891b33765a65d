/** The `next` of a middleware. What comes after it is an entry point of its own, and an error that it is given leaves. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { declarationsAt } from "../program/symbols.js";
import { closest, type Construction, isName, isVariable, nameOf, rootOf, unwrap } from "../program/tree.js";

export const isNext = (declaration: TS.Node): boolean => nameOf(declaration) === "next";

/** What a parameter that takes an error may be called, where it has no type to say so. */
export const isNamedAsContinuation = (parameter: TS.Node): boolean =>
  isNext(parameter) || /^(?:done|callback|cb)$/.test(nameOf(parameter) ?? "");

/** The function whose `next` is called, as in `next(error)` or `options.next({ ctx })`. A cursor's `next` is a method. */
export function middlewareCalling(checker: Checker, { expression }: Construction): TS.Node | undefined {
  const callee = unwrap(expression);
  if (!isName(callee) || (ts.isIdentifier(callee) ? callee : callee.name).text !== "next") return undefined;
  if (declarationsAt(checker, callee).some(ts.isFunctionLike)) return undefined;
  const [variable] = declarationsAt(checker, rootOf(callee)).filter(isVariable);
  const holder = variable && closest(variable, (node) => ts.isParameter(node) || ts.isVariableDeclaration(node));
  return holder && ts.isParameter(holder) ? holder.parent : undefined;
}
