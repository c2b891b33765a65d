/** What git ignores. It goes by the `.gitignore` files, which every clone has. Only to know what is committed all the same does it need git. */
import { posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { memo } from "../../support/memo.js";
import { isInside, relativePath } from "../../support/paths.js";
import { bytesOf, trackedDespiteIgnore } from "../disk/disk.js";
import { fileIn, foldersInRepository } from "./folders.js";

const noRules = (): Ignore => ignore({ ignoreCase: false, allowRelativePaths: true });

/** `rules`, less what they say of `folder` and those above it, which a nearer `.gitignore` has overruled. */
function despiteFolders(rules: Ignore, folder: string): Ignore {
  if (folder === "" || !rules.ignores(`${folder}/`)) return rules;
  const names = folder.replace(/[\\*?[]/g, "\\$&").split("/");
  return noRules()
    .add(rules)
    .add(names.map((_, i) => `!/${names.slice(0, i + 1).join("/")}/`));
}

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
    const rules = noRules().add(bytesOf(path).toString());
    const hidesRoot =
      folder !== this.root && isInside(folder, this.root) && rules.ignores(`${relativePath(folder, this.root)}/`);
    return hidesRoot ? undefined : rules;
  });

  /** The nearest `.gitignore` that speaks of a path decides. */
  private matches(path: string, slash: string): boolean {
    const parent = posix.dirname(path);
    if (this.hasFolder(parent)) return true;
    for (const folder of this.foldersAround(parent)) {
      const rules = this.rulesIn(folder);
      const verdict =
        rules && despiteFolders(rules, relativePath(folder, parent)).test(relativePath(folder, path) + slash);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }
}
