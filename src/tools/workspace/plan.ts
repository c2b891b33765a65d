/** The projects of a run, in the order in which `tsc -b` would build them. */
import { relativePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import type { Compiler, Config } from "../compiler/checker.js";
import { exists } from "../disk/disk.js";

export interface Planned {
  readonly config: Config;
  readonly compiler: Compiler;
  /** Whether it has references, or is one. */
  readonly isBuild: boolean;
  /** Whether the run starts at it. */
  readonly isStart: boolean;
}

export interface Plan {
  /** Each after those that it references. */
  readonly projects: readonly Planned[];
  /** The tsconfigs that lead to a cycle of references, if there is one. */
  readonly cycle: readonly string[] | undefined;
}

function usableConfig(compiler: Compiler, root: string, path: string): Config {
  const name = relativePath(root, path);
  if (!exists(path)) throw new Refusal(`The tsconfig references ${name}, which does not exist.`);
  const config = compiler.readConfig(path);
  const [error] = config.errors;
  if (!error) return config;
  const place =
    error.fileName === undefined ? "" : ` (${relativePath(root, error.fileName)}:${error.line}:${error.column})`;
  throw new Refusal(`${name} cannot be used: ${error.message.split("\n")[0] ?? ""}${place}`);
}

/** `starts` gives each tsconfig its compiler, which also builds what that references. */
export function planProjects(root: string, starts: ReadonlyMap<string, Compiler>): Plan {
  const done = new Map<string, { config: Config; compiler: Compiler }>();
  const referenced = new Set<string>();
  let cycle: string[] | undefined;

  function visit(compiler: Compiler, path: string, above: readonly string[], mayCircle: boolean): void {
    if (above.includes(path) && !mayCircle) cycle ??= [...above, path];
    if (above.includes(path) || done.has(path)) return;
    const config = usableConfig(compiler, root, path);
    for (const reference of config.references) {
      referenced.add(reference.path);
      visit(compiler, reference.path, [...above, path], mayCircle || reference.isCircular);
    }
    done.set(path, { config, compiler });
  }
  for (const [path, compiler] of starts) visit(compiler, path, [], false);

  const projects = [...done].map(([path, { config, compiler }]) => ({
    config,
    compiler,
    isBuild: config.references.length > 0 || referenced.has(path),
    isStart: starts.has(path),
  }));
  return { projects, cycle };
}
