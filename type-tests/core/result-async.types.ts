import {
  err,
  fromPromise,
  fromSafePromise,
  isResultAsync,
  ok,
  type Option,
  type Result,
  ResultAsync,
  type Unexpected,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, given, type Kind, r, ra, test } from "../fixtures.js";

const f = (n: number) => (n > 1 ? ResultAsync.err(a) : n > 0 ? ResultAsync.err(b) : ResultAsync.ok(n));
const mixed = () => (flag ? ok("s") : flag ? ResultAsync.err(c) : Promise.resolve(ok(null)));
type Mixed = string | null;

test("ResultAsync has every method of Result", () => {
  type Missing = Exclude<keyof Result<1, 1>, keyof ResultAsync<1, 1>>;
  expectTypeOf<Missing>().toEqualTypeOf<"_tag" | typeof Symbol.iterator>();
});

test("awaiting gives a Result", async () => {
  expectTypeOf(await ra).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(f(1).toPromise()).toEqualTypeOf<Promise<Result<number, A | B>>>();
  const value = given<unknown>();
  if (isResultAsync(value)) expectTypeOf(value).toEqualTypeOf<ResultAsync<unknown, unknown>>();
});

test("every transforming method is exact on an inferred union, for callbacks of every kind", () => {
  const u = f(1);
  type Same = ResultAsync<number, A | B>;
  expectTypeOf(u.map(String)).toEqualTypeOf<ResultAsync<string, A | B>>();
  expectTypeOf(u.map(async (n) => [n])).toEqualTypeOf<ResultAsync<number[], A | B>>();
  expectTypeOf(u.map((n) => (flag ? Promise.resolve(n) : flag ? Promise.resolve("s") : null))).toEqualTypeOf<
    ResultAsync<number | Mixed, A | B>
  >();
  expectTypeOf(u.mapErr(async (e) => e._tag)).toEqualTypeOf<ResultAsync<number, "A" | "B">>();
  expectTypeOf(u.mapErr((e) => (flag ? e : Promise.resolve(c)))).toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf(
    u.mapBoth(
      async (n) => [n],
      () => c,
    ),
  ).toEqualTypeOf<ResultAsync<number[], C>>();
  expectTypeOf(u.map(() => err(c)).flatten()).toEqualTypeOf<ResultAsync<never, A | B | C>>();
  expectTypeOf(u.flip()).toEqualTypeOf<ResultAsync<A | B, number>>();
  expectTypeOf(
    u
      .andThen(f)
      .asyncAndThen(f)
      .asyncMap((n) => n)
      .toAsync(),
  ).toEqualTypeOf<Same>();
  expectTypeOf(u.andThen(mixed)).toEqualTypeOf<ResultAsync<Mixed, A | B | C>>();
  expectTypeOf(u.orElse(mixed)).toEqualTypeOf<ResultAsync<number | Mixed, C>>();
  expectTypeOf(u.andThenWith(f, mixed)).toEqualTypeOf<ResultAsync<number | Mixed, A | B | C>>();
  expectTypeOf(u.and(mixed())).toEqualTypeOf<ResultAsync<Mixed, A | B | C>>();
  expectTypeOf(u.or(mixed())).toEqualTypeOf<ResultAsync<number | Mixed, C>>();
  expectTypeOf(u.andThrough(mixed)).toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf(
    u
      .inspect(String)
      .inspectErr(String)
      .andTee(f)
      .orTee(String)
      .tapTag("A", (e) => e.a),
  ).toEqualTypeOf<Same>();
  expectTypeOf(u.catchTag("A", mixed)).toEqualTypeOf<ResultAsync<number | Mixed, B | C>>();
  expectTypeOf(u.catchTags({ A: mixed })).toEqualTypeOf<ResultAsync<number | Mixed, B | C>>();
  expectTypeOf(u.catchAllTags({ A: async (e) => ok(e.a), B: mixed })).toEqualTypeOf<ResultAsync<number | Mixed, C>>();
  expectTypeOf(u.catchIf((e): e is A => e._tag === "A", mixed)).toEqualTypeOf<ResultAsync<number | Mixed, B | C>>();
});

test("every extracting method gives a promise", () => {
  const u = f(1);
  expectTypeOf(u.match(String, async (e) => e)).toEqualTypeOf<Promise<string | A | B>>();
  expectTypeOf([u.unwrapOr(0), u.expect("why"), u.orDie(), u.orElse(() => ok(0)).run()]).toEqualTypeOf<
    Promise<number>[]
  >();
  expectTypeOf(u.unwrapOrElse(async () => c)).toEqualTypeOf<Promise<number | C>>();
  expectTypeOf(u.mapOr(null, String)).toEqualTypeOf<Promise<Mixed>>();
  expectTypeOf(u.mapOrElse(() => null, String)).toEqualTypeOf<Promise<Mixed>>();
  expectTypeOf([u.isOk(), u.isErr(), u.isOkAnd(async (n) => n > 0), u.contains(1)]).toEqualTypeOf<Promise<boolean>[]>();
  expectTypeOf(u.expectErr("why")).toEqualTypeOf<Promise<A | B>>();
  expectTypeOf(u.toNullable()).toEqualTypeOf<Promise<number | null>>();
  expectTypeOf(u.toUndefined()).toEqualTypeOf<Promise<number | undefined>>();
  expectTypeOf(u.merge()).toEqualTypeOf<Promise<number | A | B>>();
  expectTypeOf(u.intoTuple()).toEqualTypeOf<Promise<[null, number] | [A | B, null]>>();
  expectTypeOf(u.toOption()).toEqualTypeOf<Promise<Option<number>>>();
  expectTypeOf(u.toOptionErr()).toEqualTypeOf<Promise<Option<A | B>>>();
});

test("the tag methods refuse what they refuse on a Result", () => {
  expectTypeOf(ra.catchTag(given<"A" | "B">(), () => ok(0))).toEqualTypeOf<ResultAsync<number, A | B>>();
  // @ts-expect-error -- Typo is no tag
  ra.catchTags({ Typo: () => ok(0) });
  // @ts-expect-error -- B is missing
  ra.catchAllTags({ A: () => ok(0) });
  // @ts-expect-error -- a promise of a number is no Result
  ra.catchTags({ A: async () => 0 });
  // @ts-expect-error -- A and B are left
  ra.run();
});

test("the expected type reaches sync and async callbacks", () => {
  type Expected = ResultAsync<Kind, A | B>;
  const k = given<Expected>();
  const sync = (): Expected => ra.andThen(() => ok({ kind: "a" }));
  const later = (): Expected => ra.andThen(async () => ok({ kind: "a" }));
  const mapped = (): Expected => ra.map(async () => ({ kind: "a" }));
  const caught = (): Expected => k.catchTags({ A: () => ok({ kind: "a" }), B: async () => ok({ kind: "b" }) });
  const inAsync = async (): Promise<Result<Kind, A | B>> => ra.andThen(() => ok({ kind: "a" }));
  // @ts-expect-error -- C is not declared
  const wrong = (): Expected => ra.andThen(async () => err(c));
});

test("generic helpers compile", () => {
  const map = <T, U, E>(x: ResultAsync<T, E>, g: (v: T) => U): ResultAsync<U, E> => x.map(g);
  const chain = <T, U, E, F>(x: ResultAsync<T, E>, g: (v: T) => ResultAsync<U, F>): ResultAsync<U, E | F> =>
    x.andThen(g);
  const later = <T, U, E>(x: ResultAsync<T, E>, g: (v: T) => Promise<Result<U, E>>): ResultAsync<U, E> => x.andThen(g);
  const lift = <T>(promise: Promise<T>): ResultAsync<T, Unexpected> => fromPromise(promise);
  const from = <T, E>(promise: Promise<Result<T, E>>): ResultAsync<T, E> => ResultAsync.from(promise);
  const every = <T, E>(list: ResultAsync<T, E>[]): ResultAsync<T[], E> => ResultAsync.all(list);
  expectTypeOf(map(every([ra]), String)).toEqualTypeOf<ResultAsync<string, A | B>>();
});

test("a rejection shows as Unexpected, or as what mapError returns", () => {
  const promise = Promise.resolve(1);
  expectTypeOf(fromPromise(promise)).toEqualTypeOf<ResultAsync<number, Unexpected>>();
  expectTypeOf(ResultAsync.fromPromise(promise, () => c)).toEqualTypeOf<ResultAsync<number, C>>();
  expectTypeOf(fromPromise(promise, flag ? () => c : undefined)).toEqualTypeOf<ResultAsync<number, C | Unexpected>>();
  expectTypeOf(fromSafePromise(given<PromiseLike<number>>())).toEqualTypeOf<ResultAsync<number, never>>();
  expectTypeOf(ResultAsync.from(mixed())).toEqualTypeOf<ResultAsync<Mixed, C>>();
});

test("the async combinators keep the shape and join the effects", () => {
  const promised = Promise.resolve(flag ? ok("s") : err(c));
  expectTypeOf(ResultAsync.all([ra, promised, r])).toEqualTypeOf<ResultAsync<[number, string, number], A | B | C>>();
  expectTypeOf(ResultAsync.all({ x: f(1), y: promised })).toEqualTypeOf<
    ResultAsync<{ x: number; y: string }, A | B | C>
  >();
  expectTypeOf(ResultAsync.allSettled([ra])).toEqualTypeOf<ResultAsync<[Result<number, A | B>], never>>();
  expectTypeOf(ResultAsync.any([ra, promised])).toEqualTypeOf<ResultAsync<number | string, (A | B | C)[]>>();
  expectTypeOf(ResultAsync.zipOrAccumulate([ra])).toEqualTypeOf<ResultAsync<[number], [A | B, ...(A | B)[]]>>();
  expectTypeOf(ResultAsync.traverse([1], f, { concurrency: 2 })).toEqualTypeOf<ResultAsync<number[], A | B>>();
});
