/** Noticing what changes on disk. Each folder is watched by itself, so that `node_modules` costs next to nothing. */
import { type Dirent, type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename } from "node:path";
import { absolutePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";

export interface Change {
  readonly path: string;
  /** A file that was there before and still is. Anything else has come or gone. */
  readonly isEdit: boolean;
  readonly isFolder: boolean;
}

interface Watched {
  readonly watcher: FSWatcher;
  /** Whether each name in the folder is that of a folder. */
  readonly entries: Map<string, boolean>;
  isDeep: boolean;
}

/** The system has run out of watchers, so a change might go unseen. */
export class Unwatchable extends Refusal {}

const GONE = new Set(["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP"]);

/** What `work` gives, or nothing if its path has just gone or is not ours to read. */
function unlessGone<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    const { code = "", path } = thrown as NodeJS.ErrnoException;
    if (GONE.has(code)) return undefined;
    throw new Unwatchable(`${String(path)} cannot be watched (${code}): raise the system's limit on watched folders.`);
  }
}

export class Watcher {
  private readonly folders = new Map<string, Watched>();

  constructor(private readonly onChange: (change: Change) => void) {}

  /** With `isDeep`, the folders below it too, but for hidden ones and the packages in `node_modules`. */
  add(folder: string, isDeep: boolean): void {
    const known = this.folders.get(folder);
    if (known && (known.isDeep || !isDeep)) return;
    const watched = known ?? this.start(folder);
    if (!watched) return;
    watched.isDeep = isDeep;
    for (const entry of unlessGone(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (!known) watched.entries.set(entry.name, entry.isDirectory());
      this.descend(folder, watched, entry);
    }
  }

  close(): void {
    for (const { watcher } of this.folders.values()) watcher.close();
    this.folders.clear();
  }

  private start(folder: string): Watched | undefined {
    const watcher = unlessGone(() => watch(folder));
    if (!watcher) return undefined;
    const watched: Watched = { watcher, entries: new Map(), isDeep: false };
    watcher.on("change", (_, name) => {
      const change = this.changeAt(absolutePath(folder, String(name)), watched);
      if (change) this.onChange(change);
    });
    // The folder has gone, which the one above it reports.
    watcher.on("error", () => undefined);
    this.folders.set(folder, watched);
    return watched;
  }

  private descend(folder: string, { isDeep }: Watched, entry: Pick<Dirent, "name" | "isDirectory">): void {
    if (!entry.isDirectory() || entry.name.startsWith(".")) return;
    if (entry.name === "node_modules") this.add(absolutePath(folder, entry.name), false);
    else if (isDeep) this.add(absolutePath(folder, entry.name), true);
  }

  private changeAt(path: string, watched: Watched): Change | undefined {
    const name = basename(path);
    const now = unlessGone(() => statSync(path));
    const [wasThere, wasFolder] = [watched.entries.has(name), watched.entries.get(name)];
    if (!now) watched.entries.delete(name);
    else watched.entries.set(name, now.isDirectory());
    const isFolder = wasFolder === true || now?.isDirectory() === true;
    if (!isFolder) return wasThere || now ? { path, isEdit: wasThere && now !== undefined, isFolder } : undefined;
    // It may have been replaced, and a watcher stays with the folder that it began on.
    this.forget(path);
    if (now) this.descend(absolutePath(path, ".."), watched, { name, isDirectory: () => now.isDirectory() });
    return { path, isEdit: false, isFolder };
  }

  private forget(top: string): void {
    for (const [folder, { watcher }] of this.folders) {
      if (folder !== top && !folder.startsWith(`${top}/`)) continue;
      watcher.close();
      this.folders.delete(folder);
    }
  }
}
