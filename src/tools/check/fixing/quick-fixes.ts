/** The fixes that an editor offers for a finding. Each has been tried: it clears the finding, and adds no compiler error but a missing case. */
import type * as TS from "typescript";
import { listOf } from "../../../support/text.js";
import { explanationsFor } from "../../analysis/diagnosis/compiler-errors.js";
import { comparePlaces, type Finding, placeOf } from "../../analysis/findings.js";
import { type RuleName, RULES } from "../../analysis/rules/all-rules.js";
import type { Project } from "../../compiler/checker.js";
import { applied, distinctEdits, type Fix } from "../../fixes/fix.js";
import { type Offer, offersForExplanation, offersForReport } from "../../fixes/offers.js";
import type { LiveWorkspace } from "../../workspace/live.js";
import type { Planned } from "../../workspace/plan.js";
import { beyondMissingCases, type Fault, newFaults, nextFixes } from "./faults.js";
import { lint, type Linted } from "../lint.js";
import { settingsOf } from "../settings.js";
import { SpeculativeCompiler } from "./speculative-compiler.js";

export interface QuickFix {
  readonly title: string;
  /** The new text of each file that it changes. */
  readonly files: ReadonlyMap<string, string>;
}

const isRule = (name: string): name is RuleName => Object.hasOwn(RULES, name);

const isSame = (a: Finding, b: Finding): boolean => comparePlaces(a, b) === 0 && a.message === b.message;

class Fixer {
  constructor(
    private readonly workspace: LiveWorkspace,
    private readonly home: Planned,
    private readonly fileName: string,
    private readonly finding: Finding,
  ) {}

  fixes(): QuickFix[] {
    const reports = this.reports();
    const offers = this.offers(reports).filter(({ ways }) => ways.length > 0);
    if (offers.length === 0) return [];
    const compiler = new SpeculativeCompiler(this.workspace, this.home);
    const target = compiler.faultsAtHome(this.fileName).find((fault) => isSame(fault.finding, this.finding));
    const isCleared = ({ files }: QuickFix): boolean =>
      !isRule(this.finding.rule) || this.workspace.withFiles(files, () => this.reports().length < reports.length);
    return offers.flatMap((offer) => {
      for (const way of offer.ways) {
        const fix = this.settled(compiler, way, offer, target);
        if (fix && isCleared(fix)) return [fix];
      }
      return [];
    });
  }

  private opened(): { project: Project; file: TS.SourceFile | undefined } {
    const project = this.workspace.open(this.home);
    return { project, file: project.fileNamed(this.fileName) };
  }

  /** Those of the finding's rule, in its file. */
  private reports(): Linted[] {
    const { root } = this.workspace;
    const { project, file } = this.opened();
    if (!file || !isRule(this.finding.rule)) return [];
    return lint(project.checker, root, file, settingsOf(root)(this.fileName), [this.finding.rule]);
  }

  private offers(reports: readonly Linted[]): Offer[] {
    const { finding } = this;
    const { project } = this.opened();
    if (isRule(finding.rule)) {
      const linted = reports.find((one) => isSame(one.finding, finding));
      return linted ? offersForReport(project.checker, RULES[finding.rule], linted.report) : [];
    }
    const explanation = project
      .errorsIn("types", [this.fileName])
      .flatMap((problem) => explanationsFor(project, problem))
      .find(({ node, message }) => isSame({ ...finding, ...placeOf(this.workspace.root, node), message }, finding));
    return explanation ? offersForExplanation(project.checker, explanation) : [];
  }

  /** `fix`, and then the annotations that it calls for, round after round. Nothing if an error is left. */
  private settled(
    compiler: SpeculativeCompiler,
    fix: Fix,
    { whenDeclared }: Offer,
    target: Fault | undefined,
  ): QuickFix | undefined {
    if (!fix.edits.every(({ fileName }) => compiler.isEditable(fileName))) return undefined;
    const files = new Map<string, string>();
    const made = new Set<string>();
    let [edits, suffix] = [distinctEdits([fix]), ""];
    const exported = new Set<string>();
    while (edits.length > 0) {
      for (const { exports } of edits) if (exports) exported.add(exports.name);
      for (const entry of applied(edits, (name) => files.get(name) ?? this.workspace.textOf(name))) files.set(...entry);
      const { before, after } = compiler.compare(files);
      const left = newFaults(
        before.filter((fault) => fault !== target),
        after,
      );
      const asides = [
        ...(exported.size > 0 ? [`exports ${listOf([...exported])}`] : []),
        ...(left.length > 0 ? ["a handler then needs a case"] : []),
      ];
      const title = fix.title + suffix + (asides.length > 0 ? ` (${asides.join("; ")})` : "");
      if (left.length === 0) return { title, files };
      if (whenDeclared === undefined) return undefined;
      // A new effect is meant to reach the table that answers for it, and that has a finding and a fix of its own.
      const others = beyondMissingCases(left);
      if (others.length === 0) return { title, files };
      if (others.some(({ key }) => key !== target?.key)) suffix = whenDeclared;
      const next = nextFixes(left, (key) => !made.has(key));
      for (const { key } of next) made.add(key);
      edits = distinctEdits(next);
    }
    return undefined;
  }
}

/** `finding` is one of those that `checkFile` gives for `fileName`, which `home` owns. */
export const quickFixesFor = (
  workspace: LiveWorkspace,
  home: Planned,
  fileName: string,
  finding: Finding,
): QuickFix[] => (finding.rule === "lock" ? [] : new Fixer(workspace, home, fileName, finding).fixes());
