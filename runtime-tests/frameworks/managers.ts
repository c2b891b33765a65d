/** Package managers that install from the disk, with no network. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ENV } from "../cli/support.js";
import { ROOT, run, scratch } from "../support.js";
import { toolPath } from "./support.js";

export function packed(name: string) {
  const folder = scratch();
  const { stdout } = run("npm", ["pack", "--silent", "--ignore-scripts", join(ROOT, "node_modules", name)], folder);
  return join(folder, stdout.trim());
}

export const manager =
  (script: string, folder: string) =>
  (args: string[], cwd = ".") =>
    spawnSync(process.execPath, [toolPath(script), ...args], { cwd: join(folder, cwd), env: ENV, encoding: "utf8" });

export const yarnIn = (folder: string) => manager("@yarnpkg/cli-dist/bin/yarn.js", folder);

const YARN_OFF = ["enableNetwork", "enableTelemetry", "enableGlobalCache", "enableMirror", "enableImmutableInstalls"];
export const YARN_FILES = { "yarn.lock": "", ".yarnrc.yml": YARN_OFF.map((name) => `${name}: false\n`).join("") };
