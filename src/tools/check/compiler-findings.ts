/** The compiler's errors in a whole workspace. */
import { findingsFor } from "../analysis/diagnosis/compiler-errors.js";
import { comparePlaces, type Finding } from "../analysis/findings.js";
import { compareText } from "../../support/text.js";
import type { Workspace } from "../workspace/workspace.js";

/** Sorted, and each once: two projects may share a file, and two compiler errors may have one cause. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(
    findings.map((one) => [JSON.stringify([one.file, one.line, one.column, one.rule, one.message]), one]),
  );
  return [...distinct.values()].sort(
    (a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule) || compareText(a.message, b.message),
  );
}

/** As in `tsc`, a syntax error hides the rest, which would be its echoes. */
export function compilerFindings({ root, parts }: Workspace): { findings: Finding[]; isParsed: boolean } {
  const of = (kind: "syntaxErrors" | "typeErrors"): Finding[] =>
    inOrder(parts.flatMap(({ project }) => project[kind]().flatMap((problem) => findingsFor(project, root, problem))));
  const syntax = of("syntaxErrors");
  return { findings: syntax.length > 0 ? syntax : of("typeErrors"), isParsed: syntax.length === 0 };
}
