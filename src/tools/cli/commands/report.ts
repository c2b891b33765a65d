/** `canfail report`: what each exported function can fail with, and what each handler receives. */
import { toJson } from "../../../support/json.js";
import { isInside, relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean } from "../../../support/text.js";
import { entriesIn, fullName } from "../../check/lock/entries.js";
import { type Recorded, sectionsAsJson, sectionsOf } from "../../check/lock/lock-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Command } from "../command.js";
import { effectsAsMarkdown } from "../formats/markdown.js";
import { effectsAsText } from "../formats/text.js";
import { placesOf } from "../../check/scope.js";
import { prefetch } from "../../analysis/prefetch.js";

/** Those of `fileNames` at or below `path`. */
function filesAt(root: string, path: string, fileNames: readonly string[]): string[] {
  const found = placesOf(root, path)
    .map((place) => fileNames.filter((name) => isInside(place, name)))
    .find((names) => names.length > 0);
  if (found) return found;
  const known = fileNames.map((name) => relativePath(root, name));
  throw new Refusal(`The project has no file at ${path}${didYouMean(path, known)}`);
}

function effectsAt(workspace: Workspace, paths: readonly string[]): Omit<Recorded, "version"> {
  const { root } = workspace;
  const places = paths.flatMap((path) => placesOf(root, path));
  const byFile = new Map<string, { name: string; effects: readonly string[]; isHandler: boolean }[]>();
  for (const { project, files } of workspace.parts()) {
    if (paths.length === 0) prefetch(project.checker, files);
    for (const file of files) {
      const mayBeWanted = paths.length === 0 || places.some((place) => isInside(place, file.fileName));
      const entries = mayBeWanted ? entriesIn(project.checker, file) : [];
      byFile.set(
        file.fileName,
        entries.map((entry) => ({ name: fullName(root, entry), effects: entry.effects(), isHandler: entry.isHandler })),
      );
    }
  }
  const all = [...byFile.keys()];
  const wanted = paths.length === 0 ? all : paths.flatMap((path) => filesAt(root, path, all));
  const entries = wanted.flatMap((fileName) => byFile.get(fileName) ?? []);
  return {
    effects: new Map(entries.map(({ name, effects }) => [name, effects])),
    handlers: new Set(entries.flatMap(({ name, isHandler }) => (isHandler ? name : []))),
  };
}

export const report: Command = {
  usage: "[PATH...]",
  summary: "what each exported function and handler can fail with",
  operands: { min: 0, max: Infinity },
  formats: ["text", "json", "markdown"],
  switches: {},
  run(workspace, { operands, format, terminal }) {
    const recorded = effectsAt(workspace, operands);
    if (format === "json") return { status: 0, output: toJson({ version: 1, ...sectionsAsJson(recorded) }) };
    const { effects, handlers } = sectionsOf(recorded);
    if (format === "markdown") return { status: 0, output: effectsAsMarkdown(effects, handlers) };
    return { status: 0, output: effectsAsText(effects, handlers, terminal.colour) };
  },
};
