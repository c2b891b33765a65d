/** Each line of the README's "What a green check promises" has its change here, which is red, or green if it is no promise. */
import { expect, test } from "vitest";
import { read } from "../pages.js";
import { writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";

const section =
  read("README.md")
    .split(/^## /m)
    .find((one) => one.startsWith("What a green check promises")) ?? "";
const [PROMISES = [], LIMITS = []] = section
  .split("It does not promise:")
  .map((text) => text.match(/(?<=^- ).*/gm) ?? []);

const HEAD = `import { err, ok, type Result } from "canfail";
class Problem extends Error { constructor(readonly status = 500) { super(); } }
class Gone extends Problem { gone = true; }
declare const flag: boolean;
declare const app: { get(path: string, run: () => unknown): void };
declare const far: () => Result<1, Problem>;
const load = () => (flag ? ok(1) : err(new Gone()));
`;

/** By the start of its line: the code, in which «before→after» is the change, and what `check` then prints. */
type Cases = Record<string, [code: string, printed: string]>;

const KEPT: Cases = {
  "`tsc` has no error": ["export const n: number = «1→''»;", "TS2322"],
  "No Result is dropped": ["export function run() { «void →»load(); }", "must-use-result"],
  "No exported function": [
    'export const find = (): Result<1, "a" | "b"> => «→flag ? err("b") : »err("a");',
    '"b" is new here, and reaches 1 function',
  ],
  "No route": ['app.get("/a", () => load().isOk()); app.get("/b", () => «true→load().isOk()»);', 'app.get("/b")'],
  "No entry point": [
    'app.get("/a", () => { «→throw new Gone();» });',
    "Gone is new here, and is thrown out of 1 entry point",
  ],
  "That holds for each": [
    "export const find = (): Result<1, Problem> => err(«→flag ? new Problem(409) : »new Problem(404));",
    "Problem > 409 is new here",
  ],
  "No plain `Error`": [
    'export const find = (): Result<1, Error> => err(«→flag ? new Error("It is late") : »new Error("It is early"));',
    'Error > "It is late" is new in main.ts#find',
  ],
  "No new kind of error": [
    "export function keep(store: any) { store[String(flag)] = «0→new Gone()»; }",
    "Gone is new in main.ts#keep",
  ],
};

const NOT_KEPT: Cases = {
  "Which errors are behind": [
    "declare const other: typeof far; export const find = () => far()«→.andThen(other)»;",
    'end in "?"',
  ],
  "That a listed error": ["export const find = () => load()«→.andThen(() => err(new Gone()))»;", "match the lock"],
  "That nothing else throws": [
    "export const find = (list: number[][]) => ok(«list→list[0]!.length»);",
    "match the lock",
  ],
  "Where an error goes": [
    `const box: any = {}; export function keep() { box.last = load(); }
     export const find = (): Result<1, never> => «ok(1)→box.last»;`,
    "match the lock",
  ],
};

async function checkAfter(code: string, isAccepted = false) {
  const main = (side: string) => ({ "main.ts": HEAD + code.replace(/«(.*?)→(.*?)»/g, side) });
  const folder = project(main("$1"));
  for (const command of ["baseline", "lock"]) await inProcess(folder, command);
  expect(await inProcess(folder, "check")).toMatchObject({ status: 0 });
  writeFiles(folder, main("$2"));
  if (isAccepted) await inProcess(folder, "baseline");
  return inProcess(folder, "check");
}

test("each line has its test", () => {
  const startsOf = (lines: string[], starts: string[]) =>
    lines.map((line) => starts.find((one) => line.startsWith(one)));
  const kept = [...Object.keys(KEPT), "The last lines"];
  expect([startsOf(PROMISES, kept), startsOf(LIMITS, Object.keys(NOT_KEPT))]).toEqual([kept, Object.keys(NOT_KEPT)]);
});

test.each(Object.entries(KEPT))("promised: %s", async (_, [code, printed]) => {
  expect(await checkAfter(code)).toMatchObject({ status: 1, stdout: expect.stringContaining(printed) });
});

test.each(Object.entries(NOT_KEPT))("not promised: %s", async (_, [code, printed]) => {
  expect(await checkAfter(code)).toMatchObject({ status: 0, stdout: expect.stringContaining(printed) });
});

test("promised: an error that the annotation leaves out is listed too, where the baseline accepts that", async () => {
  const code = `class Late extends Error { readonly _tag = "Late"; } class Later extends Late {}
    export const find = (): Result<1, Gone> => err(«→flag ? new Later() : »new Late());`;
  expect((await checkAfter(code)).stdout).toContain("The baseline accepts it, but not with Late > Later.");
  expect(await checkAfter(code, true)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Late > Later is new"),
  });
});

test("an error that the annotation leaves out is reported once, where no baseline accepts that", async () => {
  const code = `const fail = () => err({ _tag: "Late" } as const);
    export const find = (): Result<1, Gone> => «→flag ? fail() : »load().map(() => 1 as const);`;
  const { stdout } = await checkAfter(code);
  expect(stdout.match(/(?<=^main.ts:\S+ +)\S+/gm)).toEqual(["undeclared-effect"]);
});

test("promised: The last lines", async () => {
  const folder = project({ "main.ts": HEAD, "App.vue": "", "old.js": 'import "canfail";' });
  const { stdout } = await inProcess(folder, "check");
  for (const part of [".vue", ".js", "No lock was compared"]) expect(stdout).toContain(part);
  writeFiles(folder, { "canfail.lock.json": '{ "version": 1, "effects": {} }' });
  expect((await inProcess(folder, "check")).stdout).toContain("canfail.lock.json has version 1");
});
