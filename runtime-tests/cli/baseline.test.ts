/** `canfail baseline`, ESLint's suppressions, and `check FILE...`. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { baselineOf, baselineText, readBaseline } from "../../src/tools/check/baseline/baseline-file.js";
import { USUAL_COMPILERS, node, scratch, tsconfig, writeFiles } from "../support.js";
import { findingsIn, fixture, inProcess, project } from "./support.js";

// What users have stored. Never change them.
const VERSION_1 = fixture("canfail.baseline.json");
const VERSION_2 = fixture("canfail.baseline.2.json");
const BASELINE = "canfail.baseline.json";
const HEAD = 'import { err, ok, type Result } from "canfail";\nconst save = (): Result<1, "full"> => err("full");\n';
const LEGACY = `${HEAD}export function careless() { save(); save(); }
export class Café { order(): Result<1, never> { return save(); } }
export const wrong: number = "";
save();
`;
const legacy = (files: Record<string, string | Buffer> = {}, compiler?: string) =>
  project({ "src/old.ts": LEGACY, ...files }, compiler);
const textOf = (folder: string) => readFileSync(join(folder, BASELINE), "utf8");

test.each(USUAL_COMPILERS)("%s writes version 2, after which lock writes and check passes", async (compiler) => {
  const folder = legacy({}, compiler);
  expect((await inProcess(folder, "lock")).status).toBe(1);
  expect(await inProcess(folder, "baseline")).toEqual({
    status: 0,
    stdout: `Wrote ${BASELINE}, with 5 findings.\n`,
    stderr: "",
  });
  expect(textOf(folder)).toBe(VERSION_2);
  expect(await format(VERSION_2, { filepath: BASELINE })).toBe(VERSION_2);
  expect((await inProcess(folder, "lock")).status).toBe(0);
  expect(await inProcess(folder, "check")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("The baseline accepted 5 findings."),
  });
});

test("in version 1, lines may move and findings may go, but one more fails, as does one more effect in the same finding", async () => {
  const folder = legacy({ [BASELINE]: VERSION_1 });
  const after = async (source: string) => (writeFiles(folder, { "src/old.ts": source }), findingsIn(folder));
  expect(await after(`\n\n${LEGACY.replace("save(); save();", "save();")}`)).toEqual([]);
  expect((await inProcess(folder, "check")).stdout).toContain("accepted 4 findings, and 1 is gone");
  expect(await after(LEGACY.replace("save(); save();", "save(); save(); save();"))).toHaveLength(3);
  expect(await after(`${LEGACY.replace("save(); save();", "save();")}export function other() { save(); }`)).toEqual([
    "src/old.ts:7 must-use-result",
  ]);
  expect(await after(LEGACY.replace('Result<1, "full">', 'Result<1, "full" | "late">'))).toEqual([
    'src/old.ts:4 undeclared-effect "full" "late"',
  ]);
  rmSync(join(folder, "src/old.ts"));
  writeFiles(folder, { "src/new.ts": "export {};" });
  expect((await inProcess(folder, "baseline")).stdout).toContain("with 0 findings");
});

test("in version 1, accepted findings follow a move or a renamed class, and pay for no copy and no other declaration", async () => {
  const folder = legacy({ [BASELINE]: VERSION_1 });
  const after = async (files: Record<string, string>) => (writeFiles(folder, files), findingsIn(folder));
  expect(await after({ "src/old.ts": LEGACY.replace("Café", "Bar") })).toEqual([]);
  expect(
    await after({ "src/old.ts": LEGACY.replace("careless() {", "careless() {}\nfunction hasty() {") }),
  ).toHaveLength(2);
  expect(await after({ "src/old.ts": LEGACY.replace("careless", "other") })).toHaveLength(2);
  expect(await after({ "src/old.ts": LEGACY, "src/new.ts": LEGACY })).toHaveLength(5);
  rmSync(join(folder, "src/old.ts"));
  expect(await findingsIn(folder)).toEqual([]);
});

test("baseline upgrades version 1, and lists only what that did not accept", async () => {
  const folder = legacy({ [BASELINE]: VERSION_1, "src/new.ts": `${HEAD}export function hasty() { save(); }` });
  expect((await inProcess(folder, "baseline")).stdout).toBe(
    `src/new.ts:3:27  Accepted must-use-result in hasty: save()\nWrote ${BASELINE} as version 2, with 6 findings.\n`,
  );
  rmSync(join(folder, "src/new.ts"));
  await inProcess(folder, "baseline", "--prune");
  expect(textOf(folder)).toBe(VERSION_2);
});

test("--prune accepts nothing, keeps a count of version 1 that is exceeded, and starts no baseline", async () => {
  const folder = legacy();
  expect((await inProcess(folder, "baseline", "--prune")).stdout).toBe(`There is no ${BASELINE} to prune.\n`);
  writeFiles(folder, {
    [BASELINE]: VERSION_1,
    "src/old.ts": LEGACY.replace("save(); save();", "save(); save(); save();"),
  });
  expect((await inProcess(folder, "baseline", "--prune")).stdout).toContain("with 5 findings. It does not accept 3");
  expect(await findingsIn(folder)).toHaveLength(3);
  writeFiles(folder, { "src/old.ts": LEGACY });
  expect(await findingsIn(folder)).toEqual([]);
});

test("a finding that has outgrown the baseline names the new error, and where it is made", async () => {
  const source = (more: string) =>
    `${HEAD}function deep(n: number) { JSON.parse(String(n));\n${more} }\nexport const f = () => save().map(deep);`;
  const folder = project({ "a.ts": source("") });
  await inProcess(folder, "baseline");
  writeFiles(folder, { "a.ts": source('throw new RangeError("Too late");') });
  expect((await inProcess(folder, "check")).stdout).toMatch(
    /The baseline accepts it, but not with RangeError > "Too late".\n +a.ts:4:1 +throw new RangeError/,
  );
});

test("lock follows a renamed function that has an accepted compiler error", async () => {
  const folder = legacy({ [BASELINE]: VERSION_2, "src/old.ts": LEGACY.replace("wrong", "amiss") });
  expect((await inProcess(folder, "lock")).status).toBe(0);
});

test("conflict markers that were committed still give both sides", async () => {
  const [ours, theirs] = ["careless", "Café.order"].map((name) => VERSION_2.replace(`"${name}"`, '"elsewhere"'));
  const folder = legacy({ [BASELINE]: `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n` });
  expect((await inProcess(folder, "baseline", "--prune")).stdout).toBe(`Wrote ${BASELINE}, with 5 findings.\n`);
  expect(textOf(folder)).toBe(VERSION_2);
});

test("after a conflict, --prune keeps the errors that each side accepted under one call", async () => {
  const source = (...codes: string[]) =>
    `${HEAD}function deep(n: number) { ${codes.map((code) => `if (n) throw new Error("${code}");`).join(" ")} }
    export const f = () => save().map(deep);`;
  const folder = project({});
  const sides: string[] = [];
  for (const own of ["ours", "theirs"]) {
    writeFiles(folder, { "a.ts": source("base", own) });
    await inProcess(folder, "baseline");
    sides.push(textOf(folder));
  }
  writeFiles(folder, {
    "a.ts": source("base", "ours", "theirs"),
    [BASELINE]: `<<<<<<< a\n${sides.join("=======\n")}>>>>>>> b\n`,
  });
  await inProcess(folder, "baseline", "--prune");
  expect(await findingsIn(folder)).toEqual([]);
});

test("what TypeScript 6 accepts, 7 accepts, though it has another code for the error", async () => {
  const files = { "a.ts": "declare const given: { a: 1 }, take: (all: { a: 1; b: 2 }) => void;\ntake(given);" };
  const folder = project(files, "typescript");
  await inProcess(folder, "baseline");
  expect(await findingsIn(project({ ...files, [BASELINE]: textOf(folder) }, "typescript-7"))).toEqual([]);
});

test("across projects that are not built, a function may move, and another call is still new", async () => {
  const config = (references: object[]) =>
    JSON.stringify({
      ...JSON.parse(tsconfig({ composite: true, noEmit: false, skipLibCheck: true, outDir: "dist" })),
      references,
    });
  const wrong = 'export function count() { const n: number = ""; return n; }';
  const user = (call: string) => `import * as db from "../a/db.js";\nexport function f() { db.${call}(); }\n`;
  const db = `${HEAD}export const put = () => save(), drop = () => save();\n`;
  const folder = project({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "b" }] }',
    "a/tsconfig.json": config([]),
    "b/tsconfig.json": config([{ path: "../a" }]),
    "a/db.ts": db,
    "b/user.ts": user("put") + wrong,
  });
  await inProcess(folder, "baseline");
  writeFiles(folder, { "a/db.ts": db + wrong, "b/user.ts": user("drop") });
  expect(await findingsIn(folder)).toEqual(["b/user.ts:2 must-use-result"]);
  expect((await inProcess(folder, "lock")).status).toBe(0);
});

test("it accepts neither a syntax error nor a change of effects, and an accepted option hides no type error", async () => {
  const folder = legacy({ "src/broken.ts": "export const = ;" });
  expect([(await inProcess(folder, "baseline")).status, existsSync(join(folder, BASELINE))]).toEqual([1, false]);
  writeFiles(folder, {
    "src/broken.ts": "export {};",
    "tsconfig.json": tsconfig({ skipLibCheck: true, emitDeclarationOnly: true }),
  });
  for (const command of ["baseline", "lock"]) expect((await inProcess(folder, command)).status).toBe(0);
  writeFiles(folder, { "src/broken.ts": `${HEAD}export const f = () => save();\nexport const n: 1 = 2;` });
  expect(await findingsIn(folder)).toEqual(['src/broken.ts:3 lock "full"', "src/broken.ts:4 typescript"]);
  await inProcess(folder, "baseline");
  expect(await findingsIn(folder)).toEqual(['src/broken.ts:3 lock "full"']);
});

test("a baseline in another encoding or line ending is the same, and is left alone", async () => {
  const utf16 = Buffer.from(`\uFEFF${VERSION_2}`, "utf16le");
  const folder = legacy();
  for (const variant of [
    VERSION_2.replaceAll("\n", "\r\n"),
    JSON.stringify(JSON.parse(VERSION_2)),
    `\uFEFF${VERSION_2}`,
    utf16,
    Buffer.from(utf16).swap16(),
  ]) {
    writeFiles(folder, { [BASELINE]: variant });
    expect(await findingsIn(folder)).toEqual([]);
    expect((await inProcess(folder, "baseline")).stdout).toContain("is up to date");
  }
});

test.each<[string | Buffer, string]>([
  [
    VERSION_1.replace('    "src', '<<<<<<< HEAD\n    "src'),
    "has merge conflict markers: run `canfail baseline --prune`",
  ],
  [VERSION_1.slice(0, 40), "is not valid JSON"],
  ['{ "version": 1, "findings": [] }', '"findings" must be an object'],
  [VERSION_1.replace('"count": 2', '"count": "2"'), 'must-use-result of src/old.ts#careless needs a whole "count"'],
  [VERSION_2.replace('"neighbours"', '"others"'), 'the entry of src/old.ts needs its "neighbours"'],
  [VERSION_2.replace('"sketch"', '"other"'), 'src/old.ts#(top level) needs a "sketch"'],
  [VERSION_2.replace('"code"', '"other"'), 'a finding of src/old.ts#(top level) needs a "rule" and a "code"'],
  [Buffer.from(VERSION_1, "latin1"), "it is not UTF-8"],
])("a damaged baseline gets a sentence, and baseline mends it: %#", async (damaged, cause) => {
  const folder = legacy({ [BASELINE]: damaged });
  expect(await inProcess(folder, "check")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect((await inProcess(folder, "baseline", "--prune")).stderr).toContain(cause);
  expect((await inProcess(folder, "baseline")).stdout.match(/ Accepted /g)).toHaveLength(5);
  expect(textOf(folder)).toBe(VERSION_2);
});

test("a newer baseline is never overwritten", async () => {
  const folder = legacy({ [BASELINE]: '{ "version": 3 }' });
  expect((await inProcess(folder, "baseline")).stderr).toContain("is newer than this canfail reads (2)");
  expect(textOf(folder)).toBe('{ "version": 3 }');
});

test("a root baseline holds in a package, and baseline there leaves the other packages alone", async () => {
  const config = tsconfig({ skipLibCheck: true });
  const folder = project({
    "package.json": '{ "type": "module", "workspaces": ["*"] }',
    ...Object.fromEntries(
      ["a", "b"].flatMap((name) => [
        [`${name}/package.json`, '{ "type": "module" }'],
        [`${name}/tsconfig.json`, config],
        [`${name}/old.ts`, LEGACY],
      ]),
    ),
  });
  rmSync(join(folder, "tsconfig.json"));
  await inProcess(folder, "baseline");
  expect(await findingsIn(join(folder, "a"))).toEqual([]);
  writeFiles(folder, { "a/old.ts": "export {};" });
  expect((await inProcess(join(folder, "a"), "baseline")).stdout).toBe(`Wrote ../${BASELINE}, with 5 findings.\n`);

  const { findings } = JSON.parse(VERSION_1);
  const both = { version: 1, findings: { "a/old.ts": findings["src/old.ts"], "b/old.ts": findings["src/old.ts"] } };
  writeFiles(folder, { "a/old.ts": LEGACY, [BASELINE]: JSON.stringify(both) });
  expect((await inProcess(join(folder, "a"), "baseline")).stdout).toContain("as version 2, with 10 findings");
  expect([Object.keys(JSON.parse(textOf(folder)).counted), await findingsIn(folder)]).toEqual([["b/old.ts"], []]);
  expect((await inProcess(folder, "baseline")).stdout).toBe(`Wrote ${BASELINE}, with 10 findings.\n`);
  expect(JSON.parse(textOf(folder)).counted).toBeUndefined();
});

test("any names survive the round trip", () => {
  const folder = scratch();
  const name = fc.oneof(fc.string({ unit: "grapheme" }), fc.constant("__proto__"));
  const names = fc.array(name, { maxLength: 1 });
  const allowance = fc.record({ file: name, declaration: name, rule: name, count: fc.nat(), effects: names });
  const accepted = fc.array(fc.record({ rule: name, code: name, calls: names, errors: names }), { maxLength: 1 });
  const declaration = fc.record({ file: name, name, sketch: name, neighbours: name, accepted });
  const byFile = { selector: ({ file }: { file: string }) => file };
  fc.assert(
    fc.property(fc.uniqueArray(declaration, byFile), fc.uniqueArray(allowance, byFile), (declarations, allowances) => {
      writeFiles(folder, { [BASELINE]: baselineText(baselineOf(declarations, allowances)) });
      const read = readBaseline(folder, BASELINE);
      expect([new Set(read.declarations), new Set(read.allowances)]).toEqual([
        new Set(declarations),
        new Set(allowances),
      ]);
    }),
  );
});

test("the suppressions that ESLint writes are obeyed as it obeys them", async () => {
  const source = `${HEAD}save();\nsave();\nexport { ok };\n`;
  const config = `import canfail from "canfail/eslint"; import tseslint from "typescript-eslint";
    export default [tseslint.configs.base, { files: ["*.ts"], languageOptions: { parserOptions: { projectService: true } } }, canfail.configs.recommended];`;
  const folder = project({ "a.ts": source, "eslint.config.js": config }, "typescript", ["eslint", "typescript-eslint"]);
  const eslint = (...args: string[]) => node(["node_modules/eslint/bin/eslint.js", "a.ts", ...args], folder).status;
  expect([eslint("--suppress-all"), await findingsIn(folder)]).toEqual([0, []]);
  writeFiles(folder, { "a.ts": `${source}save();` });
  expect([eslint(), (await findingsIn(folder)).length]).toEqual([1, 3]);
});

test("check FILE reports what is in the file or has a trace through it, and never passes what it could not check", async () => {
  const folder = project({
    "low.ts": 'import { err } from "canfail";\nexport const low = () => err("late");',
    "high.ts":
      'import type { Result } from "canfail";\nimport { low } from "./low.js";\nexport const high = (): Result<1, never> => low();',
    "other.ts": "export const n: 1 = 2;",
    "fine.ts": "export {};",
    "notes.md": "",
  });
  const filesFor = async (...paths: string[]) =>
    JSON.parse((await inProcess(folder, "check", ...paths, "--format", "json")).stdout).findings.map(
      ({ file }: any) => file,
    );
  expect([
    await filesFor("low.ts"),
    await filesFor(join(folder, "other.ts"), "fine.ts"),
    await filesFor("fine.ts"),
  ]).toEqual([["high.ts"], ["other.ts"], []]);
  expect((await inProcess(folder, "check", "fine.ts")).stdout).toMatch(/^Nothing to fix in 1 file\.\n/);
  expect((await inProcess(folder, "check", "notes.md")).stdout).toContain(
    "notes.md is in no project, and was not checked.",
  );
  expect(await inProcess(folder, "check", "missing.ts")).toMatchObject({
    status: 2,
    stderr: "canfail: There is no file at missing.ts.\n",
  });
  writeFiles(folder, { "other.ts": "export const = ;" });
  expect(await filesFor("fine.ts")).toContain("other.ts");
});
