import {
  createError,
  type EffectOf,
  type ErrorOf,
  fromAsyncThrowable,
  fromNullable,
  fromPredicate,
  fromThrowable,
  type Result,
  type ResultAsync,
  tryCatch,
  type Unexpected,
  wrapThrowable,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { c, type C, flag, given, test } from "../fixtures.js";

test("a throw shows as Unexpected, or as what mapError returns", () => {
  expectTypeOf(fromThrowable(() => given<number>())).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(tryCatch(Date.now, () => c)).toEqualTypeOf<Result<number, C>>();
  expectTypeOf(fromThrowable(() => JSON.parse("1"))).toEqualTypeOf<Result<any, Unexpected>>();
  const tagged = fromThrowable(Date.now, (cause) => ({ _tag: "X", cause }));
  expectTypeOf<EffectOf<typeof tagged>>().toEqualTypeOf<{ _tag: "X"; cause: unknown }>();
  const generic = <T, E>(fn: () => T, map: (thrown: unknown) => E): Result<T, E> => fromThrowable(fn, map);
});

test("fromThrowable refuses arguments and promises", () => {
  fromThrowable((radix = 10) => radix);
  // @ts-expect-error -- it needs an argument
  fromThrowable((text: string) => text);
  // @ts-expect-error -- it returns a promise
  fromThrowable(async () => 1);
  // @ts-expect-error -- it may return a promise
  fromThrowable(() => (flag ? 1 : Promise.reject(c)));
  // @ts-expect-error -- it returns a promise
  wrapThrowable(async (n: number) => n);
});

test("a wrapped function keeps its parameters, its this and its type parameters", () => {
  const method = function (this: { n: number }, more: number, unit?: string) {
    return this.n + more;
  };
  expectTypeOf(wrapThrowable(method)).toEqualTypeOf<
    (this: { n: number }, more: number, unit?: string) => Result<number, Unexpected>
  >();
  expectTypeOf(wrapThrowable(<T>(value: T) => [value])(c)).toEqualTypeOf<Result<C[], Unexpected>>();
  expectTypeOf(
    fromAsyncThrowable(
      async (n: number) => [n],
      () => c,
    )(1),
  ).toEqualTypeOf<ResultAsync<number[], C>>();
  const generic = <T>(fn: () => Promise<T>): ResultAsync<T, Unexpected> => fromAsyncThrowable(fn)();
});

test("fromNullable takes an error, or a function that needs no arguments", () => {
  const value = given<number | null | undefined>();
  const Missing = createError("Missing");
  expectTypeOf(fromNullable(value, c)).toEqualTypeOf<Result<number, C>>();
  expectTypeOf(fromNullable(value, () => c)).toEqualTypeOf<Result<number, C>>();
  expectTypeOf(fromNullable(value, "none")).toEqualTypeOf<Result<number, "none">>();
  expectTypeOf(fromNullable(value, Missing)).toEqualTypeOf<Result<number, ErrorOf<typeof Missing>>>();
  const generic = <T, E>(maybe: T | null, error: () => E): Result<T, E> => fromNullable(maybe, error);
  // @ts-expect-error -- the factory would be called without its fields
  fromNullable(value, Missing.withFields<{ id: string }>());
});

test("fromPredicate narrows with a guard", () => {
  const value = given<number | string>();
  expectTypeOf(
    fromPredicate(
      value,
      (v): v is string => typeof v === "string",
      () => c,
    ),
  ).toEqualTypeOf<Result<string, C>>();
  expectTypeOf(
    fromPredicate(
      value,
      () => flag,
      () => "no",
    ),
  ).toEqualTypeOf<Result<number | string, "no">>();
});
