/** What the types cost. Counts and bytes are the same on every machine; timings belong to the benchmarks. */
import ts from "typescript";
import { expect, test } from "vitest";
import { countInstantiations } from "../bench/types/count.js";
import { ASYNC_MODULES } from "../bench/types/generate.js";
import { IS_THOROUGH, COMPILERS, scratchProject, SILENT_SUCCESS, tsc, tsconfig } from "../runtime-tests/support.js";

/** 0.9 of what the leading peer needs for the same 200 modules; `npm run bench -- types` prints that. */
const BUDGET = 106_000;

test("200 modules stay within their budget", () => {
  expect(countInstantiations("canfail", 200)).toBeLessThanOrEqual(BUDGET);
});

test.runIf(IS_THOROUGH)("ten times as many cost at most 10.5 times as much", () => {
  expect(countInstantiations("canfail", 2000) / countInstantiations("canfail", 200)).toBeLessThanOrEqual(10.5);
});

test("200 async modules stay within their budget, which reading each ResultAsync's then would exceed", () => {
  expect(countInstantiations("canfail", 200, ASYNC_MODULES)).toBeLessThanOrEqual(97_000);
});

const list = (length: number, item: (i: number) => string, separator = ", ") =>
  Array.from({ length }, (_, i) => item(i)).join(separator);

test.each(IS_THOROUGH ? COMPILERS : ["typescript-7"])(
  "%s takes 500 errors and 50 handlers, and stays exact",
  (compiler) => {
    const source = `
    import * as C from "canfail";
    import { expectTypeOf } from "expect-type";
    ${list(500, (i) => `type E${i} = { _tag: "E${i}"; n${i}: number };`, "\n")}
    type All = ${list(500, (i) => `E${i}`, " | ")};
    type Rest = Exclude<All, ${list(50, (i) => `E${i}`, " | ")}>;
    declare const r: C.Result<number, All>;

    const some = r.catchTags({ ${list(50, (i) => `E${i}: (e) => C.ok(e.n${i})`)} });
    expectTypeOf<C.EffectOf<typeof some>>().toEqualTypeOf<Rest>();
    r.catchTags({ ${list(500, (i) => `E${i}: (e) => C.ok(e.n${i})`)} }).run();
    r.catchAllTags({ ${list(500, (i) => `E${i}: (e) => C.ok(e.n${i})`)} }).run();

    type Kept = C.Assert<C.SatisfiesContract<() => typeof r, C.EffectContract<void, number, All>>>;
    type Broken = C.SatisfiesContract<() => typeof r, C.EffectContract<void, number, Exclude<All, E7>>>;
    expectTypeOf<Broken["unexpected"]>().toEqualTypeOf<E7>();

    ${list(50, (i) => `const h${i} = C.createHandler({ E${i}: (e: E${i}) => C.ok(e.n${i}) });`, "\n")}
    const handled = C.transformEffects(r, ${list(50, (i) => `h${i}`)});
    const composed = C.transformEffects(r, C.composeHandlers(${list(50, (i) => `h${i}`)}));
    expectTypeOf<C.EffectOf<typeof handled>>().toEqualTypeOf<Rest>();
    expectTypeOf<C.EffectOf<typeof composed>>().toEqualTypeOf<Rest>();`;
    expect(tsc(compiler, [], scratchProject({ "large.ts": source, "tsconfig.json": tsconfig() }))).toEqual(
      SILENT_SUCCESS,
    );
  },
);

test("a contract adds no byte of JavaScript", () => {
  const emit = (source: string) => ts.transpile(source, { target: ts.ScriptTarget.ES2022, verbatimModuleSyntax: true });
  const code = 'import { ok } from "canfail"; export const one = () => ok(1);';
  const contract = `
    import type { Assert, EffectContract, SatisfiesContract } from "canfail";
    export type Kept = Assert<SatisfiesContract<typeof one, EffectContract<void, number, never>>>;`;
  expect(emit(code + contract)).toBe(emit(code));
});
