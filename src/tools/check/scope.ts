/** `check FILE...`: the findings that are in some files, or have a trace through them. */
import { resolve } from "node:path";
import { absolutePath, isInside } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import type { Finding } from "../analysis/findings.js";
import type { CausedFinding } from "./lock/causes.js";
import { fileOf } from "./lock/names.js";
import { exists, realPathOf } from "../disk/disk.js";

/** What a path may mean: from where the user stands, or else from the root. */
export const placesOf = (root: string, path: string): string[] =>
  [resolve(path), resolve(root, path)].filter(exists).map((place) => realPathOf(place));

export interface Scope {
  /** The files and folders, each with the path that it was given by. */
  readonly places: ReadonlyMap<string, string>;
  /** Whether a file is in one of them. With none, each is. */
  readonly has: (fileName: string) => boolean;
  readonly covers: (finding: Finding | CausedFinding) => boolean;
}

export function scopeOf(root: string, paths: readonly string[]): Scope {
  const places = new Map<string, string>();
  for (const path of paths) {
    const [place] = placesOf(root, path);
    if (place === undefined) throw new Refusal(`There is no file at ${path}.`);
    places.set(place, path);
  }
  const all = [...places.keys()];
  function has(file: string): boolean {
    const fileName = absolutePath(root, file);
    return all.length === 0 || all.some((place) => isInside(place, fileName));
  }
  function covers(finding: Finding | CausedFinding): boolean {
    // A syntax error anywhere, or an error in a tsconfig, keeps these files from being checked as they should be.
    if (places.size === 0 || finding.isSyntax || (finding.rule === "typescript" && finding.file.endsWith(".json")))
      return true;
    const files = [finding.file, ...("subject" in finding ? [fileOf(finding.subject.name)] : [])];
    return files.some(has) || finding.traces.some((steps) => steps.some(({ file }) => has(file)));
  }
  return { places, has, covers };
}
