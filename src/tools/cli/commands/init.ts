/** `canfail init`: the settings, the baseline and the lock, from one look at the project. It overwrites none of them. */
import { dirname } from "node:path";
import { inert } from "../../../support/inert.js";
import { withMember } from "../../../support/json-edit.js";
import { absolutePath, relativePath } from "../../../support/paths.js";
import { Refusal } from "../../../support/refusal.js";
import { count, listOf } from "../../../support/text.js";
import { BASELINE_NAME } from "../../check/baseline/baseline-file.js";
import { Baselines, isAcceptable } from "../../check/baseline/baselines.js";
import { type Survey, surveyWorkspace } from "../../check/check.js";
import { type Draft, Drafter } from "../../check/lock/relock.js";
import { settingsOf } from "../../check/settings.js";
import { parseJson, readText, writeAtomically } from "../../workspace/files.js";
import { fileIn, foldersInRepository } from "../../workspace/folders.js";
import { cycleText } from "../../workspace/workspace.js";
import type { Command, Terminal } from "../command.js";
import { overviewOf } from "../formats/overview.js";
import { refusalOverSyntax, writeBaselines } from "./baseline.js";
import { writeLock } from "./lock.js";

/** What one step says, and the files that it has written. */
interface Done {
  readonly lines: readonly string[];
  readonly written: readonly string[];
}

const kept = (...lines: string[]): Done => ({ lines, written: [] });

function setUpSettings(root: string, terminal: Terminal): Done {
  const existing = foldersInRepository(root).flatMap((folder) => fileIn(folder, "package.json") ?? [])[0];
  const path = existing ?? absolutePath(root, "package.json");
  const name = relativePath(root, path);
  const { lock } = settingsOf(root)(absolutePath(dirname(path), "package.json"));
  if (lock) {
    const isStrict = lock.level === "error" && lock.options?.stale !== "warn";
    return kept(
      `Kept the setting of "lock".${isStrict ? ' Without "stale": "warn" in it, a rename fails the check too.' : ""}`,
    );
  }
  const { text, encode } = existing
    ? readText(path, name)
    : { text: "{}\n", encode: (own: string) => Buffer.from(own) };
  if (!/^\s*{/.test(text))
    throw new Refusal(`${name} must be an object, not ${JSON.stringify(parseJson(text, name))}.`);
  if (!terminal.mayWrite()) throw new Refusal(`Interrupted, before ${name} was written.`);
  writeAtomically(path, name, encode(withMember(text, ["canfail", "rules", "lock"], ["error", { stale: "warn" }])));
  return { lines: [`Set "stale": "warn" in ${name}, so that only a new way to fail is an error.`], written: [name] };
}

function setUpBaseline(root: string, survey: Survey, terminal: Terminal): Done {
  const baselines = new Baselines(root);
  const holders = baselines.holdersOf(survey.met);
  if (holders.length > 0) {
    const left = baselines.sift(survey.findings, survey).left.filter(isAcceptable).length;
    const advice =
      left > 0 ? ` It does not accept ${count(left, "finding")}: run canfail check, or canfail baseline.` : "";
    return kept(`Kept ${listOf(holders.map((folder) => baselines.nameIn(folder)))}.${advice}`);
  }
  if (!survey.findings.some(isAcceptable)) return kept("There are no findings, so no baseline is needed.");
  return { lines: writeBaselines(root, survey, terminal), written: [BASELINE_NAME] };
}

const setUpLock = (draft: Draft, terminal: Terminal): Done =>
  draft.before || draft.isDamaged
    ? kept(`Kept ${draft.name}: canfail lock would bring it up to date.`)
    : { lines: writeLock(draft, terminal), written: [draft.name] };

const IMPORTS_NEVERTHROW = /\b(?:from|import|require)\s*\(?\s*["']neverthrow["']/;

export const init: Command = {
  usage: "",
  summary: "settings, baseline and lock, in one run",
  operands: { min: 0, max: 0 },
  formats: [],
  switches: {},
  run(workspace, { terminal }) {
    const { root, plan } = workspace;
    if (plan.cycle) throw new Refusal(cycleText(root, plan.cycle));
    const drafter = new Drafter(workspace);
    let neverthrowFiles = 0;
    const survey = surveyWorkspace(workspace, terminal.progress, (part) => {
      drafter.record(part);
      neverthrowFiles += part.files.filter(({ text }) => IMPORTS_NEVERTHROW.test(text)).length;
    });
    const refusal = refusalOverSyntax(survey, "Nothing was written", terminal);
    if (refusal) return refusal;
    const { drafts, unlocked } = drafter.finish();
    const steps = [
      setUpSettings(root, terminal),
      setUpBaseline(root, survey, terminal),
      ...drafts.map((draft) => setUpLock(draft, terminal)),
      ...[...unlocked].map((folder) => kept(`No lock records ${relativePath(root, folder)}: run canfail init there.`)),
    ];
    const written = steps.flatMap((step) => step.written);
    const project = relativePath(process.cwd(), root);
    const paragraphs = [
      overviewOf(drafts.map(({ after }) => after)),
      steps.flatMap(({ lines }) => lines),
      [
        ...(written.length > 0 ? [`Commit ${listOf(written)}.`] : []),
        `In CI, in place of tsc --noEmit: npx canfail check${project === "" || project.startsWith("..") ? "" : ` -p ${project}`}`,
        ...(neverthrowFiles > 0
          ? [
              `The Results of neverthrow, in ${count(neverthrowFiles, "file")}, are not followed: npx canfail migrate neverthrow rewrites them.`,
            ]
          : []),
      ],
    ];
    return {
      status: 0,
      output: paragraphs.map((lines) => lines.map((line) => `${inert(line)}\n`).join("")).join("\n"),
    };
  },
};
