/** Which package judges a file, which lock records it, and what `check` says that it left out. */
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { isInside } from "../../src/support/paths.js";
import { installIn } from "../packed.js";
import { USUAL_COMPILERS, ROOT, run, scratch, tsconfig, writeFiles } from "../support.js";
import { canfail, expectRefusal, findingsIn, inProcess, project } from "./support.js";

const LOCK = "canfail.lock.json";
const CONFIG = tsconfig({ skipLibCheck: true });
const failing = (tag: string) => `import { err } from "canfail";\nexport const load = () => err({ _tag: "${tag}" });\n`;
const DROPPING = `${failing("A")}load();\n`;
const manifest = (more: object = {}) => JSON.stringify({ type: "module", ...more });
const entriesOf = (folder: string) => JSON.parse(readFileSync(join(folder, LOCK), "utf8")).effects;
const lastLines = async (folder: string) =>
  (await inProcess(folder, "check")).stdout.trimEnd().split("\n\n").at(-1)?.split("\n");

const inPackage = (name: string, source = failing("A"), settings: object = {}) => ({
  [`packages/${name}/package.json`]: manifest(settings),
  [`packages/${name}/tsconfig.json`]: CONFIG,
  [`packages/${name}/index.ts`]: source,
});

/** A workspace with no tsconfig at its root. */
function monorepo(more: Record<string, string> = {}, compiler?: string) {
  const files = { "package.json": manifest({ workspaces: ["packages/*"] }), ...inPackage("a"), ...inPackage("b") };
  const root = project({ ...files, ...more }, compiler);
  rmSync(join(root, "tsconfig.json"));
  return root;
}

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("a root lock holds in a package, and lock there leaves the other packages' entries alone", async () => {
    const root = monorepo({}, compiler);
    const a = join(root, "packages/a");
    await inProcess(root, "lock");
    expect(await findingsIn(a)).toEqual([]);
    writeFiles(root, { ...inPackage("a", failing("B")), ...inPackage("b", failing("C")) });
    expect(await findingsIn(a)).toEqual(["index.ts:2 lock B", "index.ts:2 lock A"]);
    expect((await inProcess(a, "lock")).stdout).toContain(`Wrote ../../${LOCK}, with 2 functions.\n`);
    expect(entriesOf(root)).toEqual({ "packages/a/index.ts#load": ["B"], "packages/b/index.ts#load": ["A"] });
    expect(existsSync(join(a, LOCK))).toBe(false);
  });

  test("a root lock of version 1 keeps its version in a package, and is upgraded from the root", async () => {
    const effects = { "packages/a/index.ts#load": ["A"], "packages/b/index.ts#load": ["A"] };
    const root = monorepo({ [LOCK]: JSON.stringify({ version: 1, effects }) }, compiler);
    expect((await inProcess(join(root, "packages/a"), "lock")).stdout).toContain("It stays at version 1");
    expect((await inProcess(root, "lock")).stdout).toContain("as version 3");
  });

  test("the packages' locks hold at the root, and lock there updates them", async () => {
    const root = monorepo({}, compiler);
    for (const name of ["a", "b"]) await inProcess(join(root, "packages", name), "lock");
    writeFiles(root, inPackage("b", failing("B")));
    expect(await findingsIn(root)).toEqual(["packages/b/index.ts:2 lock B", "packages/b/index.ts:2 lock A"]);
    await inProcess(root, "lock");
    expect([entriesOf(join(root, "packages/b")), existsSync(join(root, LOCK))]).toEqual([
      { "index.ts#load": ["B"] },
      false,
    ]);
  });

  test("the source of a sibling is judged by its own settings, and recorded by its own lock", async () => {
    const off = { canfail: { rules: { "must-use-result": "off" } } };
    const root = monorepo(
      { ...inPackage("a", `import "../b/index.js";\n${DROPPING}`, off), ...inPackage("b", DROPPING) },
      compiler,
    );
    const [a, b] = [join(root, "packages/a"), join(root, "packages/b")];
    expect((await inProcess(a, "lock")).stdout).toContain("No lock records ../b: run canfail lock there.");
    expect(entriesOf(a)).toEqual({ "index.ts#load": ["A"] });
    expect(await lastLines(a)).toEqual(["Found 1 error.", "No lock was compared for ../b: run canfail lock there."]);
    await inProcess(b, "lock");
    writeFiles(root, inPackage("b", DROPPING.replace('"A"', '"B"')));
    expect(await findingsIn(a)).toEqual([
      "../b/index.ts:2 lock B",
      "../b/index.ts:2 lock A",
      "../b/index.ts:3 lock B",
      "../b/index.ts:3 lock A",
      "../b/index.ts:3 must-use-result",
    ]);
  });

  test("JavaScript that the compiler checks gets the rules and the lock, and the rest is named", async () => {
    const files = {
      "checked.js": DROPPING,
      "skipped.js": `// @ts-nocheck\n${DROPPING}`,
      "jsconfig.json": tsconfig({ checkJs: true, skipLibCheck: true }),
    };
    const folder = project(files, compiler);
    rmSync(join(folder, "tsconfig.json"));
    await inProcess(folder, "lock");
    expect(entriesOf(folder)).toHaveProperty(["checked.js#load"]);
    expect(await findingsIn(folder)).toEqual(["checked.js:3 must-use-result"]);
    expect(await lastLines(folder)).toEqual(["Found 1 error.", "1 .js file was not checked."]);
    writeFiles(folder, { "jsconfig.json": CONFIG, "skipped.js": `// @ts-check\n${DROPPING}` });
    expect(await findingsIn(folder)).toEqual(["skipped.js:4 must-use-result"]);
  });

  test("with typescript off, an error in the options hides no effect, and lock writes", async () => {
    const undeclared = `${failing("A")}export const sure = (): import("canfail").Result<1, never> => load();`;
    const folder = project(
      { "a.ts": failing("A"), "main.ts": 'import App from "./App.vue";', "App.vue": "" },
      compiler,
    );
    expect(await inProcess(folder, "lock")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"typescript": "off"'),
    });
    writeFiles(folder, { "package.json": manifest({ canfail: { rules: { typescript: "off" } } }) });
    expect((await inProcess(folder, "lock")).status).toBe(0);
    expect(await lastLines(folder)).toEqual([
      "Nothing to fix in 2 files, and the effects of 1 function match the lock.",
      "1 .vue file was not checked.",
      "Compiler errors are off for 2 files.",
    ]);
    writeFiles(folder, { "a.ts": undeclared, "tsconfig.json": tsconfig({ types: ["absent"], skipLibCheck: true }) });
    expect(await findingsIn(folder)).toContain("a.ts:3 undeclared-effect A");
    writeFiles(folder, { "a.ts": "const broken = ;" });
    expect(await findingsIn(folder)).toEqual(["a.ts:1 typescript"]);
  });
});

test.each<[string, Record<string, string>]>([
  ["npm", { "package.json": manifest({ workspaces: ["./packages/*/", "!packages/b"] }) }],
  ["Yarn", { "package.json": manifest({ workspaces: { packages: ["packages/a", "packages/c"] } }) }],
  [
    "pnpm",
    {
      "package.json": manifest(),
      "pnpm-workspace.yaml": "\uFEFFpackages:\r\n  - 'packages/**' # all\r\n  - '!**/b'\r\n",
    },
  ],
])(
  "from the root of a workspace of %s, each package with a tsconfig is checked, and the rest is named",
  async (_, files) => {
    const root = monorepo({
      ...inPackage("a", DROPPING),
      ...inPackage("b", DROPPING),
      "packages/c/package.json": "{}",
      "packages/c/index.js": DROPPING,
      ...files,
    });
    expect(await findingsIn(root)).toEqual(["packages/a/index.ts:3 must-use-result"]);
    expect((await lastLines(root))?.slice(1, 3)).toEqual([
      "1 .js file was not checked.",
      "1 .ts file was not checked.",
    ]);
  },
);

test("each package of a workspace is checked by its own compiler", async () => {
  const root = monorepo({ ...inPackage("a", DROPPING), ...inPackage("b", DROPPING), ...inPackage("c", DROPPING) });
  for (const [name, compiler] of [
    ["a", "typescript-5.4"],
    ["c", "typescript"],
  ] as const) {
    mkdirSync(join(root, "packages", name, "node_modules"));
    symlinkSync(join(ROOT, "node_modules", compiler), join(root, "packages", name, "node_modules/typescript"));
  }
  expect(await findingsIn(root)).toEqual(["a", "b", "c"].map((name) => `packages/${name}/index.ts:3 must-use-result`));
});

test.each<[Record<string, string>, string]>([
  [{ "pnpm-workspace.yaml": "packages: [" }, "pnpm-workspace.yaml is not valid YAML"],
  [{ "pnpm-workspace.yaml": "packages: 5" }, "must be a list of patterns"],
  [{ "package.json": manifest({ workspaces: ["absent/*"] }) }, "No package of this workspace has a tsconfig.json"],
  [
    { "packages/a/package.json": manifest({ canfail: { overrides: {} } }) },
    'In packages/a/package.json, "canfail.overrides" must be a list',
  ],
  [
    { "packages/a/package.json": manifest({ canfail: { overrides: [{ files: "*.ts", rules: {} }] } }) },
    '"canfail.overrides[0].files" must be a list of patterns',
  ],
  [
    { "packages/a/package.json": manifest({ canfail: { overrides: [{ files: ["*.ts"], rule: {} }] } }) },
    "did you mean rules?",
  ],
  [
    { "packages/a/package.json": manifest({ canfail: { rules: { lock: ["off", { safe: [] }] } } }) },
    "lock has no option safe",
  ],
])("a wrong workspace or setting gets a sentence: %j", async (files, cause) => {
  expectRefusal(await inProcess(monorepo(files), "check"), cause);
});

test("the later override wins, and typescript and lock take a level", async () => {
  const overrides = [
    { files: ["**/*.test.ts"], rules: { "must-use-result": "off", lock: "off" } },
    { files: ["strict/**", "!**/loose.*"], rules: { "must-use-result": "warn" } },
  ];
  const names = ["a.ts", "a.test.ts", "strict/b.test.ts", "strict/loose.test.ts"];
  const folder = project({
    ...Object.fromEntries(names.map((name) => [name, DROPPING])),
    "wrong.ts": "export const n: 1 = 2;",
    [LOCK]: '{ "version": 1, "effects": {} }',
    "package.json": manifest({ canfail: { rules: { typescript: "warn", lock: "warn" }, overrides } }),
  });
  expect(await findingsIn(folder)).toEqual([
    "a.ts:2 lock? A",
    "a.ts:3 must-use-result",
    "strict/b.test.ts:3 must-use-result?",
    "wrong.ts:1 typescript?",
  ]);
  expect(await lastLines(folder)).toContain("The lock is off for 3 files.");
});

test("a lock above the repository is not the project's", async () => {
  const root = monorepo({ [LOCK]: '{ "version": 1, "effects": {} }', "packages/a/.git": "gitdir: elsewhere" });
  expect(await lastLines(join(root, "packages/a"))).toEqual([
    "Nothing to fix in 1 file.",
    "No lock was compared: run canfail lock.",
  ]);
});

test("a deleted package is missed at the root alone, and a damaged root lock is mended there alone", async () => {
  const root = monorepo();
  await inProcess(root, "lock");
  rmSync(join(root, "packages/b"), { recursive: true });
  expect([await findingsIn(join(root, "packages/a")), await findingsIn(root)]).toEqual([[], [`${LOCK}:1 lock A`]]);
  writeFiles(root, { [LOCK]: "{" });
  expectRefusal(await inProcess(join(root, "packages/a"), "lock"), "in its own folder");
  expect((await inProcess(root, "lock")).status).toBe(0);
});

test("two tsconfigs may share a lock, and a file that leaves them both is missed", async () => {
  const only = (name: string) => JSON.stringify({ ...JSON.parse(CONFIG), files: [name] });
  const folder = project({
    "a.ts": failing("A"),
    "b.ts": failing("B"),
    "tsconfig.json": only("a.ts"),
    "tsconfig.b.json": only("b.ts"),
  });
  for (const config of ["tsconfig.b.json", "tsconfig.json"]) await inProcess(join(folder, config), "lock");
  expect([entriesOf(folder), await findingsIn(folder)]).toEqual([{ "a.ts#load": ["A"], "b.ts#load": ["B"] }, []]);
  rmSync(join(folder, "tsconfig.b.json"));
  expect(await findingsIn(folder)).toEqual([`${LOCK}:1 lock B`]);
});

test("a lock that lists a sibling's source still holds for it", async () => {
  const effects = { "../b/index.ts#load": ["A"] };
  const root = monorepo({
    ...inPackage("a", 'import "../b/index.js";'),
    [`packages/a/${LOCK}`]: JSON.stringify({ version: 1, effects }),
  });
  expect(await findingsIn(join(root, "packages/a"))).toEqual([]);
  writeFiles(root, inPackage("b", failing("B")));
  expect(await findingsIn(join(root, "packages/a"))).toContain("../b/index.ts:2 lock B");
});

test("every format says what was left out", () => {
  const folder = project({
    "a.ts": "// @ts-nocheck",
    "A.svelte": "",
    "ui/B.svelte": "",
    "dist/built.js": DROPPING,
    "tool.js": "",
  });
  const leftOut = [
    "2 .svelte files were not checked.",
    "1 file with @ts-nocheck was not type-checked.",
    "No lock was compared: run canfail lock.",
  ];
  expect(canfail(folder, ["check"]).stdout).toBe(["Nothing to fix in 1 file.", ...leftOut, ""].join("\n"));
  expect(JSON.parse(canfail(folder, ["check", "--format", "json"]).stdout).leftOut).toEqual(leftOut);
  expect(canfail(folder, ["check", "--format", "github"]).stderr).toBe(
    leftOut.map((line) => `canfail: ${line}\n`).join(""),
  );
});

test("in GitHub's log every finding has its place, also in a checkout behind a link", () => {
  const folder = project({ "app/tsconfig.json": CONFIG, "app/a.ts": failing("A") + "load();\n".repeat(12) });
  const link = join(scratch(), "checkout");
  symlinkSync(folder, link);
  const lines = canfail(folder, ["check", "--format", "github"], {
    cwd: "app",
    env: { GITHUB_WORKSPACE: link },
  }).stdout.split("\n");
  expect(lines.filter((line) => line.startsWith("::error file=app/a.ts,"))).toHaveLength(12);
  expect(lines.filter((line) => /^a\.ts:\d+:1 /.test(line))).toHaveLength(12);
});

test("a path on another drive of Windows is not inside a folder", () => {
  const names = ["C:\\app", "c:\\app\\..a.ts", "C:\\apple", "C:\\", "D:\\app\\a.ts", "\\\\host\\app"];
  expect(names.map((name) => isInside("C:\\app", name, win32))).toEqual([true, true, false, false, false, false]);
});

test("a package that only holds a tsconfig for others is passed over, and one whose files are missed is refused", async () => {
  const shared = { "packages/config/package.json": manifest(), "packages/config/tsconfig.json": CONFIG };
  const root = monorepo({ ...shared, "packages/config/eslint.js": "export default [];" });
  expect((await lastLines(root))?.[0]).toBe("Nothing to fix in 2 files.");
  writeFiles(root, { "packages/a/tsconfig.json": '{ "include": ["source"] }' });
  expectRefusal(canfail(root, ["check"]), "packages/a/tsconfig.json cannot be used: No inputs were found");
});

test("with no compiler of its own, a shared tsconfig is still passed over, and a package of JavaScript is refused", async () => {
  const root = monorepo({ "packages/config/package.json": manifest(), "packages/config/tsconfig.json": CONFIG });
  for (const name of ["a", "b"]) installIn(join(root, "packages", name), ["typescript=typescript-7"]);
  rmSync(join(root, "node_modules/typescript"));
  expect((await lastLines(root))?.[0]).toBe("Nothing to fix in 2 files.");
  writeFiles(root, { "packages/config/tsconfig.json": tsconfig({ allowJs: true }), "packages/config/index.js": "" });
  expectRefusal(canfail(root, ["check"]), "packages/config has no TypeScript");
});

describe("what git ignores", () => {
  const REAL = `import { err } from "canfail";\nimport { find } from "./find.js";
export class Gone extends Error {}\nexport const load = () => (find(), err(new Gone()));\nvoid load();\n`;
  const FILES = {
    ".gitignore": "made/\n*.gen.ts\n!kept.gen.ts\n",
    "page.ts": REAL,
    "find.ts": "export const find = () => 1;\nexport function route() { throw new RangeError(); }\n",
  };
  const COPY = `${REAL.replace("./find", "../find").replace("find }", "find, route }")}load();\nroute();\n`;

  test("is typed, neither linted nor locked, and changes no name in the lock", async () => {
    const root = project(FILES);
    await inProcess(root, "init");
    const lock = readFileSync(join(root, LOCK), "utf8");
    writeFiles(root, { "made/page.ts": COPY, "a.gen.ts": DROPPING });
    expect((await inProcess(root, "check")).stdout).toMatch(
      /^Nothing to fix in 2 files[^]*\n2 files that git ignores were neither linted nor locked\.\n/,
    );
    await inProcess(root, "lock");
    expect(readFileSync(join(root, LOCK), "utf8")).toBe(lock);
    writeFiles(root, { "a.gen.ts": "export const n: 1 = 2;", "kept.gen.ts": DROPPING });
    expect(await findingsIn(root)).toEqual([
      "a.gen.ts:1 typescript",
      "kept.gen.ts:2 lock A",
      "kept.gen.ts:3 lock A",
      "kept.gen.ts:3 must-use-result",
    ]);
  });

  test("is checked once it is committed, or if the whole project lies in it", async () => {
    const root = project({ ...inPackage("a", DROPPING), ".gitignore": "packages\n*.gen.ts", "a.gen.ts": DROPPING });
    run("git", ["init"], root);
    expect(await findingsIn(root)).toEqual([]);
    expect(await findingsIn(join(root, "packages/a"))).toEqual(["index.ts:3 must-use-result"]);
    run("git", ["add", "--force", "a.gen.ts"], root);
    expect(await findingsIn(root)).toEqual(["a.gen.ts:3 must-use-result"]);
  });

  test("is checked where a nearer .gitignore takes it back", async () => {
    const files = { "lib/a.ts": DROPPING, "src/lib/a.ts": DROPPING, "src/lib/a.gen.ts": DROPPING };
    const root = project({ ...files, ".gitignore": "lib/\n*.gen.ts", "src/.gitignore": "!lib/" });
    expect(await findingsIn(root)).toEqual(["src/lib/a.ts:3 must-use-result"]);
  });

  test("may stand in a lock from before, until that is written again", async () => {
    const root = project({ "a.gen.ts": failing("A"), "b.ts": failing("B") });
    await inProcess(root, "lock");
    writeFiles(root, { ".gitignore": "*.gen.ts" });
    expect(await findingsIn(root)).toEqual([]);
    await inProcess(root, "lock");
    expect(entriesOf(root)).toEqual({ "b.ts#load": ["B"] });
  });
});

test.each(USUAL_COMPILERS)("under %s, two copies of canfail get a sentence that names both", async (compiler) => {
  const main = `import { ok, type Result, type ResultAsync } from "canfail";\nimport { later, load } from "dep";
export function a(): Result<1, "x"> { return load(); }\nexport const b: ResultAsync<1, "x"> = later();\nexport const c = ok(1).andThen(load);`;
  const root = project({ "main.ts": main }, compiler);
  const copy = join(root, "node_modules/dep/node_modules/canfail");
  cpSync(join(root, "node_modules/canfail"), copy, { recursive: true });
  writeFiles(root, {
    "node_modules/dep/node_modules/canfail/package.json": readFileSync(join(copy, "package.json"), "utf8").replace(
      /"version": ?"[^"]*"/,
      '"version": "0.0.1"',
    ),
    "node_modules/dep/package.json": manifest(),
    "node_modules/dep/index.d.ts": `import type { Result, ResultAsync } from "canfail";
      export function load(): Result<1, "x">; export function later(): ResultAsync<1, "x">;`,
  });
  const { stdout } = await inProcess(root, "check");
  expect(
    stdout.match(
      /two copies of canfail: 0\.0\.1 in node_modules\/dep\/node_modules\/canfail and \S+ in node_modules\/canfail\./g,
    ),
  ).toHaveLength(3);
  expect(stdout).not.toContain("TS2");
});
