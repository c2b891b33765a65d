/** Recognising the library's own functions. Their bodies are never examined. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isLibraryFile } from "../program/packages.js";
import { symbolOf } from "../program/symbols.js";
import { closest, isName, nameOf, statesPrimitive } from "../program/tree.js";

export interface LibraryCall {
  readonly name: string;
  /** What it is a method of, if it is one. A ResultAsync counts as a Result. */
  readonly owner: "Result" | "Option" | undefined;
}

/** Types that hold a call signature of their own: that of `Pcall`, and of what `new Pcall` returns. */
const PROTECTED_CALLS = new Set(["PcallConstructor", "Configured"]);

// A bundled declaration file tells equal names apart with a suffix such as `$1`.
export const ownName = (node: TS.Node): string => (nameOf(node) ?? "").replace(/\$\d+$/, "");

const describe = memoIn((_: Checker, declaration: TS.Node): LibraryCall | undefined => {
  const named = closest(declaration, (node) => nameOf(node) !== undefined);
  if (!named || !isLibraryFile(declaration.getSourceFile())) return undefined;
  const name = ownName(named);
  // Otherwise it is the signature of a function that the library made or typed, as with `safeFn` or `Implementation`.
  const isOwn = named === declaration || named === declaration.parent || PROTECTED_CALLS.has(name) || name === "toJSON";
  if (
    !isOwn ||
    (named !== declaration &&
      !PROTECTED_CALLS.has(name) &&
      (ts.isFunctionLike(named) || ts.isTypeAliasDeclaration(named)))
  )
    return undefined;
  const holder = ownName(named.parent);
  const isOfResult = /^(?:Ok|Err|Result(?:Async)?(?:Methods)?)$/.test(holder);
  return { name, owner: isOfResult ? "Result" : /^(?:Some|None|OptionMethods)$/.test(holder) ? "Option" : undefined };
});

/** The declarations that the name in a call stands for, where they are its signatures and no type can have changed them. */
export const namedSignatures = memoIn((checker: Checker, call: TS.Node): readonly TS.SignatureDeclaration[] => {
  const callee = ts.isCallExpression(call) ? call.expression : undefined;
  const symbol = callee && isName(callee) && symbolOf(checker, callee);
  // What a mapped type makes of a method is a property.
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method))) return [];
  const declarations = checker.declarationsOf(symbol);
  return declarations.every((one) => ts.isFunctionLike(one)) ? declarations : [];
});

export function calledDeclaration(checker: Checker, call: TS.Node): TS.Declaration | undefined {
  // Resolving a call costs far more than reading its name.
  const named = namedSignatures(checker, call);
  if (named.length === 1) return named[0];
  const signature = checker.resolvedSignature(call);
  return signature && checker.declarationOf(signature);
}

/** Whether every signature that `call` may have is written to give a string, a number, a boolean or nothing. */
export function givesPrimitive(checker: Checker, call: TS.Node): boolean {
  const named = namedSignatures(checker, call);
  return named.length > 0 && named.every((one) => statesPrimitive(one) || one.type?.kind === ts.SyntaxKind.VoidKeyword);
}

/** The library function or method that `call` calls, through any alias. */
export function libraryCall(checker: Checker, call: TS.Node): LibraryCall | undefined {
  const declaration = calledDeclaration(checker, call);
  return declaration && describe(checker, declaration);
}

export const libraryName = (checker: Checker, call: TS.Node): string | undefined => libraryCall(checker, call)?.name;

/** The built-in interface, such as `Array` or `PromiseConstructor`, whose method `call` calls. */
export function builtInOwner(checker: Checker, call: TS.Node): string | undefined {
  const owner = calledDeclaration(checker, call)?.parent;
  return owner && ts.isInterfaceDeclaration(owner) && checker.isDefaultLibrary(owner.getSourceFile())
    ? owner.name.text
    : undefined;
}

/** A factory from `createError`. It gives an error and nothing else, so its signatures need not be worked out. */
export function isErrorFactory(checker: Checker, type: TS.Type): boolean {
  const kind = type.flags & ts.TypeFlags.Object ? checker.symbolOfType(checker.genericOf(type)) : undefined;
  return (
    kind?.name.endsWith("ErrorFactory") === true &&
    checker.declarationsOf(kind).some((one) => isLibraryFile(one.getSourceFile()))
  );
}
