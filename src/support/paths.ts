/** Paths as the tools hold them: absolute, and with forward slashes, as the compiler writes them. */
import path from "node:path";

export const withSlashes = (name: string): string => name.replaceAll(path.sep, "/");

/** On another drive there is no relative path, and this gives the absolute one. */
export const relativePath = (root: string, name: string): string => withSlashes(path.relative(root, name));

export const absolutePath = (...parts: string[]): string => withSlashes(path.resolve(...parts));

/** Whether `name` is `folder` or lies below it. `system` is there for testing Windows' paths anywhere. */
export function isInside(folder: string, name: string, system = path): boolean {
  const way = system.relative(folder, name);
  return way.split(system.sep)[0] !== ".." && !system.isAbsolute(way);
}

/** `folder`, and each folder above it. */
export function foldersUp(folder: string): string[] {
  const parent = withSlashes(path.dirname(folder));
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}
