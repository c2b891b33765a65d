/** Editing a project under `--watch` and `--cache`. In a program's text, each «before¦after» is one edit. */
import { expect, onTestFinished } from "vitest";
import { checkWorkspace } from "../../src/tools/check/check.js";
import { Reviews } from "../../src/tools/check/reviews.js";
import { scopeOf } from "../../src/tools/check/scope.js";
import { findingsAsJson } from "../../src/tools/cli/formats/json.js";
import { liveWorkspace } from "../../src/tools/workspace/live.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace, startCompilers } from "../../src/tools/workspace/workspace.js";
import { writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";

export const HEAD = 'import { createError, err, ok, type Result } from "canfail";\n';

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

const EDIT = /«([^¦]*)¦([^»]*)»/g;
export const editsOf = (program: Record<string, string>) => Object.values(program).join("").match(EDIT) ?? [];
export const filesWith = (program: Record<string, string>, made: ReadonlySet<string>) =>
  Object.fromEntries(
    Object.entries(program).map(([name, text]) => [
      name,
      text.replace(EDIT, (edit, before, after) => (made.has(edit) ? after : before)),
    ]),
  );

/** Makes or undoes each of `edits` in turn. */
export async function expectSameAsCold(program: Record<string, string>, compiler: string, edits: string[]) {
  const folder = project(filesWith(program, new Set()), compiler);
  await inProcess(folder, "baseline");
  expect(await inProcess(folder, "lock")).toMatchObject({ status: 0 });
  const { root, warm, check, checkCold } = await watched(folder);
  const made = new Set<string>();
  for (const edit of edits) {
    if (!made.delete(edit)) made.add(edit);
    const files = filesWith(program, made);
    writeFiles(folder, files);
    warm.change(new Map(Object.entries(files).map(([name, text]) => [`${root}/${name}`, text])));
    const cold = await checkCold();
    expect(check(), edit).toEqual(cold);
    const { stdout } = await inProcess(folder, "check", "--cache", "--format", "json");
    expect(stdout, edit).toBe(findingsAsJson(cold));
  }
}
