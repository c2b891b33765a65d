/** Opening projects one after another, each on the declarations of those before it, with few in memory at a time. */
import type { SourceFile } from "typescript";
import type { Checker, Project, References } from "../compiler/checker.js";
import type { Planned } from "./plan.js";

/** How many projects stay open once they are done, as the next one often follows a call into them. */
const KEPT_OPEN = 2;

export class Builder implements References {
  /** The least recently used first. */
  private readonly open = new Map<Planned, Project>();
  private readonly emitted = new Set<Planned>();
  private readonly origins = new Map<string, { readonly planned: Planned; readonly source: string | undefined }>();
  private readonly remembered = new Map<string, unknown>();
  private readonly overlay: Map<string, string>;
  private current: Planned | undefined;

  constructor(overlay: ReadonlyMap<string, string>) {
    this.overlay = new Map(overlay);
  }

  /** Opens the project that is to be examined next. Nothing of an earlier one may be used after this. */
  begin(planned: Planned): Project {
    const others = [...this.open.keys()].filter((one) => one !== planned);
    for (const one of others.slice(0, -KEPT_OPEN)) this.release(one);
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

  close(): void {
    for (const planned of [...this.open.keys()]) this.release(planned);
  }

  isBuilt(file: Pick<SourceFile, "fileName">): boolean {
    return this.origins.has(file.fileName);
  }

  sourceOf(file: SourceFile): SourceFile | undefined {
    const { planned, source } = this.origins.get(file.fileName) ?? {};
    // The trees of two compilers cannot be read side by side.
    if (!planned || source === undefined || planned.compiler !== this.current?.compiler) return undefined;
    return this.projectOf(planned).fileNamed(source);
  }

  checkerFor(file: SourceFile, asking: Checker): Checker {
    const projects = [...this.open.values()];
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
    const project =
      this.open.get(planned) ??
      compiler.open(config.path, { isBuild, overlay: new Map(this.overlay), references: this });
    this.open.delete(planned);
    this.open.set(planned, project);
    return project;
  }

  private release(planned: Planned): void {
    this.open.get(planned)?.close();
    this.open.delete(planned);
  }
}
