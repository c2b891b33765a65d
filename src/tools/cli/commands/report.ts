/** `canfail report`: what each exported function can fail with or throw, and what each handler receives. */
import { toJson } from "../../../support/json.js";
import { isInside, relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean } from "../../../support/text.js";
import { prefetch } from "../../analysis/prefetch.js";
import { listingFor } from "../../check/lock/entries.js";
import { type Contents, NEWEST, sectionsAsJson, sectionsOf } from "../../check/lock/lock-file.js";
import { type FileRecords, NO_RECORDS, recordsOf, Sheet } from "../../check/lock/records.js";
import { placesOf } from "../../check/scope.js";
import { settingsOf, throwOptionsOf } from "../../check/settings.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Command } from "../command.js";
import { effectsAsMarkdown } from "../formats/markdown.js";
import { effectsAsText } from "../formats/text.js";

/** Those of `fileNames` at or below `path`. */
function filesAt(root: string, path: string, fileNames: readonly string[]): string[] {
  const found = placesOf(root, path)
    .map((place) => fileNames.filter((name) => isInside(place, name)))
    .find((names) => names.length > 0);
  if (found) return found;
  const known = fileNames.map((name) => relativePath(root, name));
  throw new Refusal(`The project has no file at ${path}${didYouMean(path, known)}`);
}

function contentsAt(workspace: Workspace, paths: readonly string[]): Contents {
  const { root } = workspace;
  const places = paths.flatMap((path) => placesOf(root, path));
  const settingsFor = settingsOf(root);
  const byFile = new Map<string, FileRecords>();
  for (const { project, files } of workspace.parts()) {
    if (paths.length === 0) prefetch(project.checker, files);
    for (const file of files) {
      const mayBeWanted = paths.length === 0 || places.some((place) => isInside(place, file.fileName));
      byFile.set(
        file.fileName,
        mayBeWanted
          ? recordsOf(
              root,
              listingFor(NEWEST, project.checker, file, throwOptionsOf(settingsFor(file.fileName))),
              "exported",
            )
          : NO_RECORDS,
      );
    }
  }
  const all = [...byFile.keys()];
  const sheet = new Sheet(root);
  for (const fileName of paths.length === 0 ? all : paths.flatMap((path) => filesAt(root, path, all)))
    sheet.add(fileName, byFile.get(fileName) ?? NO_RECORDS);
  return sheet;
}

export const report: Command = {
  usage: "[PATH...]",
  summary: "what each exported function and handler can fail with, or throw",
  operands: { min: 0, max: Infinity },
  formats: ["text", "json", "markdown"],
  switches: {},
  run(workspace, { operands, format, terminal }) {
    const contents = contentsAt(workspace, operands);
    if (format === "json") return { status: 0, output: toJson({ version: 1, ...sectionsAsJson(contents) }) };
    const sections = sectionsOf(contents);
    if (format === "markdown") return { status: 0, output: effectsAsMarkdown(sections) };
    return { status: 0, output: effectsAsText(sections, terminal.colour) };
  },
};
