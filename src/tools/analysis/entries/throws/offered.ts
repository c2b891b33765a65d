/** What a package offers to its users, by the `exports`, `main` and `bin` of its package.json. */
import type * as TS from "typescript";
import { memo, memoOn } from "../../../../support/memo.js";
import { isObject } from "../../../../support/values.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { manifestIn, packageFolderOf } from "../../program/packages.js";
import { programFilesOf } from "../../program/project-index.js";
import { exportsOf } from "../../program/symbols.js";

const pathsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : isObject(value) ? Object.values(value).flatMap(pathsIn) : [];

function offeredPathsIn(folder: string): string[] {
  try {
    const { exports, main, module, types, bin } = JSON.parse(manifestIn(folder) ?? "{}") as Record<string, unknown>;
    return pathsIn([exports, main, module, types, bin]);
  } catch {
    // Whoever reads the settings refuses a package.json that is damaged.
    return [];
  }
}

/** The folders that a build reads from or writes to, as in `src/` and `dist/esm/`. */
const BUILD_FOLDERS = /^(?:\.\/)?(?:_?(?:src|source|dist|build|lib|out|output|es|esm|cjs|mjs|module|node|types)\/)*/;

/** What a source file and its outputs have in common: the `users/index` of `dist/users/index.d.ts`. */
const stemOf = (path: string): string => path.replace(BUILD_FOLDERS, "").replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");

function isOfferedAs(stem: string, offered: string): boolean {
  const [head = "", tail] = offered.split("*");
  if (tail === undefined) return stem === offered || stem === `${offered}/index`;
  return stem.startsWith(head) && stem.endsWith(tail);
}

/** A folder with another name, as `outDir` may have, goes by what is left of the path without it. */
function offeredAmong(folder: string, files: readonly TS.SourceFile[]): TS.SourceFile[] {
  const stems = files.map(({ fileName }) => stemOf(fileName.slice(folder.length + 1)));
  const filesFor = (path: string): TS.SourceFile[] => files.filter((_, i) => isOfferedAs(stems[i] ?? "", stemOf(path)));
  return offeredPathsIn(folder).flatMap((path) => {
    const exact = filesFor(path);
    return exact.length > 0 ? exact : filesFor(path.replace(/^(?:\.\/)?[^/*]+\//, ""));
  });
}

/** The declarations of all that the offered modules export, through any re-export. */
export const offeredDeclarationsOf = memoOn((checker: Checker): ReadonlySet<TS.Node> => {
  const files = programFilesOf(checker).filter((file) => !file.isDeclarationFile);
  const folderOf = memo(({ fileName }: TS.SourceFile) => packageFolderOf(fileName));
  const found = new Set<TS.Node>(
    [...new Set(files.map(folderOf))].flatMap((folder) =>
      offeredAmong(
        folder,
        files.filter((file) => folderOf(file) === folder),
      ),
    ),
  );
  for (const node of found)
    if (ts.isSourceFile(node))
      for (const symbol of exportsOf(checker, node).keys())
        for (const declaration of checker.declarationsOf(symbol)) found.add(declaration);
  return found;
});
