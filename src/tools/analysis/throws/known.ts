/** Functions that are known to throw, or known not to, without a look at their bodies. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { dottedName, unwrap } from "../tree.js";
import { symbolOf } from "../symbols.js";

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

const isSyncNodeIo = (name: string, file: TS.SourceFile): boolean =>
  name.endsWith("Sync") && name !== "existsSync" && /\/@types\/node\/(?:fs|child_process)\.d\.ts$/.test(file.fileName);

/** Whether the doc comment of a declaration, or of the statement that it is in, has a `@throws` tag. */
function hasThrowsTag(declaration: TS.Node): boolean {
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const comments = holder.getSourceFile().text.slice(holder.pos, holder.getStart());
  return /@throws\b/.test(comments.slice(Math.max(comments.lastIndexOf("/**"), 0))) && comments.includes("/**");
}

const isDocumented = memoIn(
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
  if (files.some((file) => isSyncNodeIo(symbol?.name ?? "", file))) return "throws";

  // The standard library's tags cover cases that ordinary data never meets, such as a cycle in `JSON.stringify`.
  const documented = [...declarations, ...own.filter((one) => !ts.isFunctionLike(one))];
  const hasTag = documented.some((declaration) => isDocumented(checker, declaration));
  return hasTag ? "documented" : undefined;
}
