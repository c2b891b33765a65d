/** Finding files by patterns. */
import type { Dirent } from "node:fs";
import { globSync } from "tinyglobby";
import { absolutePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { entriesOf } from "../disk/disk.js";

export interface Search {
  readonly ignore?: readonly string[];
  /** The folders that are not even opened. */
  readonly isSkipped?: (folder: string) => boolean;
  readonly followsLinks?: boolean;
}

/** Their absolute paths, in order, and none from `node_modules`. */
export function glob(cwd: string, patterns: readonly string[], search: Search = {}): string[] {
  const { ignore = [], isSkipped, followsLinks = false } = search;
  const readdirSync = (folder: string): Dirent[] => (isSkipped?.(absolutePath(folder)) ? [] : entriesOf(folder));
  return globSync(patterns, {
    cwd,
    ignore: ["**/node_modules", ...ignore],
    absolute: true,
    expandDirectories: false,
    followSymbolicLinks: followsLinks,
    fs: { readdirSync: readdirSync as never },
  }).sort(compareText);
}
