/** Where a run starts: a tsconfig, or the packages of an npm, Yarn, pnpm or Nx workspace. */
import { basename, dirname } from "node:path";
import { parse } from "yaml";
import { absolutePath, foldersUp } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import type { Bag } from "../../support/values.js";
import { parseJson, readText } from "./files.js";
import { CONFIG_NAMES, fileIn } from "./folders.js";
import { glob, type Search } from "./glob.js";
import { Ignored } from "./ignored.js";
import { exists, kindOf, realPathOf } from "../disk/disk.js";

/** A folder has neither a tsconfig nor a workspace. */
export class NoProject extends Refusal {}

export interface Start {
  /** Every path that is shown is relative to this folder. */
  readonly root: string;
  readonly configs: readonly string[];
}

/** The compiler follows links to their real paths, so ours must be real too. */
const realConfig = (path: string): string => absolutePath(realPathOf(dirname(path)), basename(path));

function readYaml(path: string): Bag {
  const name = basename(path);
  const { text } = readText(path, name);
  try {
    return parse(text, { logLevel: "error" }) as Bag;
  } catch (thrown) {
    const reason = (thrown as Error).message.split("\n")[0]?.replace(/:$/, "");
    throw new Refusal(`${name} is not valid YAML (${String(reason)}).`);
  }
}

/** The patterns of a workspace's packages, if `folder` is its root. */
function patternsIn(folder: string): string[] | undefined {
  const pnpm = fileIn(folder, "pnpm-workspace.yaml");
  const path = pnpm ?? fileIn(folder, "package.json");
  if (path === undefined) return undefined;
  const name = basename(path);
  const given = pnpm ? readYaml(pnpm) : (parseJson(readText(path, name).text, name) as Bag)?.workspaces;
  const patterns = Array.isArray(given)
    ? (given as unknown[])
    : ((given as Bag)?.packages ?? (pnpm ? undefined : given));
  if (patterns === undefined) return undefined;
  if (Array.isArray(patterns) && patterns.every((one) => typeof one === "string")) return patterns;
  throw new Refusal(`In ${name}, the workspace's packages must be a list of patterns.`);
}

const foldersWith = (root: string, patterns: readonly string[], search: Search): string[] =>
  glob(root, patterns, search).map((manifest) => dirname(manifest));

/** The folders of a workspace's packages, if `root` is its root. */
function packagesIn(root: string): string[] | undefined {
  const patterns = patternsIn(root);
  const isNx = fileIn(root, "nx.json") !== undefined;
  if (!patterns && !isNx) return undefined;
  const manifests = (patterns ?? []).map((pattern) => `${pattern.replace(/\/+$/, "")}/package.json`);
  return [
    ...foldersWith(root, manifests, { followsLinks: true }),
    ...(isNx ? foldersWith(root, ["**/project.json"], { isSkipped: new Ignored(root).hasFolder }) : []),
  ];
}

function startIn(folder: string): Start | undefined {
  const root = absolutePath(realPathOf(folder));
  const config = fileIn(root, ...CONFIG_NAMES);
  if (config !== undefined) return { root, configs: [config] };
  const configs = packagesIn(root)?.flatMap((one) => fileIn(one, ...CONFIG_NAMES) ?? []);
  if (configs?.length === 0) throw new Refusal("No package of this workspace has a tsconfig.json.");
  return configs && { root, configs: [...new Set(configs.map(realConfig))] };
}

/** `given` is a tsconfig or a folder. With none, the nearest at or above the working folder is taken. */
export function findStart(given: string | undefined): Start {
  if (given === undefined) {
    for (const folder of foldersUp(absolutePath())) {
      const start = startIn(folder);
      if (start) return start;
    }
    throw new Refusal("There is no tsconfig.json in this folder or above it: name one with --project.");
  }
  if (!exists(given)) throw new Refusal(`There is no tsconfig at ${given}.`);
  if (kindOf(given) !== "folder") {
    const config = realConfig(absolutePath(given));
    return { root: dirname(config), configs: [config] };
  }
  const start = startIn(given);
  if (!start) throw new NoProject(`There is no tsconfig.json in ${given}.`);
  return start;
}
