/** The packed package, installed outside the checkout. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { userProject } from "../packed.js";
import { COMPILERS, node, ROOT, run, scratch, SILENT_SUCCESS, tsc, tsconfig, writeFiles } from "../support.js";

const tarball = inject("tarball");
const tool = (name: string, ...args: string[]) => run(join(ROOT, "node_modules/.bin", name), args, scratch());

test("publint and attw pass", () => {
  expect(tool("publint", "run", tarball, "--strict")).toMatchObject({ status: 0 });
  expect(tool("attw", tarball)).toMatchObject({ status: 0 });
});

test("it installs alone, and works from ESM and CJS, whose copies accept each other's values", () => {
  const folder = userProject({
    "main.js": `
      import assert from "node:assert";
      import { createRequire } from "node:module";
      const names = ["canfail", "canfail/boundary", "canfail/union"];
      const esm = await Promise.all(names.map((name) => import(name)));
      const cjs = names.map((name) => createRequire(import.meta.url)(name));
      assert.notEqual(esm[0].ok, cjs[0].ok);

      for (const [[root, boundary, union], [other]] of [[esm, cjs], [cjs, esm]]) {
        // The entry points share one core.
        assert.deepStrictEqual([boundary.safeSync(() => 1), union.toResult(1)], [root.ok(1), root.ok(1)]);
        const late = await boundary.withTimeout(() => new Promise(() => {}), 1);
        assert(late.error instanceof root.Timeout);

        assert(other.isErr(late) && other.isResultAsync(late.toAsync()) && other.isOption(root.none()));
        const handler = other.composeHandlers(root.identityHandler, root.createHandler({ Timeout: () => root.ok(1) }));
        const sum = other.safeTry(async function* () {
          return root.ok((yield* other.transformEffects(late.toAsync(), handler)) + (yield* other.all([root.ok(2)]))[0]);
        });
        console.log(await sum.orDie());
      }`,
  });
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["canfail"]);
  expect(node(["main.js"], folder)).toEqual({ ...SILENT_SUCCESS, stdout: "3\n3\n" });
});

const LIBRARY = `
  import * as C from "canfail";
  export const Http = C.createErrorGroup("Http");
  export const Gone = Http.create("Gone").withFields<{ id: string }>();
  export const Open = C.createError("Open");
  export const isGone = Http.isTag("Gone");
  export class DbDown extends C.TaggedError("DbDown")<{ host: string }> {}
  export const Late = C.taggedError("Late")<{ ms: number }>();
  export const load = (id: string) => (id ? C.ok(id) : id.length ? C.err(Gone({ id })) : C.err(new DbDown({ host: id })));
  export const later = C.safeFn(async function* (id: string) { return C.all({ id: C.ok(yield* load(id)) }); });
  export const caught = C.fromThrowable(Date.now).toAsync().toOption();
  export const handler = C.composeHandlers(C.identityHandler, C.createHandler({ DbDown: (e: DbDown) => C.ok(e.host) }));
  export const recover = <T, E>(r: C.Result<T, E | DbDown>) => r.catchTag("DbDown", () => C.ok(null));
  export const zipped = C.zipOrAccumulate([load("7")]);
  export const json = load("7").toJSON();
  export const schema = C.toSchema(load("7"));
  export const parse = C.fromSchema(schema);`;

// These two import nothing from the root entry, and must still be able to name its types.
const EDGES = `
  import { Pcall, pcall, safeAsync, safeSync, withTimeout } from "canfail/boundary";
  export const now = withTimeout(() => safeSync(Date.now), 5);
  export const later = safeAsync(Date.now);
  export const tuple = pcall(Date.now);
  export const bound = new Pcall({ fn: Date.now, timeout: 5 });
  export const call = new Pcall({ timeout: 5 });`;
const BARE = `
  import { err, safe, toResult } from "canfail/union";
  export const parsed = toResult(safe(() => JSON.parse("1")));
  export const failed = err({ reason: "no" });`;

test("a library emits declarations for inferred Results, as ESM and CJS, without skipLibCheck or platform types", () => {
  const options = { noEmit: false, declaration: true, outDir: "out", lib: ["es2022"], skipLibCheck: false };
  const sources = Object.entries({ library: LIBRARY, edges: EDGES, bare: BARE });
  const files = sources.flatMap(([name, code]) => [[`${name}.mts`, code] as const, [`${name}.cts`, code] as const]);
  const folder = userProject({ ...Object.fromEntries(files), "tsconfig.json": tsconfig(options) });
  for (const compiler of COMPILERS) {
    expect(tsc(compiler, [], folder)).toEqual(SILENT_SUCCESS);
    const emitted = readdirSync(join(folder, "out")).filter((name) => name.includes(".d."));
    expect(emitted).toHaveLength(files.length);
    for (const name of emitted)
      expect(readFileSync(join(folder, "out", name), "utf8")).not.toMatch(/\bany\b|node_modules/);
    writeFiles(folder, { "out/tsconfig.json": tsconfig({ lib: ["es2022"] }) });
    expect(tsc(compiler, [], join(folder, "out"))).toEqual(SILENT_SUCCESS);
  }
});

test("the plugin loads from a user's config, in ESLint 9 and 10, from ESM and CJS", () => {
  const config =
    "[tseslint.configs.base, { languageOptions: { parserOptions: { projectService: true } } }, canfail.configs.recommended]";
  const folder = userProject(
    {
      "eslint.config.js": `import canfail from "canfail/eslint"; import tseslint from "typescript-eslint"; export default ${config};`,
      "required.cjs": `const canfail = require("canfail/eslint"), tseslint = require("typescript-eslint"); module.exports = ${config};`,
      "tsconfig.json": tsconfig(),
      "charge.ts": `
      import { fromThrowable, ok } from "canfail";
      const parseCard = (text: string): unknown => JSON.parse(text);
      export const charge = (text: string) => ok(parseCard(text));
      export const careful = (text: string) => fromThrowable(() => ok(parseCard(text)));
      charge("");`,
    },
    ["typescript", "typescript-eslint"],
  );

  for (const [eslint, ...args] of [["eslint"], ["eslint-9"], ["eslint", "--config", "required.cjs"]] as const) {
    const { stdout, stderr } = node(
      [join(ROOT, "node_modules", eslint, "bin/eslint.js"), ...args, "--format", "json", "charge.ts"],
      folder,
    );
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)[0].messages).toMatchObject([
      {
        line: 4,
        ruleId: "canfail/no-untracked-throw",
        message: expect.stringContaining("charge > parseCard > JSON.parse"),
      },
      { line: 6, ruleId: "canfail/must-use-result" },
    ]);
  }
});
