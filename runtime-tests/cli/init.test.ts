/** `canfail init`, in projects that never import canfail. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { withMember } from "../../src/support/json-edit.js";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { canfail, expectRefusal, inProcess, project } from "./support.js";

const stock = (line = "") => `import { db } from "pg";
export class Gone extends Error {}
export class Conflict extends Error {}
export async function reserve(item) {
  ${line}
  if (!(await db.query(item))) throw new Gone();
}`;
const APP = {
  "tsconfig.json": tsconfig({ strict: false, skipLibCheck: true, lib: ["es2022"] }),
  "stock.ts": stock(),
  "jobs.ts": `import { queue } from "pg";
import { reserve } from "./stock.js";
queue.process("restock", async (job) => {
  await reserve(job);
});
export const order = (text) => reserve(JSON.parse(text));`,
};
const PACKAGE = {
  "node_modules/pg/package.json": '{ "name": "pg", "type": "module" }',
  "node_modules/pg/index.d.ts": `export const db: { query(text: string): Promise<unknown> };
export const queue: { process(name: string, run: (job: string) => Promise<void>): void };`,
};
function app(files: Record<string, string | Buffer> = {}, compiler?: string) {
  const folder = project({ ...APP, ...files }, compiler);
  writeFiles(folder, PACKAGE);
  return folder;
}
const textOf = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");
const SETTING = { rules: { lock: ["error", { stale: "warn" }] } };

test.each(USUAL_COMPILERS)("%s: the check is green after init, and red, with the path, for a new throw", (compiler) => {
  const folder = app({}, compiler);
  expect(canfail(folder, ["init"])).toEqual({
    status: 0,
    stderr: "",
    stdout: `Found 2 entry points that can throw. The commonest errors, and how many have each:
  2  Gone
  1  SyntaxError
Not followed, and listed with a "?": the errors of pg.

Set "stale": "warn" in package.json, so that only a new way to fail is an error.
There are no findings, so no baseline is needed.
Wrote canfail.lock.json, with 2 entry points.

Commit package.json and canfail.lock.json.
In CI, in place of tsc --noEmit: npx canfail check
`,
  });
  expect(JSON.parse(textOf(folder, "canfail.lock.json")).throws).toEqual({
    "jobs.ts#order": ["Gone", "SyntaxError", "pg > ?"],
    'jobs.ts#queue.process("restock")': ["Gone", "pg > ?"],
  });
  const green = "Nothing to fix in 2 files, and the throws of 2 entry points match the lock.\n";
  expect(canfail(folder, ["check"])).toEqual({ status: 0, stdout: green, stderr: "" });
  writeFiles(folder, { "stock.ts": stock("if (!item) throw new Conflict();") });
  expect(canfail(folder, ["check"])).toEqual({
    status: 1,
    stderr: "",
    stdout: `stock.ts:5:14  lock
  Conflict is new here, and is thrown out of 2 entry points:
    jobs.ts:3:1   queue.process("restock")
    jobs.ts:6:14  order

    jobs.ts:4:9    reserve(job)
    stock.ts:5:14  throw new Conflict()
  Catch it, or run \`canfail lock\` to accept it.

Found 1 error.
`,
  });
});

test("it accepts today's findings, and names migrate where neverthrow is in use", async () => {
  const folder = app({ "old.ts": 'import { ok } from "neverthrow";\nexport const one = ok(1);' });
  const { stdout } = await inProcess(folder, "init");
  expect(stdout).toContain("Wrote canfail.baseline.json, with 1 finding.");
  expect(stdout).toContain("Commit package.json, canfail.baseline.json and canfail.lock.json.");
  expect(stdout).toContain("npx canfail migrate neverthrow");
  expect((await inProcess(folder, "check")).status).toBe(0);
});

test("it keeps a lock, a baseline and a setting that are there, even a damaged lock, and says so", async () => {
  const files = {
    "package.json": JSON.stringify({ type: "module", canfail: { rules: { lock: "error" } } }),
    "canfail.lock.json": "<<<<<<< ours",
    "canfail.baseline.json": '{ "version": 1, "findings": {} }',
  };
  const folder = app({ ...files, "wrong.ts": "export const one: 1 = 2;" });
  const { status, stdout } = await inProcess(folder, "init");
  expect([status, stdout.match(/^Kept .*/gm)]).toEqual([
    0,
    [
      'Kept the setting of "lock". Without "stale": "warn" in it, a rename fails the check too.',
      "Kept canfail.baseline.json. It does not accept 1 finding: run canfail check, or canfail baseline.",
      "Kept canfail.lock.json: canfail lock would bring it up to date.",
    ],
  ]);
  for (const [name, text] of Object.entries(files)) expect(textOf(folder, name)).toBe(text);
});

test("over a syntax error, or a damaged package.json, it writes nothing", async () => {
  const folder = app({ "broken.ts": "export const = ;" });
  const before = textOf(folder, "package.json");
  expect(await inProcess(folder, "init")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Nothing was written"),
  });
  expect(textOf(folder, "package.json")).toBe(before);
  rmSync(join(folder, "broken.ts"));
  writeFiles(folder, { "package.json": "{" });
  expectRefusal(canfail(folder, ["init"]), "package.json is not valid JSON");
  expect(existsSync(join(folder, "canfail.lock.json"))).toBe(false);
});

test("package.json keeps its mark, its line ends, its indentation and its other settings", async () => {
  const lines = ["\uFEFF{", '\t"type": "module",', '\t"files": ["dist"],', '\t"canfail": {', '\t\t"overrides": []'];
  const folder = app({ "package.json": [...lines, "\t}", "}"].join("\r\n") });
  await inProcess(folder, "init");
  const text = textOf(folder, "package.json");
  expect(text.startsWith(`${lines.join("\r\n")},\r\n\t\t"rules": {\r\n\t\t\t"lock": [`)).toBe(true);
  expect(text.endsWith("\r\n\t\t}\r\n\t}\r\n}")).toBe(true);
  expect(JSON.parse(text.slice(1)).canfail).toEqual({ overrides: [], ...SETTING });
});

test("a setting is added to any package.json as npm and Prettier would have written it", async () => {
  const others = fc.dictionary(
    fc.string().map((key) => `k${key}`),
    fc.jsonValue({ maxDepth: 2 }),
    { maxKeys: 3, noNullPrototype: true },
  );
  const own = fc.constantFrom(
    {},
    { canfail: {} },
    { canfail: { rules: {} } },
    { canfail: { rules: { typescript: "off" } } },
  );
  const added = (text: string) => withMember(text, ["canfail", "rules", "lock"], SETTING.rules.lock);
  fc.assert(
    fc.property(others, own, fc.constantFrom("  ", "    ", "\t", ""), (fields, { canfail: given }: any, indent) => {
      const write = (canfail: unknown) => `${JSON.stringify({ name: "a", ...fields, canfail }, undefined, indent)}\n`;
      expect(added(write(given))).toBe(write({ ...given, rules: { ...given?.rules, ...SETTING.rules } }));
    }),
  );
  expect(added("{}\n")).toBe(await format(added("{}\n"), { filepath: "package.json" }));
});
