/** From arguments to an outcome. Whatever goes wrong becomes one sentence. */
import { relativePath } from "../../support/paths.js";
import { Refusal } from "../../support/refusal.js";
import { findStart } from "../workspace/start.js";
import { inWorkspace } from "../workspace/workspace.js";
import { readArguments } from "./arguments.js";
import type { Terminal } from "./command.js";
import { note } from "./formats/text.js";
import type { Outcome } from "./messages.js";

const notStrict = (config: string): string =>
  `Without \`strict\` in ${config}, a Result that may be null, and any effect behind an implicit \`any\`, will be missed.`;

export async function run(args: string[], terminal: Terminal): Promise<Outcome> {
  try {
    const invocation = readArguments(args);
    if ("text" in invocation) return { status: 0, output: invocation.text };
    terminal.progress("Loading the project...");
    return await inWorkspace(findStart(invocation.project), (workspace) => {
      const outcome = invocation.command.run(workspace, { ...invocation, terminal });
      const [loose] = workspace.looseConfigs;
      if (outcome.status === 2 || loose === undefined) return outcome;
      return { ...outcome, notes: note(notStrict(relativePath(workspace.root, loose))) + (outcome.notes ?? "") };
    });
  } catch (thrown) {
    if (thrown instanceof Refusal) return { status: 2, notes: note(thrown.message) };
    if (process.env.CANFAIL_DEBUG && thrown instanceof Error) return { status: 2, notes: `${thrown.stack ?? ""}\n` };
    const reason = (thrown instanceof Error ? thrown.message : String(thrown)).split("\n")[0] ?? "";
    return { status: 2, notes: note(`It stopped unexpectedly (${reason}); CANFAIL_DEBUG=1 shows where.`) };
  }
}
