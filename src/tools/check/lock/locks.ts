/** Which lock records which file, and which of a lock's entries a run answers for. */
import { dirname } from "node:path";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { absolutePath, foldersUp, isInside, relativePath } from "../../../support/paths.js";
import { configAround, fileIn, foldersInRepository, packageAround } from "../../workspace/folders.js";
import type { Workspace } from "../../workspace/workspace.js";
import { LOCK_NAME, type Recorded, SECTIONS } from "./lock-file.js";
import { fileKey, fileOf } from "./names.js";
import { entriesOf, exists } from "../../disk/disk.js";

export interface Lock extends Recorded {
  readonly folder: string;
  /** What a message calls it. */
  readonly name: string;
  /** The names of its entries and of the declarations with origins, by their file as `fileKey` gives it. */
  readonly byFile: ReadonlyMap<string, readonly string[]>;
}

export class Locks {
  private readonly opened = new Map<string, Lock>();
  private readonly examined = new Set<string>();
  private readonly packageOf = memo(packageAround);
  private readonly configOf = memo(configAround);
  private readonly nearest = memo((folder: string) =>
    foldersInRepository(folder).find((one) => fileIn(one, LOCK_NAME)),
  );

  /** `read` gives the entries of the lock in a folder. */
  constructor(
    private readonly workspace: Workspace,
    private readonly read: (folder: string, name: string) => Recorded,
  ) {
    for (const folder of [workspace.root, ...workspace.plan.projects.map(({ config }) => dirname(config.path))])
      this.above(folder);
  }

  /** Every lock that the run has met. */
  get all(): readonly Lock[] {
    return [...this.opened.values()];
  }

  /** The folder of a file's tsconfig. The source of another package is that package's, whoever imports it. */
  homeOf(fileName: string, configPath: string): string {
    const [folder, projectFolder] = [dirname(fileName), dirname(configPath)];
    if (this.packageOf(folder) === this.packageOf(projectFolder)) return projectFolder;
    return dirname(this.configOf(folder) ?? configPath);
  }

  /** The nearest lock at or above `folder`, within the repository. */
  above(folder: string): Lock | undefined {
    const holder = this.nearest(folder);
    if (holder === undefined) return undefined;
    let lock = this.opened.get(holder);
    if (!lock) {
      const name = relativePath(this.workspace.root, absolutePath(holder, LOCK_NAME));
      const recorded = this.read(holder, name);
      const byFile = new Map<string, string[]>();
      for (const entry of new Set(SECTIONS.flatMap((key) => [...(recorded[key]?.keys() ?? [])])))
        addTo(byFile, fileOf(entry), entry);
      lock = { ...recorded, folder: holder, name, byFile };
      this.opened.set(holder, lock);
    }
    return lock;
  }

  /** The locks that have an entry for a file. */
  listing(fileName: string): Lock[] {
    return this.all.filter((lock) => lock.byFile.has(fileKey(lock.folder, fileName)));
  }

  /** Says that the run has come to a file, whether or not it could read it. */
  meet(fileName: string): void {
    this.examined.add(fileName.normalize());
  }

  /** The files of `lock` that the run should have come to and did not: they were deleted, or are in no project now. */
  lostFrom(lock: Lock, isLost: (fileName: string) => boolean = () => true): string[] {
    return [...lock.byFile.keys()].filter((key) => {
      const fileName = absolutePath(lock.folder, key);
      return (
        !this.examined.has(fileName.normalize()) &&
        isLost(fileName) &&
        this.isInReach(fileName) &&
        !this.isAnotherProjects(fileName, lock)
      );
    });
  }

  private isInReach(fileName: string): boolean {
    const { root, plan } = this.workspace;
    const folders = [root, ...plan.projects.map(({ config }) => dirname(config.path))];
    if (!exists(fileName))
      return folders.some((folder) => isInside(folder, fileName) || this.sharesPackage(folder, fileName));
    return folders.some((folder) => this.sharesPackage(folder, fileName));
  }

  private sharesPackage(folder: string, fileName: string): boolean {
    return this.packageOf(folder) === this.packageOf(dirname(fileName));
  }

  /** Whether a tsconfig that this run does not open lists the file. Such projects may share a lock. */
  private isAnotherProjects(fileName: string, lock: Lock): boolean {
    const folders = foldersUp(dirname(fileName)).filter((folder) => isInside(lock.folder, folder));
    return exists(fileName) && folders.some((folder) => this.listedByOthers(folder).has(fileName));
  }

  private readonly listedByOthers = memo((folder: string): ReadonlySet<string> => {
    const { projects } = this.workspace.plan;
    const others = entriesOf(folder)
      .map(({ name }) => name)
      .filter((name) => /^[jt]sconfig.*\.json$/.test(name))
      .map((name) => absolutePath(folder, name))
      .filter((path) => !projects.some(({ config }) => config.path === path));
    return new Set(others.flatMap((path) => projects[0]?.compiler.readConfig(path).fileNames ?? []));
  });
}
