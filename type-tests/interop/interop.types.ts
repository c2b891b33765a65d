import type { StandardSchemaV1 } from "@standard-schema/spec";
import {
  fromJSON,
  fromOptionJSON,
  fromSchema,
  fromSchemaAsync,
  type InferErr,
  type Option,
  type OptionJSON,
  parseResult,
  type Result,
  type ResultAsync,
  type ResultJSON,
  some,
  type StandardSchema,
  TaggedError,
  toSchema,
  type Unexpected,
  type ValidationFailed,
} from "canfail";
import { expectTypeOf } from "expect-type";
import * as v from "valibot";
import { z } from "zod";
import { type A, type B, given, r, ra, test } from "../fixtures.js";

class DbDown extends TaggedError("DbDown")<{ host: string }> {
  retry(): void {}
}

test("plain data comes back as it went", () => {
  type Json = number | string | Json[] | { [key: string]: Json };
  expectTypeOf(r.toJSON()).toEqualTypeOf<ResultJSON<number, A | B>>();
  expectTypeOf(ra.toJSON()).toEqualTypeOf<Promise<ResultJSON<number, A | B>>>();
  expectTypeOf(fromJSON(r.toJSON())).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(fromJSON(structuredClone(r))).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(fromJSON<[1, "a"], A[]>(given<unknown>())).toEqualTypeOf<Result<[1, "a"], A[]>>();
  expectTypeOf(some(1).toJSON()).toEqualTypeOf<OptionJSON<number>>();
  expectTypeOf(fromOptionJSON(some(1).toJSON())).toEqualTypeOf<Option<number>>();
  const recursive: Json = fromJSON<Json, never>(given<unknown>()).run();
});

test("untyped input gives unknown, never any", () => {
  expectTypeOf(fromJSON(JSON.parse(""))).toEqualTypeOf<Result<unknown, unknown>>();
  expectTypeOf(fromJSON(given<unknown>())).toEqualTypeOf<Result<unknown, unknown>>();
  expectTypeOf(fromOptionJSON(JSON.parse(""))).toEqualTypeOf<Option<unknown>>();
  // @ts-expect-error -- an annotation alone does not make the payload a number
  const trusted: Result<number, A> = fromJSON(given<unknown>());
});

test("an Error comes back as plain data, at any depth", () => {
  const back = fromJSON(given<Result<{ errors: DbDown[] }, DbDown>>().toJSON());
  type Data = {
    _tag: "DbDown";
    host: string;
    name: string;
    message: string;
    cause?: NonNullable<unknown> | null | undefined;
  };
  expectTypeOf<InferErr<typeof back>>().toEqualTypeOf<Data>();
  expectTypeOf(back.orDie()).toEqualTypeOf<{ errors: Data[] }>();
  expectTypeOf(fromJSON(structuredClone(given<Result<1, DbDown | A>>()))).toEqualTypeOf<Result<1, Error | A>>();
});

test("zod and valibot schemas give their output types", () => {
  const length = z.string().transform((text) => text.length);
  expectTypeOf(fromSchema(length)("")).toEqualTypeOf<Result<number, ValidationFailed>>();
  expectTypeOf(fromSchemaAsync(v.array(v.string()))("")).toEqualTypeOf<ResultAsync<string[], ValidationFailed>>();
  expectTypeOf(parseResult(0, { value: length, error: v.literal("no") })).toEqualTypeOf<
    Result<number, "no" | ValidationFailed>
  >();
});

test("our schema type and the specification's fit each other", () => {
  const ours = toSchema(() => r);
  const asSpec: StandardSchemaV1<unknown, number> = ours;
  const asOurs: StandardSchema<number> = given<StandardSchemaV1<string, number>>();
  expectTypeOf<StandardSchemaV1.InferOutput<typeof ours>>().toEqualTypeOf<number>();
  expectTypeOf(fromSchemaAsync(toSchema(ra))(0)).toEqualTypeOf<ResultAsync<number, ValidationFailed>>();
  // @ts-expect-error -- a schema is given any input, not only strings
  toSchema((_: string) => r);
});

test("a union of JSON forms, as a typed client gives, comes back as one Result or Option", () => {
  expectTypeOf(fromJSON(given<ResultJSON<number, A> | ResultJSON<number, B>>())).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(fromJSON(given<ResultJSON<1, never> | ResultJSON<"a", never>>())).toEqualTypeOf<
    Result<1 | "a", never>
  >();
  expectTypeOf(fromJSON(given<{ _tag: "Ok"; _schemaVersion: 1 }>())).toEqualTypeOf<Result<undefined, never>>();
  expectTypeOf(fromOptionJSON(given<OptionJSON<1> | OptionJSON<"a">>())).toEqualTypeOf<Option<1 | "a">>();
});

test("the plain form of an error has a plain type", () => {
  type Json = string | number | boolean | null | undefined | readonly Json[] | { readonly [key: string]: Json };
  type Errors = DbDown | Unexpected | ValidationFailed | { _tag: "Many"; causes: unknown[] };
  const json: Json = given<Result<1, Errors>>().toJSON();
  const back: Result<1, ValidationFailed> = fromJSON(given<Result<1, ValidationFailed>>().toJSON());
  const byHand: ResultJSON<1, { cause: unknown }> = {
    _tag: "Err",
    _schemaVersion: 1,
    error: { cause: given<unknown>() },
  };
});
