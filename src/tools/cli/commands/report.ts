/** `canfail report`: what each exported function can fail with. */
import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { relativePath } from "../../analysis/findings.js";
import { Refusal } from "../../../support/refusal.js";
import { didYouMean } from "../../../support/text.js";
import type { Command } from "../command.js";
import { effectsAsMarkdown } from "../formats/markdown.js";
import { effectsAsText } from "../formats/text.js";
import { effectsByName, functionsOf } from "../../check/functions.js";
import { lockText } from "../../check/lock-file.js";
import type { Part, Workspace } from "../../workspace/workspace.js";

/** The workspace with only the files at or below `paths`, each from where the user stands, or else from the root. */
function within(workspace: Workspace, paths: readonly string[]): Workspace {
  const all = workspace.parts.flatMap(({ files }) => files.map(({ fileName }) => fileName));
  const wanted = new Set(
    paths.flatMap((path) => {
      const places = [resolve(path), resolve(workspace.root, path)]
        .filter(existsSync)
        .map((place) => realpathSync(place));
      const found = places
        .map((place) => all.filter((name) => !/^\.\.(?:\/|$)/.test(relativePath(place, name))))
        .find((names) => names.length > 0);
      if (found) return found;
      throw new Refusal(
        `The project has no file at ${path}${didYouMean(
          path,
          all.map((name) => relativePath(workspace.root, name)),
        )}`,
      );
    }),
  );
  return {
    ...workspace,
    parts: workspace.parts.map((part): Part => ({
      ...part,
      files: part.files.filter(({ fileName }) => wanted.has(fileName)),
    })),
  };
}

export const report: Command = {
  usage: "[PATH...]",
  summary: "what each exported function can fail with",
  operands: { min: 0, max: Infinity },
  formats: ["text", "json", "markdown"],
  switches: {},
  run(workspace, { operands, format, terminal }) {
    const effects = effectsByName(functionsOf(operands.length > 0 ? within(workspace, operands) : workspace));
    const output =
      format === "json"
        ? lockText(effects)
        : format === "markdown"
          ? effectsAsMarkdown(effects)
          : effectsAsText(effects, terminal.colour);
    return { status: 0, output };
  },
};
