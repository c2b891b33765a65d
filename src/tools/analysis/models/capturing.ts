/** What the library's own functions do with a throw from their arguments. */
import type * as TS from "typescript";

const CAPTURING = new Set([
  ...["fromThrowable", "wrapThrowable", "fromAsyncThrowable", "fromPromise", "withRollback", "andTee", "orTee"],
  ...["safeSync", "safeAsync", "safeNew", "safe", "pcall", "acall"],
  // The types that hold the signatures of `Pcall`, and of what `new Pcall` returns.
  ...["PcallConstructor", "Configured"],
]);

export const GENERATOR_RUNNERS = new Set(["safeTry", "safeFn"]);

/** These make a function, and run nothing yet. */
export const DEFINING = new Set([
  "safeFn",
  "wrapThrowable",
  "fromAsyncThrowable",
  "createHandler",
  "createMatcher",
  "toSchema",
  "unify",
]);

/** These pass their arguments on to the function that they call. */
export const FORWARDING = new Set(["safeSync", "safeAsync", "safeNew", "pcall", "PcallConstructor", "Configured"]);

/** Whether the library function `name` captures what its first argument throws or rejects with. */
export const captures = (name: string, call: TS.CallExpression): boolean =>
  CAPTURING.has(name) || (GENERATOR_RUNNERS.has(name) && call.arguments.length > 1);

/** The arguments whose throws and rejections the library function `name` captures. */
export const capturedArguments = (name: string, call: TS.CallExpression): readonly TS.Node[] =>
  captures(name, call) ? call.arguments.slice(0, name === "withRollback" ? 2 : 1) : [];
