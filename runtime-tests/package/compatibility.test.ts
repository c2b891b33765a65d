/** The compatibility promise. Add a fixture for each release, and never change one. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../cli/support.js";
import { read } from "../pages.js";
import { COMPILERS, ROOT, scratchProject, SILENT_SUCCESS, tsc, tsconfig } from "../support.js";
import { commandSurfaceOf } from "./command-surface.js";
import { surfaceOf } from "./surface.js";

const FIXTURES = "runtime-tests/package/fixtures";

test("every name of every release is still there, and the command's flags, exit codes and JSON keys", async () => {
  const now = new Set([...(await surfaceOf(join(ROOT, "dist"))), ...commandSurfaceOf(project({}))]);
  for (const fixture of readdirSync(join(ROOT, FIXTURES))) {
    const released = read(`${FIXTURES}/${fixture}`).trim().split(/\r?\n/);
    expect(released.length).toBeGreaterThan(500);
    expect(
      released.filter((name) => !now.has(name)),
      fixture,
    ).toEqual([]);
  }
});

// An unknown option does not compile, so this fails when one is gone.
const OPTIONS = `
  import { ok, ResultAsync } from "canfail";
  import { NonError, Pcall, retry, withTimeout } from "canfail/boundary";
  const { signal } = new AbortController();
  const hook = () => 1;
  retry(() => ok(), { times: 1, delay: 1, when: () => true, signal });
  withTimeout(() => ok(), 1, { signal });
  ResultAsync.traverse([1], () => ok(), { concurrency: 1 });
  new NonError({ cause: 1 });
  new Pcall({ fn: hook, args: [], timeout: 1, noError: true, noTrace: true, transformOnSuccess: hook, transformOnFailure: hook });
  new Pcall({ onSuccess: hook, onFailure: hook, onFinally: hook });`;

test.each(COMPILERS)("%s takes every released option", (compiler) => {
  expect(tsc(compiler, [], scratchProject({ "options.ts": OPTIONS, "tsconfig.json": tsconfig() }))).toEqual(
    SILENT_SUCCESS,
  );
});
