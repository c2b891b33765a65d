/** Keeping a workspace up to date with the disk and an editor, for `check --watch` and the language server. */
import { reasonOf, Refusal } from "../../support/refusal.js";
import { recordingIn } from "../disk/disk.js";
import { hasChanged, kindOnDisk } from "../disk/inputs.js";
import { editedFiles } from "./edits.js";
import { readText } from "./files.js";
import { Ignored } from "./ignored.js";
import { liveWorkspace, type LiveWorkspace } from "./live.js";
import type { Start } from "./start.js";
import { Watcher } from "./watcher.js";
import { startCompilers } from "./workspace.js";

interface Running {
  readonly workspace: LiveWorkspace;
  readonly stop: () => void;
  /** The files that have an editor's text in place of the disk's. */
  unsaved: ReadonlySet<string>;
}

export interface Listener {
  /** The next `run` may have another answer. */
  changed(path: string): void;
  /** Something has gone wrong, and the session goes on. */
  notice(sentence: string): void;
}

/** The text of each file that was saved or closed, or `undefined` if one cannot be read. */
function textsOnDisk(paths: readonly string[], unsaved: ReadonlyMap<string, string>): Map<string, string> | undefined {
  try {
    return new Map(paths.filter((path) => !unsaved.has(path)).map((path) => [path, readText(path, path).text]));
  } catch (thrown) {
    // It has gone since, or is in an encoding that only the compiler reads.
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

export class Session {
  private readonly watcher: Watcher;
  private running: Running | undefined;
  private ignored: Ignored | undefined;

  /** `find` is asked at each new start. */
  constructor(
    private readonly find: () => Start,
    private readonly listener: Listener,
  ) {
    this.watcher = new Watcher({
      changed: (path) => {
        listener.changed(path);
      },
      unwatched: (sentence) => {
        listener.notice(sentence);
      },
      isQuiet: (folder) => !folder.includes("/node_modules") && this.ignored?.hasFolder(folder) === true,
    });
  }

  /** Does `work` on the files as they are now. After any failure, the next run starts afresh. */
  async run<T>(unsaved: ReadonlyMap<string, string>, work: (workspace: LiveWorkspace) => T): Promise<T> {
    try {
      return await this.attempt(unsaved, work);
    } catch (thrown) {
      if (thrown instanceof Refusal) throw thrown;
      const answer = await this.attempt(unsaved, work);
      this.listener.notice(`The compiler stopped (${reasonOf(thrown)}), and was started again.`);
      return answer;
    }
  }

  close(): void {
    this.stop();
    this.watcher.close();
  }

  private async attempt<T>(open: ReadonlyMap<string, string>, work: (workspace: LiveWorkspace) => T): Promise<T> {
    const unsaved = new Map([...open].filter(([fileName]) => kindOnDisk(fileName)));
    const edited = editedFiles(this.watcher.takeChanges());
    const saved = this.running && edited && textsOnDisk([...edited, ...this.running.unsaved], unsaved);
    const earlier = saved ? [] : this.watcher.inputs.all;
    if (!saved) {
      this.stop();
      this.watcher.startAfresh();
    }
    try {
      return await recordingIn(this.watcher.inputs, async () => {
        const running = (this.running ??= await this.start());
        // The compiler does not read a file that it is given the text of, and yet that may be saved or removed.
        for (const fileName of unsaved.keys()) this.watcher.inputs.note("text", fileName);
        for (const [fileName, text] of [...unsaved])
          for (const link of running.workspace.linksTo(fileName)) unsaved.set(link, text);
        running.workspace.change(new Map([...(saved ?? []), ...unsaved]));
        running.unsaved = new Set(unsaved.keys());
        return work(running.workspace);
      });
    } catch (thrown) {
      this.stop();
      throw thrown;
    } finally {
      // A new start drops the events that were on their way, and an answer that was given before it may wait for one.
      const missed = earlier.find(hasChanged);
      if (missed) this.listener.changed(missed.path);
    }
  }

  private stop(): void {
    this.running?.stop();
    this.running = undefined;
  }

  private async start(): Promise<Running> {
    this.ignored = undefined;
    const start = this.find();
    this.ignored = new Ignored(start.root);
    const { plan, stop } = await startCompilers(start);
    return { workspace: liveWorkspace(start.root, plan), stop, unsaved: new Set() };
  }
}
