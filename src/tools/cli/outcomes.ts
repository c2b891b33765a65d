/** What the user is told, beside a command's own answer. */
import { dirname } from "node:path";
import { relativePath } from "../../support/paths.js";
import { Refusal, reasonOf } from "../../support/refusal.js";
import { LOCK_NAME } from "../check/lock/lock-file.js";
import { findUp } from "../workspace/folders.js";
import type { Workspace } from "../workspace/workspace.js";
import { note } from "./formats/text.js";
import type { Outcome } from "./messages.js";

const notStrict = (config: string): string =>
  `Without \`strict\` in ${config}, a Result that may be null, and any effect behind an implicit \`any\`, will be missed.`;

export function withWarnings(workspace: Workspace, outcome: Outcome): Outcome {
  // A project that is locked and has no Results is checked for its throws alone, and those need no `strict`.
  const [loose] =
    [...workspace.looseConfigs].find(([config, usesLibrary]) => usesLibrary || !findUp(dirname(config), LOCK_NAME)) ??
    [];
  if (outcome.status === 2 || loose === undefined) return outcome;
  return { ...outcome, notes: note(notStrict(relativePath(workspace.root, loose))) + (outcome.notes ?? "") };
}

/** Whatever goes wrong becomes one sentence. */
export function failureOf(thrown: unknown): Outcome {
  if (thrown instanceof Refusal) return { status: 2, notes: note(thrown.message) };
  if (process.env.CANFAIL_DEBUG && thrown instanceof Error) return { status: 2, notes: `${thrown.stack ?? ""}\n` };
  return { status: 2, notes: note(`It stopped unexpectedly (${reasonOf(thrown)}); CANFAIL_DEBUG=1 shows where.`) };
}
