/** Going through the projects of a workspace: the compiler, the rules and the locks. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { absolutePath, isInside, relativePath } from "../../support/paths.js";
import { count, listOf, someOf, sortedSet } from "../../support/text.js";
import { overloadFindings } from "../analysis/diagnosis/overloads.js";
import { UNKNOWN } from "../analysis/entries/identities.js";
import { ANYTHING } from "../analysis/entries/throws/labels.js";
import type { Finding } from "../analysis/findings.js";
import { prefetch } from "../analysis/prefetch.js";
import type { Part, Workspace } from "../workspace/workspace.js";
import { Baselines, isAcceptable } from "./baseline/baselines.js";
import { KeptOutlines, type Sight } from "./baseline/outlines.js";
import { unsuppressed } from "./baseline/suppressions.js";
import { compile, inOrder } from "./compiler-findings.js";
import { located } from "./declarations.js";
import { filesInNoProject, isJavaScript, isTypeChecked, notChecked, wasOrWere } from "./left-out.js";
import { lint } from "./lint.js";
import { type Subject, subjectOf } from "./lock/causes.js";
import { Comparison } from "./lock/comparison.js";
import { listingFor, type View, viewOf, withOnly } from "./lock/entries.js";
import { NEWEST, NOTHING_RECORDED, readLock } from "./lock/lock-file.js";
import { findingsOf } from "./lock/lock-findings.js";
import { type Lock, Locks } from "./lock/locks.js";
import { hasRecords, NO_RECORDS, recordsOf } from "./lock/records.js";
import type { Review } from "./reviews.js";
import type { Scope } from "./scope.js";
import { atLevel, levelOf, lockedThrowsOf, type SettingsFor, settingsOf } from "./settings.js";

export interface Verdict {
  readonly findings: readonly Finding[];
  /** How many files of the scope the rules were applied to. */
  readonly checked: number;
  /** Their entries, if there is a lock to compare them with. */
  readonly compared: readonly Subject[] | undefined;
  /** How many findings the baseline accepted, and how many of those that it lists are no longer there. */
  readonly accepted: number;
  readonly gone: number;
  /** A sentence for each thing that was not looked at. */
  readonly leftOut: readonly string[];
}

export class CheckRun {
  private readonly settingsFor: SettingsFor;
  private readonly locks: Locks;
  private readonly baselines: Baselines;
  private findings: Finding[] = [];
  private files = 0;
  private checked = 0;
  private readonly compared: Subject[] = [];
  private readonly comparisonWith = memo((lock: Lock) => new Comparison(this.workspace.root, lock));
  readonly sight: KeptOutlines;
  private readonly needsFingerprint = (fileName: string): boolean =>
    !this.scope || this.baselines.hasFingerprints(fileName);
  private readonly skipped = {
    files: [] as string[],
    ignored: 0,
    types: 0,
    compilerErrors: 0,
    lock: 0,
    bodies: 0,
    calls: 0,
  };
  private readonly lackingThrows = new Set<Lock>();
  /** The folders of the projects that have a function and no lock. */
  private readonly unlocked = new Set<string>();

  /** With no `scope`, it only gathers findings for a baseline, and reads neither that nor a lock. */
  constructor(
    private readonly workspace: Workspace,
    private readonly scope: Scope | undefined,
  ) {
    this.baselines = new Baselines(workspace.root);
    this.sight = new KeptOutlines(workspace.root);
    this.settingsFor = settingsOf(workspace.root);
    this.locks = new Locks(workspace, scope ? readLock : () => NOTHING_RECORDED);
  }

  /** In a survey, `forLock` may draw up a lock from the same look. */
  examine(part: Part, review: Review, forLock?: (part: Part) => void): void {
    // Wrong settings are refused even where there is no file to apply them to.
    this.settingsFor(part.project.configPath);
    const { configPath } = part.project;
    const isThorough = this.scope?.places.size !== 0 || this.baselines.folderFor(configPath) !== undefined;
    const { findings, isParsed } = compile(
      this.workspace.root,
      { ...part, project: review.project },
      this.settingsFor,
      isThorough,
      this.needsFingerprint,
    );
    this.sight.met.add(configPath);
    if (isParsed && !part.isEmpty) {
      review.project.startTypeCheck();
      prefetch(part.project.checker, review.due);
    }
    for (const file of part.files) {
      this.files++;
      this.sight.met.add(file.fileName);
      this.locks.meet(file.fileName);
    }
    for (const fileName of part.ignored) {
      this.skipped.ignored++;
      this.sight.met.add(fileName);
      this.locks.meet(fileName);
    }
    // Where the analysis reaches a limit, an answer depends on what was asked before. So the lock asks first, as in `lock`.
    const parsed = isParsed ? part.files : [];
    if (this.scope) for (const file of parsed) this.compare(review, file);
    else if (isParsed) forLock?.(part);
    for (const file of parsed) this.applyRules(review, file);
    for (const lock of this.locks.all) this.comparisonWith(lock).leaveProject(part.project.checker);
    this.findings = this.findings.concat(findings());
    // A survey reads no baseline, so any file that has one may be listed.
    const listed = parsed
      .map(({ fileName }) => fileName)
      .filter((name) => (this.scope ? this.baselines.lists(name) : this.baselines.folderFor(name) !== undefined));
    this.sight.keep(listed, this.findings, review.outlineOf);
    review.finish();
  }

  private applyRules(review: Review, file: TS.SourceFile): void {
    const { project } = review;
    const settings = this.settingsFor(file.fileName);
    const isTyped = isTypeChecked(project, file);
    if (!isTyped && isJavaScript(file)) {
      this.skipped.files.push(file.fileName);
      return;
    }
    if (this.scope?.has(file.fileName)) this.checked++;
    if (!isTyped) this.skipped.types++;
    if (levelOf(settings, "typescript") === "off") this.skipped.compilerErrors++;
    const { root } = this.workspace;
    const needsFingerprint = this.needsFingerprint(file.fileName);
    const found = review.findingsOf(file, needsFingerprint, () =>
      [...overloadFindings(project.checker, root, file), ...lint(project.checker, root, file, settings)].map((one) =>
        located(project, root, one, needsFingerprint && isAcceptable(one.finding)),
      ),
    );
    for (const finding of found) this.findings.push(finding);
  }

  private compare(review: Review, file: TS.SourceFile): void {
    const { checker, configPath } = review.project;
    const { fileName } = file;
    const settings = this.settingsFor(fileName);
    if (levelOf(settings, "lock") === "off") {
      this.skipped.lock++;
      return;
    }
    const home = this.locks.homeOf(fileName, configPath);
    const own = this.locks.above(home);
    // A lock that lists a file of another package holds until it is written again.
    const locks = new Set([...(own ? [own] : []), ...this.locks.listing(fileName)]);
    const throws = lockedThrowsOf(settings);
    const listingIn = memo((view: View) => listingFor(view, checker, file, throws));
    const recordsIn = memo((view: View) =>
      review.entryRecordsOf(file, view, () => recordsOf(this.workspace.root, listingIn(view))),
    );
    for (const lock of locks) {
      const view = viewOf(lock);
      this.comparisonWith(lock).add(fileName, recordsIn(view), () => listingIn(view));
      if (view === "withoutThrows" && throws) this.lackingThrows.add(lock);
    }
    const [first] = locks;
    if (!first && this.locks.all.length > 0 && !this.unlocked.has(home) && hasRecords(recordsIn(NEWEST)))
      this.unlocked.add(home);
    const { entries, throws: thrown = [] } = first ? recordsIn(viewOf(first)) : NO_RECORDS;
    if (this.scope?.has(fileName)) {
      for (const { name, isHandler } of entries) this.compared.push(subjectOf(name, isHandler));
      for (const { name, isHandler } of thrown) this.compared.push(subjectOf(name, isHandler, true));
    }
    this.skipped.bodies += entries.filter(({ effects }) => effects.some((one) => one.endsWith(UNKNOWN))).length;
    this.skipped.calls += thrown.filter(({ effects }) => effects.includes(ANYTHING)).length;
  }

  /** Less those that only repeat one of the `others`. */
  private lockFindings(others: readonly Finding[]): Finding[] {
    const isToldOf = ({ file }: Finding): boolean =>
      others.some((one) => one.rule === "undeclared-effect" && one.severity === "error" && one.file === file);
    return this.locks.all
      .flatMap((lock) => findingsOf(this.comparisonWith(lock)))
      .filter(({ finding, isUndeclared }) => !isUndeclared || !isToldOf(finding))
      .flatMap(({ fileName, finding, weight }) => {
        const settings = this.settingsFor(fileName);
        const level = levelOf(settings, "lock");
        const isMild = weight === "reworded" || (weight === "stale" && settings.lock?.options?.stale === "warn");
        return atLevel(isMild && level === "error" ? "warn" : level, finding);
      });
  }

  private leftOut(): string[] {
    const { root, plan } = this.workspace;
    const { files, ignored, types, compilerErrors, lock, bodies, calls } = this.skipped;
    const sentences = notChecked([...files, ...filesInNoProject(this.workspace, this.sight.met)]);
    for (const [place, path] of this.scope?.places ?? [])
      if (plan.projects.some(({ config }) => config.path === place))
        sentences.push(`${path} selects no source file: to check its project, pass it to --project.`);
      else if (![...this.sight.met].some((name) => isInside(place, name)))
        sentences.push(`${path} is in no project, and was not checked.`);
    if (ignored > 0)
      sentences.push(`${count(ignored, "file")} that git ignores ${wasOrWere(ignored)} neither linted nor locked.`);
    if (types > 0) sentences.push(`${count(types, "file")} with @ts-nocheck ${wasOrWere(types)} not type-checked.`);
    if (compilerErrors > 0) sentences.push(`Compiler errors are off for ${count(compilerErrors, "file")}.`);
    if (lock > 0) sentences.push(`The lock is off for ${count(lock, "file")}.`);
    if (bodies > 0)
      sentences.push(
        `Some errors of ${count(bodies, "function")} could not be followed to their source, and end in "?".`,
      );
    if (calls > 0)
      sentences.push(`A call could not be followed in ${count(calls, "entry point")}, whose throws have a "?".`);
    for (const lock of this.locks.all) {
      if (this.lackingThrows.has(lock)) sentences.push(`${lock.name} has no throws: canfail lock would record them.`);
      if (lock.version < NEWEST)
        sentences.push(`${lock.name} has version ${lock.version}: canfail lock would record more.`);
      for (const [what, names] of this.comparisonWith(lock).excused)
        sentences.push(`${what} in ${someOf(sortedSet(names))}: run canfail lock, and read what it accepts.`);
    }
    if (this.locks.all.length === 0 && lock < this.files) sentences.push("No lock was compared: run canfail lock.");
    else if (this.unlocked.size > 0) {
      const folders = sortedSet([...this.unlocked].map((folder) => relativePath(root, folder) || "."));
      sentences.push(`No lock was compared for ${listOf(folders)}: run canfail lock there.`);
    }
    return sentences;
  }

  /** Less what ESLint's suppressions hide. */
  found(): Finding[] {
    return unsuppressed(this.workspace.root, inOrder(this.findings));
  }

  /** The findings in the files so far, the lock's among them, less those that a baseline accepts. */
  unaccepted(sight: Sight = this.sight): Pick<Verdict, "findings" | "accepted" | "gone"> {
    const { left, accepted, gone } = this.baselines.sift(this.found(), sight);
    // After a syntax error, the rest was not looked for.
    const isWhole = !left.some(({ isSyntax }) => isSyntax);
    return { findings: inOrder([...left, ...this.lockFindings(left)]), accepted, gone: isWhole ? gone : 0 };
  }

  /** Compares the files that a lock lists and the run has not come to. A function may have moved from one of them. */
  compareLost(isLost: (fileName: string) => boolean = () => true): void {
    for (const lock of this.locks.all)
      for (const key of this.locks.lostFrom(lock, isLost))
        this.comparisonWith(lock).add(absolutePath(lock.folder, key), NO_RECORDS, () => withOnly([]));
  }

  /** Once every project has been examined. */
  verdict({ covers, places }: Scope): Verdict {
    this.compareLost();
    const { findings, accepted, gone } = this.unaccepted();
    const covered = findings.filter(covers);
    const hasOthers = covered.length < findings.length;
    const isCompared = places.size > 0 ? this.compared.length > 0 : this.locks.all.length > 0;
    return {
      findings: covered,
      checked: this.checked,
      compared: isCompared ? this.compared : undefined,
      accepted,
      gone,
      leftOut: [...this.leftOut(), ...(hasOthers ? ["Other files have findings: run canfail check to see them."] : [])],
    };
  }
}
