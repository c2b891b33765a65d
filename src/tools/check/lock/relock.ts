/** What each lock should hold now. A run changes only the entries of the files that it answers for. */
import type * as TS from "typescript";
import { absolutePath, isInside, relativePath } from "../../../support/paths.js";
import { memo } from "../../../support/memo.js";
import type { Finding } from "../../analysis/findings.js";
import { foldersInRepository } from "../../workspace/folders.js";
import type { Part, Workspace } from "../../workspace/workspace.js";
import { compile, cycleFindings, inOrder, isError } from "../compiler-findings.js";
import { entriesFor, fileKey, fullName } from "./entries.js";
import { LOCK_NAME, NOTHING_RECORDED, readLock, type Recorded } from "./lock-file.js";
import { Locks } from "./locks.js";
import { settingsOf } from "../settings.js";
import { unlessDamaged } from "../stored-file.js";
import { Baselines } from "../baseline/baselines.js";
import { prefetch } from "../../analysis/prefetch.js";

export interface Draft {
  readonly path: string;
  /** What a message calls it. */
  readonly name: string;
  /** Nothing, if there is no lock or only a damaged one. */
  readonly before: Recorded | undefined;
  /** In the version of `before`, so that the two can be compared. */
  readonly now: Recorded;
  /** What to write. */
  readonly after: Recorded;
}

interface Sheet extends Recorded {
  readonly effects: Map<string, readonly string[]>;
  readonly handlers: Set<string>;
}

/** One lock as it is brought up to date. One of version 1 is drawn up in both versions. */
class Drafting {
  private readonly same: Sheet;
  private readonly upgraded: Sheet | undefined;
  /** The entries that the run has not come to. */
  private readonly untouched: Set<string>;

  constructor(
    private readonly folder: string,
    private readonly before: Recorded | undefined,
  ) {
    this.same = {
      version: before?.version ?? 2,
      effects: new Map(before?.effects),
      handlers: new Set(before?.handlers),
    };
    this.upgraded = this.same.version === 1 ? { version: 2, effects: new Map(), handlers: new Set() } : undefined;
    this.untouched = new Set(before?.effects.keys());
  }

  forget(names: readonly string[]): void {
    for (const name of names)
      for (const set of [this.same.effects, this.same.handlers, this.untouched]) set.delete(name);
  }

  record({ project }: Part, file: TS.SourceFile): void {
    for (const sheet of this.upgraded ? [this.same, this.upgraded] : [this.same]) {
      for (const entry of entriesFor(sheet.version, project.checker, file)) {
        sheet.effects.set(fullName(this.folder, entry), entry.effects());
        if (entry.isHandler) sheet.handlers.add(fullName(this.folder, entry));
      }
    }
  }

  /** A lock changes its version only as a whole, so only in a run that has seen all that it records. */
  draft(root: string): Draft {
    const path = absolutePath(this.folder, LOCK_NAME);
    const isWhole = this.untouched.size === 0 && isInside(root, this.folder);
    const after = (isWhole ? this.upgraded : undefined) ?? this.same;
    return { path, name: relativePath(root, path), before: this.before, now: this.same, after };
  }
}

export interface Relock {
  /** The compiler's errors that no baseline accepts, over which no lock may be written. */
  readonly errors: readonly Finding[];
  readonly drafts: readonly Draft[];
  /** The folders of the projects that have a function and no lock, and that a lock at the root would not serve. */
  readonly unlocked: ReadonlySet<string>;
}

export function relock(workspace: Workspace): Relock {
  const { root } = workspace;
  const unlocked = new Set<string>();
  if (workspace.plan.cycle) return { errors: cycleFindings(workspace), drafts: [], unlocked };

  const drafts = new Map<string, Drafting>();
  const locks = new Locks(workspace, (folder, name) => {
    const before = unlessDamaged(root, folder, () => readLock(folder, name));
    drafts.set(folder, new Drafting(folder, before));
    return before ?? NOTHING_RECORDED;
  });
  const draftIn = memo((folder: string) => new Drafting(folder, undefined), drafts);
  function forget(fileName: string): void {
    for (const { folder, byFile } of locks.listing(fileName))
      draftIn(folder).forget(byFile.get(fileKey(folder, fileName)) ?? []);
  }

  const settingsFor = settingsOf(root);
  const baselines = new Baselines(root);
  let errors: Finding[] = [];
  for (const part of workspace.parts()) {
    const hasBaseline = baselines.folderFor(part.project.configPath) !== undefined;
    const found = inOrder(compile(root, part, settingsFor, hasBaseline).findings().filter(isError));
    errors = errors.concat(baselines.sift(found, new Set()).left);
    const files = errors.length > 0 ? [] : part.files;
    prefetch(part.project.checker, files);
    for (const file of files) {
      const home = locks.homeOf(file.fileName, part.project.configPath);
      const folder = locks.above(home)?.folder ?? foldersInRepository(home).find((one) => one === root);
      locks.meet(file.fileName);
      forget(file.fileName);
      const isNeeded = (): boolean => entriesFor(2, part.project.checker, file).length > 0;
      if (folder !== undefined && (drafts.has(folder) || isNeeded())) draftIn(folder).record(part, file);
      else if (folder === undefined && isNeeded()) unlocked.add(home);
    }
  }
  for (const lock of locks.all) for (const key of locks.lostFrom(lock)) forget(absolutePath(lock.folder, key));
  if (drafts.size === 0) draftIn(root);
  return { errors: inOrder(errors), drafts: [...drafts.values()].map((one) => one.draft(root)), unlocked };
}
