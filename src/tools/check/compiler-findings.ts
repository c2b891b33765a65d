/** The compiler's errors: those of `tsc --noEmit`, and with references those of `tsc -b`. */
import { absolutePath, relativePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { findingsFor } from "../analysis/diagnosis/compiler-errors.js";
import { comparePlaces, type Finding } from "../analysis/findings.js";
import type { Problem, Stage } from "../compiler/checker.js";
import { isOfOurAsking } from "../compiler/own-limits.js";
import { cycleText, type Part, type Workspace } from "../workspace/workspace.js";
import { located } from "./declarations.js";
import { atLevel, levelOf, type SettingsFor } from "./settings.js";

/** Sorted, and each once: two projects may share a file, and two compiler errors may have one cause. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(
    findings.map((one) => [JSON.stringify([one.file, one.line, one.column, one.rule, one.message]), one]),
  );
  return [...distinct.values()].sort(
    (a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule) || compareText(a.message, b.message),
  );
}

export const isError = ({ severity }: Finding): boolean => severity === "error";

/** With a cycle of references, `tsc -b` reports that and builds nothing. */
export function cycleFindings({ root, plan: { cycle } }: Workspace): Finding[] {
  if (!cycle) return [];
  const place = { file: relativePath(root, cycle.at(-2) ?? root), line: 1, column: 1 };
  const message = `TS6202: ${cycleText(root, cycle)}`;
  return [{ rule: "typescript", severity: "error", isSyntax: true, ...place, message, effects: [], traces: [] }];
}

export interface Compiling {
  /** False after a syntax error, which no setting turns off: whatever else was found would be its echo. */
  readonly isParsed: boolean;
  /** Waits for the compiler, which may work beside the caller until then. */
  readonly findings: () => Finding[];
}

const LATER_STAGES: readonly Stage[] = ["options", "types", "declarations"];

/** With `isThorough`, an error hides no later stage: it may be one that is accepted, or was there before. */
export function compile(
  root: string,
  { project, isEmpty }: Pick<Part, "project" | "isEmpty">,
  settingsFor: SettingsFor,
  isThorough = false,
  needsFingerprint: (fileName: string) => boolean = () => false,
): Compiling {
  const explained = (problems: readonly Problem[], needs = needsFingerprint): Finding[] =>
    problems
      .filter((problem) => !isOfOurAsking(problem))
      .flatMap((problem) => findingsFor(project, root, problem))
      .map((one) => located(project, root, one, needs(absolutePath(root, one.finding.file))));
  const judged = (problems: readonly Problem[]): Finding[] =>
    explained(problems).flatMap((finding) =>
      finding.rule === "typescript"
        ? atLevel(levelOf(settingsFor(absolutePath(root, finding.file)), "typescript"), finding)
        : finding,
    );

  const syntax = explained(project.errorsOf("syntax"), () => false).map((one): Finding => ({ ...one, isSyntax: true }));
  if (syntax.length > 0) return { isParsed: false, findings: () => syntax.concat(judged(project.emit().errors)) };
  function findings(): Finding[] {
    let found: Finding[] = [];
    // Only an error that fails the run may hide the later stages.
    for (const stage of isEmpty ? (["options"] as const) : LATER_STAGES) {
      if (isThorough || !found.some(isError)) found = found.concat(judged(project.errorsOf(stage)));
    }
    return found.concat(judged(project.emit().errors));
  }
  return { isParsed: true, findings };
}

/** The errors of every project, whatever the settings say. */
export function compilerFindings(workspace: Workspace): Finding[] {
  if (workspace.plan.cycle) return cycleFindings(workspace);
  return inOrder(
    Array.from(workspace.parts(), (part) => compile(workspace.root, part, () => ({}), true).findings()).flat(),
  );
}
