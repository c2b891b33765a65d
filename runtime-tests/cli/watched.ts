import { onTestFinished } from "vitest";
import { checkWorkspace } from "../../src/tools/check/check.js";
import { Reviews } from "../../src/tools/check/reviews.js";
import { scopeOf } from "../../src/tools/check/scope.js";
import { liveWorkspace } from "../../src/tools/workspace/live.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace, startCompilers } from "../../src/tools/workspace/workspace.js";

/** A project as `--watch` has it, after its first check. */
export async function watched(folder: string) {
  const start = findStart(folder);
  const { plan, stop } = await startCompilers(start);
  onTestFinished(stop);
  const { root } = start;
  const [warm, reviews, scope] = [liveWorkspace(root, plan), new Reviews(root), scopeOf(root, [])];
  const check = (using = reviews) => checkWorkspace(warm, () => undefined, scope, using);
  const checkCold = () => inWorkspace(start, (cold) => checkWorkspace(cold, () => undefined, scope));
  check();
  return { root, warm, reviews, check, checkCold };
}
