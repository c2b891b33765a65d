/** A tsconfig and all that it references. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as TS from "typescript";
import { relativePath } from "../analysis/findings.js";
import { isLibraryFile } from "../analysis/library.js";
import type { Compiler, Project } from "../compiler/checker.js";
import { Refusal } from "../../support/refusal.js";

export interface Part {
  readonly project: Project;
  /** The files that are this project's own. One that two projects include belongs to the first. */
  readonly files: readonly TS.SourceFile[];
}

export interface Workspace {
  /** The folder of the tsconfig. Every path that is shown is relative to it. */
  readonly root: string;
  readonly parts: readonly Part[];
  /** The same workspace, with other text for some files. */
  withFiles(overlay: ReadonlyMap<string, string>): Workspace;
}

/** The nearest file of that name, in `folder` or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return existsSync(path) ? path : dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

export function findConfig(given: string | undefined): string {
  if (given !== undefined && !existsSync(given)) throw new Refusal(`There is no tsconfig at ${given}.`);
  const path =
    given === undefined
      ? findUp(process.cwd(), "tsconfig.json")
      : statSync(given).isDirectory()
        ? resolve(given, "tsconfig.json")
        : resolve(given);
  if (path === undefined)
    throw new Refusal("There is no tsconfig.json in this folder or above it: name one with --project.");
  if (!existsSync(path)) throw new Refusal(`There is no tsconfig.json in ${String(given)}.`);
  // The compiler follows links to their real paths, so ours must be real too.
  return join(realpathSync(dirname(path)), path.slice(dirname(path).length)).replaceAll("\\", "/");
}

/** The tsconfigs that have files, each after those that it references. */
function configsFrom(compiler: Compiler, root: string, path: string, seen: Set<string>): string[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const name = relativePath(root, path);
  if (!existsSync(path)) throw new Refusal(`The tsconfig references ${name}, which does not exist.`);
  const { references, hasFiles, errors } = compiler.readConfig(path);
  const [error] = errors;
  if (error)
    throw new Refusal(
      `${relativePath(root, error.fileName ?? path)} cannot be used: ${error.message.split("\n")[0] ?? ""}`,
    );
  return [
    ...references.flatMap((reference) => configsFrom(compiler, root, reference, seen)),
    ...(hasFiles ? [path] : []),
  ];
}

export function openWorkspace(
  compiler: Compiler,
  configPath: string,
  overlay?: ReadonlyMap<string, string>,
): Workspace {
  const root = dirname(configPath);
  const taken = new Set<string>();
  const parts = configsFrom(compiler, root, configPath, new Set()).map((path): Part => {
    const project = compiler.open(path, overlay);
    const files = project.files.filter((file) => !isLibraryFile(file) && !taken.has(file.fileName));
    for (const file of files) taken.add(file.fileName);
    return { project, files };
  });
  return { root, parts, withFiles: (files) => openWorkspace(compiler, configPath, files) };
}
