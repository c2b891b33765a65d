import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { userProject } from "../packed.js";
import { read } from "../pages.js";
import { USUAL_COMPILERS, node, tsconfig, writeFiles } from "../support.js";
import { BIN, canfail, ENV, expectRefusal, project, SHOP } from "./support.js";

test("help and the version need no project", () => {
  const folder = userProject({});
  expect(canfail(folder, ["--version"])).toEqual({
    status: 0,
    stdout: `${String(JSON.parse(read("package.json")).version)}\n`,
    stderr: "",
  });
  expect(canfail(folder, ["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/check[^]*report[^]*why[^]*lock[^]*--project/),
  });
  expect(canfail(folder, ["why", "-h"]).stdout).toContain("--format text|json|mermaid");
});

test.each<[string[], string]>([
  [[], "Name a command: check, report"],
  [["chek"], "did you mean check?"],
  [["constructor"], "There is no command constructor"],
  [["check", "--fromat", "json"], "check has no flag --fromat: did you mean --format?"],
  [["lock", "--format", "json"], "lock has no flag --format"],
  [["check", "--format", "jsno"], "did you mean json?"],
  [["check", "--format"], "--format needs a value"],
  [["check", "-p", "--format=json"], "-p needs a value"],
  [["lock", "src"], "src is one argument too many"],
  [["why"], "An argument is missing: use `canfail why FUNCTION [EFFECT]`"],
  [["check"], "There is no tsconfig.json in this folder or above it"],
  [["check", "-p", "absent"], "There is no tsconfig at absent"],
  [["check", "--project", "node_modules"], "There is no tsconfig.json in node_modules"],
])("canfail %j", (args, cause) => {
  expectRefusal(canfail(userProject({}), args), cause);
});

test("no TypeScript, or one that cannot be used, gets a sentence", () => {
  const folder = userProject({ "tsconfig.json": tsconfig(), "a.ts": "" });
  expectRefusal(canfail(folder, ["check"]), /no TypeScript: install/);
  const causes = {
    "4.9.5": "it is too old",
    "7.0.2": "it has no stable API",
    "6.0.0": "it lacks SyntaxKind",
    "8.0.0": "Cannot find module",
  };
  for (const [version, cause] of Object.entries(causes)) {
    writeFiles(folder, {
      "node_modules/typescript/package.json": JSON.stringify({ version }),
      "node_modules/typescript/index.js": "",
    });
    expectRefusal(canfail(folder, ["check"]), `cannot use TypeScript ${version} (${cause}`);
  }
});

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("a broken tsconfig gets a sentence", () => {
    const folder = project({ "a.ts": "" }, compiler);
    const causes = {
      '{ "compilerOptions": ': /tsconfig.json cannot be used: .*expected/,
      '{ "compilerOptions": { "strct": true } }': /strct/,
      '{ "extends": "./absent.json" }': /absent\.json/,
      '{ "include": ["absent"] }': /No inputs were found/,
      '{ "references": [{ "path": "absent" }] }': /references absent\/tsconfig\.json, which does not exist/,
    };
    for (const [config, cause] of Object.entries(causes)) {
      writeFiles(folder, { "tsconfig.json": config });
      expectRefusal(canfail(folder, ["check"]), cause);
    }
  });
});

test.each<[unknown, string]>([
  [{ rule: {} }, "has no setting rule: did you mean rules?"],
  [{ rules: { "must-use-reslt": "off" } }, "did you mean must-use-result?"],
  [{ rules: { "must-use-result": "warning" } }, 'must be "off", "warn", "error" or [level, options], not "warning"'],
  [{ rules: { "no-untracked-throw": ["warn", { save: [] }] } }, "has no option save: did you mean safe?"],
  [{ rules: { "no-untracked-throw": ["warn", { safe: "f" }] } }, "must be a list of names"],
  [{ rules: { lock: ["error", { stale: "off" }] } }, 'stale of lock must be "warn" or "error", not "off"'],
  ["strict", '"canfail" must be an object'],
])("a wrong setting gets a sentence: %j", (settings, cause) => {
  expectRefusal(
    canfail(project({ "a.ts": "", "package.json": JSON.stringify({ canfail: settings }) }), ["check"]),
    cause,
  );
});

test("a closed pipe is no error, and the exit code stays", async () => {
  const folder = project({ ...SHOP, "broken.ts": "export const n: 1 = 2;" });
  const child = spawn(join(folder, BIN), ["check"], { cwd: folder, env: ENV });
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [1, null]]);
});

test("the plugin under TypeScript 7 points to the command, and the library needs no TypeScript", () => {
  const folder = project({}, "typescript-7");
  for (const code of ['import("canfail/eslint")', 'require("canfail/eslint")'])
    expect(node(["--input-type=commonjs", "-e", code], folder).stderr).toMatch(
      /needs TypeScript 5\.4 to 6.*found 7\..*canfail check/,
    );
  rmSync(join(folder, "node_modules/typescript"));
  expect(node(["-e", 'import("canfail")'], folder).status).toBe(0);
});
