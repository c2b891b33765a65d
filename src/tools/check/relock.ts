/** What each lock should hold now. A run changes only the entries of the files that it answers for. */
import { absolutePath, isInside, relativePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import type { Finding } from "../analysis/findings.js";
import { foldersInRepository } from "../workspace/folders.js";
import type { Workspace } from "../workspace/workspace.js";
import { compile, cycleFindings, inOrder, isError } from "./compiler-findings.js";
import { type Effects, fileKey, fullName, functionsIn } from "./functions.js";
import { LOCK_NAME, NewerLock, readLock } from "./lock-file.js";
import { Locks } from "./locks.js";
import { settingsOf } from "./settings.js";

export interface Draft {
  readonly path: string;
  /** What a message calls it. */
  readonly name: string;
  /** Nothing, if there is no lock or only a damaged one. */
  readonly before: Effects | undefined;
  readonly after: Map<string, readonly string[]>;
}

export interface Relock {
  /** The compiler's errors, over which no lock may be written. */
  readonly errors: readonly Finding[];
  readonly drafts: readonly Draft[];
  /** The folders of the projects that have a function and no lock, and that a lock at the root would not serve. */
  readonly unlocked: ReadonlySet<string>;
}

export function relock(workspace: Workspace): Relock {
  const { root } = workspace;
  const unlocked = new Set<string>();
  if (workspace.plan.cycle) return { errors: cycleFindings(workspace), drafts: [], unlocked };

  const drafts = new Map<string, Draft>();
  function addDraft(folder: string, before: Effects | undefined): Draft {
    const path = absolutePath(folder, LOCK_NAME);
    const draft = { path, name: relativePath(root, path), before, after: new Map(before) };
    drafts.set(folder, draft);
    return draft;
  }
  const locks = new Locks(workspace, (folder, name) => addDraft(folder, soundLock(workspace, folder, name)).after);
  function forget(fileName: string): void {
    for (const { folder, byFile } of locks.listing(fileName))
      for (const name of byFile.get(fileKey(folder, fileName)) ?? []) drafts.get(folder)?.after.delete(name);
  }

  const settingsFor = settingsOf(root);
  let errors: Finding[] = [];
  for (const part of workspace.parts()) {
    errors = errors.concat(compile(root, part, settingsFor).findings.filter(isError));
    for (const file of errors.length > 0 ? [] : part.files) {
      const home = locks.homeOf(file.fileName, part.project.configPath);
      const folder = locks.above(home)?.folder ?? foldersInRepository(home).find((one) => one === root);
      locks.meet(file.fileName);
      forget(file.fileName);
      for (const entry of functionsIn(part.project.checker, file)) {
        if (folder === undefined) unlocked.add(home);
        else (drafts.get(folder) ?? addDraft(folder, undefined)).after.set(fullName(folder, entry), entry.names);
      }
    }
  }
  for (const lock of locks.all) for (const key of locks.lostFrom(lock)) forget(absolutePath(lock.folder, key));
  if (drafts.size === 0) addDraft(root, undefined);
  return { errors: inOrder(errors), drafts: [...drafts.values()], unlocked };
}

/** The lock that is there, unless it is damaged: writing it again is how that is mended. */
function soundLock({ root }: Workspace, folder: string, name: string): Effects | undefined {
  try {
    return readLock(folder, name);
  } catch (thrown) {
    if (thrown instanceof NewerLock || !(thrown instanceof Refusal)) throw thrown;
    // From below, the entries of the other packages would be lost.
    if (!isInside(root, folder)) throw new Refusal(`${thrown.message.slice(0, -1)}, in its own folder.`);
    return undefined;
  }
}
