/** Compiler errors in a form that outlasts an edit, so that those before it and after it can be compared. */
import { addTo } from "../../../support/groups.js";
import { explanationsFor, findingsFor } from "../../analysis/diagnosis/compiler-errors.js";
import { type Finding, placeOf, type Step } from "../../analysis/findings.js";
import { closest, nodeAt } from "../../analysis/program/tree.js";
import type { Problem, Project } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { declaring } from "../../fixes/declare-effects.js";
import { compatible, type Fix } from "../../fixes/fix.js";
import { declarationOf } from "../declarations.js";

/** An effect that one annotation gains. */
export interface Widening extends Step {
  /** The same in every round, as lines move. */
  readonly key: string;
  readonly owner: string;
  readonly effect: string;
  /** Why it cannot be made, whatever else is. */
  readonly reason?: string;
}

/** A compiler error. */
export interface Fault {
  readonly finding: Finding;
  readonly key: string;
  /** The code that it is about, in which the function that it comes from is named. */
  readonly context: string;
  readonly fixes: readonly (Fix & Widening)[];
  /** Whether it is a table of handlers that lacks a case, which has a fix of its own. */
  readonly lacksCase: boolean;
  /** The statement or the class member that it is in. */
  readonly statement: string;
}

export function faultsOf(
  root: string,
  project: Project,
  problem: Problem,
  isEditable: (fileName: string) => boolean,
): Fault[] {
  const { checker } = project;
  const file = problem.fileName === undefined ? undefined : project.fileNamed(problem.fileName);
  const around =
    file && closest(nodeAt(file, problem.start), (node) => ts.isSourceFile(node.parent) || ts.isClassLike(node.parent));
  const explanations = explanationsFor(project, problem);
  const lacksCase = explanations.some(({ table }) => table !== undefined && table.missing.length > 0);
  const fixes = explanations
    .flatMap(({ mismatch }) => (mismatch ? declaring(checker, mismatch, isEditable) : []))
    .map(({ place, ...fix }) => {
      const at = placeOf(root, place);
      return {
        ...fix,
        ...at,
        text: fix.title,
        key: JSON.stringify([at.file, declarationOf(project, root, at), fix.owner, fix.effect, fix.home]),
      };
    });
  return findingsFor(project, root, problem).map(({ finding }) => ({
    finding,
    key: JSON.stringify([
      finding.file,
      declarationOf(project, root, finding),
      finding.rule,
      /^TS\d+/.exec(finding.message)?.[0],
    ]),
    context: [around?.getText(), ...finding.traces.flat().map(({ text }) => text)].join("\n"),
    fixes,
    lacksCase,
    statement: `${finding.file} ${String(around?.pos)}`,
  }));
}

/** The faults of `after` that `before` does not have: more of a kind in one declaration, or with another effect. */
export function newFaults(before: readonly Fault[], after: readonly Fault[]): Fault[] {
  const old = new Map<string, Fault[]>();
  for (const fault of before) addTo(old, fault.key, fault);
  const seen = new Map<string, number>();
  return after.filter(({ key, finding }) => {
    const same = old.get(key) ?? [];
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return (
      (seen.get(key) ?? 0) > same.length ||
      finding.effects.some((one) => !same.some((fault) => fault.finding.effects.includes(one)))
    );
  });
}

/** The fixes of `faults` that can be made together. The others come up again in the next round. */
export const nextFixes = (
  faults: readonly Fault[],
  isAllowed: (key: string) => boolean,
): (Fix & Widening & { context: string })[] =>
  compatible(
    faults
      .flatMap(({ fixes, context }) => fixes.map((fix) => ({ ...fix, context })))
      .filter(({ key, edits }) => edits.length > 0 && isAllowed(key)),
  );

/** Those that do not come of a missing case. The compiler goes on with a wrong type after one, so errors beside it are its echoes. */
export function beyondMissingCases(faults: readonly Fault[]): Fault[] {
  const lacking = new Set(faults.filter(({ lacksCase }) => lacksCase).map(({ statement }) => statement));
  return faults.filter(
    (fault) => !fault.lacksCase && (fault.finding.rule !== "typescript" || !lacking.has(fault.statement)),
  );
}
