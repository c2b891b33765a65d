/** The workspace's fallible functions, by their full names. */
import type * as TS from "typescript";
import { effectNames } from "../analysis/effect-names.js";
import { exportedFunctions, type FallibleFunction } from "../analysis/exported-functions.js";
import { relativePath } from "../analysis/findings.js";
import { type Start, startsOf } from "../analysis/trace/search.js";
import type { Checker } from "../compiler/checker.js";
import { addTo } from "../../support/groups.js";
import { compareText } from "../../support/text.js";
import type { Workspace } from "../workspace/workspace.js";

export interface Entry {
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  readonly place: TS.Node;
  readonly effects: readonly TS.Type[];
  readonly names: readonly string[];
  starts(): Start[];
}

/** The names of the effects of each function, sorted. */
export type Effects = ReadonlyMap<string, readonly string[]>;

export function functionsOf(
  workspace: Workspace,
  find: (checker: Checker, file: TS.SourceFile) => readonly FallibleFunction[] = exportedFunctions,
): Map<string, Entry> {
  const entries: [string, Entry][] = [];
  for (const {
    project: { checker },
    files,
  } of workspace.parts) {
    for (const file of files) {
      // A static method and an instance's may share a name.
      const byName = new Map<string, [FallibleFunction, ...FallibleFunction[]]>();
      for (const fn of find(checker, file)) addTo(byName, fn.name, fn);
      for (const [name, functions] of byName) {
        const effects = functions.flatMap((fn) => fn.effects);
        const starts = (): Start[] => functions.flatMap((fn) => startsOf(checker, fn));
        entries.push([
          `${relativePath(workspace.root, file.fileName).normalize()}#${name}`,
          { checker, file, place: functions[0].place, effects, names: effectNames(checker, effects), starts },
        ]);
      }
    }
  }
  return new Map(entries.sort(([a], [b]) => compareText(a, b)));
}

export const effectsByName = (entries: Iterable<readonly [string, Entry]>): Effects =>
  new Map([...entries].map(([name, { names }]) => [name, names]));
