/** Programs that run on real neverthrow, are migrated, and print the same. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, linkSync, readFileSync, statSync, symlinkSync, watch } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/tools/cli/run.js";
import { IS_THOROUGH, node, tsc, tsconfig, writeFiles } from "../support.js";
import { BIN, canfail, ENV, expectRefusal, inProcess, project } from "./support.js";

const SHOW = `
  export const show = (result: { isOk(): boolean; value?: unknown; error?: unknown }) => console.log(result.isOk(), result.value, String(result.error));
  export const after = (ms: number) => new Promise<void>((done) => setTimeout(done, ms));`;
const head = (names: string) => `import { ${names} } from "neverthrow";\nimport { after, show } from "./show.js";\n`;

const PROGRAMS = {
  "combine.ts": `${head("err, ok, okAsync, Result, ResultAsync")}
    const all = "taken";
    const fail = (ms: number) => new ResultAsync(after(ms).then(() => (console.log("done", ms), err<number, string>("e" + ms))));
    show(await ResultAsync.combine([fail(30), fail(1)]));
    show(await ResultAsync.combineWithAllErrors([fail(30), okAsync(1), fail(1)]));
    show(await okAsync([fail(30), fail(1)]).andThen(ResultAsync.combine));
    show(await ResultAsync.combine([okAsync(1), okAsync(all)]).map(([n, text]) => n + text.length));
    show(Result.combine([ok(1), ok("a")]));
    show(Result.combineWithAllErrors([err(1), ok(2), err(3)]));`,
  "throwing.ts": `${head("fromPromise, fromSafePromise, fromThrowable as lift, Result, ResultAsync")}
    const decode = lift(decodeURI);
    console.log("nothing ran");
    show(decode("%"));
    show(Result.fromThrowable(() => BigInt("x"), () => "bad")());
    show(await fromPromise<number, string>(Promise.reject(1), String));
    show(await fromSafePromise<number>(new Promise((done) => done(1))));
    show(await ResultAsync.fromThrowable(async (n: number) => { throw n; })(7));`,
  "methods.ts": `${head("Err, err, errAsync, Ok, ok, okAsync, type Result, ResultAsync, safeTry")}
    const r: Result<number, string> = Date.now() ? new Ok(1) : new Err<number, string>("no");
    console.log(r._unsafeUnwrap(), err("e")._unsafeUnwrapErr({ withStackTrace: true }), r instanceof Ok, r instanceof Err, okAsync(1) instanceof ResultAsync);
    const kind: "a" | "b" = r.map<"a" | "b">(n => (n ? "a" : "b")).match<"a" | "b">((v) => v, function () { return "b"; });
    show(r.andThen<string, "x">((n) => ok(kind + n)).mapErr<string>(String));
    show(await okAsync<number, string>(1).andThen<number, string>((n) => errAsync<number, string>("e" + n)).map<number>(async (n) => n));
    show(await safeTry(async function* () { return ok((yield* r.safeUnwrap()) + (yield* okAsync(2).safeUnwrap())); }));
    show(await ({ okAsync }).okAsync(3));`,
  "aliases.ts": `import * as neverthrow from "neverthrow";\nimport { show } from "./show.js";
    const { fromThrowable, ok: good, okAsync } = neverthrow;
    const { combine: every } = neverthrow.Result;
    const combine = neverthrow.ResultAsync.combine;
    const decode = fromThrowable(decodeURI);
    console.log("nothing ran", good(1)["_unsafeUnwrap"]());
    show(decode("%"));
    show(every([good(1), good(2)]));
    show(await combine([okAsync(1), okAsync("a")]).map(([n, text]) => n + text.length));`,
  "lazy.ts": `import { show } from "./show.js";
    const { ok, okAsync: later, Result, fromThrowable } = await import("neverthrow");
    show(await later(1).andThen(() => Result.combine([ok(2)])));
    show(fromThrowable(decodeURI)("%"));
    const { errAsync: failing } = await import("neverthrow");
    show(await failing(2));
    const lib = await import("neverthrow");
    show(await lib.ResultAsync.combine([lib.errAsync("late")]));
    show(await import("neverthrow").then(({ errAsync }) => errAsync(1)));
    show((await import("neverthrow")).Result.combine([lib.ok(1)]));`,
  "barrel.ts": 'export { ok, okAsync, Result } from "neverthrow";\nexport type { ResultAsync } from "neverthrow";\n',
  "indirect.ts": `import * as nt from "neverthrow";\nimport { show } from "./show.js";
    const r: nt.Result<number, import("neverthrow").Err<1, 2>> = nt.ok(1);
    show(nt.Result.combine([r]));
    show(await nt.errAsync("late"));`,
  "consumer.ts": `import { ok, okAsync, Result } from "./barrel.js";\nimport { show } from "./show.js";
    const own = { combine: () => ok(5), _unsafeUnwrap: () => 1 };
    const both: Result<number[], never> = Result.combine([own.combine()]);
    show(await okAsync(own._unsafeUnwrap()).andThen(() => both));`,
};

const using = (files: Record<string, string | Buffer>, library = "neverthrow", compiler = "typescript-7") =>
  project(
    { "tsconfig.json": tsconfig({ skipLibCheck: true, noEmit: false, rootDir: ".", outDir: "out" }), ...files },
    compiler,
    [`neverthrow=${library}`],
  );
const textOf = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");

const VERSIONS: [library: string, compiler: string][] = [
  ["neverthrow-6", "typescript-5.4"],
  ["neverthrow-7", "typescript"],
  ["neverthrow", "typescript-7"],
];

test.each(IS_THOROUGH ? VERSIONS : VERSIONS.slice(-1))(
  "programs on %s print the same once %s has migrated them",
  (library, compiler) => {
    const folder = using({ ...PROGRAMS, "show.ts": SHOW }, library, compiler);
    const outputs = () => {
      expect(tsc("typescript-7", [], folder).stdout).toBe("");
      return Object.keys(PROGRAMS).map((name) => node([`out/${name.replace(".ts", ".js")}`], folder));
    };
    const before = outputs();
    expect(before.map(({ stderr }) => stderr).join("")).toBe("");
    expect(canfail(folder, ["migrate", "neverthrow", "--write"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("barrel.ts:1:14  canfail has no okAsync"),
    });
    for (const name of Object.keys(PROGRAMS)) expect(textOf(folder, name)).not.toContain("neverthrow");
    expect(textOf(folder, "lazy.ts")).not.toContain('from "canfail"');
    expect(outputs()).toEqual(before);
    expect(canfail(folder, ["migrate", "neverthrow", "--write"]).stdout).toBe("Nothing to change.\n");
  },
);

test("without --write it prints a diff; comments, quotes, line endings and a byte-order mark stay", () => {
  const source =
    "\uFEFFimport { ok, /* late */ okAsync } from 'neverthrow'\r\n// é okAsync\r\nexport const a = okAsync(/* one */ ok(1)._unsafeUnwrap())\r\n";
  const folder = using({ "a.ts": source });
  expect(canfail(folder, ["migrate", "neverthrow"]).stdout).toMatch(
    /^--- a\/a\.ts\n\+\+\+ b\/a\.ts\n@@[^]*\n\+export const a = ResultAsync\.ok/,
  );
  expect(textOf(folder, "a.ts")).toBe(source);
  canfail(folder, ["migrate", "neverthrow", "--write"]);
  expect(textOf(folder, "a.ts")).toBe(
    "\uFEFFimport { ok, /* late */ ResultAsync } from 'canfail'\r\n// é okAsync\r\nexport const a = ResultAsync.ok(/* one */ ok(1).expect('Expected an Ok'))\r\n",
  );
});

test("a default import becomes one of the whole module, and the manifests and the formatter are named", async () => {
  const folder = using({
    "package.json": '{ "dependencies": { "neverthrow": "8" } }',
    "biome.json": "{}",
    "lib/package.json": '{ "peerDependencies": { "neverthrow": "8" } }',
    "lib/a.ts": 'import lib from "neverthrow";\nexport const a = lib.okAsync(1);\n',
    "b.ts": 'import lib, { err, okAsync } from "neverthrow";\nexport const b = [lib.ok(1), err(1), okAsync(1)];\n',
    "c.ts": 'import neverthrow, { okAsync } from "neverthrow";\nexport const c = [neverthrow.ok(1), okAsync(1)];\n',
  });
  const { status, stdout } = await migrated(folder);
  expect(["lib/a.ts", "b.ts", "c.ts"].map((name) => textOf(folder, name))).toEqual([
    'import * as lib from "canfail";\nexport const a = lib.ResultAsync.ok(1);\n',
    'import * as lib from "canfail";\nimport { err } from "canfail";\nexport const b = [lib.ok(1), err(1), lib.ResultAsync.ok(1)];\n',
    'import * as canfail from "canfail";\nexport const c = [canfail.ok(1), canfail.ResultAsync.ok(1)];\n',
  ]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/In package\.json and lib\/package\.json, .*\n.* run biome check/),
  ]);
});

test("a name that goes takes neither a comment with it, nor the semicolon of the next line", async () => {
  const folder = using({
    "a.ts":
      'import { okAsync // one\n  , errAsync // two\n  , ok } from "neverthrow";\nexport const a = [okAsync(1), ok(1)];\n',
    "b.ts": 'export const b = [1]\nimport { errAsync } from "neverthrow"\n;[1].forEach(String)\n',
    "c.ts": 'import lib /* three */, { ok } from "neverthrow";\nexport const c = [lib.ok(1), ok(1)];\n',
  });
  expect((await migrated(folder)).status).toBe(0);
  expect(textOf(folder, "a.ts")).toMatch(/\/\/ one[^]*\/\/ two/);
  expect(textOf(folder, "b.ts")).toBe("export const b = [1]\n;[1].forEach(String)\n");
  expect(textOf(folder, "c.ts")).toContain("* as lib /* three */ from");
});

test("what no rewrite can keep is listed, and only a new compiler error gives exit code 1", () => {
  const source = `import { ok, ResultAsync, safeTry } from "neverthrow";
    export const old: 1 = 2;
    safeTry(function* () { try { return ok(1); } finally { console.log(); } });
    JSON.stringify({ saved: ok(1) });
    export class Own extends ResultAsync<1, 2> {}`;
  const { status, stdout } = canfail(using({ "a.ts": source }), ["migrate", "neverthrow"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /a\.ts:3:\d+ {2}This cleanup now runs.*\n {2}a\.ts:4:\d+ {2}The JSON of a Result.*\n {2}a\.ts:5:\d+ .*left alone\.\n\n1 new compiler error:\n\na\.ts:5:/,
  );
});

test("--tag-classes tags the classes that are effects, and lists one that others extend", () => {
  const classes =
    "export class Base extends Error {}\nexport class Gone extends Base {\n  id = 1;\n}\nexport class Unused extends Error {}\n";
  const folder = using({
    "a.ts": `import { err } from "neverthrow";\n${classes}export const all = [err(new Gone()), err(new Base())];\n`,
  });
  expect(canfail(folder, ["migrate", "neverthrow", "--write", "--tag-classes"]).stdout).toContain(
    "a.ts:2:14  Base has no tag",
  );
  expect(textOf(folder, "a.ts")).toContain(classes.replace("  id", '  readonly _tag = "Gone";\n  id'));
});

test("an interrupt stops it between two files, and it says which were rewritten", async () => {
  const source = 'import { ok } from "neverthrow";\nexport const one = ok(1);\n';
  const folder = using({ "a.ts": source, "b.ts": source });
  let asked = 0;
  const terminal = { colour: false, progress: String, mayWrite: () => asked++ === 0 };
  expect(await run(["migrate", "neverthrow", "--write", "-p", folder], terminal)).toEqual({
    status: 2,
    output: "Rewritten: a.ts\nUnchanged: b.ts\n",
    notes: "canfail: It was interrupted, so 1 of 2 files were rewritten.\n",
  });
  expect(textOf(folder, "b.ts")).toBe(source);
});

test("a read-only file stops it, with each file whole, and it says which were rewritten", () => {
  const source = 'import { ok } from "neverthrow";\nexport const one = ok(1);\n';
  const folder = using({ "a.ts": source, "b.ts": source, "c.ts": source });
  chmodSync(join(folder, "b.ts"), 0o444);
  expect(canfail(folder, ["migrate", "neverthrow", "--write"])).toEqual({
    status: 2,
    stdout: "Rewritten: a.ts\nUnchanged: b.ts\nUnchanged: c.ts\n",
    stderr: "canfail: b.ts cannot be written: it is read-only, so 1 of 3 files were rewritten.\n",
  });
  expect(["a.ts", "b.ts", "c.ts"].map((name) => textOf(folder, name))).toEqual([
    source.replace("neverthrow", "canfail"),
    source,
    source,
  ]);
  expectRefusal(canfail(folder, ["migrate", "nevertrow"]), "did you mean neverthrow?");
  expectRefusal(canfail(project({ "a.ts": source }), ["migrate", "neverthrow"]), "until neverthrow is installed");
});

const migrated = (folder: string, ...flags: string[]) =>
  inProcess(folder, "migrate", "neverthrow", "--write", ...flags);
const ONE = 'import { ok } from "neverthrow";\nexport const one = ok(1);\n';

test("a dependency that still makes neverthrow's Results, and a component that uses a rewritten file, give exit code 1", async () => {
  const folder = using({
    "a.ts":
      'import { Err } from "neverthrow";\nimport { dep, loose } from "dep";\nexport const failed = [dep() instanceof Err, loose() instanceof Err];',
    "types.d.ts": 'import type { Result } from "neverthrow";\nexport type Loaded = Result<1, 2>;',
    "Page.vue": '<script setup>import { failed } from "./a";</script>',
    "Other.vue": '<script setup>import { ref } from "vue";</script>',
  });
  writeFiles(folder, {
    "node_modules/dep/package.json": '{ "type": "module" }',
    "node_modules/dep/index.d.ts":
      'export function dep(): import("neverthrow").Result<1, 2>;\nexport function loose(): unknown;',
  });
  const { status, stdout } = await migrated(folder);
  expect([status, stdout.match(/(?<=^ {2})\S+:\d+:\d+/gm)]).toEqual([
    1,
    ["Page.vue:1:1", "a.ts:3:24", "a.ts:3:24", "a.ts:3:46"],
  ]);
  expect(textOf(folder, "types.d.ts")).toContain('from "canfail"');
  expect(stdout).toMatch(/Next, run canfail check --fix\.\n$/);
});

test("behind an old syntax error, it says that it could not tell", async () => {
  const { status, stdout } = await migrated(using({ "a.ts": ONE, "b.ts": "export const = ;" }));
  expect([status, stdout]).toEqual([1, expect.stringContaining("could not tell")]);
  expect(stdout).not.toContain("No new compiler error");
});

test("each change of timing or of cleanup is listed", async () => {
  const source = `import { fromThrowable, ok, okAsync, safeTry } from "neverthrow";
    let n = 1;
    export const late = ok(1).asyncMap(async () => n);
    n = 2;
    export const fine = async () => await ok(1).asyncAndThen((v) => okAsync(v));
    function* steps() { try { return ok(yield* ok(1)); } finally { console.log(); } }
    export const ran = safeTry(steps);
    const hidden = (): unknown => Promise.resolve(1);
    export const wrapped = [fromThrowable(hidden), fromThrowable(JSON.parse)];
    export function* plain() { try { yield 1; } finally { console.log(); } }`;
  const { stdout } = await migrated(using({ "a.ts": source }));
  expect(stdout.match(/(?<=^ {2}a\.ts:)\d+/gm)).toEqual(["3", "6", "9"]);
});

test("--tag-classes tells namesakes apart, and tags a subclass that is returned under its base", async () => {
  const missing =
    'import { err } from "neverthrow";\nexport class NotFound extends Error {}\nexport const f = () => err(new NotFound());\n';
  const folder = using({
    "users/errors.ts": missing,
    "orders/errors.ts": missing,
    "base.ts": `import { err, type Result } from "neverthrow";\nclass Base extends Error {}\nclass Sub extends Base {}
const make = (): Base => new Sub();\nexport const f = (): Result<1, Base> => err(make());\n`,
  });
  expect((await migrated(folder, "--tag-classes")).status).toBe(0);
  const tags = ["users/errors.ts", "orders/errors.ts", "base.ts"].map((name) =>
    textOf(folder, name).match(/(?<=_tag = ")\w+/g),
  );
  expect(tags).toEqual([["UsersNotFound"], ["OrdersNotFound"], ["Sub"]]);
});

test("a Latin-1 file is refused before any is written", async () => {
  const folder = using({ "a.ts": ONE, "b.ts": Buffer.from(`// é\n${ONE}`, "latin1") });
  expect(await migrated(folder)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("b.ts cannot be read: it is not UTF-8"),
  });
  expect(textOf(folder, "a.ts")).toBe(ONE);
});

test("a hard link is kept, and a linked package outside the project is left alone", async () => {
  const folder = using({
    "app/package.json": '{ "type": "module" }',
    "app/tsconfig.json": tsconfig({ skipLibCheck: true }),
    "app/a.ts": `${ONE}export { one as other } from "linked";`,
    "linked/package.json": '{ "name": "linked", "type": "module", "exports": "./index.ts" }',
    "linked/index.ts": ONE,
  });
  symlinkSync(join(folder, "linked"), join(folder, "node_modules/linked"));
  linkSync(join(folder, "app/a.ts"), join(folder, "twin.txt"));
  await migrated(join(folder, "app"));
  expect([textOf(folder, "twin.txt"), textOf(folder, "linked/index.ts")]).toEqual([
    expect.stringContaining('"canfail"'),
    ONE,
  ]);
});

// Only root can give a file away.
test.runIf(process.getuid?.() === 0)("a file keeps its owner", async () => {
  const folder = using({ "a.ts": ONE });
  chownSync(join(folder, "a.ts"), 1234, 1234);
  await migrated(folder);
  expect(textOf(folder, "a.ts")).toContain('"canfail"');
  expect(statSync(join(folder, "a.ts"))).toMatchObject({ uid: 1234, gid: 1234 });
});

test("Ctrl-C while it writes kills the native compiler too, and it still says which files were rewritten", async () => {
  const names = Array.from({ length: 400 }, (_, i) => `f${i}.ts`);
  const folder = using(Object.fromEntries(names.map((name) => [name, ONE])));
  const child = spawn(join(folder, BIN), ["migrate", "neverthrow", "--write"], {
    cwd: folder,
    env: ENV,
    detached: true,
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += String(chunk)));
  const watcher = watch(folder);
  await once(watcher, "change");
  // A terminal signals the whole group.
  process.kill(-Number(child.pid), "SIGINT");
  watcher.close();
  await once(child, "close");
  const rewritten = names.filter((name) => textOf(folder, name) !== ONE);
  expect(output).not.toContain("unexpectedly");
  expect(output.match(/(?<=^Rewritten: ).*/gm)?.sort()).toEqual(rewritten.sort());
});
