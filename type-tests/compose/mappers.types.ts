/** The optional mapper of the capturing functions, which each have one signature. */
import {
  type Err,
  fromAsyncThrowable,
  fromPromise,
  fromThrowable,
  ok,
  type Result,
  ResultAsync,
  safeFn,
  safeTry,
  tryCatch,
  type Unexpected,
  wrapThrowable,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { type A, type B, flag, given, test } from "../fixtures.js";

declare const promise: Promise<number>;
declare const count: () => number;
declare const measure: (text: string) => number;
declare const toA: (thrown: unknown) => A;
declare const toB: (thrown: unknown) => B;
declare const cast: <E = Error>(thrown: unknown) => E;
declare const casting: <E = Error>() => (thrown: unknown) => E;
declare function pipe<In, Out>(value: In, f: (value: In) => Out): Out;

test("a capturing function keeps its types when it is passed bare", () => {
  expectTypeOf(ok(count).andThen(fromThrowable)).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(ok(count).andThen(tryCatch)).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(ok(promise).asyncAndThen(fromPromise)).toEqualTypeOf<ResultAsync<number, Unexpected>>();
  expectTypeOf(pipe(promise, ResultAsync.fromPromise)).toEqualTypeOf<ResultAsync<number, Unexpected>>();
  expectTypeOf(pipe(measure, wrapThrowable)("")).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(pipe(measure, fromAsyncThrowable)("")).toEqualTypeOf<ResultAsync<number, Unexpected>>();
  const body = given<() => Generator<never, Result<number, A>>>();
  expectTypeOf(pipe(body, safeTry)).toEqualTypeOf<Result<number, A>>();
  expectTypeOf(pipe(body, safeFn)()).toEqualTypeOf<Result<number, A>>();
  [promise].map((each) => fromPromise(each));
  // @ts-expect-error -- the index would be taken for the mapper
  [promise].map(fromPromise);
});

test("a generic mapper takes its default, or the error that an annotation asks for", () => {
  expectTypeOf(wrapThrowable(measure, cast)("")).toEqualTypeOf<Result<number, Error>>();
  expectTypeOf(fromAsyncThrowable(measure, cast)("")).toEqualTypeOf<ResultAsync<number, Error>>();
  expectTypeOf(fromPromise(promise, casting())).toEqualTypeOf<ResultAsync<number, Error>>();
  expectTypeOf(fromThrowable(count, (thrown) => cast(thrown))).toEqualTypeOf<Result<number, Error>>();
  const made: ResultAsync<number, A> = fromPromise(promise, casting());
  const called: Result<number, A> = fromThrowable(count, (thrown) => cast(thrown));
});

test("the error is that of every mapper that may be given", () => {
  expectTypeOf(fromThrowable(count, given<any>())).toEqualTypeOf<Result<number, unknown>>();
  expectTypeOf(fromThrowable(count, undefined)).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(fromThrowable(count, flag ? (thrown) => toA(thrown) : undefined)).toEqualTypeOf<
    Result<number, A | Unexpected>
  >();
  expectTypeOf(fromThrowable(count, ...given<[mapError?: typeof toA]>())).toEqualTypeOf<
    Result<number, A | Unexpected>
  >();
  const generic = <E>(mapError?: (thrown: unknown) => E): Result<number, E | Unexpected> =>
    fromThrowable(count, mapError);
  const forwarded = (...args: Parameters<typeof fromPromise>): ReturnType<typeof fromPromise> => fromPromise(...args);
});

test("a choice of mappers has the errors of each", () => {
  expectTypeOf(fromThrowable(count, (thrown) => (flag ? toA : toB)(thrown))).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(fromThrowable(count, flag ? toA : toB)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(fromPromise(promise, given<typeof toA | undefined>() ?? toB)).toEqualTypeOf<
    ResultAsync<number, A | B>
  >();
  expectTypeOf(wrapThrowable(measure, flag ? toA : flag ? toB : undefined)("")).toEqualTypeOf<
    Result<number, A | B | Unexpected>
  >();
  expectTypeOf(fromAsyncThrowable(measure, flag ? () => "late" : toB)("")).toEqualTypeOf<
    ResultAsync<number, "late" | B>
  >();
  const body = given<() => Generator<never, Result<number, never>>>();
  expectTypeOf(safeTry(body, flag ? toA : toB)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(safeFn(body, flag ? toA : toB)()).toEqualTypeOf<Result<number, A | B>>();
  const generic = <E>(mapError?: (thrown: unknown) => E) => fromPromise(promise, mapError ?? toB);
  expectTypeOf(generic(toA)).toEqualTypeOf<ResultAsync<number, A | B>>();
  // @ts-expect-error -- the second has an error that the annotation leaves out
  const narrow: Result<number, A> = fromThrowable(count, flag ? toA : toB);
  // @ts-expect-error -- the second takes only an Error
  fromThrowable(count, flag ? toA : (thrown: Error) => toB(thrown));
});

test("a mapper that is made in the call keeps its literals, and one of a type parameter has its constraint's error", () => {
  const always = given<<E extends { _tag: "A" | "B" }>(error: E) => (thrown: unknown) => E>();
  expectTypeOf(fromThrowable(count, always({ _tag: "A" }))).toEqualTypeOf<Result<number, { _tag: "A" }>>();
  const bounded = <Fn extends typeof toA>(mapError: Fn) => fromThrowable(count, mapError);
  expectTypeOf(bounded).returns.toEqualTypeOf<Result<number, A>>();
});

test("a mapper takes any thrown value, and there is one at most", () => {
  fromPromise(promise, (thrown: unknown) => thrown);
  // @ts-expect-error -- what is thrown need not be an Error
  fromPromise(promise, (thrown: Error) => thrown);
  // @ts-expect-error -- null is no mapper
  fromPromise(promise, null);
  // @ts-expect-error -- the second would never run
  fromPromise(promise, toA, toB);
});

test("a type argument states the error, or the list of mappers", () => {
  expectTypeOf(fromPromise<Promise<number>, A | B>(promise, toA)).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(fromThrowable<number, [], "late">(count, () => "late")).toEqualTypeOf<Result<number, "late">>();
  expectTypeOf(fromThrowable<number, [], string[]>(count, () => [])).toEqualTypeOf<Result<number, string[]>>();
  expectTypeOf(fromThrowable<number, [], []>(count)).toEqualTypeOf<Result<number, Unexpected>>();
  expectTypeOf(fromThrowable<number, [], [typeof toA]>(count, toA)).toEqualTypeOf<Result<number, A>>();
  const generic = <E>(mapError: (thrown: unknown) => E): Result<number, E> =>
    fromThrowable<number, [], E>(count, mapError);
  // @ts-expect-error -- the type argument says that there is no mapper
  fromPromise<Promise<number>, []>(promise, toA);
  // @ts-expect-error -- the mapper gives another error
  fromPromise<Promise<number>, A>(promise, toB);
});

test("type arguments for a generator alone allow an onThrow whose error they state", () => {
  type Either = Result<number, A | B>;
  const body = given<() => Generator<never, Result<number, A>>>();
  expectTypeOf(safeTry<never, Result<number, A>>(body)).toEqualTypeOf<Result<number, A>>();
  expectTypeOf(safeTry<never, Either>(body, toB)).toEqualTypeOf<Either>();
  expectTypeOf(safeTry<Err<never, B>, Result<number, A>>(body, (thrown) => toB(thrown))).toEqualTypeOf<Either>();
  expectTypeOf(safeFn<void, [], never, Either>(body, toB)()).toEqualTypeOf<Either>();
  // @ts-expect-error -- the result would leave B out
  safeTry<never, Result<number, A>>(body, toB);
});
