/** What git ignores. It goes by the `.gitignore` files alone, so that every clone, and a copy without git, agree. */
import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { memo } from "../../support/memo.js";
import { isInside, relativePath } from "../../support/paths.js";
import { bytesOf, trackedDespiteIgnore } from "../disk/disk.js";
import { fileIn, foldersInRepository } from "./folders.js";

export class Ignored {
  private readonly trackedIn = memo(trackedDespiteIgnore);
  private readonly foldersAround = memo(foldersInRepository);

  /** Nothing that holds `root` counts as ignored: whoever runs the command there wants it checked. */
  constructor(private readonly root: string) {}

  readonly hasFile = memo((fileName: string): boolean => {
    if (!this.matches(fileName, "")) return false;
    const top = this.foldersAround(posix.dirname(fileName)).at(-1) ?? "";
    return fileIn(top, ".git") === undefined || !this.trackedIn(top).has(relativePath(top, fileName));
  });

  readonly hasFolder: (folder: string) => boolean = memo(
    (folder) => !isInside(folder, this.root) && posix.dirname(folder) !== folder && this.matches(folder, "/"),
  );

  private readonly rulesIn = memo((folder: string): Ignore | undefined => {
    const path = fileIn(folder, ".gitignore");
    if (path === undefined) return undefined;
    const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(bytesOf(path).toString());
    const hidesRoot =
      folder !== this.root && isInside(folder, this.root) && rules.ignores(`${relativePath(folder, this.root)}/`);
    return hidesRoot ? undefined : rules;
  });

  /** The nearest `.gitignore` that speaks of a path decides. */
  private matches(path: string, slash: string): boolean {
    const parent = posix.dirname(path);
    if (this.hasFolder(parent)) return true;
    for (const folder of this.foldersAround(parent)) {
      const verdict = this.rulesIn(folder)?.test(relativePath(folder, path) + slash);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }
}
