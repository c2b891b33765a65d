/** `check FILE...` as a git hook, under the real lint-staged. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { canfail, ENV, project } from "../cli/support.js";
import { run, writeFiles } from "../support.js";
import { loader, toolPath } from "./support.js";

test("a commit fails on a new error that it makes, and on no other", () => {
  const folder = project({
    "package.json": JSON.stringify({ type: "module", "lint-staged": { "*.ts": "canfail check" } }),
    ".gitignore": "node_modules",
    "my users.ts": loader("Gone"),
    "other.ts": "export {};",
  });
  const git = (...args: string[]) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], folder);
  function staged(files: Record<string, string>) {
    writeFiles(folder, files);
    git("add", ...Object.keys(files));
    return spawnSync(process.execPath, [toolPath("lint-staged/bin/lint-staged.js")], {
      cwd: folder,
      env: ENV,
      encoding: "utf8",
    });
  }
  canfail(folder, ["lock"]);
  writeFiles(folder, { "wrong.ts": "export const n: 1 = 2;" });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(...args);

  expect(staged({ "other.ts": "export const fine = 1;" }).status).toBe(0);
  const { status, stdout, stderr } = staged({ "my users.ts": loader("Gone", "Late") });
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("Late is new here")]);
});
