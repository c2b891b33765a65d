/** `--watch` and `--cache` keep the findings that an edit cannot have changed. After any edits, they must say what a new run says. */
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { IS_THOROUGH, SEEDS, tsconfig } from "../support.js";
import { inProcess, project } from "./support.js";
import { editsOf, expectSameAsCold, filesWith, HEAD, watched } from "./watched.js";

/** Each «before¦after» is an edit whose consequence shows in another file, by a way of its own. */
const PROGRAM: Record<string, string> = {
  "faults.ts": `${HEAD}«¦\n\n»export interface Fault { code: string }
    const CODE = «"early"¦"late"»;
    export const fault = (): Fault => ({ code: CODE });
    export const narrow = () => err({ _tag: «"A"¦"B"» });
    export const stored: Fault[] = [{ code: "kept" }];
    «¦stored.push({ code: "pushed" });»
    export let hook = (): Fault => ({ code: "first" });
    export function setUp() { «¦hook = () => ({ code: "second" });» }
    export const Twin = createError("Twin");
    export default function parse(text: string) { return «text¦JSON.parse(text) as string»; }
    /** «Reads¦@throws» */
    export declare function far(): string;`,
  "barrel.ts": `«export * from "./faults.js";¦export { fault, narrow, stored, hook, Twin, far } from "./faults.js";»
    export * as all from "./faults.js";
    export { «narrow¦Twin» as renamed } from "./faults.js";`,
  "users.ts": `${HEAD}import { fault, narrow, stored, hook, all, renamed, far, Twin } from "./barrel.js";
    export const wide = () => err(fault());
    export const declared = (): Result<never, { _tag: "A" }> => narrow();
    export const first = () => err(stored[0]!);
    export const hooked = () => err(hook());
    export const twin = () => err(Twin());
    export const reads = () => ok(far());`,
  "by-default.ts": `${HEAD}import parse from "./faults.js";\nexport const parsed = () => ok(parse(""));`,
  "by-namespace.ts": 'import { all } from "./barrel.js";\nexport const viaAll = () => all.narrow();',
  "by-rename.ts": 'import { renamed } from "./barrel.js";\nrenamed();',
  "by-call.ts": 'export const lazy = async () => (await import("./faults.js")).narrow();',
  "by-overload.ts": `${HEAD}import { narrow } from "./faults.js";
    export function either(n: 1): Result<1, never>;
    export function either(n: 1): Result<1, unknown> { return n ? ok(n) : narrow(); }`,
  "port.ts": `${HEAD}export interface Store { read(): Result<1, { code: string }>; size: number }
    export const viaPort = (store: Store) => store.read();
    export const sized = (store: Store) => ok(store.size);`,
  "adapter.ts": `${HEAD}import type { Store } from "./port.js";
    import { code } from "./codes.js";
    class Disk implements Store { read() { return err({ code: code() }); } «size = 1;¦get size(): number { throw new Error(); }» }`,
  "codes.ts": 'export const code = () => «"disk"¦"full"»;',
  "classes.ts": `export class Base extends Error { status = 1; }\nclass Other extends Error { «other¦status» = 1; }`,
  "uses-class.ts": `${HEAD}import { Base } from "./classes.js";\nexport declare const based: () => Result<1, Base>;`,
  "subclass.ts": `import { Base } from "./classes.js";\n«¦class Sub extends Base {}»`,
  "second-twin.ts": `${HEAD}export const Second = createError(«"Second"¦"Twin"»);`,
  "registry.ts": `${HEAD}export const table = new Map<string, { code: string }>();
    const queued: { code: string }[] = [{ code: "queued" }];
    export function enqueue(fault: { code: string }) { queued.push(fault); }
    export default [{ code: "default" }];
    export class Shelf { items = [{ code: "shelved" }]; top() { return err(this.items[0]!); } }
    export const fromTable = () => err(table.get("a")!);
    export const fromQueue = () => err(queued[0]!);
    export const hooks = { run: (): Result<1, { code: string }> => err({ code: "hook" }) };
    export const shared = { code: "shared" as string, isShared: true };`,
  "reads-registry.ts": `${HEAD}import listed, { hooks, shared } from "./registry.js";
    export const fromDefault = () => err(listed[0]!);
    export const fromHook = () => hooks.run();
    export const fromShared = () => err(shared);`,
  "sets-table.ts": `import { table as renamed } from "./registry.js";
    export function setUp() { renamed.set("a", { code: «"set"¦"reset"» }); }`,
  "enqueues.ts": 'import { enqueue } from "./registry.js";\nexport function later() { «¦enqueue({ code: "late" });» }',
  "pushes.ts": 'import other from "./registry.js";\nexport function later() { «¦other.push({ code: "more" });» }',
  "shelves.ts":
    'import type { Shelf } from "./registry.js";\nexport function fill(shelf: Shelf) { «¦shelf.items.push({ code: "new" });» }',
  "replaces.ts": `${HEAD}import * as all from "./registry.js";
    export function swap() { «¦all.hooks.run = () => err({ code: "swapped" });» }
    export function change() { «¦all.shared.code = "changed";» }`,
  "silent.ts": `${HEAD}class Silent { size = 1; read() { return err({ code: "silent" }); } }
    export const made: unknown[] = [«¦new Silent()»];`,
  "journal.ts": `${HEAD}export const journal = [{ code: "noted" }];\nexport const latest = () => err(journal[0]!);`,
  "renames.ts": 'export { journal as diary } from "./journal.js";',
  "by-other-name.ts":
    'import { diary } from "./renames.js";\nexport function note() { «¦diary.push({ code: "again" });» }',
  "drops-import.ts": '«import { journal } from "./journal.js"; journal.push({ code: "once" });¦» export {};',
  "as-module.ts": `${HEAD}export const size = 1;\nexport const read = () => err({ code: «"module"¦"file"» });`,
  "passes-module.ts":
    'import type { Store } from "./port.js";\nimport * as files from "./as-module.js";\nexport const store: Store = files;',
  "script.d.ts": "declare const limit: «number¦string»;",
  "augments.ts": "export {};\ndeclare global { interface Shared { «a¦b»: 1 } }",
  "uses-globals.ts": "export const sum = (shared: Shared): number => shared.a + limit;",
  "util.ts": `${HEAD}export function reserve() { throw new «RangeError¦URIError»(); }
    export const faults = [{ code: "own" }];\nexport const oldest = () => err(faults[0]!);`,
  "auto.d.ts":
    'export {};\ndeclare global { const reserve: typeof import("./util.js").reserve; const faults: typeof import("./util.js").faults }',
  "by-auto-import.ts":
    'export const route = () => reserve();\nexport function add() { «¦faults.push({ code: "auto" });» }',
  "unused.ts": `export function idle() { throw new RangeError(); }
    export class Tool { sharpen() { throw new URIError(); } }`,
  "gathers.ts": 'import { idle } from "./unused.js";\nexport { idle as busy };\nexport * from "./unused.js";',
  "starts-using.ts": `import { busy, type Tool } from "./gathers.js";
    export function first() { try { «¦busy();» } catch {} }
    export function second(tool: Tool) { try { «¦tool.sharpen();» } catch {} }`,
  "disposes.ts": "export function close() { «¦using none = null;» }",
  "half-typed.ts": "export const n = 1«¦ +»;",
};

const composite = (...paths: string[]) =>
  JSON.stringify({
    ...JSON.parse(tsconfig({ noEmit: false, composite: true, outDir: "dist", skipLibCheck: true })),
    references: paths.map((path) => ({ path })),
  });

const REFERENCES: Record<string, string> = {
  "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "c" }] }),
  ...{ "a/tsconfig.json": composite(), "b/tsconfig.json": composite("../a"), "c/tsconfig.json": composite("../b") },
  "a/a.ts": `${HEAD}«¦\n»export const a = (): Result<1, { code: string }> => err({ code: «"x"¦"y"» });\nexport const tag = () => err({ _tag: «"A"¦"B"» });`,
  "b/b.ts": 'import { a, tag } from "../a/a.js";\nexport const b = () => a();\nexport const passed = () => tag();',
  "c/c.ts": `${HEAD}import { b, passed } from "../b/b.js";\nexport const c = () => b();\nexport const d = (): Result<1, { _tag: "A" }> => passed();`,
};

test("edits one by one, and then seeded runs of them, give what a new run gives", async () => {
  const edits = editsOf(PROGRAM).filter((_, i) => IS_THOROUGH || i % 3 === 0);
  const more = fc.sample(fc.constantFrom(...edits.slice(0, -1)), (SEEDS - 1) * 5);
  await expectSameAsCold(PROGRAM, "typescript-7", [...edits, ...edits.slice(-1), ...more]);
});

test.runIf(IS_THOROUGH)("so do edits under a compiler that reuses its trees", async () => {
  await expectSameAsCold(
    PROGRAM,
    "typescript",
    editsOf(PROGRAM).filter((_, i) => i % 4 === 1),
  );
});

test("so do edits to a referenced project", async () => {
  await expectSameAsCold(REFERENCES, "typescript-7", editsOf(REFERENCES));
});

test("declarations that an older build left on disk do not replace those made in memory", async () => {
  const { root, warm, check } = await watched(project(filesWith(REFERENCES, new Set(editsOf(REFERENCES)))));
  const before = check();
  expect(before.findings).toMatchObject([{ file: "c/c.ts", effects: ["B"] }]);
  warm.change(new Map([[`${root}/b/dist/b.d.ts`, "export declare const b: any, passed: any;"]]));
  expect(check()).toEqual(before);
});

test.each([
  ["an edit reaches no other file", "disposes.ts", "{", "{ void 1;"],
  ["a callback reaches no importer of its router", "routes.ts", "1;", "2;"],
  ["a name that only looks like an export", "by-chance.ts", "text)", "text + 1)"],
])("only the edited file is looked at again: %s", async (_, name, from, to) => {
  const files = filesWith(
    {
      ...PROGRAM,
      "routes.ts": "const router = new Set<() => 1 | 2>();\nrouter.add(() => { return 1; });\nexport default router;",
      "mounts.ts": 'import router from "./routes.js";\nexport const mounted = router.size;',
      "parses.ts": "export function parse() { throw new RangeError(); }",
      "by-chance.ts": "export const decode = (text: string): unknown => JSON.parse(text);",
    },
    new Set(),
  );
  const folder = project(files);
  await inProcess(folder, "lock");
  const { root, warm, reviews } = await watched(folder);
  warm.change(new Map([[`${root}/${name}`, files[name]?.replace(from, to) ?? ""]]));
  const due = Array.from(warm.parts(), (part) => reviews.of(part).due.map(({ fileName }) => fileName));
  expect(due).toEqual([[`${root}/${name}`]]);
});

test("an edit that reaches the findings of other files has the compiler check only those that name it", async () => {
  const folder = project({ "journal.ts": PROGRAM["journal.ts"] ?? "", "drops-import.ts": 'import "./journal.js";' });
  await inProcess(folder, "lock");
  const { root, warm, reviews } = await watched(folder);
  const edit = 'import { journal } from "./journal.js";\njournal.push({ code: 1 });';
  warm.change(new Map([[`${root}/drops-import.ts`, edit]]));
  for (const part of warm.parts()) {
    const errorsIn = vi.spyOn(part.project, "errorsIn");
    const { due, project } = reviews.of(part);
    expect(due.map(({ fileName }) => fileName)).toContain(`${root}/journal.ts`);
    expect(project.errorsOf("types")).toContainEqual(expect.objectContaining({ fileName: `${root}/drops-import.ts` }));
    expect(errorsIn.mock.calls).toEqual([["types", [`${root}/drops-import.ts`]]]);
  }
  expect.assertions(3);
});
