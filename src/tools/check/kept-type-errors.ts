/** The compiler's type errors, without checking again the files that had none. A type depends only on what it names, so an edit reaches few. */
import { affectedByEdits } from "../analysis/program/changes/affected.js";
import type { ModuleMap } from "../analysis/program/changes/module-map.js";
import type { Problem, Project } from "../compiler/checker.js";

export interface EarlierCheck {
  readonly map: ModuleMap;
  readonly typeErrors: readonly Problem[] | undefined;
}

/** TypeScript 7 says that some syntax needs a type which `lib` lacks only when it checks the whole program. */
function mayLackGlobalType({ modules, fileNames }: ModuleMap, affected: readonly string[]): boolean {
  const hasUsing = (fileName: string): boolean =>
    /\busing\s+[\w$]+\s*(?:[=:]|of\b)/.test(modules.get(fileName)?.text ?? "");
  return ![...fileNames].some((name) => name.endsWith("/lib.es2020.d.ts")) || affected.some(hasUsing);
}

/** Those of `project`, whose files are `map`, if it is enough to check what the edits since `earlier` can reach. */
export function typeErrorsSince(earlier: EarlierCheck, project: Project, map: ModuleMap): Problem[] | undefined {
  const { typeErrors } = earlier;
  if (!typeErrors || typeErrors.some(({ fileName }) => fileName === undefined)) return undefined;
  const { files } = affectedByEdits(earlier.map, map);
  if (!files || mayLackGlobalType(map, [...files])) return undefined;
  // An error's words may come from what it does not name, as in "Did you mean".
  return project.errorsIn("types", [...new Set([...files, ...typeErrors.flatMap(({ fileName }) => fileName ?? [])])]);
}
