/** What the library's own functions do with their arguments. Their bodies are never examined. */
import ts from "typescript";
import { isResultType } from "../result-types.js";
import { unwrap } from "../syntax.js";

const libraryFiles = new WeakMap<ts.SourceFile, boolean>();

/** Whether `file` lies in the `dist` or `src` folder of a package named canfail, however that was installed. */
export function isLibraryFile(file: ts.SourceFile): boolean {
  let known = libraryFiles.get(file);
  if (known === undefined) {
    const root = /^(.*)\/(?:dist|src)\//.exec(file.fileName)?.[1];
    known = root !== undefined && /"name":\s*"canfail"/.test(ts.sys.readFile(`${root}/package.json`) ?? "");
    libraryFiles.set(file, known);
  }
  return known;
}

/** The name of the library function or method that `call` calls, through any alias; or `undefined`. */
export function libraryName(checker: ts.TypeChecker, call: ts.CallLikeExpression): string | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !isLibraryFile(declaration.getSourceFile())) return undefined;
  const named = ts.findAncestor(declaration, (node) => ts.getNameOfDeclaration(node as ts.Declaration) !== undefined);
  const name = named && ts.getNameOfDeclaration(named as ts.Declaration);
  // A bundled declaration file tells equal names apart with a suffix such as `$1`.
  return name && ts.isIdentifier(name) ? name.text.replace(/\$\d+$/, "") : undefined;
}

const CAPTURING = new Set([
  ...["fromThrowable", "wrapThrowable", "fromAsyncThrowable", "fromPromise", "andTee", "orTee"],
  ...["safeSync", "safeAsync", "safeNew", "safe", "pcall", "acall"],
  // The types that hold the signatures of `Pcall`, and of what `new Pcall` returns.
  ...["PcallConstructor", "Configured"],
]);

export const GENERATOR_RUNNERS = new Set(["safeTry", "safeFn"]);

/** These make a function, and run nothing yet. */
export const DEFINING = new Set(["safeFn", "wrapThrowable", "fromAsyncThrowable", "createHandler", "toSchema"]);

/** These pass their arguments on to the function that they call. */
export const FORWARDING = new Set(["safeSync", "safeAsync", "safeNew", "pcall", "PcallConstructor", "Configured"]);

/** Whether the library function `name` captures what its first argument throws or rejects with. */
export const captures = (name: string, call: ts.CallExpression): boolean =>
  CAPTURING.has(name) || (GENERATOR_RUNNERS.has(name) && call.arguments.length > 1);

export function isResultMethodCall(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  return ts.isPropertyAccessExpression(callee) && isResultType(checker, checker.getTypeAtLocation(callee.expression));
}
