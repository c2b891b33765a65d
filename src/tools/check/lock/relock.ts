/** What each lock should hold now. A run changes only the entries of the files that it answers for. */
import { memo } from "../../../support/memo.js";
import { absolutePath, isInside, relativePath } from "../../../support/paths.js";
import type { Finding } from "../../analysis/findings.js";
import { prefetch } from "../../analysis/prefetch.js";
import { foldersInRepository } from "../../workspace/folders.js";
import type { Part, Workspace } from "../../workspace/workspace.js";
import { Baselines } from "../baseline/baselines.js";
import { KeptOutlines, outlineIn } from "../baseline/outlines.js";
import { compile, cycleFindings, inOrder, isError } from "../compiler-findings.js";
import { lockedThrowsOf, type SettingsFor, settingsOf } from "../settings.js";
import { unlessDamaged } from "../stored-file.js";
import { listingFor } from "./entries.js";
import {
  LOCK_NAME,
  NEWEST,
  NOTHING_RECORDED,
  readLock,
  readMergedLock,
  type Recorded,
  SECTIONS,
  type Version,
} from "./lock-file.js";
import { Locks } from "./locks.js";
import { fileKey } from "./names.js";
import { type FileRecords, hasRecords, recordsOf, Sheet } from "./records.js";

export interface Draft {
  readonly path: string;
  /** What a message calls it. */
  readonly name: string;
  /** Nothing, if there is no lock or one that cannot be read. After a merge conflict, what either side had. */
  readonly before: Recorded | undefined;
  readonly isDamaged: boolean;
  /** In the version of `before`, so that the two can be compared. */
  readonly now: Recorded;
  /** What to write. */
  readonly after: Recorded;
}

/** One lock as it is brought up to date. An older one is drawn up in its own version and in the newest. */
class Drafting {
  private readonly version: Version;
  private readonly same: Sheet;
  private readonly upgraded: Sheet | undefined;
  /** The entries that the run has not come to. */
  private readonly untouched: Set<string>;

  constructor(
    private readonly folder: string,
    private readonly before: Recorded | undefined,
    private readonly isDamaged = false,
  ) {
    this.version = before?.version ?? NEWEST;
    this.same = new Sheet(folder, before);
    this.upgraded = this.version < NEWEST ? new Sheet(folder) : undefined;
    this.untouched = new Set(before?.effects.keys());
  }

  forget(names: readonly string[]): void {
    for (const name of names) {
      this.same.forget(name);
      this.untouched.delete(name);
    }
  }

  record(fileName: string, recordsIn: (version: Version) => FileRecords): void {
    this.same.add(fileName, recordsIn(this.version));
    this.upgraded?.add(fileName, recordsIn(NEWEST));
  }

  /** A lock changes its version only as a whole, so only in a run that has seen all that it records. */
  draft(root: string): Draft {
    const { before, isDamaged } = this;
    const path = absolutePath(this.folder, LOCK_NAME);
    const isWhole = this.untouched.size === 0 && isInside(root, this.folder);
    const now = this.same.as(this.version);
    const after = (isWhole ? this.upgraded?.as(NEWEST) : undefined) ?? now;
    return { path, name: relativePath(root, path), before, isDamaged, now, after };
  }
}

export interface Drafts {
  readonly drafts: readonly Draft[];
  /** The folders of the projects that have a function and no lock, and that a lock at the root would not serve. */
  readonly unlocked: ReadonlySet<string>;
}

/** Draws up the locks of a workspace, a project at a time. */
export class Drafter {
  private readonly drafts = new Map<string, Drafting>();
  private readonly draftIn = memo((folder: string) => new Drafting(folder, undefined), this.drafts);
  private readonly unlocked = new Set<string>();
  private readonly locks: Locks;
  private readonly settingsFor: SettingsFor;

  constructor(private readonly workspace: Workspace) {
    const { root } = workspace;
    this.settingsFor = settingsOf(root);
    this.locks = new Locks(workspace, (folder, name) => {
      const whole = unlessDamaged(root, folder, () => readLock(folder, name));
      const before = whole ?? unlessDamaged(root, folder, () => readMergedLock(folder, name));
      this.drafts.set(folder, new Drafting(folder, before, !whole));
      return before ?? NOTHING_RECORDED;
    });
  }

  private forget(fileName: string): void {
    for (const { folder, byFile } of this.locks.listing(fileName))
      this.draftIn(folder).forget(byFile.get(fileKey(folder, fileName)) ?? []);
  }

  record({ project, files, ignored }: Part): void {
    const [{ root }, { locks }] = [this.workspace, this];
    for (const fileName of ignored) this.forget(fileName);
    for (const file of files) {
      const { fileName } = file;
      const home = locks.homeOf(fileName, project.configPath);
      const folder = locks.above(home)?.folder ?? foldersInRepository(home).find((one) => one === root);
      locks.meet(fileName);
      this.forget(fileName);
      const throws = lockedThrowsOf(this.settingsFor(fileName));
      const recordsIn = memo((version: Version) => recordsOf(root, listingFor(version, project.checker, file, throws)));
      if (folder !== undefined) this.draftIn(folder).record(fileName, recordsIn);
      else if (hasRecords(recordsIn(NEWEST))) this.unlocked.add(home);
    }
  }

  /** Once every project is recorded. */
  finish(): Drafts {
    const [{ root }, { locks, drafts, unlocked }] = [this.workspace, this];
    for (const lock of locks.all) for (const key of locks.lostFrom(lock)) this.forget(absolutePath(lock.folder, key));
    if (drafts.size === 0) this.draftIn(root);
    const all = [...drafts.values()].map((one) => one.draft(root));
    // Where the packages have locks, the root needs none that is empty.
    const isNeeded = ({ before, isDamaged, after }: Draft): boolean =>
      all.length === 1 || before !== undefined || isDamaged || SECTIONS.some((key) => after[key]?.size);
    return { drafts: all.filter(isNeeded), unlocked };
  }
}

/** `errors` has those of the compiler that no baseline accepts, over which no lock may be written. */
export function relock(workspace: Workspace): Drafts & { errors: readonly Finding[] } {
  const { root } = workspace;
  if (workspace.plan.cycle) return { errors: cycleFindings(workspace), drafts: [], unlocked: new Set() };
  const [drafter, baselines, settingsFor] = [new Drafter(workspace), new Baselines(root), settingsOf(root)];
  const sight = new KeptOutlines(root);
  let errors: Finding[] = [];
  for (const part of workspace.parts()) {
    const { project, files, isEmpty } = part;
    const hasBaseline = baselines.folderFor(project.configPath) !== undefined;
    const { isParsed, findings } = compile(root, part, settingsFor, hasBaseline, (name) =>
      baselines.hasFingerprints(name),
    );
    const isRefused = errors.some((one) => baselines.folderFor(absolutePath(root, one.file)) === undefined);
    if (isParsed && !isRefused) {
      if (!isEmpty) project.startTypeCheck();
      prefetch(project.checker, files);
      drafter.record(part);
    }
    errors = errors.concat(findings().filter(isError));
    const listed = isParsed ? files.map(({ fileName }) => fileName).filter((name) => baselines.lists(name)) : [];
    sight.keep(listed, errors, (name) => outlineIn(project, name));
  }
  return { errors: baselines.sift(inOrder(errors), sight).left, ...drafter.finish() };
}
