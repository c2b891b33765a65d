/** A program that mixes ES modules and CommonJS has one type for a Result. */
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { COMPILERS, SILENT_SUCCESS, tsc, tsconfig } from "../support.js";

const PROVIDER = `
  import { createError, createHandler, err, ok, ResultAsync, some, TaggedError, type Result } from "canfail";
  import { Pcall } from "canfail/boundary";
  import * as union from "canfail/union";
  export const Full = createError("Full").withFields<{ n: number }>();
  export class Down extends TaggedError("Down")<{ host: string }> {}
  export const save = (n: number) => (n > 1 ? ok(String(n)) : n ? err(Full({ n })) : err(new Down({ host: "a" })));
  export const saveLater = (n: number) => ResultAsync.ok(n).andThen(save);
  export const maybe = some(1);
  export const handler = createHandler({ Down: (error: Down) => ok(error.host) });
  export const call = new Pcall({ timeout: 5 });
  export const bare = union.err({ reason: "no" });
  export const count = (result: Result<number, never>) => result.run();`;

const consumer = (from: string) => `
  import { all, ok, safeTry, transformEffects } from "canfail";
  import type { ErrorOf, Option, Result, ResultAsync } from "canfail";
  import { retry } from "canfail/boundary";
  import { expectOk } from "canfail/testing";
  import { toResult } from "canfail/union";
  import { expectTypeOf } from "expect-type";
  import { bare, count, type Down, type Full, handler, maybe, save, saveLater } from "${from}";
  type Effects = ErrorOf<typeof Full> | Down;

  expectTypeOf(ok(1).andThen(save)).toEqualTypeOf<Result<string, Effects>>();
  expectTypeOf(ok(1).asyncAndThen(saveLater)).toEqualTypeOf<ResultAsync<string, Effects>>();
  expectTypeOf(safeTry(function* () { return ok(yield* save(1)); })).toEqualTypeOf<Result<string, Effects>>();
  expectTypeOf(safeTry(async function* () { return ok(yield* saveLater(1)); })).toEqualTypeOf<ResultAsync<string, Effects>>();
  expectTypeOf(all([save(1), ok(1)])).toEqualTypeOf<Result<[string, number], Effects>>();
  expectTypeOf(retry(saveLater, { times: 2 })).toEqualTypeOf<ResultAsync<string, Effects>>();
  expectTypeOf(transformEffects(save(1), handler)).toEqualTypeOf<Result<string, ErrorOf<typeof Full>>>();
  expectTypeOf(expectOk(save(2))).toEqualTypeOf<string>();
  export const annotated: [Result<string, Effects>, ResultAsync<string, Effects>, Option<number>] = [save(1), saveLater(1), maybe];
  export const passed = [count(ok(1)), toResult(bare)];
  // @ts-expect-error: the effects are still tracked
  export const undeclared: Result<string, Down> = save(1);`;

test.each(COMPILERS)("%s takes a Result from CommonJS in an ES module", (compiler) => {
  const files = { "provider.cts": PROVIDER, "app.mts": consumer("./provider.cjs"), "tsconfig.json": tsconfig() };
  expect(tsc(compiler, [], userProject(files, ["expect-type"]))).toEqual(SILENT_SUCCESS);
});

// TypeScript 5.4 lets no CommonJS file import values from an ES module.
test.each(COMPILERS.slice(1))("%s takes a Result from an ES module in CommonJS", (compiler) => {
  const files = { "provider.mts": PROVIDER, "app.cts": consumer("./provider.mjs"), "tsconfig.json": tsconfig() };
  expect(tsc(compiler, [], userProject(files, ["expect-type"]))).toEqual(SILENT_SUCCESS);
});
