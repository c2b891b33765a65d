/** `canfail check`: the compiler, the rules and the lock. */
import { count } from "../../../support/text.js";
import { byCause, census } from "../../check/causes.js";
import type { Finding } from "../../analysis/findings.js";
import { checkWorkspace, type Verdict } from "../../check/check.js";
import { isError } from "../../check/compiler-findings.js";
import type { Command } from "../command.js";
import { inert } from "../formats/escape.js";
import { findingsAsAnnotations } from "../formats/github.js";
import { findingsAsJson } from "../formats/json.js";
import { findingsAsText, note, totalsOf } from "../formats/text.js";

function summaryOf(findings: readonly Finding[], { checked, compared }: Verdict): string {
  if (findings.length > 0) return totalsOf(findings);
  const matching = compared === undefined ? "" : `, and the effects of ${census(compared)} match the lock`;
  return `Nothing to fix in ${count(checked, "file")}${matching}.`;
}

export const check: Command = {
  usage: "",
  summary: "type-check, apply the rules, compare with the lock",
  operands: { min: 0, max: 0 },
  formats: ["text", "json", "github"],
  switches: {},
  run(workspace, { format, terminal }) {
    const verdict = checkWorkspace(workspace, terminal.progress);
    const { leftOut } = verdict;
    const findings = format === "json" ? verdict.findings : byCause(verdict.findings);
    const status = findings.some(isError) ? 1 : 0;
    if (format === "json") return { status, output: findingsAsJson(findings, leftOut) };
    if (format === "github")
      return { status, output: findingsAsAnnotations(findings, workspace.root), notes: leftOut.map(note).join("") };
    const lastLines = [summaryOf(findings, verdict), ...leftOut].map((line) => `${inert(line)}\n`).join("");
    return { status, output: findingsAsText(findings, terminal.colour) + lastLines };
  },
};
