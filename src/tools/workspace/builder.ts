/** Opening projects one after another, each on the declarations of those before it, with few in memory at a time. */
import type { SourceFile } from "typescript";
import { isProjectFile, type Checker, type Project, type References } from "../compiler/checker.js";
import type { Planned } from "./plan.js";
import { dirname } from "node:path";
import { memo } from "../../support/memo.js";
import { mappedSourceName } from "./declaration-maps.js";
import { configAround, packageAround } from "./folders.js";
import { changedIn } from "../compiler/overlay.js";
import type { Ignored } from "./ignored.js";
import { collectIfDoubled, hasRoom } from "./memory.js";

/** How many projects stay open once they are done, as the next one often follows a call into them. */
const KEPT_OPEN = 2;

export class Builder implements References {
  /** The least recently used first. */
  private readonly open = new Map<Planned, Project>();
  private readonly emitted = new Set<Planned>();
  private readonly origins = new Map<string, { readonly planned: Planned; readonly source: string | undefined }>();
  private readonly remembered = new Map<string, unknown>();
  private readonly overlay: Map<string, string>;
  /** The sources of packages. Unless it is warm, they last as long as the project that led to them. */
  private packages: Project[] = [];
  private readonly mappedName = memo(mappedSourceName);
  private current: Planned | undefined;
  /** The open projects that must be opened again before they are used. */
  private readonly stale = new Set<Planned>();
  /** The files of each project's program, and those of the packages that declaration maps led to. */
  private readonly inputs = new Map<Planned, ReadonlySet<string>>();
  private readonly mapped = new Set<string>();
  private readonly outsideChanges = new Map<Planned, number>();

  /** With `isWarm`, it is to be used again after a change, and keeps open as many projects as there is room for. */
  constructor(
    readonly ignored: Ignored,
    overlay: ReadonlyMap<string, string>,
    private readonly isWarm = false,
  ) {
    this.overlay = new Map(overlay);
  }

  /** Opens the project that is to be examined next. Nothing of an earlier one may be used after this. */
  begin(planned: Planned): Project {
    if (!this.isWarm || !hasRoom()) this.makeRoom(planned);
    this.current = planned;
    planned.compiler.activate();
    return this.projectOf(planned);
  }

  /** Hands a project's declarations on to those that follow it. */
  finish(planned: Planned): void {
    if (this.emitted.has(planned)) return;
    this.emitted.add(planned);
    for (const [path, { text, source }] of this.projectOf(planned).emit().outputs) {
      this.overlay.set(path, text);
      this.origins.set(path, { planned, source });
    }
  }

  /** Whether `finish` has handed on the declarations that a project has now. */
  isFinished(planned: Planned): boolean {
    return this.emitted.has(planned);
  }

  /** Gives files another text. `projects` are all that there are, each after those that it references. */
  change(given: ReadonlyMap<string, string>, projects: readonly Planned[]): void {
    // What a build has written to disk may be older than the declarations that were made here.
    const texts = new Map([...given].filter(([path]) => !this.origins.has(path)));
    const changed = [...changedIn(texts, this.overlay).keys()];
    for (const [path, text] of texts) this.overlay.set(path, text);
    const isInPackage = changed.some((path) => this.mapped.has(path));
    if (isInPackage) this.closePackages();
    const reached = new Set<Planned>();
    for (const planned of projects) {
      const inputs = this.inputs.get(planned);
      const readsReached =
        reached.size > 0 &&
        [...this.origins].some(([path, origin]) => reached.has(origin.planned) && inputs?.has(path));
      const isFromOutside = readsReached || isInPackage;
      if (!isFromOutside && !changed.some((path) => inputs?.has(path))) continue;
      if (isFromOutside) this.outsideChanges.set(planned, this.outsideChangesOf(planned) + 1);
      reached.add(planned);
      this.emitted.delete(planned);
      if (this.open.has(planned)) this.stale.add(planned);
    }
    if (reached.size > 0) this.remembered.clear();
  }

  /** The text that a file was given, in place of that on disk. */
  textOf(fileName: string): string | undefined {
    return this.overlay.get(fileName);
  }

  /** How often something has changed that a project's findings may rest on, and that its own files do not show. */
  outsideChangesOf(planned: Planned): number {
    return this.outsideChanges.get(planned) ?? 0;
  }

  /** The sources of packages that declaration maps have led to. */
  get mappedSources(): ReadonlySet<string> {
    return this.mapped;
  }

  close(): void {
    this.closePackages();
    for (const planned of [...this.open.keys()]) this.release(planned);
  }

  isBuilt(file: Pick<SourceFile, "fileName">): boolean {
    return this.origins.has(file.fileName);
  }

  isIgnored(file: SourceFile): boolean {
    const source = this.origins.get(file.fileName)?.source ?? file.fileName;
    return this.ignored.hasFile(source);
  }

  sourceOf(file: SourceFile): SourceFile | undefined {
    const { planned, source } = this.origins.get(file.fileName) ?? {};
    // The trees of two compilers cannot be read side by side.
    if (!planned || source === undefined || planned.compiler !== this.current?.compiler) return undefined;
    return this.projectOf(planned).fileNamed(source);
  }

  outputOf(fileName: string): string | undefined {
    return [...this.origins].find(([, { source }]) => source === fileName)?.[0];
  }

  mappedSourceOf(file: SourceFile): SourceFile | undefined {
    const source = this.mappedName(file.fileName);
    if (source === undefined || !this.current) return undefined;
    if (!this.packages.some((project) => project.fileNamed(source))) {
      // A package that ships no tsconfig is read under the options of the project that uses it.
      const own = configAround(dirname(source));
      const config =
        own !== undefined && packageAround(dirname(own)) === packageAround(dirname(source))
          ? own
          : this.current.config.path;
      this.packages.push(
        this.current.compiler.open(config, {
          isBuild: false,
          overlay: new Map([...this.overlay].filter(([path]) => !this.origins.has(path))),
          references: this,
          rootFiles: [source],
        }),
      );
    }
    for (const name of this.packages.at(-1)?.fileNames.filter(isProjectFile) ?? []) this.mapped.add(name);
    return this.packages.map((project) => project.fileNamed(source)).find(Boolean);
  }

  checkerFor(file: SourceFile, asking: Checker): Checker {
    const projects = [...this.open.values(), ...this.packages];
    if (projects.every(({ checker }) => checker === asking)) return asking;
    const has = (project: Project): boolean => project.fileNamed(file.fileName) === file;
    if (projects.some((project) => project.checker === asking && has(project))) return asking;
    return projects.find(has)?.checker ?? asking;
  }

  remember<T>(key: string, compute: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, compute());
    return this.remembered.get(key) as T;
  }

  private projectOf(planned: Planned): Project {
    const { compiler, config, isBuild } = planned;
    const known = this.open.get(planned);
    let project = this.stale.delete(planned) ? known?.reopen(new Map(this.overlay)) : known;
    project ??= compiler.open(config.path, { isBuild, overlay: new Map(this.overlay), references: this });
    if (this.isWarm && project !== known) this.inputs.set(planned, new Set(project.fileNames));
    this.open.delete(planned);
    this.open.set(planned, project);
    return project;
  }

  private makeRoom(wanted: Planned): void {
    const surplus = [...this.open.keys()].filter((one) => one !== wanted).slice(0, -KEPT_OPEN);
    for (const one of surplus) this.release(one);
    if (this.isWarm && surplus.length > 0) this.forgetAnswers();
    this.closePackages();
    if (surplus.length > 0) collectIfDoubled();
  }

  /** What was worked out for a project may hold nodes of another that is now closed. */
  private forgetAnswers(): void {
    for (const planned of this.open.keys()) this.stale.add(planned);
  }

  private closePackages(): void {
    if (this.packages.length > 0) this.forgetAnswers();
    for (const project of this.packages) project.close();
    this.packages = [];
  }

  private release(planned: Planned): void {
    this.open.get(planned)?.close();
    this.stale.delete(planned);
    this.open.delete(planned);
  }
}
