/** The folders around an overlay: files that the compiler is to see, and that need not exist on disk. */
import { posix } from "node:path";
import { entriesOf, exists, realPathOf } from "../disk/disk.js";

export function foldersAbove(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  return folders;
}

/** The links among the packages in a `node_modules` folder, or in a scope, each with its target. */
export function linksIn(folder: string): [link: string, target: string][] {
  if (!exists(folder)) return [];
  return entriesOf(folder).flatMap((entry): [string, string][] => {
    const path = posix.join(folder, entry.name);
    if (entry.name.startsWith("@")) return linksIn(path);
    return entry.isSymbolicLink() && exists(path) ? [[path, realPathOf(path)]] : [];
  });
}

/** The files that `after` has gained, or has another text for. */
export const changedIn = (
  after: ReadonlyMap<string, string>,
  before: ReadonlyMap<string, string>,
): Map<string, string> => new Map([...after].filter(([path, text]) => before.get(path) !== text));
