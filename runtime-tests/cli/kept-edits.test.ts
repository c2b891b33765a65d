/** Edits whose consequence is easy to miss, each in a program of its own. After each, `--watch` and `--cache` say what a new run says. */
import { expect, test } from "vitest";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";
import { editsOf, expectSameAsCold, HEAD, watched } from "./watched.js";

test("edits to who calls the function of a script", async () => {
  const program = {
    "tsconfig.json": tsconfig({ module: "preserve", moduleResolution: "bundler", lib: ["es2022"], skipLibCheck: true }),
    "script.ts": "function boot() { throw new RangeError(); }",
    "main.ts": "export function start() { try { «boot();¦» } catch {} }",
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test.each(USUAL_COMPILERS)("edits to a module that is named without an import, under %s", async (compiler) => {
  const options = {
    module: "preserve",
    moduleResolution: "bundler",
    lib: ["es2022"],
    allowUmdGlobalAccess: true,
    paths: { "@/*": ["./*"] },
  };
  const program = {
    "tsconfig.json": tsconfig(options),
    "shape.ts": "export interface Shape { size: «number¦string» }",
    "augments.ts": 'export {};\ndeclare module "./shape" { interface Shape { size: number } }',
    "umd.d.ts": "export declare const count: «1¦2»;\nexport as namespace Umd;",
    "uses-umd.ts": "export const one: 1 = Umd.count;",
    "inner.ts": "export type Inner = «3¦4»;",
    "ambient.d.ts": 'declare module "outer" { export { Inner } from "@/inner"; }',
    "uses-ambient.ts": 'import type { Inner } from "outer";\nexport const three: Inner = 3;',
  };
  await expectSameAsCold(program, compiler, editsOf(program));
});

test("edits that change a type further down their file, or on its declaration", async () => {
  const program = {
    "asserts.ts": "export function isText(value: unknown): «asserts value is string¦void» {}",
    "narrows.ts": `import { isText } from "./asserts.js";
      declare const given: string | number;
      isText(given);
      export const asserted = given;`,
    "evolves.ts": "const list = [];\nlist.push(«1¦true»);\nexport const evolved = list[0]!;",
    "expands.ts": "export function load() {}\nload.retries = «3¦null»;",
    "assigns.ts": `let mode: 1 | 2 = 1 as 1 | 2;
      mode = 1;
      function later() { «¦mode = 2;» }
      export const current = mode === 1 ? () => mode : () => 1 as const;`,
    "guards.ts": `declare function parse(): { isFine: true; data: string } | { isFine: false; data: undefined };
      const { isFine, data } = parse();
      if (!isFine) «throw new Error()¦void 0»;
      export const guarded = data;`,
    "statics.ts": `class Config { static host?: string }
      «if (!Config.host) throw new Error();¦»
      export const host = Config.host;`,
    "globals.ts": "«if (!Error.prototype.stack) throw new Error();¦»\nexport const stack = Error.prototype.stack;",
    "hoists.ts": `export function early() { return late; }\ntry { var late = «"text"¦1»; } finally {}`,
    "e.ts": `import { guarded } from "./guards.js";\nguarded satisfies string;`,
    "f.ts": `import { host } from "./statics.js";\nhost satisfies string;`,
    "g.ts": `import { stack } from "./globals.js";\nstack satisfies string;`,
    "h.ts": `import { early } from "./hoists.js";\nearly() satisfies string;`,
    "a.ts": 'import { asserted } from "./narrows.js";\nasserted satisfies string;',
    "b.ts": 'import { evolved } from "./evolves.js";\nevolved satisfies number;',
    "c.ts": 'import { load } from "./expands.js";\nload.retries satisfies number;',
    "d.ts": 'import { current } from "./assigns.js";\ncurrent() satisfies 1;',
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test("edits that make an implementation without naming its member", async () => {
  const reader = (code: string) => `read() { return err({ code: "${code}" }); }`;
  const program = {
    "port.ts": `${HEAD}export interface Store { read(): Result<1, { code: string }> }
      export class Memory { ${reader("memory")} }
      export const viaPort = (store: Store) => store.read();
      export const viaClass = (memory: Memory) => memory.read();`,
    "files.ts": `${HEAD}export class Files { ${reader("files")} }\nexport const Mixed = class { ${reader("mixed")} };`,
    "heirs.ts": 'import { Mixed } from "./files.js";\nclass First extends Mixed {}',
    "heir.ts": `import { Mixed } from "./files.js";
      import type { Store } from "./port.js";
      «¦class Disk extends Mixed implements Store {}»`,
    "late.ts": `${HEAD}export class Late { «¦${reader("late")}» }`,
    "converts.ts": `import { Late } from "./late.js";
      import type { Store } from "./port.js";
      «¦const store: Store = new Late();»`,
    "module.ts": `${HEAD}export const read = () => err({ code: "module" });`,
    "whole.ts": `import type { Store } from "./port.js";
      «¦import * as all from "./module.js"; const store: Store = all;»`,
    "sized.ts": `${HEAD}export interface Sized { load(): Result<1, { code: string }>; size: number }
      export const own: Sized = { load: () => ok(1), size: 0 };
      export const viaSized = (sized: Sized) => sized.load();`,
    "grows.ts": `${HEAD}export const load = () => err({ code: "grown" });\n«¦export const size = 1;»`,
    "loads.ts": 'export const loading = import("./grows.js");',
    "named.ts": `${HEAD}import type { Memory } from "./port.js";
      export function stub(memory: Memory) { memory.read = () => err({ code: "stub" }); }`,
    "computed.ts": `${HEAD}import type { Memory } from "./port.js";
      export function patch(memory: Memory, key: keyof Memory) { «¦memory[key] = () => err({ code: "patch" });» }`,
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test("edits to the order of files, and to a name that an error suggests", async () => {
  const program = {
    "a.ts": '«import "./x.js"; import "./y.js";¦import "./y.js"; import "./x.js";»',
    "x.ts": "export const x = { x: 1 };\n«¦export const loadUsers = 1;»",
    "y.ts": "export const y = { y: 1 };",
    "misses.ts": 'import type {} from "./a.js";\nexport { loadUser } from "./x.js";',
    "z.ts": `import { x } from "./x.js";\nimport { y } from "./y.js";
      type Last<U> = (U extends unknown ? (take: () => U) => void : never) extends (all: infer All) => void
        ? All extends () => infer One ? One : never : never;
      export const last: Last<typeof x | typeof y> = y;`,
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test("the first write to the code of a second kind of error", async () => {
  const program = {
    "fault.ts": `${HEAD}export interface Other { code: "x" | "y" }
      export const shared: { code: "a" | "b" } = { code: "a" };
      export const fail = () => err(shared);`,
    "writes.ts": `import { type Other, shared } from "./fault.js";
      export function one(other: Other) { other.code = "y"; }
      export function two() { «¦shared.code = "b";» }`,
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test("an edit behind a use that a search finds as before", async () => {
  const program = {
    "journal.ts": `${HEAD}export const faults: Error[] = [];\nexport const first = () => err(faults[0]!);`,
    "codes.ts": "export function reason() { return new «RangeError¦URIError»(); }",
    "notes.ts": 'import { faults } from "./journal.js";\nimport { reason } from "./codes.js";\nfaults.push(reason());',
  };
  await expectSameAsCold(program, "typescript-7", editsOf(program));
});

test.each(USUAL_COMPILERS)("an edit that comes back through a package, under %s", async (compiler) => {
  const folder = project(
    { "schema.ts": "export type Id = 1;", "b.ts": 'import { id } from "made";\nid satisfies 1;' },
    compiler,
  );
  writeFiles(folder, {
    "node_modules/made/package.json": '{ "types": "index.d.ts" }',
    "node_modules/made/index.d.ts": 'export declare const id: import("../../schema.js").Id;',
  });
  expect(await inProcess(folder, "check", "--cache")).toMatchObject({ status: 0 });
  const { root, warm, check, checkCold } = await watched(folder);
  writeFiles(folder, { "schema.ts": "export type Id = 2;" });
  warm.change(new Map([[`${root}/schema.ts`, "export type Id = 2;"]]));
  expect(check()).toEqual(await checkCold());
  expect(await inProcess(folder, "check", "--cache")).toMatchObject({ status: 1 });
});
