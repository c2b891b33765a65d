/** Asking the analysis about a project, in this process. */
import { expect } from "vitest";
import { prefetch } from "../../src/tools/analysis/prefetch.js";
import { exportsOf } from "../../src/tools/analysis/program/symbols.js";
import { compile } from "../../src/tools/check/compiler-findings.js";
import { effectsOfEntry, listingFor } from "../../src/tools/check/lock/entries.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace } from "../../src/tools/workspace/workspace.js";
import { relativePath } from "../../src/support/paths.js";
import { read } from "../pages.js";

/** A package that has only declarations, as the analysis sees it. Its code is for the programs that are run. */
export const PACKAGE = {
  "node_modules/kit/package.json": '{ "type": "module", "exports": "./index.js" }',
  "node_modules/kit/index.d.ts": read("runtime-tests/analysis/kit.d.ts.txt"),
  "node_modules/kit/index.js": read("runtime-tests/analysis/kit.js.txt"),
};

export interface Answers {
  /** The labels that the lock has for it. None if it has no entry. */
  errors: readonly string[] | undefined;
  /** What `report` lists as its throws. */
  throws: readonly string[];
}

/** The answers for the exports that `isWanted` picks by their names, such as `a.ts#load`. The project must compile. */
export const answersIn = (folder: string, isWanted: (name: string) => boolean) =>
  inWorkspace(findStart(folder), (workspace) => {
    const answers = new Map<string, Answers>();
    for (const part of workspace.parts()) {
      const { checker } = part.project;
      const errors = compile(workspace.root, part, () => ({})).findings();
      expect(errors.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([]);
      prefetch(checker, part.files);
      for (const file of part.files) {
        const { entries, throws } = listingFor(3, checker, file, {});
        for (const own of exportsOf(checker, file).values()) {
          const name = `${relativePath(workspace.root, file.fileName)}#${own}`;
          if (isWanted(name))
            answers.set(name, {
              errors: entries.filter((one) => one.name === own).map(effectsOfEntry)[0],
              throws:
                throws?.("exported")
                  .filter((one) => one.name === own)
                  .flatMap(effectsOfEntry) ?? [],
            });
        }
      }
    }
    return answers;
  });
