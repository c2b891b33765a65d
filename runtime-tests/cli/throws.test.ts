/** Throws in `report`, `why` and the lock. What a change does to the lock is in fixtures/thrown-changes.ts.txt. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { canfail, findingsIn, inProcess, project } from "./support.js";

const LIBRARY = {
  "package.json": JSON.stringify({
    type: "module",
    exports: { ".": "./dist/index.js", "./tools/*": "./dist/tools/*.js" },
  }),
  "src/index.ts": 'export { offered } from "./core.js";\nexport * from "./shop.js";',
  "src/core.ts": `export class Gone extends Error {}
export function helper() { throw new Gone(); }
export function offered() { helper(); }
export function tested() { throw new Gone(); }
export const safe = () => 1;
function hidden() { throw new Gone(); }`,
  "src/shop.ts": `import { helper, offered } from "./core.js";
import { format } from "./tools/format.js";
export class Shop {
  buy() { this.pay(); offered(); format(); }
  pay() { helper(); }
  private refund() { helper(); }
}`,
  "src/tools/format.ts": "export const format = () => decodeURI(String(Date.now()));",
  "src/core.test.ts": 'import { tested } from "./core.js";\nexport const run = () => tested();',
};
const lockIn = (folder: string) => JSON.parse(readFileSync(join(folder, "canfail.lock.json"), "utf8"));
const asJson = async (folder: string, ...args: string[]) =>
  JSON.parse((await inProcess(folder, ...args, "--format", "json")).stdout);
const withRules = (rules: object) => ({ "package.json": JSON.stringify({ type: "module", canfail: { rules } }) });

test.each(USUAL_COMPILERS)(
  "%s locks the entry points, and reports every export, which serves as a lock too",
  async (compiler) => {
    const folder = project(LIBRARY, compiler);
    await inProcess(folder, "lock");
    const entryPoints = {
      "src/core.ts#offered": ["Gone"],
      "src/core.ts#tested": ["Gone"],
      "src/shop.ts#Shop.buy": ["Gone", "URIError"],
      "src/shop.ts#Shop.pay": ["Gone"],
      "src/tools/format.ts#format": ["URIError"],
    };
    expect(lockIn(folder)).toEqual({ version: 3, effects: {}, handlers: {}, throws: entryPoints, origins: {} });
    const report = await asJson(folder, "report");
    expect(report.throws).toEqual({ ...entryPoints, "src/core.ts#helper": ["Gone"] });
    writeFiles(folder, { "canfail.lock.json": JSON.stringify(report) });
    expect(await findingsIn(folder)).toEqual([]);
    writeFiles(folder, { "src/tools/format.ts": "export const format = () => decodeURI(JSON.parse(String(1)));" });
    expect(await findingsIn(folder)).toEqual([
      "src/shop.ts:4 lock SyntaxError",
      "src/tools/format.ts:1 lock SyntaxError",
    ]);
  },
);

test("report and why show throws in each format, and why takes a function that is not exported", async () => {
  const folder = project(LIBRARY);
  expect((await inProcess(folder, "report", "src/tools")).stdout).toBe(
    "src/tools/format.ts#format (throws)\n  URIError\n",
  );
  expect((await inProcess(folder, "report", "src/tools", "--format", "markdown")).stdout).toBe(
    "| Function | Can throw |\n| --- | --- |\n| `src/tools/format.ts#format` | `URIError` |\n",
  );
  expect((await inProcess(folder, "why", "offered")).stdout).toBe(
    "src/core.ts#offered can throw Gone:\n  src/core.ts:3:29  helper()\n  src/core.ts:2:28  throw new Gone()\n",
  );
  expect((await asJson(folder, "why", "hidden", "Gone")).effects).toMatchObject([{ effect: "Gone", thrown: true }]);
  expect((await inProcess(folder, "why", "Shop.buy", "URIError", "--format", "mermaid")).stdout).toContain(
    '(["URIError"])',
  );
  expect((await inProcess(folder, "why", "offered", "Gon")).stderr).toContain("did you mean Gone?");
});

test("why keeps what a function with Results throws apart from its effects", async () => {
  const main =
    'import { err } from "canfail";\nexport const load = (text: string) => err(JSON.parse(text) ? "a" : "b");';
  const folder = project({ "main.ts": main });
  expect((await asJson(folder, "why", "load")).effects.map(({ effect }: any) => effect)).toEqual(['"a"', '"b"']);
  expect((await inProcess(folder, "why", "load")).stdout).toMatch(/It can also throw SyntaxError: name one/);
  expect((await inProcess(folder, "why", "load", "SyntaxError")).stdout).toMatch(
    /^main.ts#load can throw SyntaxError:/,
  );
});

test("a new call of an old throw is shown at the call", async () => {
  const main = (call: string) => `class Gone extends Error {}
function find() { throw new Gone(); }
export const old = () => find();
export const fresh = () => ${call};`;
  const folder = project({ "main.ts": main("1") });
  await inProcess(folder, "lock");
  writeFiles(folder, { "main.ts": main("find()") });
  expect((await inProcess(folder, "check")).stdout).toMatch(/^main.ts:4:28 +lock\n +Gone is new here/);
});

test('"throws": false leaves them out, and a lock without them says so once they are wanted', async () => {
  const main = (line: string) => ({ "main.ts": `export function run() { ${line} throw new Error("It is late"); }` });
  const folder = project({ ...main(""), ...withRules({ lock: ["error", { throws: false }] }) });
  await inProcess(folder, "lock");
  expect(lockIn(folder)).toEqual({ version: 3, effects: {}, handlers: {}, origins: {} });
  writeFiles(folder, main("if (Date.now()) throw new RangeError();"));
  expect(await asJson(folder, "check")).toMatchObject({ findings: [], leftOut: [] });
  writeFiles(folder, withRules({}));
  expect(await asJson(folder, "check")).toMatchObject({
    findings: [],
    leftOut: ["canfail.lock.json has no throws: canfail lock would record them."],
  });
});

test("the settings' throwing and safe apply", async () => {
  const main = `function invariant(holds: boolean) { if (!holds) throw new TypeError(); }
export const trusted = () => [true].map(invariant).concat(invariant(false));
export const listed = () => Math.sqrt(-1);`;
  const folder = project({ "main.ts": main, ...withRules({}) });
  expect((await asJson(folder, "report")).throws).toEqual({ "main.ts#trusted": ["TypeError"] });
  writeFiles(folder, withRules({ "no-untracked-throw": ["error", { safe: ["invariant"], throwing: ["Math.sqrt"] }] }));
  expect((await asJson(folder, "report")).throws).toEqual({ "main.ts#listed": ["Math > ?"] });
});

test("a method of what a package offers is an entry point, although the project calls it too", async () => {
  const main = `class Base { close() { throw new RangeError(); } }
class Client extends Base { get() { throw new TypeError(); } tryAll() { try { this.get(); this.close(); } catch {} } }
export const createClient = () => new Client();`;
  const folder = project({ "src/index.ts": main, "package.json": '{ "type": "module", "main": "lib/index.js" }' });
  await inProcess(folder, "lock");
  expect(Object.keys(lockIn(folder).throws)).toEqual(["src/index.ts#Base.close", "src/index.ts#Client.get"]);
});

test("a helper that is listed as safe makes no origin either", async () => {
  const main = `function invariant(holds: boolean, message: string) { if (!holds) throw new Error(message + "."); }
export const run = () => invariant(false, "It cannot be");`;
  const folder = project({
    "main.ts": main,
    ...withRules({ "no-untracked-throw": ["error", { safe: ["invariant"] }] }),
  });
  expect(await asJson(folder, "report")).toEqual({ version: 1, effects: {}, handlers: {}, throws: {}, origins: {} });
});

test("a throw is followed into a referenced project", async () => {
  const options = { composite: true, noEmit: false, outDir: "out", skipLibCheck: true, lib: ["es2022"] };
  const folder = project({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "lib/tsconfig.json": tsconfig(options),
    "lib/index.ts": "export class Gone extends Error {}\nexport async function find() { throw new Gone(); }",
    "app/tsconfig.json": JSON.stringify({ ...JSON.parse(tsconfig(options)), references: [{ path: "../lib" }] }),
    "app/main.ts": `import { find, Gone } from "../lib/index.js";
export const show = () => find();
export const handled = () => find().catch((error) => { if (!(error instanceof Gone)) throw error; });`,
  });
  expect((await asJson(folder, "report")).throws).toEqual({
    "app/main.ts#show": ["Gone"],
    "lib/index.ts#find": ["Gone"],
  });
});

test("a chain of 10,000 calls, and a cycle, both end", () => {
  const chain = Array.from({ length: 10_000 }, (_, i) => `function f${i + 1}(): void { f${i}(); }`);
  const main = `class Deep extends Error {}
function f0(): void { throw new Deep(); }
${chain.join("\n")}
export const deep = (): void => f10000();
function ping(n: number): void { if (n < 0) throw new RangeError("It is below zero"); pong(n - 1); }
function pong(n: number): void { if (n === 1) throw new Deep(); ping(n - 1); }
export const cycle = (): void => ping(9);`;
  const folder = project({ "main.ts": main });
  expect(canfail(folder, ["lock"]).status).toBe(0);
  expect(lockIn(folder)).toMatchObject({
    throws: { "main.ts#cycle": ["Deep", "RangeError"], "main.ts#deep": ["Deep"] },
    origins: { "main.ts#ping": ['RangeError > "It is below zero"'] },
  });
});
