/** What a package offers to its users, by the `exports`, `main` and `bin` of its package.json. */
import type * as TS from "typescript";
import { memo, memoOn } from "../../../../support/memo.js";
import { isObject } from "../../../../support/values.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOurs, manifestIn, packageFolderOf } from "../../program/packages.js";
import { ofWholeProgram, programFilesOf } from "../../program/project-index.js";
import { isStructured, isVague, settled } from "../../program/result-types.js";
import { exportsOf } from "../../program/symbols.js";
import { isPublic } from "../../program/tree.js";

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
const exportedDeclarationsOf = memoOn((checker: Checker): ReadonlySet<TS.Node> => {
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

/** How far a type is opened, as in a factory, its client, a group of methods, and a method. */
const MAX_DEPTH = 4;

/** The public members of the project's own that can be reached from a value of one of `types`. */
function membersReachedFrom(checker: Checker, first: readonly TS.Type[]): TS.Node[] {
  const [members, seen] = [[] as TS.Node[], new Set<TS.Type>()];
  let types = first;
  for (let depth = 0; depth < MAX_DEPTH; depth++)
    types = types
      .flatMap((type) => settled(checker, type))
      .filter((type) => isStructured(type) && !isVague(type) && seen.size < seen.add(type).size)
      .flatMap((type) => {
        const signatures = [...checker.callSignatures(type), ...checker.constructSignatures(type)];
        const own = checker
          .properties(type)
          .filter((one) => checker.declarationsOf(one).some((node) => isOurs(node) && isPublic(node)));
        for (const declaration of own.flatMap((one) => checker.declarationsOf(one))) members.push(declaration);
        return [...signatures.map((one) => checker.returnType(one)), ...own.map((one) => checker.typeOfSymbol(one))];
      });
  return members;
}

/** Those declarations, and the members of what they are or give. */
export const offeredDeclarationsOf = ofWholeProgram((checker): ReadonlySet<TS.Node> => {
  const exported = [...exportedDeclarationsOf(checker)];
  const values = exported
    .filter(ts.isSourceFile)
    .flatMap((file) => [...exportsOf(checker, file).keys()])
    .filter(({ flags }) => flags & ts.SymbolFlags.Value);
  const members = membersReachedFrom(
    checker,
    values.map((symbol) => checker.typeOfSymbol(symbol)),
  );
  const isCallable = (member: TS.Node): boolean =>
    [member, (member as Partial<TS.PropertySignature>).type ?? member].some(ts.isFunctionLike);
  const implementations = members.filter(isCallable).flatMap((member) => implementationsOf(checker, member).stated);
  return new Set([...exported, ...members, ...implementations]);
});

export const isOffered = (checker: Checker, declaration: TS.Node): boolean =>
  offeredDeclarationsOf(checker).has(declaration);
