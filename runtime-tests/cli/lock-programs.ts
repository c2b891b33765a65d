/** Seeded programs for the lock's promise: a style of error, some layers that pass it on, and a way out. */
import fc from "fast-check";

/** Each declares the type `E`, and makes an error that is called Old, and one that is called Fresh. */
const STYLES = [
  {
    types: 'const Old = createError("Old"), Fresh = createError("Fresh");',
    old: "Old()",
    fresh: "Fresh()",
    isInferred: true,
  },
  {
    types: "class E extends Error { at = 1 } class Old extends E {} class Fresh extends E {}",
    old: "new Old()",
    fresh: "new Fresh()",
  },
  {
    types: "class Old extends Error { at = 1 } class Fresh extends Old { name = 'Fresh' }",
    old: "new Old()",
    fresh: "new Fresh()",
    isInferred: true,
  },
  {
    types: 'interface E { kind: "Old" | "Fresh" } const make = (kind: E["kind"]): E => ({ kind });',
    old: 'make("Old")',
    fresh: 'make("Fresh")',
  },
  {
    types: "class E extends Error { constructor(readonly code: string) { super(); } }",
    old: 'new E("Old")',
    fresh: 'new E("Fresh")',
  },
  {
    types: 'type E = { type: string }; const TABLE = { old: { type: "Old" }, fresh: { type: "Fresh" } };',
    old: "{ ...TABLE.old }",
    fresh: "TABLE.fresh",
  },
];

/** Each is the body of a function of `n` that hands on the errors of `f`. */
const LAYERS = [
  "return f(n);",
  "return ok(n).andThen(f);",
  "const r = f(n); if (r.isErr()) return err(r.error); return ok(r.value);",
  "const r = f(n); if (r.isOk()) return ok(1); const { error } = r; return err(error);",
  "return safeTry(function* () { return ok(yield* f(n)); });",
  "return all([n].map(f)).map(() => 1);",
  "return traverse([n], (m) => f(m)).map(() => 1);",
  "return twice(() => f(n));",
  "const steps = { run: f }; return steps.run(n);",
  "class Step { run() { return f(n); } } return new Step().run();",
  "let r = f(0); if (r.isOk()) r = f(n); return r;",
  "for (const m of [0, n]) { const r = f(m); if (r.isErr()) return r; } return ok(1);",
  "return f(n).orElse((e) => err(e));",
  "const list = []; list.push(f(n)); return all(list).map(() => 1);",
  "const [e, v] = f(n).intoTuple(); return e ? err(e) : ok(v);",
];

/** Each offers `f` to the outside, under `name`. `run` calls it on the module `m`, and gives what arrives. */
const EXITS = [
  { code: "export const out = (n: number) => f(n);", name: "out", run: "m.out(2)" },
  { code: "export const out = async (n: number) => ({ result: f(n), ms: 1 });", name: "out().result", run: "m.out(2)" },
  { code: "export const out = (n: number) => [f(n)];", name: "out", run: "m.out(2)" },
  { code: "export const out = () => ok({ query: f });", name: "out().query", run: "m.out().value.query(2)" },
  { code: "export function* out(n: number) { yield f(n); }", name: "out", run: "[...m.out(2)]" },
  { code: "export const out = (n: number) => f(n).intoTuple();", name: "out", run: "m.out(2)" },
  { code: "export const out = f(2);", name: "out", run: "m.out" },
  { code: "export class Out { get value() { return f(2); } }", name: "Out.value", run: "new m.Out().value" },
  {
    code: "export function out(n: number): unknown { return f(n).match(String, (e) => e); }",
    name: "out",
    run: "m.out(2)",
  },
  {
    code: 'export const routes = new Map<string, (n: number) => unknown>();\nroutes.set("/out", (n) => f(n).merge());',
    name: 'routes.set("/out")',
    run: 'm.routes.get("/out")(2)',
  },
];

/** Edits that add no failure. */
const HARMLESS = [
  "// A comment.\n",
  "if (n === 7) return err(OLD);",
  "const twin = n; if (twin < 0) return ok(twin);",
  "void err(FRESH);",
];

const HEAD = `import { all, createError, err, ok, type Result, safeTry, traverse } from "canfail";
const twice = <R>(run: () => R): R => (run(), run());`;

const anyProgram = fc.record({
  style: fc.constantFrom(...STYLES),
  layers: fc.array(fc.constantFrom(...LAYERS), { maxLength: 4 }),
  exit: fc.constantFrom(...EXITS),
  harmless: fc.constantFrom(...HARMLESS),
});

export const programs = (seed: number, numRuns: number) =>
  fc.sample(anyProgram, { seed, numRuns }).map(({ style, layers, exit, harmless }) => {
    const returns = style.isInferred ? "" : ": Result<number, E>";
    const withLine = (line: string) =>
      [
        HEAD,
        style.types,
        `function f0(n: number)${returns} { ${line} return n === 1 ? err(${style.old}) : ok(n); }`,
        ...layers.map((body, i) => `function f${i + 1}(n: number)${returns} { ${body.replace(/\bf\b/g, `f${i}`)} }`),
        exit.code.replace(/\bf\b/g, `f${layers.length}`),
      ].join("\n");
    return {
      ...exit,
      before: withLine(""),
      harmless: withLine(harmless.replace("OLD", style.old).replace("FRESH", style.fresh)),
      failing: withLine(`if (n === 2) return err(${style.fresh});`),
    };
  });
