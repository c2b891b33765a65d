/** From arguments to an outcome. */
import type { Reviews } from "../check/reviews.js";
import { findStart } from "../workspace/start.js";
import { inWorkspace, type Workspace } from "../workspace/workspace.js";
import { readArguments } from "./arguments.js";
import type { Terminal } from "./command.js";
import type { Outcome } from "./messages.js";
import { failureOf, withWarnings } from "./outcomes.js";
import { watch } from "./watch.js";

export async function run(args: string[], terminal: Terminal): Promise<Outcome> {
  try {
    const invocation = readArguments(args);
    if ("text" in invocation) return { status: 0, output: invocation.text };
    const { command, project, switches } = invocation;
    if (!("run" in command)) return { status: 0, server: { project } };
    const answer = (workspace: Workspace, reviews?: Reviews): Outcome =>
      withWarnings(workspace, command.run(workspace, { ...invocation, terminal, reviews }));
    terminal.progress("Loading the project...");
    return await (switches.has("watch") ? watch(project, answer, terminal) : inWorkspace(findStart(project), answer));
  } catch (thrown) {
    return failureOf(thrown);
  }
}
