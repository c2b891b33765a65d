/** Functions that are known to throw, or known not to, without a look at their bodies. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { classNamed, shapesNamed } from "../identity/documented.js";
import { type Shape, VAGUE } from "../identity/shapes.js";
import { lifeOf } from "../program/references.js";
import { membersOf } from "../program/result-types.js";
import { declarationsAt, symbolOf } from "../program/symbols.js";
import { type ThrowsTag, throwsTagsOf } from "../program/throws-tags.js";
import { dottedName, nameOf, unwrap } from "../program/tree.js";
import { hasNothingToThrow, isHarmlessBuiltIn, isHarmlessOfPackage } from "./harmless-calls.js";
import { moduleOf, thrownOnBadData } from "./packages.js";

export interface ThrowOptions {
  /** More functions that throw. */
  readonly throwing?: readonly string[] | undefined;
  /** Functions to trust, whatever they do. */
  readonly safe?: readonly string[] | undefined;
}

/** Each with the class that it throws. */
const BUILT_INS = new Map(
  Object.entries({
    SyntaxError: ["JSON.parse", "BigInt", "RegExp"],
    TypeError: ["URL"],
    URIError: ["decodeURI", "decodeURIComponent"],
    DOMException: ["atob", "btoa", "structuredClone"],
    RangeError: ["String.fromCodePoint", "Intl.NumberFormat", "Intl.DateTimeFormat"],
  }).flatMap(([kind, names]) => names.map((name) => [name, kind] as const)),
);

/** What is known of a function without a look at its body. With no `classes`, it is not known what it throws. */
export type Verdict =
  { readonly kind: "safe" } | { readonly kind: "listed" | "documented"; readonly classes: readonly Shape[] };

const SAFE: Verdict = { kind: "safe" };

const listed = (...names: string[]): Verdict => ({ kind: "listed", classes: names.map(classNamed) });

/** `Owner.member` for a member of a class or an interface. */
function qualifiedName(declaration: TS.Declaration): string[] {
  const { parent, name } = declaration as Partial<TS.NamedDeclaration>;
  const owner = parent && (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) ? parent.name : undefined;
  return owner && name && ts.isIdentifier(name) ? [`${owner.text}.${name.text}`] : [];
}

/** `toISOString` throws on a date that was made from a text which is none. */
function isOfUncheckedDate(checker: Checker, callee: TS.Expression): boolean {
  const access = unwrap(callee);
  let date = ts.isPropertyAccessExpression(access) ? unwrap(access.expression) : undefined;
  const variable =
    date && ts.isIdentifier(date) ? declarationsAt(checker, date).find(ts.isVariableDeclaration) : undefined;
  // A date that is read elsewhere too may have been tested there.
  if (variable) date = lifeOf(checker, variable).uses.size === 1 ? variable.initializer : undefined;
  const text = date && ts.isNewExpression(date) && date.arguments?.length === 1 ? date.arguments[0] : undefined;
  if (!text || (ts.isStringLiteralLike(text) && !Number.isNaN(Date.parse(text.text)))) return false;
  return membersOf(checker, checker.typeAt(text)).some(
    ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any),
  );
}

/** The tags of the standard library and of date-fns are for what ordinary data never meets, and Node's `TypeError` for an argument of the wrong type. */
function tagsWorthTelling(checker: Checker, declaration: TS.Node): readonly ThrowsTag[] {
  const file = declaration.getSourceFile();
  const isMoot = (name: string): boolean =>
    name === "never" || (name === "TypeError" && moduleOf(file.fileName)?.startsWith("node:") === true);
  const tags =
    checker.isDefaultLibrary(file) || moduleOf(file.fileName) === "date-fns" ? [] : throwsTagsOf(declaration);
  return tags.filter(({ names }) => names.length === 0 || !names.every(isMoot));
}

/** The classes that a declaration's `@throws` tags name, if it has any. A tag with only prose may mean any. */
export const documentedBy = memoIn((checker: Checker, declaration: TS.Node): readonly Shape[] | undefined => {
  const tags = tagsWorthTelling(checker, declaration);
  const shapesOf = ({ names }: ThrowsTag): Shape[] =>
    names.length === 0 ? [VAGUE] : names.flatMap((name) => shapesNamed(checker, name, declaration));
  return tags.length > 0 ? tags.flatMap(shapesOf) : undefined;
});

/** The names by which the settings may list what `callee` is. */
export function namesOfCallee(
  checker: Checker,
  callee: TS.Expression,
  signature: TS.Declaration | undefined,
): string[] {
  const symbol = symbolOf(checker, unwrap(callee));
  const declarations = signature ? [signature] : symbol ? checker.declarationsOf(symbol) : [];
  const isMember = symbol !== undefined && (symbol.flags & ts.SymbolFlags.ClassMember) !== 0;
  return [dottedName(callee), ...(symbol && !isMember ? [symbol.name] : []), ...declarations.flatMap(qualifiedName)];
}

export function verdictBySettings({ safe, throwing }: ThrowOptions, names: readonly string[]): Verdict | undefined {
  if (names.some((name) => safe?.includes(name))) return SAFE;
  return names.some((name) => throwing?.includes(name)) ? listed() : undefined;
}

/**
 * What our own lists, or the comments, say of `callee`. `signature` is the declaration that the call resolved to, and `args`
 * are its arguments, if it is called here.
 */
export function verdictOn(
  checker: Checker,
  callee: TS.Expression,
  signature: TS.Declaration | undefined,
  args: readonly TS.Expression[] = [],
): Verdict | undefined {
  const symbol = symbolOf(checker, unwrap(callee));
  const own = symbol ? checker.declarationsOf(symbol) : [];
  const declarations = signature ? [signature] : own;
  const names = namesOfCallee(checker, callee, signature);
  if (names.includes("assertNever") || hasNothingToThrow(checker, callee)) return SAFE;

  const files = declarations.map((declaration) => declaration.getSourceFile());
  const builtIn = files.some((file) => file.isDeclarationFile) ? names.find((name) => BUILT_INS.has(name)) : undefined;
  if (builtIn)
    return isHarmlessBuiltIn(checker, builtIn, callee, args) ? SAFE : listed(BUILT_INS.get(builtIn) ?? "Error");
  if (names.includes("Date.toISOString")) return isOfUncheckedDate(checker, callee) ? listed("RangeError") : undefined;
  const places = [...files, ...own.map((one) => one.getSourceFile())];
  // What valibot's `parser` gives goes by its interface.
  const ownNames = [symbol?.name, signature && nameOf(signature) === undefined ? nameOf(signature.parent) : undefined];
  const onBadData = places
    .flatMap(({ fileName }) => ownNames.map((name) => thrownOnBadData(fileName, name ?? "")))
    .find(Boolean);
  if (onBadData) return isHarmlessOfPackage(checker, symbol?.name ?? "", args) ? SAFE : listed(...onBadData);
  // Any other assertion marks a bug, which no caller is meant to handle.
  if (names[0] === "assert" || files.some(({ fileName }) => moduleOf(fileName) === "node:assert")) return SAFE;

  const documented = [...declarations, ...own.filter((one) => !ts.isFunctionLike(one))];
  const classes = documented.map((declaration) => documentedBy(checker, declaration)).find(Boolean);
  return classes && { kind: "documented", classes };
}
