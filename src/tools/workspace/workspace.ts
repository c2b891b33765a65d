/** The projects of a run, and who owns each file. */
import { dirname } from "node:path";
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { isInside, relativePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import { isLibraryFile, packageOf } from "../analysis/program/packages.js";
import type { Compiler, Config, Project } from "../compiler/checker.js";
import { findCompiler, loadCompiler } from "../compiler/load.js";
import { Builder } from "./builder.js";
import { isLinkedInto, packageAround } from "./folders.js";
import { glob } from "./glob.js";
import { Ignored } from "./ignored.js";
import { collectGarbage } from "./memory.js";
import { type Plan, type Planned, planProjects } from "./plan.js";
import type { Start } from "./start.js";

export interface Part {
  readonly project: Project;
  /** The files that are this project's own. Each file is one project's. */
  readonly files: readonly TS.SourceFile[];
  /** Those that would be, but that git ignores. They are typed and followed, and neither linted nor locked. */
  readonly ignored: readonly string[];
  /** Whether it is a tsconfig that only lists references. */
  readonly isEmpty: boolean;
  /** In a workspace that is kept, it grows with each change that the project's own files do not show. */
  readonly outsideChanges: number;
}

export interface Workspace {
  /** Every path that is shown is relative to this folder. */
  readonly root: string;
  readonly plan: Plan;
  readonly ignored: Ignored;
  /** The projects, each after those that it references. A part, and all that comes of it, lasts until the next one. */
  parts(): Iterable<Part>;
  /** The tsconfigs of the projects that were opened and lack `strict`, each with whether it uses the library. */
  readonly looseConfigs: ReadonlyMap<string, boolean>;
  /** The sources of packages that declaration maps have led to so far. */
  readonly mappedSources: ReadonlySet<string>;
  /** Whether a file is the user's to rewrite, and neither a generated one nor that of a package which is only linked in. */
  mayChange(fileName: string): boolean;
  /** Does `work` on the same workspace, with other text for some files. */
  withFiles<T>(overlay: ReadonlyMap<string, string>, work: (changed: Workspace) => T): T;
}

/** The project that lists each file: one of the file's own package if there is one, and else the first. */
export function ownersOf({ projects }: Plan): Map<string, Planned> {
  const homeOf = memo(packageAround);
  const owners = new Map<string, Planned>();
  const isAtHome = (fileName: string, { config }: Planned): boolean =>
    homeOf(dirname(fileName)) === homeOf(dirname(config.path));
  for (const planned of projects) {
    for (const fileName of planned.config.fileNames) {
      const owner = owners.get(fileName);
      if (!owner || (isAtHome(fileName, planned) && !isAtHome(fileName, owner))) owners.set(fileName, planned);
    }
  }
  return owners;
}

export const cycleText = (root: string, cycle: readonly string[]): string =>
  `Project references may not form a circular graph: ${cycle.map((path) => relativePath(root, path)).join(" > ")}.`;

export function workspaceOf(root: string, plan: Plan, builder: Builder): Workspace {
  const owners = ownersOf(plan);
  const { ignored, mappedSources } = builder;
  const looseConfigs = new Map<string, boolean>();

  function* parts(): Generator<Part> {
    if (plan.cycle) throw new Refusal(cycleText(root, plan.cycle));
    const taken = new Set<string>();
    for (const planned of plan.projects) {
      const isEmpty = planned.config.fileNames.length === 0;
      if (isEmpty && !planned.isStart) continue;
      const project = builder.begin(planned);
      if (!isEmpty && !project.isStrict)
        looseConfigs.set(
          project.configPath,
          project.fileNames.some((name) => packageOf(name) === "canfail"),
        );
      const isOwn = ({ fileName }: TS.SourceFile): boolean =>
        (owners.get(fileName) ?? planned) === planned && !taken.has(fileName);
      const all = project.files.filter((file) => isOwn(file) && !isLibraryFile(file));
      for (const { fileName } of all) taken.add(fileName);
      const files = all.filter(({ fileName }) => !ignored.hasFile(fileName));
      const others = all.map(({ fileName }) => fileName).filter(ignored.hasFile);
      yield { project, files, ignored: others, isEmpty, outsideChanges: builder.outsideChangesOf(planned) };
      if (planned !== plan.projects.at(-1)) builder.finish(planned);
    }
  }

  function withFiles<T>(overlay: ReadonlyMap<string, string>, work: (changed: Workspace) => T): T {
    // Two copies of a large program may not fit in memory.
    builder.close();
    collectGarbage();
    const other = new Builder(ignored, overlay);
    try {
      return work(workspaceOf(root, plan, other));
    } finally {
      other.close();
    }
  }
  const folders = [root, ...plan.projects.map(({ config }) => dirname(config.path))];
  const isLinked = memo((folder: string) => {
    const home = packageAround(folder);
    return (
      home !== undefined &&
      !folders.some((one) => isInside(home, one)) &&
      folders.some((one) => isLinkedInto(one, home))
    );
  });
  const mayChange = (fileName: string): boolean =>
    !ignored.hasFile(fileName) &&
    (owners.has(fileName) || folders.some((folder) => isInside(folder, fileName)) || !isLinked(dirname(fileName)));
  return { root, plan, ignored, mappedSources, parts, looseConfigs, mayChange, withFiles };
}

export interface Started {
  readonly plan: Plan;
  /** Stops the compilers. */
  readonly stop: () => void;
}

/** A package with no source has its tsconfig for others to extend. */
const isOnlyShared = (root: string, { path, fileNames, references }: Config): boolean =>
  fileNames.length + references.length === 0 &&
  dirname(path) !== root &&
  glob(dirname(path), ["**/*.{ts,tsx,mts,cts,vue,svelte,astro}"], { ignore: ["**/*.d.ts"] }).length === 0;

/** Starts the compiler of each tsconfig. */
export async function startCompilers({ root, configs }: Start): Promise<Started> {
  const running = new Map<string | undefined, Compiler>();
  const stop = (): void => {
    for (const compiler of running.values()) compiler.close();
  };
  try {
    const starts = new Map<string, Compiler>();
    // Those with no compiler of their own come last, as another's can tell whether they need one.
    const manifests = new Map(configs.map((config) => [config, findCompiler(config)]));
    for (const config of configs.toSorted((a, b) => Number(!manifests.get(a)) - Number(!manifests.get(b)))) {
      const manifest = manifests.get(config);
      const load = async (): Promise<Compiler> => {
        const owner = relativePath(root, dirname(config)) || undefined;
        const compiler = running.get(manifest) ?? (await loadCompiler(config, owner));
        running.set(manifest, compiler);
        return compiler;
      };
      const reader = (manifest === undefined ? [...running.values()][0] : undefined) ?? (await load());
      if (!isOnlyShared(root, reader.readConfig(config))) starts.set(config, await load());
    }
    if (starts.size === 0) throw new Refusal("No package of this workspace has a file to check.");
    return { plan: planProjects(root, starts), stop };
  } catch (thrown) {
    stop();
    throw thrown;
  }
}

export async function inWorkspace<T>(start: Start, work: (workspace: Workspace) => T): Promise<T> {
  const { plan, stop } = await startCompilers(start);
  try {
    return work(workspaceOf(start.root, plan, new Builder(new Ignored(start.root), new Map())));
  } finally {
    stop();
  }
}
