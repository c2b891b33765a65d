/** What the lock records, in versions 3 and 2, under each compiler. */
import { expect, test } from "vitest";
import { USUAL_COMPILERS, tsconfig, writeFiles } from "../support.js";
import { findingsIn, fixture, inProcess, project } from "./support.js";

const SOURCE = fixture("labels.ts.txt");
const DEPENDENCY = `import type { Result } from "canfail";
  export interface Remote { code: string }
  export function fromDependency(): Result<1, Remote>;
  interface App { get(...args: unknown[]): App; post(...args: unknown[]): App; route(path: string): App }
  export const app: App;
  export function route(handler: () => unknown): (request: unknown) => void;
  export function span<T>(name: string, run: () => T): T;`;

const linesOf = (section: Record<string, string[]>) =>
  Object.entries(section).map(([name, labels]) => `${name.replace("main.ts#", "")}: ${labels.join(", ")}`);
const sectionOf = (pattern: RegExp) =>
  Object.fromEntries(
    (SOURCE.match(pattern) ?? []).map((line) => {
      const at = line.indexOf(": ");
      return [`main.ts#${line.slice(0, at)}`, line.slice(at + 2).split(/, (?![\w ]*})/)];
    }),
  );
const reportOf = async (folder: string) => JSON.parse((await inProcess(folder, "report", "--format", "json")).stdout);

test.each(USUAL_COMPILERS)(
  "%s lists what each body makes, each wrapper holds and each handler receives",
  async (compiler) => {
    const folder = project(
      { "main.ts": SOURCE, "main.test.ts": 'import { ship } from "./main.js";\nvoid ship();' },
      compiler,
    );
    writeFiles(folder, {
      "node_modules/dependency/package.json": '{ "type": "module" }',
      "node_modules/dependency/index.d.ts": DEPENDENCY,
    });
    expect((await findingsIn(folder)).filter((finding) => finding.includes(" typescript"))).toEqual([]);
    const { effects, handlers } = await reportOf(folder);
    expect(linesOf(effects).sort()).toEqual(SOURCE.match(/(?<=^\/\/=3? ).*/gm)?.sort());
    expect(linesOf(handlers).sort()).toEqual(SOURCE.match(/(?<=^\/\/~3? ).*/gm)?.sort());

    const older = { version: 2, effects: sectionOf(/(?<=^\/\/=2? ).*/gm), handlers: sectionOf(/(?<=^\/\/~2? ).*/gm) };
    writeFiles(folder, { "canfail.lock.json": JSON.stringify(older) });
    const { findings, leftOut } = JSON.parse((await inProcess(folder, "check", "--format", "json")).stdout);
    expect(findings.filter(({ rule }: any) => rule === "lock")).toEqual([]);
    expect(leftOut.filter((note: string) => note.includes("main.ts#"))).toEqual([]);
  },
);

test.each(USUAL_COMPILERS)("%s lists what CommonJS exports", async (compiler) => {
  const load = '() => canfail.err({ _tag: /** @type {const} */ ("A") })';
  const folder = project(
    {
      "tsconfig.json": tsconfig({ skipLibCheck: true, checkJs: true, verbatimModuleSyntax: false }),
      "a.cts": 'import canfail = require("canfail");\nexport = { load: () => canfail.err({ _tag: "A" } as const) };',
      "b.cts": 'import canfail = require("canfail");\nfunction load() { return canfail.err("B"); }\nexport = load;',
      "c.cjs": `const canfail = require("canfail");\nexports.load = ${load};`,
      "d.cjs": `const canfail = require("canfail");\nconst load = ${load};\nmodule.exports = { load };`,
    },
    compiler,
  );
  const { effects, handlers } = await reportOf(folder);
  expect([linesOf(effects), handlers]).toEqual([
    ["a.cts#default.load: A", 'b.cts#default: "B"', "c.cjs#load: A", "d.cjs#default.load: A"],
    {},
  ]);
});

test("a wide effect is followed into a referenced project, and a helper there gets each caller's own errors", async () => {
  const options = (name: string, references: object[]) =>
    JSON.stringify({
      ...JSON.parse(tsconfig({ skipLibCheck: true, composite: true, noEmit: false, outDir: `../out/${name}` })),
      references,
    });
  const folder = project({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "core/tsconfig.json": options("core", []),
    "core/index.ts": `import { err, type Result } from "canfail";
      export interface Fault { code: string }
      export const fail = (code: string): Result<1, Fault> => err({ code });
      export const load = (): Result<1, Fault> => fail("deep");`,
    "app/tsconfig.json": options("app", [{ path: "../core" }]),
    "app/main.ts": `import { fail, load } from "../core/index.js";
      export const both = () => load().andThen(() => fail("near"));
      export const other = () => fail("other");`,
  });
  expect((await reportOf(folder)).effects).toEqual({
    "app/main.ts#both": ['{ code: "deep" }', '{ code: "near" }'],
    "app/main.ts#other": ['{ code: "other" }'],
    "core/index.ts#fail": ["Fault > ?"],
    "core/index.ts#load": ['{ code: "deep" }'],
  });
});

test.each([
  ["a project that references it", { "tsconfig.json": tsconfig({ skipLibCheck: true, composite: true }) }, true],
  ["a user of its package", { "package.json": '{ "type": "module", "exports": "./main.js" }' }, true],
  ["nobody", { "package.json": '{ "type": "module", "main": "main.js" }' }, false],
])("an exported interface may have more implementations in %s", async (_, config, isOpen) => {
  const main = `import { err, type Result } from "canfail";
    export interface Store { read(): Result<1, { code: string }> }
    const memory: Store = { read: () => err({ code: "near" }) };
    export const load = (store: Store) => store.read();`;
  const labels: string[] = (await reportOf(project({ "main.ts": main, ...config }))).effects["main.ts#load"];
  expect(labels).toEqual([...(isOpen ? ["object > ?"] : []), '{ code: "near" }']);
});
