/** The folders around a file: its package, and its repository. */
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { absolutePath, foldersUp } from "../../support/paths.js";
import { bytesOf, exists, realPathOf } from "../disk/disk.js";

export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** The first of `names` that is in `folder`. */
export const fileIn = (folder: string, ...names: string[]): string | undefined =>
  names.map((name) => absolutePath(folder, name)).find(exists);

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

/** It has a package.json, or is a project of Nx's. */
const isPackage = (folder: string): boolean =>
  fileIn(folder, "package.json") !== undefined ||
  (fileIn(folder, "project.json") !== undefined && findUp(folder, "nx.json") !== undefined);

/** The folder of the nearest package. */
export const packageAround = (folder: string): string | undefined => foldersUp(folder).find(isPackage);

/** The nearest tsconfig.json or jsconfig.json, without leaving the package. */
export function configAround(folder: string): string | undefined {
  for (const one of foldersUp(folder)) {
    const config = fileIn(one, ...CONFIG_NAMES);
    if (config !== undefined || isPackage(one)) return config;
  }
  return undefined;
}

/** Whether a `node_modules` at or above `folder` links to the package in `home`. */
export function isLinkedInto(folder: string, home: string): boolean {
  const manifest = fileIn(home, "package.json");
  const name = manifest && /"name":\s*"([^"]*)"/.exec(bytesOf(manifest).toString())?.[1];
  const link = name === undefined ? undefined : findUp(folder, `node_modules/${name}`);
  return link !== undefined && absolutePath(realPathOf(link)) === home;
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
