/** The folders around a file: its package, and its repository. */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { absolutePath, foldersUp } from "../../support/paths.js";

export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** The first of `names` that is in `folder`. */
export const fileIn = (folder: string, ...names: string[]): string | undefined =>
  names.map((name) => absolutePath(folder, name)).find(existsSync);

/** The nearest file of that name, in `folder` or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const holder = foldersUp(folder).find((one) => fileIn(one, name));
  return holder && fileIn(holder, name);
}

/** `folder` and those above it, up to the root of its repository if it is in one. */
export function foldersInRepository(folder: string): string[] {
  const folders = foldersUp(folder);
  const top = folders.findIndex((one) => fileIn(one, ".git"));
  return top < 0 ? folders : folders.slice(0, top + 1);
}

/** The folder of the nearest package.json. */
export function packageAround(folder: string): string | undefined {
  const manifest = findUp(folder, "package.json");
  return manifest && dirname(manifest);
}

/** The nearest tsconfig.json or jsconfig.json, without leaving the package. */
export function configAround(folder: string): string | undefined {
  for (const one of foldersUp(folder)) {
    const config = fileIn(one, ...CONFIG_NAMES);
    if (config !== undefined || fileIn(one, "package.json")) return config;
  }
  return undefined;
}

/** Whether a `node_modules` at or above `folder` links to the package in `home`. */
export function isLinkedInto(folder: string, home: string): boolean {
  const name = /"name":\s*"([^"]*)"/.exec(readFileSync(absolutePath(home, "package.json"), "utf8"))?.[1];
  const link = name === undefined ? undefined : findUp(folder, `node_modules/${name}`);
  return link !== undefined && absolutePath(realpathSync(link)) === home;
}

/** Whether a file can import a package. Under Plug'n'Play there is no `node_modules` to look in. */
export function isInstalled(fileName: string, name: string): boolean {
  if (findUp(dirname(fileName), `node_modules/${name}/package.json`)) return true;
  try {
    return createRequire(fileName).resolve(name) !== "" && "pnp" in process.versions;
  } catch {
    return false;
  }
}
