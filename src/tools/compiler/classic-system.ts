/** The disk as TypeScript 5 and 6 read it, with each question noted. */
import type * as TS from "typescript";
import { entriesOf, kindOf, note } from "../disk/disk.js";

interface Entries {
  readonly files: string[];
  readonly directories: string[];
}

/** What `sys.readDirectory` calls. It is not declared, and is the same from 5.4 to 6. */
type MatchFiles = (
  path: string,
  extensions: readonly string[] | undefined,
  excludes: readonly string[] | undefined,
  includes: readonly string[] | undefined,
  useCaseSensitiveFileNames: boolean,
  currentDirectory: string,
  depth: number | undefined,
  entriesIn: (folder: string) => Entries,
  realpath: (path: string) => string,
) => string[];

function entriesIn(folder: string): Entries {
  const entries: Entries = { files: [], directories: [] };
  try {
    for (const entry of entriesOf(folder)) {
      const kind = entry.isSymbolicLink() ? kindOf(`${folder}/${entry.name}`) : entry.isDirectory() ? "folder" : "file";
      if (kind) entries[kind === "file" ? "files" : "directories"].push(entry.name);
    }
  } catch {
    // To the compiler, a folder that cannot be read is empty.
  }
  return { files: entries.files.sort(), directories: entries.directories.sort() };
}

export function notedSystem(api: typeof TS): TS.System & Required<Pick<TS.System, "realpath">> {
  const { sys } = api;
  const { matchFiles } = api as unknown as { matchFiles: MatchFiles };
  function realpath(path: string): string {
    note("target", path);
    return sys.realpath?.(path) ?? path;
  }
  return {
    ...sys,
    realpath,
    readFile(path) {
      note("text", path);
      return sys.readFile(path);
    },
    fileExists: (path) => kindOf(path) === "file",
    directoryExists: (path) => kindOf(path) === "folder",
    getDirectories: (path) => entriesIn(path).directories,
    readDirectory: (path, extensions, excludes, includes, depth) =>
      matchFiles(
        path,
        extensions,
        excludes,
        includes,
        sys.useCaseSensitiveFileNames,
        process.cwd(),
        depth,
        entriesIn,
        realpath,
      ),
  };
}
