/** Asking the analysis about a project, in this process. */
import type ts from "typescript";
import { expect } from "vitest";
import type { FoundError } from "../../src/tools/analysis/flow/answer.js";
import { answerTo } from "../../src/tools/analysis/flow/ask.js";
import { REJECTED, THROWN } from "../../src/tools/analysis/flow/query.js";
import { CALLED } from "../../src/tools/analysis/models/accesses.js";
import { prefetch } from "../../src/tools/analysis/prefetch.js";
import { exportsOf } from "../../src/tools/analysis/program/symbols.js";
import { compile } from "../../src/tools/check/compiler-findings.js";
import { effectsOfEntry, listingFor } from "../../src/tools/check/lock/entries.js";
import type { Checker } from "../../src/tools/compiler/checker.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace } from "../../src/tools/workspace/workspace.js";
import { relativePath } from "../../src/support/paths.js";
import { sortedSet } from "../../src/support/text.js";
import { read } from "../pages.js";

/** A package that has only declarations, as the analysis sees it. Its code is for the programs that are run. */
export const PACKAGE = {
  "node_modules/kit/package.json": '{ "type": "module", "exports": "./index.js" }',
  "node_modules/kit/index.d.ts": read("runtime-tests/analysis/kit.d.ts.txt"),
  "node_modules/kit/index.js": read("runtime-tests/analysis/kit.js.txt"),
};

function labelOf(error: FoundError) {
  if (error.kind === "unknown") return "?";
  const { shape, constants } = error;
  const discriminant = constants?.find(({ role }) => role === "discriminant");
  if (discriminant?.kind === "literal") return `${String(shape.name)} > ${discriminant.text}`;
  return discriminant?.kind === "unknown" ? `${String(shape.name)} > ?` : (shape.name ?? shape.lineage[0] ?? "object");
}

function thrownBy(checker: Checker, symbol: ts.Symbol) {
  const starts = checker
    .declarationsOf(symbol)
    .flatMap((node) => [THROWN, REJECTED].map((phase) => ({ node, path: [CALLED, phase] })));
  const { known, unknown } = answerTo(checker, starts);
  return sortedSet([...known, ...unknown].map(labelOf));
}

export interface Answers {
  /** The labels that the lock has for it. None if it has no entry. */
  errors: readonly string[] | undefined;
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
        const { entries } = listingFor(3, checker, file, false);
        for (const [symbol, own] of exportsOf(checker, file)) {
          const name = `${relativePath(workspace.root, file.fileName)}#${own}`;
          if (isWanted(name))
            answers.set(name, {
              errors: entries.filter((one) => one.name === own).map(effectsOfEntry)[0],
              throws: thrownBy(checker, symbol),
            });
        }
      }
    }
    return answers;
  });
