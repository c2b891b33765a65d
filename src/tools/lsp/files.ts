/** From the editor's URIs to the real paths that the compiler uses, and back. */
import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { absolutePath, foldersUp, isInside, relativePath } from "../../support/paths.js";
import { isProjectFile } from "../compiler/checker.js";
import { CONFIG_NAMES, fileIn, foldersInRepository, isInstalled } from "../workspace/folders.js";

/** With its links followed, as far as it exists. */
function realPath(path: string): string {
  try {
    return absolutePath(realpathSync(path));
  } catch {
    return dirname(path) === path ? absolutePath(path) : absolutePath(realPath(dirname(path)), basename(path));
  }
}

/** As the compiler names it: it follows the links above a tsconfig and those of packages, and takes a linked source folder as it comes. */
function nameInProject(path: string): string {
  const project = foldersUp(dirname(path)).find((folder) => fileIn(folder, ...CONFIG_NAMES));
  if (project === undefined || path.includes("/node_modules/", project.length)) return realPath(path);
  return absolutePath(realPath(project), relativePath(project, path));
}

/** `undefined` for what is on no disk of this machine, such as a new buffer or one side of a diff. */
export function fileNameOf(uri: string): string | undefined {
  try {
    return nameInProject(absolutePath(fileURLToPath(uri)));
  } catch {
    return undefined;
  }
}

/** The real path of a folder or a file that the editor knows. */
export function realPathAt(uri: string): string | undefined {
  const name = fileNameOf(uri);
  return name === undefined ? undefined : realPath(name);
}

/** The URI by which the editor knows a file: that of an open document, or else one below a folder of its own. */
export function uriOf(fileName: string, known: readonly string[]): string {
  const open =
    known.find((uri) => fileNameOf(uri) === fileName) ?? known.find((uri) => realPathAt(uri) === realPath(fileName));
  if (open !== undefined) return open;
  for (const uri of known) {
    const real = realPathAt(uri);
    if (real !== undefined && isInside(real, fileName))
      return pathToFileURL(absolutePath(fileURLToPath(uri), relativePath(real, fileName))).href;
  }
  return pathToFileURL(fileName).href;
}

export const isScript = (fileName: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(fileName) && !fileName.includes("/node_modules/");

function mayNameCanfail(manifest: string): boolean {
  try {
    return readFileSync(manifest, "utf8").includes('"canfail"');
  } catch {
    // The check will say what is wrong with it.
    return true;
  }
}

/** Whether a file may meet a Result: canfail is installed for it, or a package.json above it names canfail. */
export function mayUseCanfail(fileName: string): boolean {
  if (!isScript(fileName) || !isProjectFile(fileName)) return false;
  const manifests = foldersInRepository(dirname(fileName)).flatMap((folder) => fileIn(folder, "package.json") ?? []);
  return isInstalled(fileName, "canfail") || manifests.some(mayNameCanfail);
}
