import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { ROOT, scratch } from "./support.js";

/** Installs the packed package in `folder`, beside links to `tools`. `"name=package"` gives a tool another name. */
export function installIn(folder: string, tools: string[]) {
  cpSync(inject("installed"), join(folder, "node_modules"), { recursive: true, verbatimSymlinks: true });
  for (const tool of tools) {
    const [name = tool, source = name] = tool.split("=");
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", source), link);
  }
  return folder;
}

/** A user's project outside the checkout, which lasts for one test. */
export const userProject = (files: Record<string, string | Buffer>, tools: string[] = []) =>
  installIn(scratch({ "package.json": '{ "type": "module" }', ...files }), tools);

/** The packed package, as a dependency in a package.json. */
export const tarball = () => `file:${inject("tarball")}`;
