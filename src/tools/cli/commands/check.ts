/** `canfail check`: the compiler, the rules and the lock. */
import { relativePath } from "../../../support/paths.js";
import { compareText, count } from "../../../support/text.js";
import { comparePlaces, type Finding, type Place } from "../../analysis/findings.js";
import { byCause, census, type Subject } from "../../check/lock/causes.js";
import { checkWorkspace } from "../../check/check.js";
import type { Verdict } from "../../check/check-run.js";
import { isError } from "../../check/compiler-findings.js";
import { type Repair, repair } from "../../check/fixing/repair.js";
import { type Scope, scopeOf } from "../../check/scope.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Command, Request } from "../command.js";
import { inert } from "../../../support/inert.js";
import { findingsAsAnnotations } from "../formats/github.js";
import { findingsAsJson } from "../formats/json.js";
import { findingsAsText, note, placeText, totalsOf } from "../formats/text.js";
import type { Outcome } from "../messages.js";
import { formattingAfter } from "../next-steps.js";
import { type Change, checkEncodings, rewrite } from "../rewriting.js";

function matching(compared: readonly Subject[]): string {
  const thrown = compared.filter(({ kind }) => kind === "entry point");
  const others = compared.filter(({ kind }) => kind !== "entry point");
  if (thrown.length === 0) return `the effects of ${census(others)} match the lock`;
  const throws = `the throws of ${census(thrown)}`;
  return others.length > 0
    ? `the effects of ${census(others)} match the lock, as do ${throws}`
    : `${throws} match the lock`;
}

function summaryOf(findings: readonly Finding[], { checked, compared }: Verdict): string {
  if (findings.length > 0) return totalsOf(findings);
  return `Nothing to fix in ${count(checked, "file")}${compared ? `, and ${matching(compared)}` : ""}.`;
}

function baselineLines({ accepted, gone }: Verdict): string[] {
  const fewer = `${gone} ${gone === 1 ? "is" : "are"} gone: run canfail baseline --prune, so that ${gone === 1 ? "it" : "they"} cannot come back`;
  return accepted + gone === 0
    ? []
    : [`The baseline accepted ${count(accepted, "finding")}${gone > 0 ? `, and ${fewer}` : ""}.`];
}

function checked(workspace: Workspace, scope: Scope, { format, terminal, reviews }: Request): Outcome {
  const verdict = checkWorkspace(workspace, terminal.progress, scope, reviews);
  const findings = format === "json" ? verdict.findings : byCause(verdict.findings);
  const status = findings.some(isError) ? 1 : 0;
  if (format === "json") return { status, output: findingsAsJson(verdict) };
  const remarks = [...baselineLines(verdict), ...verdict.leftOut];
  if (format === "github")
    return { status, output: findingsAsAnnotations(findings, workspace.root), notes: remarks.map(note).join("") };
  const lastLines = [summaryOf(findings, verdict), ...remarks].map((line) => `${inert(line)}\n`).join("");
  return { status, output: findingsAsText(findings, terminal.colour) + lastLines };
}

function editsAsText({ made, exported, refused }: Repair, changes: readonly Change[]): string {
  const linesOf = <One extends Place>(all: readonly One[], sentence: (one: One) => string): string[] =>
    all.toSorted(comparePlaces).map((one) => `${placeText(one)}  ${inert(sentence(one))}.`);
  const lines = [
    ...linesOf(made, ({ effect, owner }) => `Added ${effect} to ${owner}`),
    ...linesOf(exported, ({ name }) => `Exported ${name}`),
    ...linesOf(
      refused,
      ({ effect, owner, breaks, reason = "" }) =>
        `Left ${effect} out of ${owner}: ${breaks ? `it would lead to an error at ${placeText(breaks)}` : reason}`,
    ),
    ...formattingAfter(changes),
  ];
  return lines.length > 0 ? `${lines.join("\n")}\n\n` : "";
}

function fixed(workspace: Workspace, scope: Scope, request: Request): Outcome {
  request.terminal.progress("Declaring effects...");
  const repaired = repair(workspace, scope.covers);
  const changes = [...repaired.files]
    .map(([path, texts]) => ({ path, name: relativePath(workspace.root, path), ...texts }))
    .sort((a, b) => compareText(a.name, b.name));
  checkEncodings(changes);
  // The check comes first, in memory, so that an interrupt has nothing long to wait for once files are written.
  const overlay = new Map(changes.map(({ path, after }) => [path, after]));
  const outcome =
    changes.length > 0
      ? workspace.withFiles(overlay, (changed) => checked(changed, scope, request))
      : checked(workspace, scope, request);
  const failure = rewrite(changes, request.terminal);
  if (failure) return failure;
  // Output for a program stays as it is.
  const key = request.format === "text" ? "output" : "notes";
  return { ...outcome, [key]: editsAsText(repaired, changes) + (outcome[key] ?? "") };
}

export const check: Command = {
  usage: "[FILE...]",
  summary: "type-check, apply the rules, compare with the lock",
  operands: { min: 0, max: Infinity },
  formats: ["text", "json", "github"],
  switches: {
    fix: "add undeclared effects to annotations, and throws to @throws tags",
    cache: "keep the answers in node_modules/.cache, and look again only at what has changed",
    watch: "check again after each change",
  },
  run(workspace, request) {
    const scope = scopeOf(workspace.root, request.operands);
    return (request.switches.has("fix") ? fixed : checked)(workspace, scope, request);
  },
};
