/** From arguments to an outcome. */
import type { Reviews } from "../check/reviews.js";
import { findStart } from "../workspace/start.js";
import { inWorkspace, type Workspace } from "../workspace/workspace.js";
import { readArguments } from "./arguments.js";
import { withCache } from "./cache.js";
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
    if (switches.has("watch")) return await watch(project, answer, terminal);
    if (!switches.has("cache")) return await inWorkspace(findStart(project), answer);
    const request = JSON.stringify([args, process.cwd(), terminal.colour, process.env.GITHUB_WORKSPACE]);
    return await withCache(findStart(project), request, answer);
  } catch (thrown) {
    return failureOf(thrown);
  }
}
