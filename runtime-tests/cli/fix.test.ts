/** `check --fix`: what it writes, and what it leaves. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/tools/cli/run.js";
import { USUAL_COMPILERS, tsc } from "../support.js";
import { findingsIn, inProcess, project } from "./support.js";

const textOf = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");
const ERRORS = `import { createError, createErrorGroup, type ErrorOf, TaggedError } from "canfail";
export class Gone extends TaggedError("Gone") {}
export const Busy = createError("Busy");
export const Late = createError("Late").withFields<{ ms: number }>();
export type Late = ErrorOf<typeof Late>;
export const Http = createErrorGroup("Http");
`;
const HEAD = 'import { err, ok, type Result, ResultAsync } from "canfail";\n';
const DEEP = `${HEAD}import { Busy, Gone, Http, Late } from "./errors.js";
class Hidden { readonly _tag = "Hidden"; }
export const gone = () => err(new Gone());
export const busy = () => err(Busy());
export const late = () => err(Late({ ms: 1 }));
export const grouped = () => err(Http.create("Teapot")());
export const hidden = () => err(new Hidden());
`;

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("it adds each effect with its import, through every caller, and a second run changes nothing", async () => {
    const folder = project(
      {
        "errors.ts": ERRORS,
        "deep.ts": DEEP,
        "port.d.ts": 'import type { Result } from "canfail";\nexport interface Port { load(): Result<1, "x"> }\n',
        "low.ts": `${HEAD}import * as deep from "./deep.js";
export function a(n: number): Result<number, never> { return n ? deep.gone() : n > 1 ? deep.late() : ok(1); }
export const b = async (): Promise<Result<1, "x">> => deep.busy();
export const c: () => ResultAsync<1, "x"> = () => deep.grouped().toAsync();
type Outcome<T> = Result<T, "x">;
export const d = (): Outcome<1> => deep.hidden();
export const untouched = (): Outcome<1> => ok(1);
`.replaceAll("\n", "\r\n"),
        "high.ts": `${HEAD}import { gone } from "./deep.js";
import { a } from "./low.js";
import type { Port } from "./port.js";
const inferred = () => a(1);
export const top = (): Result<number, "x"> => inferred();
export class Real implements Port { load() { return gone(); } }
export const user = (port: Port): Result<1, "x"> => port.load();
`,
      },
      compiler,
    );
    const { status, stdout } = await inProcess(folder, "check", "--fix");
    expect([status, tsc(compiler, [], folder).stdout]).toEqual([0, ""]);
    expect(stdout).toMatch(/^high.ts:\d+:\d+ {2}Added Gone to top\.$[^]*\n\nNothing to fix/m);
    const low = textOf(folder, "low.ts");
    expect(low).toContain("a(n: number): Result<number, Gone | Late>");
    expect(low).toContain('Promise<Result<1, "x" | ErrorOf<typeof Busy>>>');
    expect(low).toContain('d = (): Result<1, "x" | Hidden> =>');
    expect(low).toContain('type Outcome<T> = Result<T, "x">;');
    expect(low).not.toMatch(/[^\r]\n/);
    expect(textOf(folder, "port.d.ts")).toContain('load(): Result<1, "x" | Gone>');
    expect(textOf(folder, "high.ts")).toContain('(port: Port): Result<1, "x" | Gone>');
    expect((await inProcess(folder, "check", "--fix")).stdout).toMatch(/^Nothing to fix/);
    expect(textOf(folder, "low.ts")).toBe(low);
  });

  test("it never touches a contract, and leaves out what would only move the error to one", async () => {
    const main = `${HEAD}import type { EffectContract, Implementation } from "canfail";
import { gone } from "./deep.js";
const low = (): Result<1, "x"> => gone();
const middle = (): Result<1, "x"> => low();
export const promised: Implementation<EffectContract<void, 1, "x">> = () => middle();
export const direct: Implementation<EffectContract<void, 1, "x">> = () => gone();
export const free = (): Result<1, "y"> => gone();
`;
    const folder = project({ "errors.ts": ERRORS, "deep.ts": DEEP, "main.ts": main }, compiler);
    const { status, stdout } = await inProcess(folder, "check", "--fix");
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/Left Gone out of low: it would lead to an error at main.ts:7:/),
    ]);
    expect(textOf(folder, "main.ts").replace('import type { Gone } from "./errors.js";\n', "")).toBe(
      main.replace('"y"', '"y" | Gone'),
    );
    expect(await findingsIn(folder)).toEqual(["main.ts:5 undeclared-effect Gone", "main.ts:8 undeclared-effect Gone"]);
  });
});

test("an interrupt leaves each file whole, and it says which were rewritten", async () => {
  const source = `${HEAD}export const f = (): Result<1, never> => err("late");\n`;
  const folder = project({ "a.ts": source, "b.ts": source });
  let asked = 0;
  const terminal = { colour: false, progress: String, mayWrite: () => asked++ === 0 };
  expect(await run(["check", "--fix", "-p", folder], terminal)).toMatchObject({
    status: 2,
    output: "Rewritten: a.ts\nUnchanged: b.ts\n",
  });
  expect([textOf(folder, "a.ts"), textOf(folder, "b.ts")]).toEqual([source.replace("never", '"late"'), source]);
});

test("with files, it starts only from their errors, and JSON stays JSON", async () => {
  const source = `${HEAD}export const f = (): Result<1, never> => err("late");\n`;
  const folder = project({ "a.ts": source, "b.ts": source });
  const { stdout, stderr } = await inProcess(folder, "check", "--fix", "a.ts", "--format", "json");
  expect([JSON.parse(stdout).findings, stderr]).toEqual([[], expect.stringContaining('Added "late" to f')]);
  expect(textOf(folder, "b.ts")).toBe(source);
});
