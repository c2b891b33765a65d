/** The folders around an overlay: files that the compiler is to see, and that need not exist on disk. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { posix } from "node:path";
import { withSlashes } from "../../support/paths.js";

export function foldersAbove(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  return folders;
}

/** The links among the packages in a `node_modules` folder, or in a scope, each with its target. */
export function linksIn(folder: string): [link: string, target: string][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const path = posix.join(folder, entry.name);
    if (entry.name.startsWith("@")) return linksIn(path);
    return entry.isSymbolicLink() && existsSync(path) ? [[path, withSlashes(realpathSync(path))]] : [];
  });
}

/** The files that `after` has gained, or has another text for. */
export const changedIn = (
  after: ReadonlyMap<string, string>,
  before: ReadonlyMap<string, string>,
): Map<string, string> => new Map([...after].filter(([path, text]) => before.get(path) !== text));
