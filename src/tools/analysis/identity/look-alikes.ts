/** Error classes that the compiler cannot tell apart, and the line that would mend that. */
import type * as TS from "typescript";
import { type Checker, isOwnFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { classOf } from "./effect-names.js";
import { propertyType } from "../program/result-types.js";
import { walk } from "../program/tree.js";
import { lineEndOf, indentOf, afterLastComments } from "../program/layout.js";
import type { Style } from "../program/style.js";

/** The project's declaration of the class that `effect` is an instance of, if that has no `_tag`. */
export function untaggedClass(checker: Checker, effect: TS.Type): TS.ClassDeclaration | undefined {
  const symbol = propertyType(checker, effect, "_tag") ? undefined : classOf(checker, effect);
  const declaration = symbol && checker.declarationsOf(symbol).find(ts.isClassDeclaration);
  return declaration && isOwnFile(checker, declaration.getSourceFile()) ? declaration : undefined;
}

export const ancestorsOf = (checker: Checker, type: TS.Type): TS.Type[] =>
  checker.baseTypes(type).flatMap((base) => [base, ...ancestorsOf(checker, base)]);

/**
 * Another class with the same members as `effect`: among `beside`, in its file, or above it. A subclass does not count,
 * since it does belong wherever its base is declared.
 */
export function lookAlikeOf(
  checker: Checker,
  effect: TS.Type,
  declaration: TS.ClassDeclaration,
  beside: readonly TS.Type[],
): TS.Type[] {
  const neighbours: TS.Type[] = [];
  walk(declaration.getSourceFile(), (node) => {
    if (ts.isClassDeclaration(node)) neighbours.push(checker.typeAt(node));
    return !ts.isExpression(node);
  });
  const own = checker.symbolOfType(effect);
  const isOther = (type: TS.Type): boolean =>
    [type, ...ancestorsOf(checker, type)].every((one) => checker.symbolOfType(one) !== own);
  const isTwin = (type: TS.Type): boolean => checker.isAssignable(type, effect) && checker.isAssignable(effect, type);
  const ancestors = ancestorsOf(checker, effect);
  const peers = [...beside.filter((type) => classOf(checker, type)), ...neighbours].filter(
    (type) => !ancestors.includes(type) && isOther(type) && isTwin(type),
  );
  return peers.length > 0 ? peers : ancestors.filter(isTwin).slice(0, 1);
}

/** The insertion that gives a class a tag: its name, unless another is given. */
export const tagInsertion = (
  declaration: TS.ClassDeclaration,
  style: Style,
  tag = declaration.name?.text ?? "default",
): Insertion => fieldInsertion(declaration, `readonly _tag = ${style.quoted(tag)}`, style);

/** A base class cannot have a tag, as its subclasses need their own. A private field sets it apart, in the types alone. */
export const brandOf = (declaration: TS.ClassDeclaration): string =>
  `declare private readonly is${declaration.name?.text ?? "Default"}: true`;

export interface Insertion {
  readonly range: [number, number];
  readonly text: string;
}

/** The insertion of a class's first field, in the file's own indentation and line ending. */
export function fieldInsertion(
  declaration: TS.ClassDeclaration,
  field: string,
  { end, indent: unit }: Style,
): Insertion {
  const { text } = declaration.getSourceFile();
  const eol = lineEndOf(declaration.getSourceFile());
  const outer = indentOf(declaration);
  const open = declaration.members.pos;
  const [first] = declaration.members;
  if (!first && text.slice(open, declaration.end - 1).trim() === "") {
    return { range: [open, declaration.end - 1], text: `${eol}${outer}${unit}${field}${end}${eol}${outer}` };
  }
  const at = afterLastComments(text, open);
  if (!/^[ \t]*\r?\n/.test(text.slice(at, declaration.end))) return { range: [open, open], text: ` ${field};` };
  return { range: [at, at], text: `${eol}${first ? indentOf(first) : outer + unit}${field}${end}` };
}
