/** A workspace that outlasts edits to its files. */
import { dirname } from "node:path";
import { once } from "../../support/memo.js";
import { isInside } from "../../support/paths.js";
import type { Project } from "../compiler/checker.js";
import { Builder } from "./builder.js";
import { readText } from "./files.js";
import { Ignored } from "./ignored.js";
import type { Plan, Planned } from "./plan.js";
import { ownersOf, type Workspace, workspaceOf } from "./workspace.js";
import { bytesOf, exists, linksAmong } from "../disk/disk.js";

export interface LiveWorkspace extends Workspace {
  /** Gives files another text, from now on. */
  change(texts: ReadonlyMap<string, string>): void;
  textOf(fileName: string): string;
  /** Opens one project, after those that it references. It lasts until the next is opened. */
  open(planned: Planned): Project;
  /** The project that lists a file, or else one around it that imports it. */
  ownerOf(fileName: string): Planned | undefined;
  /** The names by which the projects list a file through a link, for one that they do not list by its own. */
  linksTo(fileName: string): string[];
}

/** As the compiler reads it: whatever is no UTF-8 is replaced, and a file that has gone is empty. */
function textOnDisk(fileName: string): string {
  try {
    return readText(fileName, fileName).text;
  } catch {
    return exists(fileName) ? bytesOf(fileName).toString() : "";
  }
}

export function liveWorkspace(root: string, plan: Plan): LiveWorkspace {
  const builder = new Builder(new Ignored(root), new Map(), true);
  const owners = ownersOf(plan);
  const links = once(() => linksAmong(owners.keys()));
  const textOf = (fileName: string): string => builder.textOf(fileName) ?? textOnDisk(fileName);
  const change = (texts: ReadonlyMap<string, string>): void => {
    builder.change(texts, plan.projects);
  };

  function open(wanted: Planned): Project {
    const needed = new Set(wanted.config.references.map(({ path }) => path));
    for (const { config } of plan.projects.toReversed())
      if (needed.has(config.path)) for (const { path } of config.references) needed.add(path);
    for (const planned of plan.projects) {
      if (!needed.has(planned.config.path) || builder.isFinished(planned) || planned.config.fileNames.length === 0)
        continue;
      builder.begin(planned);
      builder.finish(planned);
    }
    return builder.begin(wanted);
  }

  const imports = (planned: Planned, fileName: string): boolean =>
    planned.config.fileNames.length > 0 &&
    isInside(dirname(planned.config.path), fileName) &&
    open(planned).fileNames.includes(fileName);

  const workspace: LiveWorkspace = {
    ...workspaceOf(root, plan, builder),
    change,
    textOf,
    open,
    ownerOf: (fileName) => owners.get(fileName) ?? plan.projects.find((planned) => imports(planned, fileName)),
    linksTo: (fileName) => (owners.has(fileName) ? [] : (links().get(fileName) ?? [])),
    withFiles(overlay, work) {
      const before = new Map([...overlay.keys()].map((fileName) => [fileName, textOf(fileName)]));
      change(overlay);
      try {
        return work(workspace);
      } finally {
        change(before);
      }
    },
  };
  return workspace;
}
