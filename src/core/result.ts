/**
 * The types of Result. Each method is declared once and is generic in its receiver, so every member of an inferred
 * union has the same signature and the union is callable.
 */
import type { CertainCases, Exhaustive, NoTags } from "../errors/cases.js";
import type {
  AnyEffect,
  CertainTags,
  Checked,
  ErrorByTag,
  Unhandled,
  PossibleTags,
  TagQuery,
  TagsOf,
} from "../errors/tags.js";
import type {
  AnyResult,
  AResult,
  AResultOrPromise,
  AsyncStep,
  ErrOf,
  ResultOrResultAsync,
  InferErr,
  InferOk,
  OkOf,
  ResultThatHolds,
  OkOrErr,
  Expected,
  ExpectedLater,
} from "./channels.js";
import type { ResultJSON } from "./json-form.js";
import type { Option } from "./option.js";
import type { Catchable, HandlerMap, Matched, Matcher, NoMatch, Runnable, Handled, Unmatched } from "./recovery.js";
import type { ResultAsync } from "./result-async.js";

/**
 * A value of type `T`, or an error from the union `E`. The members of `E` are the Result's effects.
 *
 * @example
 * ```ts
 * const half = (n: number): Result<number, "odd"> => (n % 2 === 0 ? ok(n / 2) : err("odd"));
 * half(8).andThen(half).unwrapOr(0); // 2
 * ```
 */
export type Result<T, E> = Ok<T, E> | Err<T, E>;

/** A success. `E` is unused, so an Ok fits a Result with any effects. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- see above
export interface Ok<T, E = never> extends ResultMethods {
  readonly _tag: "Ok";
  readonly value: T;
  /** Exists in the types alone. */
  readonly "~okChannel": T;
  /** Exists in the types alone. */
  readonly "~errChannel": never;
  /** Lets `yield*` unwrap the value, in `safeTry` and `safeFn`. */
  [Symbol.iterator](): Iterator<never, T, unknown>;
  /** The second signature is for tools that read the return type, as tRPC does. Being generic keeps `T` covariant. */
  toJSON: ResultMethods["toJSON"] & (<Value extends T>() => Extract<ResultJSON<Value, never>, { _tag: "Ok" }>);
}

/** A failure. `T` is unused, so an Err fits a Result with any success type. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- see above
export interface Err<T, E> extends ResultMethods {
  readonly _tag: "Err";
  readonly error: E;
  /** Exists in the types alone. */
  readonly "~okChannel": never;
  /** Exists in the types alone. */
  readonly "~errChannel": E;
  /** Lets `yield*` exit with this Err, in `safeTry` and `safeFn`. */
  [Symbol.iterator](): Iterator<Err<never, E>, never, unknown>;
  toJSON: ResultMethods["toJSON"] & (<Failure extends E>() => Extract<ResultJSON<never, Failure>, { _tag: "Err" }>);
}

export interface ResultMethods {
  /** What the guards recognise a Result by. */
  readonly "~kind": symbol;

  /** True for an Ok. Both branches narrow. */
  isOk(): this is { readonly _tag: "Ok" };
  /** True for an Err. Both branches narrow. */
  isErr(): this is { readonly _tag: "Err" };
  /** True for an Ok whose value passes the type guard. The other branch keeps an Ok that may fail it. */
  isOkAnd<R extends ResultOrResultAsync, U extends OkOf<R>>(
    this: R,
    guard: (value: OkOf<R>) => value is U,
  ): this is Ok<U>;
  /** True for an Ok whose value passes the test. The other branch may still hold an Ok. */
  isOkAnd<R extends ResultOrResultAsync>(
    this: R,
    test: (value: OkOf<R>) => boolean,
  ): this is { readonly _tag: "Ok" } & Checked;
  /** True for an Err whose error passes the type guard. The other branch keeps an Err that may fail it. */
  isErrAnd<R extends ResultOrResultAsync, F extends ErrOf<R>>(
    this: R,
    guard: (error: ErrOf<R>) => error is F,
  ): this is Err<never, F>;
  /** True for an Err whose error passes the test. The other branch may still hold an Err. */
  isErrAnd<R extends ResultOrResultAsync>(
    this: R,
    test: (error: ErrOf<R>) => boolean,
  ): this is { readonly _tag: "Err" } & Checked;

  /** Transforms the value. */
  map<R extends ResultOrResultAsync, U>(this: R, f: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
  /** Transforms the error. */
  mapErr<R extends ResultOrResultAsync, F extends AnyEffect>(this: R, f: (error: ErrOf<R>) => F): Result<OkOf<R>, F>;
  /** Transforms whichever is there. */
  mapBoth<R extends ResultOrResultAsync, U, F extends AnyEffect>(
    this: R,
    onOk: (value: OkOf<R>) => U,
    onErr: (error: ErrOf<R>) => F,
  ): Result<U, F>;
  /** Turns a Result that holds a Result into one, with the effects of both. */
  flatten<R extends ResultThatHolds<AnyResult>>(this: R): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;
  /** Swaps the value and the error. */
  flip<R extends ResultOrResultAsync>(this: R): Result<ErrOf<R>, OkOf<R>>;

  /**
   * Runs the next fallible step on the value. Its effects join the union.
   *
   * @example
   * ```ts
   * ok(4).andThen((n) => (n > 0 ? ok(Math.sqrt(n)) : err("negative"))); // Result<number, "negative">
   * ```
   */
  andThen<
    R extends ResultOrResultAsync,
    Out extends AResult<"use map for a plain value, and asyncAndThen for an async step">,
    _ = false,
  >(
    this: R,
    f: (value: OkOf<R>) => Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<Out>, ErrOf<R> | ErrOf<Out>>;
  /** Recovers from every error. Only the effects of `f` are left. */
  orElse<
    R extends ResultOrResultAsync,
    Out extends AResult<"wrap a plain value in ok(), and call toAsync() before an async handler">,
    _ = false,
  >(
    this: R,
    f: (error: ErrOf<R>) => Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<R> | OkOf<Out>, ErrOf<Out>>;
  /** Goes on from either variant. An Err from `onOk` does not reach `onErr`. */
  andThenWith<R extends ResultOrResultAsync, Out extends AnyResult, Recovered extends AnyResult, _ = false>(
    this: R,
    onOk: (value: OkOf<R>) => Out,
    onErr: (error: ErrOf<R>) => Recovered,
  ): _ extends true
    ? Expected<Recovered>
    : _ extends true
      ? Expected<Out>
      : Result<OkOf<Out | Recovered>, ErrOf<Out | Recovered>>;
  /** `other` if this is an Ok, else this Err. */
  and<R extends ResultOrResultAsync, Out extends AnyResult, _ = false>(
    this: R,
    other: Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<Out>, ErrOf<R> | ErrOf<Out>>;
  /** This Ok, else `other`. */
  or<R extends ResultOrResultAsync, Out extends AnyResult, _ = false>(
    this: R,
    other: Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<R> | OkOf<Out>, ErrOf<Out>>;
  /** Runs a fallible check and keeps the value. An Err from `f` wins. */
  andThrough<
    R extends ResultOrResultAsync,
    Out extends AResult<"use inspect for a step that cannot fail, and toAsync() before an async one">,
    _ = false,
  >(
    this: R,
    f: (value: OkOf<R>) => Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<R>, ErrOf<R> | ErrOf<Out>>;

  /** Observes the value. A throw propagates. */
  inspect<R extends ResultOrResultAsync>(this: R, f: (value: OkOf<R>) => void): Result<OkOf<R>, ErrOf<R>>;
  /** Observes the error. A throw propagates. */
  inspectErr<R extends ResultOrResultAsync>(this: R, f: (error: ErrOf<R>) => void): Result<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the value: a throw or a rejection from it is dropped. */
  andTee<R extends ResultOrResultAsync>(this: R, f: (value: OkOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the error: a throw or a rejection from it is dropped. */
  orTee<R extends ResultOrResultAsync>(this: R, f: (error: ErrOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;

  /**
   * Handles one tag, or a list of them. The handler's value joins the success type, and its error joins the union.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected>;
   * page.catchTag("Timeout", () => ok("Try again")); // Result<string, Unexpected>
   * ```
   */
  catchTag<
    R extends ResultOrResultAsync,
    const Query extends TagQuery<TagsOf<Catchable<R>> | NoTags<Catchable<R>>>,
    Out extends AResult<"wrap a plain value in ok(), and call toAsync() before an async handler">,
    _ = false,
  >(
    this: R,
    tag: Query,
    handler: (error: ErrorByTag<Catchable<R>, PossibleTags<Query>>) => Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<R> | OkOf<Out>, Unhandled<ErrOf<R>, CertainTags<Query>> | ErrOf<Out>>;
  /**
   * Handles any subset of the tags, each in its own way. Only the map's own keys match.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected | ValidationFailed>;
   * page.catchTags({ Timeout: () => ok("Try again"), Unexpected: () => err("down") });
   * ```
   */
  catchTags<
    R extends ResultOrResultAsync,
    Map extends object,
    Tag extends TagsOf<Catchable<R>>,
    Out extends OkOrErr = never,
    _ = false,
  >(
    this: R,
    handlers: HandlerMap<Catchable<R>, Map, Tag, Out | OkOrErr>,
  ): _ extends true
    ? Expected<Out>
    : Result<OkOf<R> | OkOf<Handled<Map>>, Unhandled<ErrOf<R>, CertainCases<Map>> | ErrOf<Handled<Map>>>;
  /**
   * Handles every tag. It does not compile while a tag is missing or an untagged error remains.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected>;
   * page.catchAllTags({ Timeout: () => ok("Try again"), Unexpected: () => ok("Sorry") }).run();
   * ```
   */
  catchAllTags<
    R extends ResultOrResultAsync,
    Map extends object,
    Tag extends TagsOf<Catchable<R>>,
    Out extends OkOrErr = never,
    _ = false,
  >(
    this: R,
    handlers: HandlerMap<Catchable<R>, Map, Tag, Out | OkOrErr>,
    ...complete: Exhaustive<ErrOf<R>, Map, Tag>
  ): _ extends true ? Expected<Out> : Result<OkOf<R> | OkOf<Handled<Map>>, ErrOf<Handled<Map>>>;
  /**
   * Handles the errors that pass a type guard, or that are instances of an Error class.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected>;
   * page.catchIf(Timeout, () => ok("Try again")); // Result<string, Unexpected>
   * ```
   */
  catchIf<
    R extends ResultOrResultAsync,
    Out extends AResult<"wrap a plain value in ok(), and call toAsync() before an async handler">,
    M extends Matcher<ErrOf<R>> = NoMatch<ErrOf<R>>,
    _ = false,
  >(
    this: R,
    guard: M,
    handler: (error: Matched<ErrOf<R>, M>) => Out,
  ): _ extends true ? Expected<Out> : Result<OkOf<R> | OkOf<Out>, Unmatched<ErrOf<R>, M> | ErrOf<Out>>;
  /** Observes the errors with one tag. The union is unchanged, and a throw propagates. */
  tapTag<R extends ResultOrResultAsync, const Query extends TagQuery<TagsOf<Catchable<R>> | NoTags<Catchable<R>>>>(
    this: R,
    tag: Query,
    f: (error: ErrorByTag<Catchable<R>, PossibleTags<Query>>) => void,
  ): Result<OkOf<R>, ErrOf<R>>;

  /** Turns either variant into a plain value. */
  match<R extends ResultOrResultAsync, A, B>(
    this: R,
    onOk: (value: OkOf<R>) => A,
    onErr: (error: ErrOf<R>) => B,
  ): A | B;
  /** The value, or `fallback`. */
  unwrapOr<R extends ResultOrResultAsync>(this: R, fallback: OkOf<R>): OkOf<R>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<R extends ResultOrResultAsync, U>(this: R, fallback: U): OkOf<R> | U;
  /** The value, or what `f` makes of the error. */
  unwrapOrElse<R extends ResultOrResultAsync, U>(this: R, f: (error: ErrOf<R>) => U): OkOf<R> | U;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<R extends ResultOrResultAsync, A, B>(this: R, fallback: B, f: (value: OkOf<R>) => A): A | B;
  /** As `match`, with the error's function first. */
  mapOrElse<R extends ResultOrResultAsync, A, B>(
    this: R,
    onErr: (error: ErrOf<R>) => B,
    f: (value: OkOf<R>) => A,
  ): A | B;
  /** True for an Ok of this very value, compared as `Array.prototype.includes` does. */
  contains(value: unknown): boolean;
  /** True for an Err of this very error, compared as `Array.prototype.includes` does. */
  containsErr(error: unknown): boolean;
  /**
   * The value.
   *
   * @throws `UnwrapError` for an Err, with the error as its `cause`.
   */
  expect<R extends ResultOrResultAsync>(this: R, message: string): OkOf<R>;
  /**
   * The error.
   *
   * @throws `UnwrapError` for an Ok, with the value as its `cause`.
   */
  expectErr<R extends ResultOrResultAsync>(this: R, message: string): ErrOf<R>;
  /**
   * The value.
   *
   * @throws The error itself, for an Err.
   */
  orDie<R extends ResultOrResultAsync>(this: R): OkOf<R>;
  /** The value. It compiles only once every effect is handled. */
  run<R extends ResultOrResultAsync>(this: R, ...handled: Runnable<ErrOf<R>>): OkOf<R>;
  /** The value, or `null`. */
  toNullable<R extends ResultOrResultAsync>(this: R): OkOf<R> | null;
  /** The value, or `undefined`. */
  toUndefined<R extends ResultOrResultAsync>(this: R): OkOf<R> | undefined;
  /** The value or the error, whichever is there. */
  merge<R extends ResultOrResultAsync>(this: R): OkOf<R> | ErrOf<R>;
  /** `[null, value]` or `[error, null]`, which narrows when it is destructured. */
  intoTuple<R extends ResultOrResultAsync>(this: R): [error: null, value: OkOf<R>] | [error: ErrOf<R>, value: null];

  /** The value as an Option. */
  toOption<R extends ResultOrResultAsync>(this: R): Option<OkOf<R>>;
  /** The error as an Option. */
  toOptionErr<R extends ResultOrResultAsync>(this: R): Option<ErrOf<R>>;
  /** The stored form, which `fromJSON` reads. Errors in it are plain data, without their stacks. */
  toJSON<R extends ResultOrResultAsync>(this: R): ResultJSON<OkOf<R>, ErrOf<R>>;
  /** The same outcome as a ResultAsync. */
  toAsync<R extends ResultOrResultAsync>(this: R): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** Transforms the value with an async function. */
  asyncMap<R extends ResultOrResultAsync, U>(
    this: R,
    f: (value: OkOf<R>) => U | PromiseLike<U>,
  ): ResultAsync<U, ErrOf<R>>;
  /** Transforms the value with a function that returns one of several promise types. */
  asyncMap<R extends ResultOrResultAsync, U>(this: R, f: (value: OkOf<R>) => U): ResultAsync<Awaited<U>, ErrOf<R>>;
  /** Runs an async fallible step on the value. */
  asyncAndThen<
    R extends ResultOrResultAsync,
    Out extends AResultOrPromise<"use asyncMap for a plain value">,
    _ = false,
  >(
    this: R,
    f: (value: OkOf<R>) => AsyncStep<Out>,
  ): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, ErrOf<R> | InferErr<Out>>;
}
