/** Noticing when an input changes. Each folder on the way to one is watched by itself, and no other. */
import { type FSWatcher, watch } from "node:fs";
import { posix } from "node:path";
import { hasChanged, type Input, Inputs, kindOnDisk, type Question } from "../disk/inputs.js";

export interface Listener {
  changed(path: string): void;
  /** The system has run out of watchers. It is told once. */
  unwatched(sentence: string): void;
  /** Whether the listing of a folder is too unlikely to matter to be worth a watcher. */
  isQuiet(folder: string): boolean;
}

const GONE = new Set(["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP"]);

/** What has no watcher is looked at this often, unless the looking would take more than a twentieth of the time. */
const POLL_MILLISECONDS = 1000;

export class Watcher {
  inputs = this.newInputs();
  private readonly watchers = new Map<string, FSWatcher>();
  /** For each folder on the way to an input, the paths in it that are on such a way. */
  private below = new Map<string, Set<string>>();
  /** The folders that the system has no watcher for. */
  private readonly refused = new Set<string>();
  private readonly polled = new Set<string>();
  private readonly suspects = new Set<Input>();
  private timer: NodeJS.Timeout | undefined;
  private hasComplained = false;

  constructor(private readonly listener: Listener) {}

  /** The inputs that are not what they were. A file that was written counts, whatever its text: it may have been read in between. */
  takeChanges(): Input[] {
    const changes = [...this.suspects].filter((input) => input.question === "text" || hasChanged(input));
    this.suspects.clear();
    for (const input of changes) this.inputs.renew(input);
    return changes;
  }

  /** Forgets every input, for a run that reads all anew. */
  startAfresh(): void {
    this.close();
    this.inputs = this.newInputs();
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
    for (const all of [this.watchers, this.refused, this.polled, this.suspects]) all.clear();
    this.below = new Map();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private newInputs(): Inputs {
    return new Inputs((question, path) => {
      this.follow(question, path);
    });
  }

  private follow(question: Question, path: string): void {
    const isOfFolder = question === "listing" || (question === "target" && kindOnDisk(path) === "folder");
    if (isOfFolder && this.listener.isQuiet(path)) this.poll(path);
    else if (question === "listing") this.followFolder(path);
    else this.followPath(path);
  }

  private followPath(path: string): void {
    const folder = posix.dirname(path);
    if (folder !== path && folder !== ".") this.followFolder(folder).add(path);
  }

  private followFolder(folder: string): Set<string> {
    let paths = this.below.get(folder);
    if (!paths) {
      this.below.set(folder, (paths = new Set()));
      this.followPath(folder);
      this.open(folder);
    }
    return paths;
  }

  /** A folder that is not there is opened once the one above it reports it. */
  private open(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
    try {
      const watcher = watch(folder, (_, name) => {
        this.onEvent(folder, name);
      });
      // The folder has gone, which the one above it reports.
      this.watchers.set(
        folder,
        watcher.on("error", () => undefined),
      );
    } catch (thrown) {
      const { code = "" } = thrown as NodeJS.ErrnoException;
      if (!GONE.has(code)) this.goOnWithout(folder, code);
    }
  }

  private goOnWithout(folder: string, code: string): void {
    this.refused.add(folder);
    this.poll(folder);
    if (this.hasComplained) return;
    this.hasComplained = true;
    this.listener.unwatched(
      `Some folders cannot be watched (${code}), so a change there shows later: raise the system's limit on watched folders.`,
    );
  }

  private onEvent(folder: string, name: string | null): void {
    const paths = name === null ? [...(this.below.get(folder) ?? [])] : [posix.join(folder, name)];
    const listings = this.inputs.at(folder).filter(({ question }) => question === "listing");
    const written = paths.flatMap((path) => this.inputs.at(path)).filter(({ question }) => question === "text");
    this.report(written, () => true);
    this.report([...listings, ...paths.flatMap((path) => this.reopened(path))], hasChanged);
  }

  /** The inputs at and below `path`. It may be another folder now, and a watcher stays with the one that it began on. */
  private reopened(path: string): Input[] {
    const below = this.below.get(path);
    if (below) this.open(path);
    return [...this.inputs.at(path), ...[...(below ?? [])].flatMap((one) => this.reopened(one))];
  }

  private report(inputs: readonly Input[], isChanged: (input: Input) => boolean): void {
    for (const input of inputs.filter(isChanged)) {
      this.suspects.add(input);
      this.listener.changed(input.path);
    }
  }

  private poll(path: string): void {
    this.polled.add(path);
    this.timer ??= setTimeout(() => {
      this.lookAgain();
    }, POLL_MILLISECONDS);
  }

  private lookAgain(): void {
    const started = performance.now();
    const paths = [...this.polled, ...[...this.refused].flatMap((folder) => [...(this.below.get(folder) ?? [])])];
    const inputs = [...new Set(paths)].flatMap((path) => this.inputs.at(path));
    this.report(inputs, (input) => !this.suspects.has(input) && hasChanged(input));
    this.timer = setTimeout(
      () => {
        this.lookAgain();
      },
      Math.max(POLL_MILLISECONDS, 20 * (performance.now() - started)),
    );
  }
}
