/** The errors of TypeScript 7, as plain data. */
import type * as Native from "typescript-7/sync";
import type { Problem } from "./checker.js";

/** `DiagnosticCategory.Error`. */
const ERROR = 1;

const textOf = ({ text, messageChain = [] }: Native.Diagnostic, depth = 0): string =>
  ["  ".repeat(depth) + text, ...messageChain.map((part) => textOf(part, depth + 1))].join("\n");

export const toProblems = (diagnostics: readonly Native.Diagnostic[]): Problem[] =>
  diagnostics
    .filter(({ category }) => category === ERROR)
    .map((error) => ({
      code: error.code,
      message: textOf(error),
      fileName: error.fileName,
      start: Math.max(error.pos, 0),
      end: error.end,
      line: (error.startPosition?.line ?? 0) + 1,
      column: (error.startPosition?.character ?? 0) + 1,
    }));

export const typeErrorsOf = (program: Native.Program): Problem[] =>
  toProblems([...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()]);
