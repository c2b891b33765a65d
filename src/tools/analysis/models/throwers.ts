/** Functions that are known to throw, or known not to, without a look at their bodies. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { lifeOf } from "../program/references.js";
import { membersOf } from "../program/result-types.js";
import { declarationsAt, symbolOf } from "../program/symbols.js";
import { dottedName, unwrap } from "../program/tree.js";
import { moduleOf, throwsOnBadData } from "./packages.js";

export interface ThrowOptions {
  /** More functions that throw. */
  readonly throwing?: readonly string[] | undefined;
  /** Functions to trust, whatever they do. */
  readonly safe?: readonly string[] | undefined;
}

const BUILT_INS = new Set([
  ...["JSON.parse", "URL", "BigInt", "RegExp", "decodeURI", "decodeURIComponent"],
  ...["atob", "btoa", "structuredClone", "String.fromCodePoint"],
]);

/** Built-ins that are often given constants, which can be tried here and now. */
const TRIALS = new Map<string, (first: string, second?: string) => unknown>([
  ["URL", (url, base) => new URL(url, base)],
  ["BigInt", (digits) => BigInt(digits)],
  ["RegExp", (pattern, flags) => new RegExp(pattern, flags)],
]);

function passesTrial(name: string, args: readonly TS.Expression[]): boolean {
  const literals = args.filter((arg) => ts.isStringLiteralLike(arg) || ts.isNumericLiteral(arg));
  const [first, second] = literals.map((literal) => literal.text);
  if (first === undefined || literals.length < args.length) return false;
  try {
    return TRIALS.get(name)?.(first, second) !== undefined;
  } catch {
    return false;
  }
}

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

/** Whether the doc comment of a declaration, or of the statement that it is in, has a `@throws` tag. */
function hasThrowsTag(declaration: TS.Node): boolean {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const comments = holder.getSourceFile().text.slice(holder.pos, holder.getStart());
  return /@throws\b/.test(comments.slice(Math.max(comments.lastIndexOf("/**"), 0))) && comments.includes("/**");
}

export const isDocumented = memoIn(
  (checker: Checker, declaration: TS.Node) =>
    !checker.isDefaultLibrary(declaration.getSourceFile()) && hasThrowsTag(declaration),
);

/**
 * Whether `callee` is on a list, or is `"documented"` to throw. `signature` is the declaration that the call resolved to,
 * and `args` are its arguments, if it is called here.
 */
export function verdictOn(
  checker: Checker,
  options: ThrowOptions,
  callee: TS.Expression,
  signature: TS.Declaration | undefined,
  args: readonly TS.Expression[] = [],
): "throws" | "documented" | "safe" | undefined {
  const symbol = symbolOf(checker, unwrap(callee));
  const own = symbol ? checker.declarationsOf(symbol) : [];
  const declarations = signature ? [signature] : own;
  const written = dottedName(callee);
  const isMember = symbol !== undefined && (symbol.flags & ts.SymbolFlags.ClassMember) !== 0;
  const names = [written, ...(symbol && !isMember ? [symbol.name] : []), ...declarations.flatMap(qualifiedName)];

  if (names.some((name) => name === "assertNever" || options.safe?.includes(name))) return "safe";
  if (names.some((name) => options.throwing?.includes(name))) return "throws";

  const files = declarations.map((declaration) => declaration.getSourceFile());
  const builtIn = files.some((file) => file.isDeclarationFile) ? names.find((name) => BUILT_INS.has(name)) : undefined;
  if (builtIn) return passesTrial(builtIn, args) ? "safe" : "throws";
  if (names.includes("Date.toISOString")) return isOfUncheckedDate(checker, callee) ? "throws" : undefined;
  // An assertion marks a bug, which no caller is meant to handle.
  if (written === "assert" || files.some(({ fileName }) => moduleOf(fileName) === "node:assert")) return "safe";
  const places = [...files, ...own.map((one) => one.getSourceFile())];
  if (symbol && places.some(({ fileName }) => throwsOnBadData(fileName, symbol.name))) return "throws";

  // The standard library's tags cover cases that ordinary data never meets, such as a cycle in `JSON.stringify`.
  const documented = [...declarations, ...own.filter((one) => !ts.isFunctionLike(one))];
  const hasTag = documented.some((declaration) => isDocumented(checker, declaration));
  return hasTag ? "documented" : undefined;
}
