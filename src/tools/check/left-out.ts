/** The files that a run did not look at. */
import { dirname, extname } from "node:path";
import type * as TS from "typescript";
import { addTo } from "../../support/groups.js";
import { once } from "../../support/memo.js";
import { isInside } from "../../support/paths.js";
import { compareText, count } from "../../support/text.js";
import { isProjectFile, type Project } from "../compiler/checker.js";
import { glob } from "../workspace/glob.js";
import type { Workspace } from "../workspace/workspace.js";
import { bytesOf, linksAmong } from "../disk/disk.js";

const COMPONENTS = "**/*.{vue,svelte,astro}";
const SCRIPTS = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";
const NOT_SOURCE = ["dist", "build", "coverage", "*/*/{dist,build,coverage}"];
const IMPORTS_CANFAIL = /\b(?:from|import|require)\s*\(?\s*["']canfail(?:\/(?:boundary|union))?["']/;

/** The last `@ts-check` or `@ts-nocheck` among the comments that a file opens with. */
function pragmaOf(file: TS.SourceFile): string | undefined {
  const head = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(file.text)?.[0] ?? "";
  return head
    .match(/(?<=^[ \t]*\/\/\/?\s*@ts-)(?:no)?check(?![\w-])/gim)
    ?.at(-1)
    ?.toLowerCase();
}

export const isJavaScript = ({ fileName }: TS.SourceFile): boolean => /\.[cm]?jsx?$/.test(fileName);

/** Whether the compiler reports a file's type errors. */
export function isTypeChecked(project: Project, file: TS.SourceFile): boolean {
  const pragma = pragmaOf(file);
  return pragma ? pragma === "check" : !isJavaScript(file) || project.checksJs;
}

function usesCanfail(fileName: string): boolean {
  try {
    return IMPORTS_CANFAIL.test(bytesOf(fileName).toString());
  } catch {
    // It may use canfail, for all that can be known.
    return true;
  }
}

/** The components and the scripts that lie in the run's folders and are in none of its programs. */
export function strayFiles({ root, plan, ignored }: Workspace, met: ReadonlySet<string>): string[] {
  const outside = plan.projects.map(({ config }) => dirname(config.path)).filter((folder) => !isInside(root, folder));
  const outDirs = plan.projects.flatMap(({ config }) => config.outDirs.filter((one) => !isInside(one, config.path)));
  const found = [root, ...outside].flatMap((cwd) =>
    glob(cwd, [COMPONENTS, SCRIPTS], { ignore: NOT_SOURCE, isSkipped: ignored.hasFolder }),
  );
  return [...new Set(found)].filter(
    (name) => !met.has(name) && isProjectFile(name) && !outDirs.some((folder) => isInside(folder, name)),
  );
}

export function filesInNoProject(workspace: Workspace, met: ReadonlySet<string>): string[] {
  const links = once(() => linksAmong(met));
  const counts = (name: string): boolean => /\.(?:vue|svelte|astro)$/.test(name) || usesCanfail(name);
  return strayFiles(workspace, met).filter((name) => counts(name) && !links().has(name));
}

export const wasOrWere = (n: number): string => (n === 1 ? "was" : "were");

/** A sentence for each kind of file, as in "12 .vue files were not checked." */
export function notChecked(fileNames: readonly string[]): string[] {
  const kinds = new Map<string, string[]>();
  for (const name of fileNames) addTo(kinds, extname(name), name);
  return [...kinds]
    .sort(([a], [b]) => compareText(a, b))
    .map(([kind, { length }]) => `${count(length, `${kind} file`)} ${wasOrWere(length)} not checked.`);
}
