/** `canfail report`: what each exported function can fail with. */
import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { isInside, relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean, sortedByKey } from "../../../support/text.js";
import { type Effects, fullName, functionsIn } from "../../check/functions.js";
import { lockText } from "../../check/lock-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Command } from "../command.js";
import { effectsAsMarkdown } from "../formats/markdown.js";
import { effectsAsText } from "../formats/text.js";

/** What a path may mean: from where the user stands, or else from the root. */
const placesOf = (root: string, path: string): string[] =>
  [resolve(path), resolve(root, path)].filter(existsSync).map((place) => realpathSync(place));

/** Those of `fileNames` at or below `path`. */
function filesAt(root: string, path: string, fileNames: readonly string[]): string[] {
  const found = placesOf(root, path)
    .map((place) => fileNames.filter((name) => isInside(place, name)))
    .find((names) => names.length > 0);
  if (found) return found;
  const known = fileNames.map((name) => relativePath(root, name));
  throw new Refusal(`The project has no file at ${path}${didYouMean(path, known)}`);
}

function effectsAt(workspace: Workspace, paths: readonly string[]): Effects {
  const { root } = workspace;
  const places = paths.flatMap((path) => placesOf(root, path));
  const byFile = new Map<string, [string, readonly string[]][]>();
  for (const { project, files } of workspace.parts()) {
    for (const file of files) {
      const mayBeWanted = paths.length === 0 || places.some((place) => isInside(place, file.fileName));
      const entries = mayBeWanted ? functionsIn(project.checker, file) : [];
      byFile.set(
        file.fileName,
        entries.map((entry) => [fullName(root, entry), entry.names]),
      );
    }
  }
  const all = [...byFile.keys()];
  const wanted = paths.length === 0 ? all : paths.flatMap((path) => filesAt(root, path, all));
  return sortedByKey(wanted.flatMap((fileName) => byFile.get(fileName) ?? []));
}

export const report: Command = {
  usage: "[PATH...]",
  summary: "what each exported function can fail with",
  operands: { min: 0, max: Infinity },
  formats: ["text", "json", "markdown"],
  switches: {},
  run(workspace, { operands, format, terminal }) {
    const effects = effectsAt(workspace, operands);
    if (format === "json") return { status: 0, output: lockText(effects) };
    if (format === "markdown") return { status: 0, output: effectsAsMarkdown(effects) };
    return { status: 0, output: effectsAsText(effects, terminal.colour) };
  },
};
