/** Keeping a workspace up to date with the disk and an editor, for `check --watch` and the language server. */
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isInside } from "../../support/paths.js";
import { reasonOf, Refusal } from "../../support/refusal.js";
import { readText } from "./files.js";
import { fileIn, foldersInRepository } from "./folders.js";
import { liveWorkspace, type LiveWorkspace } from "./live.js";
import type { Start } from "./start.js";
import { type Change, Watcher } from "./watcher.js";
import { startCompilers } from "./workspace.js";

const SCRIPT = /\.[cm]?[jt]sx?$/;
/** These are read again by every check. */
const STORED = /^(?:canfail\.(?:lock|baseline)|eslint-suppressions)\.json$/;
const MANIFEST = /^(?:package\.json|pnpm-workspace\.yaml|\.package-lock\.json|\.modules\.yaml|\.pnp\.cjs)$/;
const BUILT_JAVASCRIPT = /(?:^|\/)(?:dist|build|coverage)\/.*\.[cm]?js$/;

interface Running {
  readonly workspace: LiveWorkspace;
  readonly stop: () => void;
  /** The files that have an editor's text in place of the disk's. */
  unsaved: ReadonlySet<string>;
}

function mayMatter({ path, isEdit, isFolder }: Change): boolean {
  const name = basename(path);
  if (MANIFEST.test(name)) return true;
  if (name.startsWith(".")) return false;
  // Components are only counted. In `node_modules`, it may be the link to a package.
  if (/\.(?:vue|svelte|astro)$/.test(name)) return !isEdit;
  return isFolder || SCRIPT.test(name) || name.endsWith(".json") || basename(dirname(path)) === "node_modules";
}

export interface Listener {
  /** The next `run` may have another answer. */
  changed(path: string): void;
  /** The compiler died, and its work was done again. */
  recovered(sentence: string): void;
}

export class Session {
  private readonly watcher: Watcher;
  private running: Running | undefined;
  private read: ReadonlySet<string> = new Set();
  /** Those of every file that has ever been read. A generator may remove its hidden folder, and make it again. */
  private readonly foldersRead = new Set<string>();
  private changes: Change[] = [];

  /** `find` is asked at each new start. */
  constructor(
    private readonly find: () => Start,
    private readonly listener: Listener,
  ) {
    this.watcher = new Watcher((change) => {
      const isRead = change.isFolder
        ? [...this.foldersRead].some((one) => isInside(change.path, one))
        : this.read.has(change.path);
      if (!isRead && !mayMatter(change)) return;
      if (isRead && change.isFolder) this.watcher.add(change.path, true);
      this.changes.push(change);
      listener.changed(change.path);
    });
  }

  /** Does `work` on the files as they are now. After any failure, the next run starts afresh. */
  async run<T>(unsaved: ReadonlyMap<string, string>, work: (workspace: LiveWorkspace) => T): Promise<T> {
    try {
      return await this.attempt(unsaved, work);
    } catch (thrown) {
      if (thrown instanceof Refusal) throw thrown;
      const answer = await this.attempt(unsaved, work);
      this.listener.recovered(`The compiler stopped (${reasonOf(thrown)}), and was started again.`);
      return answer;
    }
  }

  private async attempt<T>(unsaved: ReadonlyMap<string, string>, work: (workspace: LiveWorkspace) => T): Promise<T> {
    try {
      const workspace = await this.upToDate(new Map([...unsaved].filter(([fileName]) => existsSync(fileName))));
      const answer = work(workspace);
      this.watchFilesOf(workspace);
      return answer;
    } catch (thrown) {
      this.stop();
      throw thrown;
    }
  }

  close(): void {
    this.stop();
    this.watcher.close();
  }

  private stop(): void {
    this.running?.stop();
    this.running = undefined;
  }

  private async upToDate(unsaved: ReadonlyMap<string, string>): Promise<LiveWorkspace> {
    const edited = this.running && this.editsOnDisk(this.running, unsaved);
    this.changes = [];
    if (!edited) this.stop();
    const running = (this.running ??= await this.start());
    running.workspace.change(new Map([...(edited ?? []), ...unsaved]));
    running.unsaved = new Set(unsaved.keys());
    return running.workspace;
  }

  /** The new text of each file that was saved or closed, or `undefined` if more than texts has changed. */
  private editsOnDisk(running: Running, unsaved: ReadonlyMap<string, string>): Map<string, string> | undefined {
    const { root, plan } = running.workspace;
    const outDirs = plan.projects.flatMap(({ config }) => config.outDirs.filter((one) => !isInside(one, config.path)));
    const isOutput = (path: string): boolean =>
      !this.read.has(path) &&
      (BUILT_JAVASCRIPT.test(path.slice(root.length)) ||
        (/\.[cm]?js$/.test(path) && outDirs.some((one) => isInside(one, path))));
    const changes = this.changes.filter(({ path }) => !STORED.test(basename(path)) && !isOutput(path));
    if (changes.some(({ path, isEdit }) => !isEdit || !SCRIPT.test(path) || MANIFEST.test(basename(path))))
      return undefined;
    const paths = [...changes.map(({ path }) => path), ...running.unsaved].filter((path) => !unsaved.has(path));
    try {
      return new Map(paths.map((path) => [path, readText(path, path).text]));
    } catch (thrown) {
      // It has gone since, or is in an encoding that only the compiler reads.
      if (thrown instanceof Refusal) return undefined;
      throw thrown;
    }
  }

  private async start(): Promise<Running> {
    const start = this.find();
    this.watchAround(start.root);
    const { plan, stop } = await startCompilers(start);
    for (const { config } of plan.projects) this.watchAround(dirname(config.path));
    return { workspace: liveWorkspace(start.root, plan), stop, unsaved: new Set() };
  }

  /** The folders above hold settings, locks and the tsconfigs that others extend. */
  private watchAround(folder: string): void {
    this.watcher.add(folder, true);
    const above = foldersInRepository(folder);
    const top = above.findLastIndex((one) => fileIn(one, "package.json", ".git"));
    for (const one of above.slice(0, top + 1)) this.watcher.add(one, false);
  }

  /** A program may reach into any folder, such as that of a linked package. */
  private watchFilesOf(workspace: LiveWorkspace): void {
    const fileNames = workspace.filesRead().filter((name) => !name.includes("/node_modules/"));
    for (const name of fileNames) this.foldersRead.add(dirname(name));
    for (const folder of this.foldersRead) this.watcher.add(folder, false);
    this.read = new Set(fileNames);
  }
}
