/** `canfail baseline`: accepts today's findings, so that `check` fails only on more. */
import { inert } from "../../../support/inert.js";
import { Refusal } from "../../../support/refusal.js";
import { count, listOf } from "../../../support/text.js";
import { BASELINE_NAME, baselineText, sizeOf } from "../../check/baseline/baseline-file.js";
import { type BaselineDraft, rebaseline } from "../../check/baseline/rebaseline.js";
import { type Survey, surveyWorkspace } from "../../check/check.js";
import { writeAtomically } from "../../workspace/files.js";
import type { Command, Terminal } from "../command.js";
import { findingsAsText, note, placeText } from "../formats/text.js";
import type { Outcome } from "../messages.js";

export function refusalOverSyntax({ findings }: Survey, what: string, terminal: Terminal): Outcome | undefined {
  const syntax = findings.filter(({ isSyntax }) => isSyntax);
  if (syntax.length === 0) return undefined;
  const notes = note(`${what}: nothing can be checked until these errors are mended.`);
  return { status: 1, output: findingsAsText(syntax, terminal.colour), notes };
}

function newlyAccepted({ unaccepted }: BaselineDraft): string[] {
  return [...unaccepted].map(([finding, novelties]) => {
    const { declaration = "", code = "" } = finding.fingerprint ?? {};
    const what =
      novelties.length > 0 ? `${listOf(novelties.map(({ name }) => name))} for ${finding.rule}` : finding.rule;
    return `${placeText(finding)}  Accepted ${what} in ${declaration}: ${code}`;
  });
}

function writeBaseline(draft: BaselineDraft, terminal: Terminal): string {
  const { path, name, before, after } = draft;
  const [text, total] = [baselineText(after), count(sizeOf(after), "finding")];
  // Left alone, the file keeps the line endings that git gave it.
  if (before && baselineText(before) === text) return `${name} is up to date, with ${total}.`;
  if (!terminal.mayWrite()) throw new Refusal(`Interrupted, before ${name} was written.`);
  writeAtomically(path, name, text);
  return `Wrote ${name}${before && before.version < after.version ? ` as version ${after.version}` : ""}, with ${total}.`;
}

/** Gives the lines that say what was done. A first baseline accepts all that `check` has just listed. */
export const writeBaselines = (root: string, survey: Survey, terminal: Terminal): string[] =>
  rebaseline(root, survey.findings, survey, false).flatMap((draft) => [
    ...(draft.isFirst ? [] : newlyAccepted(draft)),
    writeBaseline(draft, terminal),
  ]);

function pruneBaselines(root: string, survey: Survey, terminal: Terminal): string[] {
  const drafts = rebaseline(root, survey.findings, survey, true);
  if (drafts.length === 0) return [`There is no ${BASELINE_NAME} to prune.`];
  return drafts.map((draft) => {
    const { size } = draft.unaccepted;
    const advice = size > 0 ? ` It does not accept ${count(size, "finding")}: run canfail check.` : "";
    return writeBaseline(draft, terminal) + advice;
  });
}

export const baseline: Command = {
  usage: "",
  summary: `accept today's findings, in ${BASELINE_NAME}`,
  operands: { min: 0, max: 0 },
  formats: [],
  switches: { prune: "drop what is gone, and accept nothing" },
  run(workspace, { switches, terminal }) {
    const survey = surveyWorkspace(workspace, terminal.progress);
    const refusal = refusalOverSyntax(survey, `${BASELINE_NAME} was not written`, terminal);
    if (refusal) return refusal;
    const lines = (switches.has("prune") ? pruneBaselines : writeBaselines)(workspace.root, survey, terminal);
    return { status: 0, output: lines.map((line) => `${inert(line)}\n`).join("") };
  },
};
