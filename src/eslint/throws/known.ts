/** Functions that are known to throw, or known not to, without a look at their bodies. */
import ts from "typescript";
import { dottedName, unwrap } from "../syntax.js";
import { symbolOf } from "./callee.js";

export interface ThrowOptions {
  /** More functions that throw. */
  readonly throwing?: readonly string[];
  /** Functions to trust, whatever they do. */
  readonly safe?: readonly string[];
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

function passesTrial(name: string, args: readonly ts.Expression[]): boolean {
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
function qualifiedName(declaration: ts.Declaration): string[] {
  const { parent, name } = declaration as Partial<ts.NamedDeclaration>;
  const owner = parent && (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) ? parent.name : undefined;
  return owner && name && ts.isIdentifier(name) ? [`${owner.text}.${name.text}`] : [];
}

const isSyncNodeIo = (name: string, file: ts.SourceFile): boolean =>
  name.endsWith("Sync") && name !== "existsSync" && /\/@types\/node\/(?:fs|child_process)\.d\.ts$/.test(file.fileName);

/**
 * Whether `callee` is on a list or has a `@throws` tag. `signature` is the declaration that the call resolved to, and
 * `args` are its arguments, if it is called here.
 */
export function verdictOn(
  program: ts.Program,
  options: ThrowOptions,
  callee: ts.Expression,
  signature: ts.Declaration | undefined,
  args: readonly ts.Expression[] = [],
): "throws" | "safe" | undefined {
  const symbol = symbolOf(program.getTypeChecker(), unwrap(callee));
  const declarations = signature ? [signature] : (symbol?.declarations ?? []);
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
  const documented = [...declarations, ...(symbol?.declarations?.filter((one) => !ts.isFunctionLike(one)) ?? [])];
  const hasTag = documented.some(
    (declaration) =>
      !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
      ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === "throws"),
  );
  return hasTag ? "throws" : undefined;
}
