/** `canfail check`: the compiler, the rules and the lock. */
import { dirname } from "node:path";
import { lint } from "../../check/lint.js";
import type { Command } from "../command.js";
import { compilerFindings, inOrder } from "../../check/compiler-findings.js";
import { findingsAsAnnotations } from "../formats/github.js";
import { findingsAsJson } from "../formats/json.js";
import { count, findingsAsText, totalsOf } from "../formats/text.js";
import { functionsOf } from "../../check/functions.js";
import { readLock } from "../../check/lock-file.js";
import { lockFindings } from "../../check/lock-findings.js";
import { settingsIn } from "../../check/settings.js";

export const check: Command = {
  usage: "",
  summary: "type-check, apply the rules, compare with the lock",
  operands: { min: 0, max: 0 },
  formats: ["text", "json", "github"],
  switches: {},
  run(workspace, { format, terminal }) {
    const { root, parts } = workspace;
    const lock = readLock(root);
    const common = settingsIn(root, root);
    const settings = parts.map(({ project }) => ({ ...common, ...settingsIn(root, dirname(project.configPath)) }));

    terminal.progress("Type-checking...");
    const { findings: errors, isParsed } = compilerFindings(workspace);
    terminal.progress("Applying the rules...");
    const reports = (isParsed ? parts : []).flatMap(({ project, files }, i) =>
      files
        .filter(({ fileName }) => /\.[cm]?tsx?$/.test(fileName))
        .flatMap((file) => lint(project.checker, root, file, settings[i] ?? {})),
    );
    const differences = lock && isParsed ? lockFindings(root, lock, functionsOf(workspace)) : [];
    const findings = inOrder([...errors, ...reports, ...differences]);

    const status = findings.some(({ severity }) => severity === "error") ? 1 : 0;
    if (format === "json") return { status, output: findingsAsJson(findings) };
    if (format === "github") return { status, output: findingsAsAnnotations(findings, root) };
    const files = count(parts.flatMap((part) => part.files).length, "file");
    const clean = `Nothing to fix in ${files}${lock ? `, and the effects of ${count(lock.size, "function")} match the lock` : ""}.`;
    return {
      status,
      output: `${findingsAsText(findings, terminal.colour)}${findings.length > 0 ? totalsOf(findings) : clean}\n`,
    };
  },
};
