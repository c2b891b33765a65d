/** The methods of ResultAsync: every method of Result, with callbacks that may be async. */
import type { CaseResults, CertainCases, Exhaustive, NoTags } from "../errors/cases.js";
import type { AnyEffect, CertainTags, ErrorByTag, Unhandled, PossibleTags, TagQuery, TagsOf } from "../errors/tags.js";
import type {
  AResultOrPromise,
  AsyncStep,
  ErrOf,
  ResultOrResultAsync,
  InferErr,
  InferOk,
  OkOf,
  ResultLike,
  ResultThatHolds,
  OkOrErr,
  Awaitable,
  ExpectedLater,
} from "./channels.js";
import type { ResultJSON } from "./json-form.js";
import type { Option } from "./option.js";
import type { HandlerMap, Matched, Matcher, NoMatch, Runnable, Unmatched } from "./recovery.js";
import type { ResultAsync } from "./result-async.js";
import type { Result } from "./result.js";

export interface ResultAsyncMethods {
  /** What the guards recognise a ResultAsync by. */
  readonly "~kind": symbol;

  /** The native promise of the Result. */
  toPromise<R extends ResultOrResultAsync>(this: R): Promise<Result<OkOf<R>, ErrOf<R>>>;
  /**
   * Runs `f` once, after an Ok, an Err or a rejection, and waits for it. The outcome stays; a throw from `f` rejects.
   *
   * @example
   * ```ts
   * declare const file: { close(): Promise<void> };
   * ResultAsync.ok("text").finally(() => file.close()); // ResultAsync<string, never>
   * ```
   */
  finally<R extends ResultOrResultAsync>(this: R, f: () => unknown): ResultAsync<OkOf<R>, ErrOf<R>>;

  /** Resolves to true for an Ok. To narrow, await the Result and ask it. */
  isOk(): Promise<boolean>;
  /** Resolves to true for an Err. To narrow, await the Result and ask it. */
  isErr(): Promise<boolean>;
  /** Resolves to true for an Ok whose value passes the test. */
  isOkAnd<R extends ResultOrResultAsync>(this: R, test: (value: OkOf<R>) => Awaitable<boolean>): Promise<boolean>;
  /** Resolves to true for an Err whose error passes the test. */
  isErrAnd<R extends ResultOrResultAsync>(this: R, test: (error: ErrOf<R>) => Awaitable<boolean>): Promise<boolean>;

  /** Transforms the value, and awaits what `f` returns. */
  map<R extends ResultOrResultAsync, U>(this: R, f: (value: OkOf<R>) => Awaitable<U>): ResultAsync<U, ErrOf<R>>;
  /** Transforms the value with a function that returns one of several promise types. */
  map<R extends ResultOrResultAsync, U>(this: R, f: (value: OkOf<R>) => U): ResultAsync<Awaited<U>, ErrOf<R>>;
  /** Transforms the error, and awaits what `f` returns. */
  mapErr<R extends ResultOrResultAsync, F extends AnyEffect>(
    this: R,
    f: (error: ErrOf<R>) => Awaitable<F>,
  ): ResultAsync<OkOf<R>, F>;
  /** Transforms the error with a function that returns one of several promise types. */
  mapErr<R extends ResultOrResultAsync, F extends AnyEffect>(
    this: R,
    f: (error: ErrOf<R>) => F,
  ): ResultAsync<OkOf<R>, Awaited<F>>;
  /** Transforms whichever is there, and awaits it. */
  mapBoth<R extends ResultOrResultAsync, U, F extends AnyEffect>(
    this: R,
    onOk: (value: OkOf<R>) => Awaitable<U>,
    onErr: (error: ErrOf<R>) => Awaitable<F>,
  ): ResultAsync<U, F>;
  /** Transforms whichever is there, with functions that return one of several promise types. */
  mapBoth<R extends ResultOrResultAsync, U, F>(
    this: R,
    onOk: (value: OkOf<R>) => U,
    onErr: (error: ErrOf<R>) => F,
  ): ResultAsync<Awaited<U>, Awaited<F>>;
  /** Turns a ResultAsync that holds a Result into one, with the effects of both. */
  flatten<R extends ResultThatHolds<ResultLike>>(this: R): ResultAsync<InferOk<OkOf<R>>, ErrOf<R> | InferErr<OkOf<R>>>;
  /** Swaps the value and the error. */
  flip<R extends ResultOrResultAsync>(this: R): ResultAsync<ErrOf<R>, OkOf<R>>;

  /** Runs the next fallible step on the value. It may return a Result, a ResultAsync or a promise of a Result. */
  andThen<R extends ResultOrResultAsync, Out extends AResultOrPromise<"use map for a plain value">, _ = false>(
    this: R,
    f: (value: OkOf<R>) => AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, ErrOf<R> | InferErr<Out>>;
  /** Recovers from every error. Only the effects of `f` are left. */
  orElse<R extends ResultOrResultAsync, Out extends AResultOrPromise<"wrap a plain value in ok()">, _ = false>(
    this: R,
    f: (error: ErrOf<R>) => AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<OkOf<R> | InferOk<Out>, InferErr<Out>>;
  /** Goes on from either variant. An Err from `onOk` does not reach `onErr`. */
  andThenWith<R extends ResultOrResultAsync, Out extends ResultLike, Recovered extends ResultLike, _ = false>(
    this: R,
    onOk: (value: OkOf<R>) => AsyncStep<Out>,
    onErr: (error: ErrOf<R>) => AsyncStep<Recovered>,
  ): _ extends true
    ? ExpectedLater<Recovered>
    : _ extends true
      ? ExpectedLater<Out>
      : ResultAsync<InferOk<Out> | InferOk<Recovered>, InferErr<Out> | InferErr<Recovered>>;
  /** `other` if this is an Ok, else this Err, without waiting for `other`. */
  and<R extends ResultOrResultAsync, Out extends ResultLike, _ = false>(
    this: R,
    other: AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, ErrOf<R> | InferErr<Out>>;
  /** This Ok, without waiting for `other`; else `other`. */
  or<R extends ResultOrResultAsync, Out extends ResultLike, _ = false>(
    this: R,
    other: AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<OkOf<R> | InferOk<Out>, InferErr<Out>>;
  /** Runs a fallible check and keeps the value. An Err from `f` wins. */
  andThrough<R extends ResultOrResultAsync, Out extends ResultLike, _ = false>(
    this: R,
    f: (value: OkOf<R>) => AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<OkOf<R>, ErrOf<R> | InferErr<Out>>;

  /** Observes the value, and waits for `f`. A throw rejects. */
  inspect<R extends ResultOrResultAsync>(this: R, f: (value: OkOf<R>) => unknown): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** Observes the error, and waits for `f`. A throw rejects. */
  inspectErr<R extends ResultOrResultAsync>(this: R, f: (error: ErrOf<R>) => unknown): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the value. It is awaited, and a throw or a rejection from it is dropped. */
  andTee<R extends ResultOrResultAsync>(this: R, f: (value: OkOf<R>) => unknown): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the error. It is awaited, and a throw or a rejection from it is dropped. */
  orTee<R extends ResultOrResultAsync>(this: R, f: (error: ErrOf<R>) => unknown): ResultAsync<OkOf<R>, ErrOf<R>>;

  /** Handles one tag, or a list of them. The handler's value joins the success type, and its error joins the union. */
  catchTag<
    R extends ResultOrResultAsync,
    const Query extends TagQuery<TagsOf<ErrOf<R>> | NoTags<ErrOf<R>>>,
    Out extends AResultOrPromise<"wrap a plain value in ok()">,
    _ = false,
  >(
    this: R,
    tag: Query,
    handler: (error: ErrorByTag<ErrOf<R>, PossibleTags<Query>>) => AsyncStep<Out>,
  ): _ extends true
    ? ExpectedLater<Out>
    : ResultAsync<OkOf<R> | InferOk<Out>, Unhandled<ErrOf<R>, CertainTags<Query>> | InferErr<Out>>;
  /** Handles any subset of the tags, each in its own way. Only the map's own keys match. */
  catchTags<R extends ResultOrResultAsync, Map extends object, Tag extends TagsOf<ErrOf<R>>, Out = never, _ = false>(
    this: R,
    handlers: HandlerMap<ErrOf<R>, Map, Tag, NoInfer<AsyncStep<Out>> | Awaitable<OkOrErr>>,
  ): _ extends true
    ? ExpectedLater<Out>
    : ResultAsync<
        OkOf<R> | InferOk<CaseResults<Map>>,
        Unhandled<ErrOf<R>, CertainCases<Map>> | InferErr<CaseResults<Map>>
      >;
  /** Handles every tag. It does not compile while a tag is missing or an untagged error remains. */
  catchAllTags<R extends ResultOrResultAsync, Map extends object, Tag extends TagsOf<ErrOf<R>>, Out = never, _ = false>(
    this: R,
    handlers: HandlerMap<ErrOf<R>, Map, Tag, NoInfer<AsyncStep<Out>> | Awaitable<OkOrErr>>,
    ...complete: Exhaustive<ErrOf<R>, Map, Tag>
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<OkOf<R> | InferOk<CaseResults<Map>>, InferErr<CaseResults<Map>>>;
  /** Handles the errors that pass a type guard, or that are instances of an Error class. The guard is not awaited. */
  catchIf<
    R extends ResultOrResultAsync,
    Out extends AResultOrPromise<"wrap a plain value in ok()">,
    M extends Matcher<ErrOf<R>> = NoMatch<ErrOf<R>>,
    _ = false,
  >(
    this: R,
    guard: M,
    handler: (error: Matched<ErrOf<R>, M>) => AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<OkOf<R> | InferOk<Out>, Unmatched<ErrOf<R>, M> | InferErr<Out>>;
  /** Observes the errors with one tag, and waits for `f`. The union is unchanged, and a throw rejects. */
  tapTag<R extends ResultOrResultAsync, const Query extends TagQuery<TagsOf<ErrOf<R>> | NoTags<ErrOf<R>>>>(
    this: R,
    tag: Query,
    f: (error: ErrorByTag<ErrOf<R>, PossibleTags<Query>>) => unknown,
  ): ResultAsync<OkOf<R>, ErrOf<R>>;

  /** Turns either variant into a plain value. */
  match<R extends ResultOrResultAsync, A, B>(
    this: R,
    onOk: (value: OkOf<R>) => A,
    onErr: (error: ErrOf<R>) => B,
  ): Promise<Awaited<A | B>>;
  /** The value, or `fallback`. */
  unwrapOr<R extends ResultOrResultAsync>(this: R, fallback: OkOf<R>): Promise<OkOf<R>>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<R extends ResultOrResultAsync, U>(this: R, fallback: Awaitable<U>): Promise<OkOf<R> | U>;
  /** The value, or a `fallback` that is one of several promise types. */
  unwrapOr<R extends ResultOrResultAsync, U>(this: R, fallback: U): Promise<OkOf<R> | Awaited<U>>;
  /** The value, or what `f` makes of the error. */
  unwrapOrElse<R extends ResultOrResultAsync, U>(this: R, f: (error: ErrOf<R>) => U): Promise<OkOf<R> | Awaited<U>>;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<R extends ResultOrResultAsync, A, B>(this: R, fallback: B, f: (value: OkOf<R>) => A): Promise<Awaited<A | B>>;
  /** As `match`, with the error's function first. */
  mapOrElse<R extends ResultOrResultAsync, A, B>(
    this: R,
    onErr: (error: ErrOf<R>) => B,
    f: (value: OkOf<R>) => A,
  ): Promise<Awaited<A | B>>;
  /** Resolves to true for an Ok of this very value. */
  contains(value: unknown): Promise<boolean>;
  /** Resolves to true for an Err of this very error. */
  containsErr(error: unknown): Promise<boolean>;
  /**
   * The value.
   *
   * @throws Rejects with `UnwrapError` for an Err, with the error as its `cause`.
   */
  expect<R extends ResultOrResultAsync>(this: R, message: string): Promise<OkOf<R>>;
  /**
   * The error.
   *
   * @throws Rejects with `UnwrapError` for an Ok, with the value as its `cause`.
   */
  expectErr<R extends ResultOrResultAsync>(this: R, message: string): Promise<ErrOf<R>>;
  /**
   * The value.
   *
   * @throws Rejects with the error itself, for an Err.
   */
  orDie<R extends ResultOrResultAsync>(this: R): Promise<OkOf<R>>;
  /** The value. It compiles only once every effect is handled. */
  run<R extends ResultOrResultAsync>(this: R, ...handled: Runnable<ErrOf<R>>): Promise<OkOf<R>>;
  /** The value, or `null`. */
  toNullable<R extends ResultOrResultAsync>(this: R): Promise<OkOf<R> | null>;
  /** The value, or `undefined`. */
  toUndefined<R extends ResultOrResultAsync>(this: R): Promise<OkOf<R> | undefined>;
  /** The value or the error, whichever is there. */
  merge<R extends ResultOrResultAsync>(this: R): Promise<OkOf<R> | ErrOf<R>>;
  /** `[null, value]` or `[error, null]`, which narrows when it is destructured. */
  intoTuple<R extends ResultOrResultAsync>(
    this: R,
  ): Promise<[error: null, value: OkOf<R>] | [error: ErrOf<R>, value: null]>;

  /** The value as an Option. */
  toOption<R extends ResultOrResultAsync>(this: R): Promise<Option<OkOf<R>>>;
  /** The error as an Option. */
  toOptionErr<R extends ResultOrResultAsync>(this: R): Promise<Option<ErrOf<R>>>;
  /** A promise of the stored form. Await it, or the Result, before `JSON.stringify`. */
  toJSON<R extends ResultOrResultAsync>(this: R): Promise<ResultJSON<OkOf<R>, ErrOf<R>>>;
  /** This ResultAsync. */
  toAsync<R extends ResultOrResultAsync>(this: R): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** The same as `map`. */
  asyncMap: ResultAsyncMethods["map"];
  /** The same as `andThen`. */
  asyncAndThen: ResultAsyncMethods["andThen"];
}
