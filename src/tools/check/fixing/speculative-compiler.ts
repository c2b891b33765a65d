/** Compiling an edit before it is offered. Only the files that it can affect are checked. */
import { memo, memoOn } from "../../../support/memo.js";
import { absolutePath } from "../../../support/paths.js";
import { type Affected, affectedByEdits, affectedByExports } from "../../analysis/program/changes/affected.js";
import { type ModuleMap, moduleMapOf } from "../../analysis/program/changes/module-map.js";
import { EVERY } from "../../analysis/program/changes/outline.js";
import { isProjectFile, type Project } from "../../compiler/checker.js";
import type { LiveWorkspace } from "../../workspace/live.js";
import type { Planned } from "../../workspace/plan.js";
import { type Fault, faultsOf } from "./faults.js";

/** The latest map of each project, most of which the next one can take over. */
const latestMaps = memoOn((_: Planned): { map?: ModuleMap } => ({}));

function mapOf(planned: Planned, project: Project): ModuleMap {
  const latest = latestMaps(planned);
  return (latest.map = moduleMapOf(project, latest.map));
}

export class SpeculativeCompiler {
  private readonly before: ModuleMap;
  /** The faults of a file as it is now. */
  private readonly faultsNow = memo((planned: Planned) =>
    memo((fileName: string) => this.faultsIn(this.workspace.open(planned), [fileName])),
  );

  /** Every edit starts in `home`. */
  constructor(
    private readonly workspace: LiveWorkspace,
    private readonly home: Planned,
  ) {
    this.before = mapOf(home, workspace.open(home));
  }

  isEditable(fileName: string): boolean {
    const isSource =
      isProjectFile(fileName) || this.workspace.plan.projects.some(({ config }) => config.fileNames.includes(fileName));
    return isSource && this.workspace.mayChange(fileName);
  }

  faultsAtHome(fileName: string): readonly Fault[] {
    return this.faultsNow(this.home)(fileName);
  }

  /** The faults that `overlay` leaves in the files that it can affect, and those that the same files have now. */
  compare(overlay: ReadonlyMap<string, string>): { before: Fault[]; after: Fault[] } {
    const found = this.workspace.withFiles(overlay, () => this.faultsAfterEdit());
    const before = [...found].flatMap(([planned, faults]) =>
      [...new Set(faults.map(({ finding }) => absolutePath(this.workspace.root, finding.file)))].flatMap(
        this.faultsNow(planned),
      ),
    );
    return { before, after: [...found.values()].flat() };
  }

  private faultsAfterEdit(): Map<Planned, Fault[]> {
    const { workspace, home } = this;
    const found = new Map<Planned, Fault[]>();
    const exports = new Set<string>();
    const check = (planned: Planned, affectedIn: (map: ModuleMap) => Affected): void => {
      const project = workspace.open(planned);
      const map = mapOf(planned, project);
      const affected = affectedIn(map);
      for (const name of affected.exports) exports.add(name);
      found.set(planned, this.faultsIn(project, [...(affected.files ?? map.modules.keys())]));
    };
    check(home, (map) => affectedByEdits(this.before, map));
    for (const planned of workspace.plan.projects)
      if (planned !== home && this.mayUse(planned, exports, [...found.keys()]))
        check(planned, (map) => affectedByExports(map, exports));
    return found;
  }

  /** Whether another project is worth opening: it has one of the names in its text, or may use them under others. */
  private mayUse({ config }: Planned, exports: ReadonlySet<string>, changed: readonly Planned[]): boolean {
    if (exports.size === 0 || config.fileNames.length === 0) return false;
    const isRenamed = exports.has(EVERY) || exports.has("default");
    if (isRenamed && changed.some((one) => config.references.some(({ path }) => path === one.config.path))) return true;
    const names = [...exports].filter((name) => name !== EVERY && name !== "default");
    return config.fileNames.some((fileName) => {
      const text = this.workspace.textOf(fileName);
      return names.some((name) => text.includes(name));
    });
  }

  private faultsIn(project: Project, fileNames: readonly string[]): Fault[] {
    const problems = [...project.errorsIn("syntax", fileNames), ...project.errorsIn("types", fileNames)];
    return problems.flatMap((problem) =>
      faultsOf(this.workspace.root, project, problem, (name) => this.isEditable(name)),
    );
  }
}
