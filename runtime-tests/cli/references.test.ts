/** Each project is typed under its own options, and the analysis still reads the source of those that it references. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { USUAL_COMPILERS, tsconfig } from "../support.js";
import { expectRefusal, findingsIn, inProcess, project } from "./support.js";

const configOf = (references: string[], options: object = {}) =>
  JSON.stringify({
    ...JSON.parse(
      tsconfig({ noEmit: false, composite: true, outDir: "dist", rootDir: ".", skipLibCheck: true, ...options }),
    ),
    references: references.map((path) => ({ path })),
  });
const solution = (...paths: string[]) => JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });

const LIBRARY = `import { err, ok, type Result } from "canfail";
export class Base extends Error { status = 500; }
export class Gone extends Base { gone = true; }
export const arrow = () => err({ _tag: "A" as const, from: "arrow" });
function renamed(n: number): Result<1, { _tag: "A" }>;
function renamed() { return err({ _tag: "A" as const, from: "overload" }); }
export { renamed as overloaded };
export default () => err({ _tag: "A" as const, from: "default" });
export class Repo { find = () => err({ _tag: "A" as const, from: "field" }); static open() { return err({ _tag: "A" as const, from: "static" }); } }
export const makeStore = () => { const read = () => err({ _tag: "A" as const, from: "store" }); return { read }; };
export const retried = <R>(work: () => R): R => work();
export const widened = (): Result<never, Base> => err(new Gone());
export const parse = (text: string): unknown => JSON.parse(text);
export const tools = { decode(text: string) { return decodeURIComponent(text); }, trim: (text: string) => text.trim() };
export class Strict { constructor(n: number) { if (n < 0) throw new RangeError(); } }
export const pause = async () => { await 0; };
export const careless = (text: string) => ok(JSON.parse(text) as 1);`;

const USER = `import { err, ok } from "canfail";
import fromDefault, { arrow, careless, makeStore, overloaded, pause, Repo, retried, Strict, tools, widened } from "../lib/index.js";
import { deep } from "../m4/index.js";
const ways = [arrow(), overloaded(1), fromDefault(), new Repo().find(), Repo.open(), makeStore().read()];
export const every = (i: number) => ways[i] ?? retried(() => err({ _tag: "A" as const, from: "callback" }));
export const wide = () => widened();
export const far = (text: string) => ok(deep(text));
export const method = (text: string) => ok(tools.decode(tools.trim(text)));
export const made = () => ok(new Strict(1));
export const quiet = async (text: string) => { await pause(); return careless(text); };`;

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test.each([
    [
      "its own ambient file",
      "declare function fail(): Busy;",
      { "lib/ambient.d.ts": 'interface Busy { _tag: "Busy" }' },
      {},
    ],
    ["its own lib", 'const fail = () => [{ _tag: "Busy" as const }].findLast(Boolean)!;', {}, { lib: ["es2023"] }],
  ])("an effect that a reference types by %s must be declared", async (_, fail, more, options) => {
    const files = {
      ...more,
      "tsconfig.json": solution("app"),
      "lib/tsconfig.json": configOf([], options),
      "lib/index.ts": `import { err } from "canfail";\n${fail}\nexport const charge = () => err({ ...fail() });`,
      "app/tsconfig.json": configOf(["../lib"]),
      "app/main.ts":
        'import type { Result } from "canfail";\nimport { charge } from "../lib/index.js";\nexport const pay = (): Result<1, never> => charge();',
    };
    expect(await findingsIn(project(files, compiler))).toEqual(["app/main.ts:3 undeclared-effect Busy"]);
  });

  test("traces and throws lead into the source of a reference, also one that is closed by then", async () => {
    const chain = [1, 2, 3, 4].flatMap((i) => {
      const [before, name] = i === 1 ? ["lib", "parse"] : [`m${i - 1}`, "deep"];
      return [
        [`m${i}/tsconfig.json`, configOf([`../${before}`])],
        [
          `m${i}/index.ts`,
          `import { ${name} as inner } from "../${before}/index.js";\nexport const deep = (text: string) => inner(text);`,
        ],
      ];
    });
    const files = {
      ...Object.fromEntries(chain),
      "tsconfig.json": solution("lib", "m4", "app"),
      "lib/tsconfig.json": configOf([]),
      "lib/index.ts": LIBRARY,
      "app/tsconfig.json": configOf(["../lib", "../m4"]),
      "app/main.ts": USER,
    };
    const folder = project(files, compiler);
    const endsOf = async (name: string) => {
      const { effects } = JSON.parse((await inProcess(folder, "why", name, "--format", "json")).stdout);
      return effects
        .flatMap(({ paths }: any) => paths)
        .map((path: any[]) => /from: "(\w+)"/.exec(path.at(-1).text)?.[1] ?? path.at(-1).text)
        .sort();
    };
    expect(await endsOf("every")).toEqual(["arrow", "callback", "default", "field", "overload", "static", "store"]);
    expect(await endsOf("wide")).toEqual(["err(new Gone())"]);

    const { findings } = JSON.parse((await inProcess(folder, "check", "--format", "json")).stdout);
    expect(findings.map(({ message }: any) => /here: (.*?)\. /.exec(message)?.[1] ?? message)).toEqual([
      "far > deep > inner > inner > inner > inner > JSON.parse",
      "method > tools.decode > decodeURIComponent",
      "made > new Strict > throw",
      "careless > JSON.parse",
    ]);
  });

  test("a cycle of references fails check, and stops the other commands", async () => {
    const files = {
      "tsconfig.json": solution("a"),
      "a/tsconfig.json": configOf(["../b"]),
      "b/tsconfig.json": configOf(["../a"]),
    };
    const folder = project({ ...files, "a/a.ts": "", "b/b.ts": "" }, compiler);
    const cycle = "a/tsconfig.json > b/tsconfig.json > a/tsconfig.json";
    for (const command of ["check", "lock"])
      expect(await inProcess(folder, command)).toMatchObject({ status: 1, stdout: expect.stringContaining(cycle) });
    expectRefusal(await inProcess(folder, "report"), cycle);
  });

  test("an error in a tsconfig gives its line", async () => {
    const config = (options: string) => ({
      "a.ts": "",
      "tsconfig.json": `{\n  "extends": "./base.json",\n  "compilerOptions": {\n    ${options}\n  }\n}`,
    });
    const base = { "base.json": '{\n  "compilerOptions": { "types": [], "strict": true }\n}' };
    expectRefusal(
      await inProcess(project({ ...base, ...config('"strct": true') }, compiler), "check"),
      "(tsconfig.json:4:5)",
    );
    const inBase = { "base.json": base["base.json"].replace("types", "typos"), ...config("") };
    expectRefusal(await inProcess(project(inBase, compiler), "check"), "(base.json:2:24)");
    const conflicting = project({ ...base, ...config('"emitDeclarationOnly": true') }, compiler);
    expect(await findingsIn(conflicting)).toContain("tsconfig.json:4 typescript");
  });
});

test("migrate tags a class in the project that declares it, unless another project extends it", async () => {
  const folder = project(
    {
      "tsconfig.json": solution("app"),
      "lib/tsconfig.json": configOf([]),
      "lib/index.ts": "export class Gone extends Error {}\nexport class Base extends Error {}\n",
      "app/tsconfig.json": configOf(["../lib"]),
      "app/main.ts": `import { err } from "neverthrow";\nimport { Base, Gone } from "../lib/index.js";
        export class Derived extends Base {}\nexport const errors = [err(new Gone()), err(new Base())];`,
    },
    "typescript-7",
    ["neverthrow"],
  );
  expect(await inProcess(folder, "migrate", "neverthrow", "--write", "--tag-classes")).toMatchObject({ status: 0 });
  expect(readFileSync(join(folder, "lib/index.ts"), "utf8").match(/_tag = .*/g)).toEqual(['_tag = "Gone";']);
});
