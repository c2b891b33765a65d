/** `check --cache` prints what a cold run prints, whatever has happened to the disk or to the cache. Edits are in kept-findings.test.ts. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDS, tsconfig, COMPILER_OF_EACH_API, writeFiles } from "../support.js";
import { BIN, canfail, ENV, expectRefusal, inProcess, project } from "./support.js";

const OPTIONS = { skipLibCheck: true, lib: ["es2022"], module: "preserve", moduleResolution: "bundler" };
const declared = (type: string) => `export declare function load(): ${type};`;
const [PLAIN, FALLIBLE] = [declared("void"), declared('import("canfail").Result<1, "late">')];
const dropping = (from: string) => `import { load } from "${from}";\nload();\n`;

/** Each path has two states, and no file is one of them. Every change shows in what `check` prints. */
const STATES: Record<string, [string | undefined, string | undefined]> = {
  "node_modules/.generated/index.d.ts": [PLAIN, FALLIBLE],
  "node_modules/@shop/store/index.d.ts": [undefined, FALLIBLE],
  "node_modules/two/package.json": ['{ "types": "a.d.ts" }', '{ "types": "b.d.ts" }'],
  "src/node_modules/shadowed/index.d.ts": [undefined, FALLIBLE],
  "base.json": [tsconfig(OPTIONS), tsconfig({ ...OPTIONS, noUnusedLocals: true })],
  "package.json": [
    '{ "type": "module" }',
    '{ "type": "module", "canfail": { "rules": { "must-use-result": "warn" } } }',
  ],
  ".gitignore": [undefined, "made.ts"],
  "src/deep/new.ts": [undefined, "export const n: 1 = 2;"],
  "src/own.ts": ["export const load = () => 1;", 'import { ok } from "canfail";\nexport const load = () => ok(1);'],
  "src/Page.vue": [undefined, ""],
  "canfail.lock.json": [undefined, '{ "version": 1, "effects": { "src/gone.ts#f": ["A"] } }'],
};

function projectIn(compiler?: string) {
  const users = { a: "client", b: "@shop/store", c: "two", d: "shadowed", e: "./own.js", made: "two/b.js" };
  const folder = project(
    { "tsconfig.json": '{ "extends": "./base.json" }', "src/unused.ts": "const n = 1;\nexport {};" },
    compiler,
  );
  writeFiles(folder, {
    ...Object.fromEntries(Object.entries(users).map(([name, from]) => [`src/${name}.ts`, dropping(from)])),
    "node_modules/client/index.d.ts": 'export * from "../.generated/index.js";',
    "node_modules/shadowed/index.d.ts": PLAIN,
    "node_modules/two/a.d.ts": PLAIN,
    "node_modules/two/b.d.ts": FALLIBLE,
  });
  const changed = new Set<string>();
  function put(path: string) {
    const text = STATES[path]?.[Number(changed.has(path))];
    if (text === undefined) rmSync(join(folder, path), { force: true });
    else writeFiles(folder, { [path]: text });
    // No time may be taken for a sign that nothing has changed.
    if (text !== undefined) utimesSync(join(folder, path), 1e9, 1e9);
  }
  Object.keys(STATES).forEach(put);
  function toggle(path: string) {
    if (!changed.delete(path)) changed.add(path);
    put(path);
  }
  return { folder, toggle };
}

function cacheFileIn(folder: string) {
  const cache = join(folder, "node_modules/.cache/canfail");
  return join(cache, readdirSync(cache).find((name) => !name.endsWith(".tmp")) ?? "");
}

test.each(COMPILER_OF_EACH_API)(
  "under %s, it follows packages, configs, generated files and new ones",
  async (compiler) => {
    const { folder, toggle } = projectIn(compiler);
    const paths = Object.keys(STATES);
    let last = await inProcess(folder, "check", "--cache");
    for (const [i, path] of [...paths, ...fc.sample(fc.constantFrom(...paths), (SEEDS - 1) * 4)].entries()) {
      toggle(path);
      const cached = await inProcess(folder, "check", "--cache");
      expect(cached, path).toEqual(await inProcess(folder, "check"));
      if (i < paths.length) expect(cached, path).not.toEqual(last);
      last = cached;
    }
    const { ino } = statSync(cacheFileIn(folder));
    expect(await inProcess(folder, "check", "--cache")).toEqual(last);
    expect(statSync(cacheFileIn(folder)).ino, "with no change, the answer is taken as it is").toBe(ino);
    for (const args of [["--format", "json"], ["src/a.ts"]])
      expect(await inProcess(folder, "check", "--cache", ...args)).toEqual(await inProcess(folder, "check", ...args));
  },
);

const LAST = `type Last<U> = (U extends unknown ? (take: () => U) => void : never) extends (all: infer All) => void
  ? All extends () => infer One ? One : never : never;`;

test.each([
  ["typescript", {}, 1],
  ["typescript", { stableTypeOrdering: true }, 0],
  ["typescript-7", {}, 0],
])("under %s with %o, another file's order of a union counts as in a cold run", async (compiler, options, status) => {
  const folder = project(
    {
      "tsconfig.json": tsconfig({ ...OPTIONS, ...options }),
      "a.ts": 'export type First = "up" | "west";',
      "b.ts": `${LAST}\nexport const last: Last<"up" | "west"> = "west";`,
    },
    compiler,
  );
  expect(await inProcess(folder, "check", "--cache")).toMatchObject({ status: 0 });
  writeFiles(folder, { "a.ts": 'export type First = "west" | "up";' });
  const cached = await inProcess(folder, "check", "--cache");
  expect(cached).toEqual(await inProcess(folder, "check"));
  expect(cached).toMatchObject({ status });
  writeFiles(folder, { "b.ts": 'export const wrong = (way: "up" | "west"): "east" => way;' });
  expect(await inProcess(folder, "check", "--cache")).toEqual(await inProcess(folder, "check"));
});

const failingWith = (union: string) => `import { err } from "canfail";\n${LAST}
export const load = (error: Last<${union}>) => err(error);`;
const tagged = (tag: string) => `export const error = { _tag: "${tag}" } as const;`;
const BY_FILES = {
  "a.ts": 'import "./up.js";\nimport "./west.js";',
  "b.ts": failingWith('typeof import("./up.js").error | typeof import("./west.js").error'),
  "up.ts": tagged("up"),
  "west.ts": tagged("west"),
};
const REORDERED = {
  members: [
    { "a.ts": 'export type First = "up" | "west";', "b.ts": failingWith('"up" | "west"') },
    'export type First = "west" | "up";',
  ],
  imports: [BY_FILES, 'import "./west.js";\nimport "./up.js";'],
} as const;

test.each([
  ["members", "typescript", {}],
  ["imports", "typescript", { stableTypeOrdering: true }],
  ["imports", "typescript-7", {}],
] as const)(
  "another file's order of %s changes an error as in a cold run, under %s with %o",
  async (what, compiler, options) => {
    const [files, edited] = REORDERED[what];
    const folder = project({ "tsconfig.json": tsconfig({ ...OPTIONS, ...options }), ...files }, compiler);
    await inProcess(folder, "lock");
    expect(await inProcess(folder, "check", "--cache")).toMatchObject({ status: 0 });
    writeFiles(folder, { "a.ts": edited });
    const cold = await inProcess(folder, "check");
    expect(cold).toMatchObject({ status: 1 });
    expect(await inProcess(folder, "check", "--cache")).toEqual(cold);
  },
);

test("a cache that is damaged, cut short or another project's is ignored", async () => {
  const [{ folder }, other] = [projectIn(), projectIn()];
  other.toggle("src/own.ts");
  await inProcess(other.folder, "check", "--cache");
  const cold = await inProcess(folder, "check", "--cache");
  const bytes = readFileSync(cacheFileIn(folder));
  const forged = Buffer.from(bytes.toString("latin1").replace("Found ", "Fixed "), "latin1");
  expect(forged).not.toEqual(bytes);
  for (const damaged of [forged, bytes.subarray(0, 999), Buffer.alloc(0), readFileSync(cacheFileIn(other.folder))]) {
    writeFileSync(cacheFileIn(folder), damaged);
    expect(await inProcess(folder, "check", "--cache")).toEqual(cold);
  }
});

test("runs at once, runs that are killed and saves during a run leave nothing stale", async () => {
  const { folder, toggle } = projectIn();
  const start = () => spawn(join(folder, BIN), ["check", "--cache"], { cwd: folder, env: ENV, stdio: "ignore" });
  for (const delay of fc.sample(fc.integer({ min: 200, max: 1500 }), SEEDS + 1)) {
    const runs = [start(), start(), start()];
    const ended = Promise.all(runs.map((one) => once(one, "exit")));
    await setTimeout(delay);
    runs[0]?.kill("SIGKILL");
    toggle("src/own.ts");
    await ended;
    if (delay % 2 === 0) toggle("src/own.ts");
    expect(canfail(folder, ["check", "--cache"]), `after ${delay} ms`).toEqual(canfail(folder, ["check"]));
  }
});

test("a cache that cannot be written is said to be, and it is refused beside --fix and --watch", async () => {
  const { folder } = projectIn();
  writeFiles(folder, { "node_modules/.cache": "" });
  const cold = await inProcess(folder, "check");
  expect(await inProcess(folder, "check", "--cache")).toEqual({
    ...cold,
    stderr: "canfail: The cache could not be written (ENOTDIR).\n",
  });
  for (const flag of ["--fix", "--watch"]) expectRefusal(canfail(folder, ["check", "--cache", flag]), `with ${flag}`);
});
