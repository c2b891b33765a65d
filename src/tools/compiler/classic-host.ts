/** The file system that TypeScript 5 and 6 see: the disk, under an overlay of files that need not exist on it. */
import { posix } from "node:path";
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { notedSystem } from "./classic-system.js";
import { foldersAbove } from "./overlay.js";

export type ParsedFiles = Map<string, TS.SourceFile>;

export interface Parsed {
  /** Files that need not be parsed again, unless the overlay has another text for them. */
  readonly earlier: ParsedFiles;
  /** Gets each file of this program. */
  readonly now: ParsedFiles;
}

export function hostOver(
  api: typeof TS,
  options: TS.CompilerOptions,
  overlay: ReadonlyMap<string, string>,
  { earlier, now }: Parsed,
): TS.CompilerHost {
  const sys = notedSystem(api);
  const folders = foldersAbove(overlay.keys());
  const names = new Set([...overlay.keys(), ...folders].map((path) => posix.basename(path)));

  /** A path with its links followed, as far as it exists: `node_modules/billing/dist` may lead into the overlay. */
  const realpath: (path: string) => string = memo((path) => {
    if (sys.fileExists(path) || sys.directoryExists(path)) return sys.realpath(path).replaceAll("\\", "/");
    const folder = posix.dirname(path);
    return folder === path ? path : posix.join(realpath(folder), posix.basename(path));
  });
  const inOverlay = (path: string): string => (names.has(posix.basename(path)) ? realpath(path) : path);
  const textOf = (path: string): string | undefined => overlay.get(path) ?? overlay.get(inOverlay(path));

  const host = api.createCompilerHost(options);
  const parse = host.getSourceFile.bind(host);
  return Object.assign(host, {
    jsDocParsingMode: api.JSDocParsingMode.ParseForTypeErrors,
    realpath,
    readFile: (path) => textOf(path) ?? sys.readFile(path),
    fileExists: memo((path) => textOf(path) !== undefined || sys.fileExists(path)),
    directoryExists: memo((path) => folders.has(inOverlay(path)) || sys.directoryExists(path)),
    getDirectories: (path) => sys.getDirectories(path),
    readDirectory: (...given) => sys.readDirectory(...given),
    getSourceFile(path, how, ...rest) {
      const key = `${String(typeof how === "object" && how.impliedNodeFormat)} ${path}`;
      const known = earlier.get(key);
      const file = known && known.text === (textOf(path) ?? known.text) ? known : parse(path, how, ...rest);
      if (file) now.set(key, file);
      return file;
    },
  } satisfies Partial<TS.CompilerHost>);
}
