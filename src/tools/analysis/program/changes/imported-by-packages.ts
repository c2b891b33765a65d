/** The user's files that a package's declarations import, as generated code does, or a plugin of the user's own package. */
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Project } from "../../../compiler/checker.js";
import { bytesOf, exists } from "../../../disk/disk.js";

const SPECIFIER = /\b(?:from|import|require|module)[\s(]*["']([^"'\s]+)["']/g;

const isInPackage = (fileName: string): boolean => fileName.includes("/node_modules/");

const packageOf = (path: string): string => /^(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? "";

/** It reads the packages as text, which costs far less than their trees do under TypeScript 7. */
export function importedByPackages(project: Project): Set<string> {
  const declarations = project.fileNames.filter(isInPackage);
  const installed = new Set(declarations.map((name) => packageOf(name.split("/node_modules/").at(-1) ?? "")));
  function mayLeavePackages(specifier: string, from: string): boolean {
    if (specifier.startsWith(".")) return !isInPackage(posix.join(from, "..", specifier, "/"));
    const name = packageOf(specifier);
    return !isBuiltin(specifier) && !installed.has(name) && !installed.has(`@types/${name}`);
  }
  const imported = new Set<string>();
  for (const from of declarations.filter(exists)) {
    const specifiers = new Set(Array.from(bytesOf(from).toString().matchAll(SPECIFIER), ([, text = ""]) => text));
    for (const specifier of specifiers) {
      const file = mayLeavePackages(specifier, from) ? project.fileNamed(from) : undefined;
      const target = file && project.checker.resolveModule(specifier, file);
      if (target && !isInPackage(target.fileName)) imported.add(target.fileName);
    }
  }
  return imported;
}
