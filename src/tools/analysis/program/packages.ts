/** Whose code a file is: the project's, the library's or a dependency's. */
import { dirname } from "node:path";
import type * as TS from "typescript";
import { memoOn } from "../../../support/memo.js";
import { foldersUp } from "../../../support/paths.js";
import { type Checker, isOwnFile, isProjectFile } from "../../compiler/checker.js";
import { closest, isTestFile, nameOf } from "./tree.js";
import { bytesOf, memoOfDisk } from "../../disk/disk.js";

/** The text of the package.json in a folder. Whoever reads the settings refuses one that is damaged. */
export const manifestIn = (folder: string): string | undefined => {
  try {
    return bytesOf(`${folder}/package.json`).toString();
  } catch {
    return undefined;
  }
};

const packageNameIn = memoOfDisk((folder: string) => /"name":\s*"([^"]*)"/.exec(manifestIn(folder) ?? "")?.[1]);

/** The name of the package in whose `dist` or `src` folder a file lies, however that was installed. */
export const packageOf = memoOfDisk((fileName: string): string | undefined => {
  const root = /^(.*)\/(?:dist|src)\//.exec(fileName)?.[1];
  return root === undefined ? undefined : packageNameIn(root);
});

/** The folder of the nearest package.json, or else the file's own. */
export const packageFolderOf = memoOfDisk(
  (fileName: string): string => foldersUp(dirname(fileName)).find((one) => manifestIn(one)) ?? dirname(fileName),
);

/** A package.json that only sets the module format has no name. */
export const packageNameOf = memoOfDisk((fileName: string): string | undefined =>
  foldersUp(dirname(fileName))
    .map((folder) => packageNameIn(folder))
    .find(Boolean),
);

/** The package of a dependency's declaration, as it is imported. A built-in goes by its global, as `JSON` and `fetch`. */
export function dependencyNameOf(checker: Checker, declaration: TS.Node): string {
  const file = declaration.getSourceFile();
  if (checker.isDefaultLibrary(file)) {
    const top = closest(declaration, (node) => node.parent === file) ?? declaration;
    return (nameOf(top) ?? nameOf(declaration) ?? "").replace(/^Readonly|(?:Constructor|Like)$/, "");
  }
  const [, ofNode] = /\/@types\/node\/(?:ts[\d.]+\/)?([^/.]+)/.exec(file.fileName) ?? [];
  if (ofNode !== undefined) return /globals$/.test(ofNode) ? (nameOf(declaration) ?? "node") : `node:${ofNode}`;
  // `@types/scope__name` describes `@scope/name`.
  return (packageNameOf(file.fileName) ?? "").replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}

export const isLibraryFile = (file: TS.SourceFile): boolean => packageOf(file.fileName) === "canfail";

export const isOwnCode = (checker: Checker, node: TS.Node): boolean =>
  isOwnFile(checker, node.getSourceFile()) && !isLibraryFile(node.getSourceFile());

/** Whether code that is not in this program may import it: a project that references it, or a user of its package. */
export const mayBeImported = memoOn(({ config: { path, isComposite } }: Checker): boolean => {
  if (isComposite || path === undefined) return isComposite;
  const [own = "", outer] = foldersUp(dirname(path)).flatMap((folder) => manifestIn(folder) ?? []);
  // An application names a `main` too, so that counts only for a package among others.
  return /"(?:exports|types|typings)":\s*["{]/.test(own) || (outer !== undefined && /"main":/.test(own));
});

/** Whether a declaration is the user's, in source or in a declaration file, without asking a compiler. */
export const isOurs = (node: TS.Node): boolean => {
  const file = node.getSourceFile();
  return (
    !file.fileName.includes("/node_modules/") &&
    !isLibraryFile(file) &&
    (isProjectFile(file.fileName) || !/\/lib\.[\w.]*d\.ts$/.test(file.fileName))
  );
};

/** Whether a file is a test, or lies in a folder of them at the top of its package or its source. One further down may be a route's. */
export const isInTests = memoOn((file: TS.SourceFile): boolean => {
  if (isTestFile(file)) return true;
  if (!/\/(?:tests?|e2e|spec)\//.test(file.fileName)) return false;
  return /^\/(?:src\/)?(?:tests?|e2e|spec)\//.test(file.fileName.slice(packageFolderOf(file.fileName).length));
});
