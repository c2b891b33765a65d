/** The packed package under real test runners, in a user's project. */
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { read } from "../pages.js";
import { USUAL_COMPILERS, node, SILENT_SUCCESS, tsc, tsconfig } from "../support.js";

const CASES = { "cases.cjs": read("runtime-tests/testing/cases.cjs") };
const RUNNERS = {
  vitest: { args: ["node_modules/vitest/vitest.mjs", "run", "--globals"], mocks: "vi" },
  jest: { args: ["node_modules/jest/bin/jest.js", "--transform={}"], mocks: "jest" },
};

function runTests(runner: keyof typeof RUNNERS, files: Record<string, string>) {
  const { status, stdout, stderr } = node(
    RUNNERS[runner].args,
    userProject({ "package.json": "{}", ...files }, [runner]),
  );
  return { status, output: stripVTControlCharacters(stdout + stderr) };
}

const FIRST_TESTS = `
  test("first", () => expect(ok({ id: 1 })).toEqual(ok({ id: 2 })));
  test("variant", () => expect(err({ _tag: "Gone" })).toBe(ok(1)));
  test.each([{ want: ok(1) }])("row $want", ({ want }) => expect(want).toEqual(ok(3)));`;

test.each([
  ["vitest", 'import { err, ok } from "canfail";'],
  ["jest", 'const { err, ok } = require("canfail");'],
] as const)("a first failing test in %s shows a diff, with no set-up", (runner, imports) => {
  const { status, output } = runTests(runner, { "first.test.js": imports + FIRST_TESTS });
  expect(status).toBe(1);
  expect(output).toMatch(/-\s+"id": 2,\n\s*\+\s+"id": 1,/);
  expect(output).toMatch(/3 failed/);
  expect(output).not.toMatch(/TypeError|RangeError/);
  if (runner === "vitest") expect(output).toMatch(/row Ok\(1\)[^]*expected Ok\(1\) to deeply equal Ok\(3\)/);
});

test.each([
  [
    "vitest",
    'import * as canfail from "canfail"; import { install } from "canfail/testing"; import cases from "./cases.cjs";',
  ],
  [
    "jest",
    'const canfail = require("canfail"), { install } = require("canfail/testing"), cases = require("./cases.cjs");',
  ],
] as const)("canfail/testing keeps its promises in %s", (runner, imports) => {
  const body = `install(expect); cases({ test, expect, fn: ${RUNNERS[runner].mocks}.fn }, canfail);`;
  const { status, output } = runTests(runner, { ...CASES, "all.test.js": imports + body });
  expect(output).toMatch(/Tests:? +12 passed/);
  expect(status).toBe(0);
});

const TYPED = `
  import { ok, ResultAsync } from "canfail";
  import { equalityTesters, expectOk, install, matchers } from "canfail/testing";
  install(expect);
  expect.extend(matchers);
  expect(ok(1)).not.toBeErrTagged("Gone", { id: 7 });
  export const later: Promise<unknown> = expect(ResultAsync.ok(1)).resolves.toBeOk(1);
  export const one: number = expectOk(ok(1));
  // @ts-expect-error: the tag is required
  expect(ok(1)).toBeErrTagged();`;
const TESTERS = "expect.addEqualityTesters(equalityTesters);";

test.each([
  ["vitest", `import { expect } from "vitest"; ${TESTERS}`, []],
  ["@jest/globals", `import { expect } from "@jest/globals"; ${TESTERS}`, []],
  ["@types/jest", "", ["jest"]],
])("the matchers are typed for %s, in ESM and CJS", (tool, imports, types) => {
  const options = tool === "vitest" ? { module: "preserve", moduleResolution: "bundler" } : {};
  const files = tool === "vitest" ? ["a.mts"] : ["a.mts", "b.cts"];
  const project = userProject(
    {
      ...Object.fromEntries(files.map((name) => [name, imports + TYPED])),
      "tsconfig.json": tsconfig({ ...options, types, skipLibCheck: true }),
    },
    tool === "vitest" ? [tool] : [tool, "expect"],
  );
  for (const compiler of USUAL_COMPILERS) expect(tsc(compiler, [], project)).toEqual(SILENT_SUCCESS);
});

test("its declarations compile with neither runner installed", () => {
  const source = 'export { expectOk, install } from "canfail/testing";';
  const project = userProject({ "a.mts": source, "b.cts": source, "tsconfig.json": tsconfig() });
  for (const compiler of USUAL_COMPILERS) expect(tsc(compiler, [], project)).toEqual(SILENT_SUCCESS);
});
