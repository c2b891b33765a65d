/** `canfail baseline`: accepts today's findings, so that `check` fails only on more. */
import { absolutePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { count } from "../../../support/text.js";
import { BASELINE_NAME, baselineText } from "../../check/baseline/baseline-file.js";
import { Baselines } from "../../check/baseline/baselines.js";
import { type Survey, surveyWorkspace } from "../../check/check.js";
import { unlessDamaged } from "../../check/stored-file.js";
import { writeAtomically } from "../../workspace/files.js";
import { fileIn } from "../../workspace/folders.js";
import type { Command, Terminal } from "../command.js";
import type { Outcome } from "../messages.js";
import { inert } from "../../../support/inert.js";
import { findingsAsText, note } from "../formats/text.js";

export function refusalOverSyntax({ findings }: Survey, what: string, terminal: Terminal): Outcome | undefined {
  const syntax = findings.filter(({ isSyntax }) => isSyntax);
  if (syntax.length === 0) return undefined;
  const notes = note(`${what}: nothing can be checked until these errors are mended.`);
  return { status: 1, output: findingsAsText(syntax, terminal.colour), notes };
}

/** Gives a sentence for each file. */
export function writeBaselines(root: string, { findings, met }: Survey, terminal: Terminal): string[] {
  const baselines = new Baselines(root);
  const groups = baselines.grouped(findings, root);
  const folders = new Set([...baselines.holdersOf(met), ...groups.keys()]);
  return [...(folders.size > 0 ? folders : [root])].map((folder) => {
    const name = baselines.nameIn(folder);
    const before = fileIn(folder, BASELINE_NAME)
      ? unlessDamaged(root, folder, () => baselines.allowancesIn(folder))
      : undefined;
    const found = [...(groups.get(folder)?.values() ?? [])].map((group) => baselines.allowanceFor(folder, group));
    const others =
      before?.filter((one) => !baselines.isInReach(folder, one, met) && !found.some(({ file }) => file === one.file)) ??
      [];
    const text = baselineText([...others, ...found]);
    const total = count(
      [...others, ...found].reduce((sum, one) => sum + one.count, 0),
      "finding",
    );
    if (before && baselineText(before) === text) return `${name} is up to date, with ${total}.`;
    if (!terminal.mayWrite()) throw new Refusal(`Interrupted, before ${name} was written.`);
    writeAtomically(absolutePath(folder, BASELINE_NAME), name, text);
    return `Wrote ${name}, with ${total}.`;
  });
}

export const baseline: Command = {
  usage: "",
  summary: `accept today's findings, in ${BASELINE_NAME}`,
  operands: { min: 0, max: 0 },
  formats: [],
  switches: {},
  run(workspace, { terminal }) {
    const survey = surveyWorkspace(workspace, terminal.progress);
    const refusal = refusalOverSyntax(survey, `${BASELINE_NAME} was not written`, terminal);
    if (refusal) return refusal;
    const lines = writeBaselines(workspace.root, survey, terminal);
    return { status: 0, output: lines.map((line) => `${inert(line)}\n`).join("") };
  },
};
