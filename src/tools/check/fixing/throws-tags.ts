/** `check --fix` for `undeclared-throw`. A comment changes no type and no caller's throws, so one round is enough. */
import type { Finding } from "../../analysis/findings.js";
import { applyEdits } from "../../editing/edits.js";
import type { Workspace } from "../../workspace/workspace.js";
import { lint } from "../lint.js";
import { settingsOf } from "../settings.js";
import type { Repair } from "./repair.js";

export function addThrowsTags(
  workspace: Workspace,
  isInScope: (finding: Finding) => boolean,
): Pick<Repair, "files" | "made"> {
  const { root } = workspace;
  const settingsFor = settingsOf(root);
  const [files, made] = [new Map<string, { before: string; after: string }>(), [] as Repair["made"][number][]];
  for (const part of workspace.parts())
    for (const file of part.files.filter(({ fileName }) => workspace.mayChange(fileName))) {
      const linted = lint(part.project.checker, root, file, settingsFor(file.fileName), ["undeclared-throw"]);
      const edits = linted.flatMap(({ report: { suggestion, data }, finding }) => {
        if (!suggestion || !isInScope(finding)) return [];
        for (const name of finding.effects)
          made.push({ ...finding, effect: `@throws {${name}}`, owner: data?.name ?? "" });
        return { start: suggestion.range[0], end: suggestion.range[1], text: suggestion.text };
      });
      if (edits.length > 0) files.set(file.fileName, { before: file.text, after: applyEdits(file.text, edits) });
    }
  return { files, made };
}
