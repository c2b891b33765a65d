/** The fallible functions of a file, by their names. */
import type * as TS from "typescript";
import { addTo } from "../../support/groups.js";
import { relativePath } from "../../support/paths.js";
import { effectNames } from "../analysis/effect-names.js";
import { exportedFunctions, type FallibleFunction } from "../analysis/exported-functions.js";
import { type Start, startsOf } from "../analysis/trace/search.js";
import type { Checker } from "../compiler/checker.js";

export interface Entry {
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  /** Without its file. */
  readonly name: string;
  readonly place: TS.Node;
  readonly effects: readonly TS.Type[];
  readonly names: readonly string[];
  starts(): Start[];
}

/** The names of the effects of each function, sorted. */
export type Effects = ReadonlyMap<string, readonly string[]>;

/** A file as a function's name has it. File systems differ in how they compose a letter and its accent. */
export const fileKey = (folder: string, fileName: string): string => relativePath(folder, fileName).normalize();

/** As in `src/users.ts#getUser`, seen from `folder`. */
export const fullName = (folder: string, { file, name }: Entry): string => `${fileKey(folder, file.fileName)}#${name}`;

export function functionsIn(
  checker: Checker,
  file: TS.SourceFile,
  find: (checker: Checker, file: TS.SourceFile) => readonly FallibleFunction[] = exportedFunctions,
): Entry[] {
  // A static method and an instance's may share a name.
  const byName = new Map<string, [FallibleFunction, ...FallibleFunction[]]>();
  for (const fn of find(checker, file)) addTo(byName, fn.name, fn);
  return [...byName].map(([name, functions]) => {
    const effects = functions.flatMap((fn) => fn.effects);
    const starts = (): Start[] => functions.flatMap((fn) => startsOf(checker, fn));
    return { checker, file, name, place: functions[0].place, effects, names: effectNames(checker, effects), starts };
  });
}
