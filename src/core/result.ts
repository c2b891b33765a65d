/**
 * The types of Result. Each method is declared once and is generic in its receiver, so every member of an inferred
 * union has the same signature and the union is callable.
 */
import type { CaseResults, CertainCases, Exhaustive } from "../errors/cases.js";
import type {
  AnyEffect,
  CertainTags,
  Checked,
  ErrorByTag,
  NarrowedError,
  PossibleTags,
  TagQuery,
  TagsOf,
} from "../errors/tags.js";
import type {
  AnyResult,
  AsyncStep,
  ErrOf,
  HasChannels,
  InferErr,
  InferOk,
  OkOf,
  ResultLike,
  Steered,
  SteeredAsync,
} from "./channels.js";
import type { ResultJSON } from "./json-form.js";
import type { Option } from "./option.js";
import type { HandlerMap, Matched, Matcher, NoMatch, Runnable, SomeResult, Unmatched } from "./recovery.js";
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
  readonly "~value": T;
  /** Exists in the types alone. */
  readonly "~error": never;
  /** Lets `yield*` unwrap the value, in `safeTry` and `safeFn`. */
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/** A failure. `T` is unused, so an Err fits a Result with any success type. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- see above
export interface Err<T, E> extends ResultMethods {
  readonly _tag: "Err";
  readonly error: E;
  /** Exists in the types alone. */
  readonly "~value": never;
  /** Exists in the types alone. */
  readonly "~error": E;
  /** Lets `yield*` exit with this Err, in `safeTry` and `safeFn`. */
  [Symbol.iterator](): Iterator<Err<never, E>, never, unknown>;
}

export interface ResultMethods {
  /** What the guards recognise a Result by. */
  readonly "~kind": symbol;

  /** True for an Ok. Both branches narrow. */
  isOk(): this is { readonly _tag: "Ok" };
  /** True for an Err. Both branches narrow. */
  isErr(): this is { readonly _tag: "Err" };
  /** True for an Ok whose value passes the type guard. The other branch keeps an Ok that may fail it. */
  isOkAnd<R extends HasChannels, U extends OkOf<R>>(this: R, guard: (value: OkOf<R>) => value is U): this is Ok<U>;
  /** True for an Ok whose value passes the test. The other branch may still hold an Ok. */
  isOkAnd<R extends HasChannels>(this: R, test: (value: OkOf<R>) => boolean): this is { readonly _tag: "Ok" } & Checked;
  /** True for an Err whose error passes the type guard. The other branch keeps an Err that may fail it. */
  isErrAnd<R extends HasChannels, F extends ErrOf<R>>(
    this: R,
    guard: (error: ErrOf<R>) => error is F,
  ): this is Err<never, F>;
  /** True for an Err whose error passes the test. The other branch may still hold an Err. */
  isErrAnd<R extends HasChannels>(
    this: R,
    test: (error: ErrOf<R>) => boolean,
  ): this is { readonly _tag: "Err" } & Checked;

  /** Transforms the value. */
  map<R extends HasChannels, U>(this: R, f: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
  /** Transforms the error. */
  mapErr<R extends HasChannels, F extends AnyEffect>(this: R, f: (error: ErrOf<R>) => F): Result<OkOf<R>, F>;
  /** Transforms whichever is there. */
  mapBoth<R extends HasChannels, U, F extends AnyEffect>(
    this: R,
    onOk: (value: OkOf<R>) => U,
    onErr: (error: ErrOf<R>) => F,
  ): Result<U, F>;
  /** Turns a Result that holds a Result into one, with the effects of both. */
  flatten<R extends HasChannels & { readonly "~value": AnyResult }>(
    this: R,
  ): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;
  /** Swaps the value and the error. */
  flip<R extends HasChannels>(this: R): Result<ErrOf<R>, OkOf<R>>;

  /**
   * Runs the next fallible step on the value. Its effects join the union.
   *
   * @example
   * ```ts
   * ok(4).andThen((n) => (n > 0 ? ok(Math.sqrt(n)) : err("negative"))); // Result<number, "negative">
   * ```
   */
  andThen<R extends HasChannels, Out extends AnyResult, _ = false>(
    this: R,
    f: (value: OkOf<R>) => Out,
  ): Steered<Result<OkOf<Out>, ErrOf<R> | ErrOf<Out>>, Out, _>;
  /** Recovers from every error. Only the effects of `f` are left. */
  orElse<R extends HasChannels, Out extends AnyResult, _ = false>(
    this: R,
    f: (error: ErrOf<R>) => Out,
  ): Steered<Result<OkOf<R> | OkOf<Out>, ErrOf<Out>>, Out, _>;
  /** Goes on from either variant. An Err from `onOk` does not reach `onErr`. */
  andThenWith<R extends HasChannels, Out extends AnyResult, Recovered extends AnyResult, _ = false>(
    this: R,
    onOk: (value: OkOf<R>) => Out,
    onErr: (error: ErrOf<R>) => Recovered,
  ): Steered<Steered<Result<OkOf<Out | Recovered>, ErrOf<Out | Recovered>>, Out, _>, Recovered, _>;
  /** `other` if this is an Ok, else this Err. */
  and<R extends HasChannels, Out extends AnyResult, _ = false>(
    this: R,
    other: Out,
  ): Steered<Result<OkOf<Out>, ErrOf<R> | ErrOf<Out>>, Out, _>;
  /** This Ok, else `other`. */
  or<R extends HasChannels, Out extends AnyResult, _ = false>(
    this: R,
    other: Out,
  ): Steered<Result<OkOf<R> | OkOf<Out>, ErrOf<Out>>, Out, _>;
  /** Runs a fallible check and keeps the value. An Err from `f` wins. */
  andThrough<R extends HasChannels, Out extends AnyResult, _ = false>(
    this: R,
    f: (value: OkOf<R>) => Out,
  ): Steered<Result<OkOf<R>, ErrOf<R> | ErrOf<Out>>, Out, _>;

  /** Observes the value. A throw propagates. */
  inspect<R extends HasChannels>(this: R, f: (value: OkOf<R>) => void): Result<OkOf<R>, ErrOf<R>>;
  /** Observes the error. A throw propagates. */
  inspectErr<R extends HasChannels>(this: R, f: (error: ErrOf<R>) => void): Result<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the value: a throw or a rejection from it is dropped. */
  andTee<R extends HasChannels>(this: R, f: (value: OkOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;
  /** A best-effort side effect on the error: a throw or a rejection from it is dropped. */
  orTee<R extends HasChannels>(this: R, f: (error: ErrOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;

  /**
   * Handles one tag, or a list of them. The handler's value joins the success type, and its error joins the union.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected>;
   * page.catchTag("Timeout", () => ok("Try again")); // Result<string, Unexpected>
   * ```
   */
  catchTag<R extends HasChannels, const Query extends TagQuery<TagsOf<ErrOf<R>>>, Out extends AnyResult, _ = false>(
    this: R,
    tag: Query,
    handler: (error: ErrorByTag<ErrOf<R>, PossibleTags<Query>>) => Out,
  ): Steered<Result<OkOf<R> | OkOf<Out>, NarrowedError<ErrOf<R>, CertainTags<Query>> | ErrOf<Out>>, Out, _>;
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
    R extends HasChannels,
    Map extends object,
    Tag extends TagsOf<ErrOf<R>>,
    Out extends SomeResult = never,
    _ = false,
  >(
    this: R,
    handlers: HandlerMap<ErrOf<R>, Map, Tag, Out | SomeResult>,
  ): Steered<
    Result<
      OkOf<R> | InferOk<CaseResults<Map>>,
      NarrowedError<ErrOf<R>, CertainCases<Map>> | InferErr<CaseResults<Map>>
    >,
    Out,
    _
  >;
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
    R extends HasChannels,
    Map extends object,
    Tag extends TagsOf<ErrOf<R>>,
    Out extends SomeResult = never,
    _ = false,
  >(
    this: R,
    handlers: HandlerMap<ErrOf<R>, Map, Tag, Out | SomeResult> & Exhaustive<ErrOf<R>, Map, Out | SomeResult>,
  ): Steered<Result<OkOf<R> | InferOk<CaseResults<Map>>, InferErr<CaseResults<Map>>>, Out, _>;
  /**
   * Handles the errors that pass a type guard, or that are instances of an Error class.
   *
   * @example
   * ```ts
   * declare const page: Result<string, Timeout | Unexpected>;
   * page.catchIf(Timeout, () => ok("Try again")); // Result<string, Unexpected>
   * ```
   */
  catchIf<R extends HasChannels, Out extends AnyResult, M extends Matcher<ErrOf<R>> = NoMatch<ErrOf<R>>, _ = false>(
    this: R,
    guard: M,
    handler: (error: Matched<ErrOf<R>, M>) => Out,
  ): Steered<Result<OkOf<R> | OkOf<Out>, Unmatched<ErrOf<R>, M> | ErrOf<Out>>, Out, _>;
  /** Observes the errors with one tag. The union is unchanged, and a throw propagates. */
  tapTag<R extends HasChannels, const Query extends TagQuery<TagsOf<ErrOf<R>>>>(
    this: R,
    tag: Query,
    f: (error: ErrorByTag<ErrOf<R>, PossibleTags<Query>>) => void,
  ): Result<OkOf<R>, ErrOf<R>>;

  /** Turns either variant into a plain value. */
  match<R extends HasChannels, A, B>(this: R, onOk: (value: OkOf<R>) => A, onErr: (error: ErrOf<R>) => B): A | B;
  /** The value, or `fallback`. */
  unwrapOr<R extends HasChannels>(this: R, fallback: OkOf<R>): OkOf<R>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<R extends HasChannels, U>(this: R, fallback: U): OkOf<R> | U;
  /** The value, or what `f` makes of the error. */
  unwrapOrElse<R extends HasChannels, U>(this: R, f: (error: ErrOf<R>) => U): OkOf<R> | U;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<R extends HasChannels, A, B>(this: R, fallback: B, f: (value: OkOf<R>) => A): A | B;
  /** As `match`, with the error's function first. */
  mapOrElse<R extends HasChannels, A, B>(this: R, onErr: (error: ErrOf<R>) => B, f: (value: OkOf<R>) => A): A | B;
  /** True for an Ok of this very value, compared as `Array.prototype.includes` does. */
  contains(value: unknown): boolean;
  /** True for an Err of this very error, compared as `Array.prototype.includes` does. */
  containsErr(error: unknown): boolean;
  /**
   * The value.
   *
   * @throws `UnwrapError` for an Err, with the error as its `cause`.
   */
  expect<R extends HasChannels>(this: R, message: string): OkOf<R>;
  /**
   * The error.
   *
   * @throws `UnwrapError` for an Ok, with the value as its `cause`.
   */
  expectErr<R extends HasChannels>(this: R, message: string): ErrOf<R>;
  /**
   * The value.
   *
   * @throws The error itself, for an Err.
   */
  orDie<R extends HasChannels>(this: R): OkOf<R>;
  /** The value. It compiles only once every effect is handled. */
  run<R extends HasChannels>(this: Runnable<R>): OkOf<R>;
  /** The value, or `null`. */
  toNullable<R extends HasChannels>(this: R): OkOf<R> | null;
  /** The value, or `undefined`. */
  toUndefined<R extends HasChannels>(this: R): OkOf<R> | undefined;
  /** The value or the error, whichever is there. */
  merge<R extends HasChannels>(this: R): OkOf<R> | ErrOf<R>;
  /** `[null, value]` or `[error, null]`, which narrows when it is destructured. */
  intoTuple<R extends HasChannels>(this: R): [error: null, value: OkOf<R>] | [error: ErrOf<R>, value: null];

  /** The value as an Option. */
  toOption<R extends HasChannels>(this: R): Option<OkOf<R>>;
  /** The error as an Option. */
  toOptionErr<R extends HasChannels>(this: R): Option<ErrOf<R>>;
  /** The stored form, which `fromJSON` reads. Errors in it are plain data, without their stacks. */
  toJSON<R extends HasChannels>(this: R): ResultJSON<OkOf<R>, ErrOf<R>>;
  /** The same outcome as a ResultAsync. */
  toAsync<R extends HasChannels>(this: R): ResultAsync<OkOf<R>, ErrOf<R>>;
  /** Transforms the value with an async function. */
  asyncMap<R extends HasChannels, U>(this: R, f: (value: OkOf<R>) => U | PromiseLike<U>): ResultAsync<U, ErrOf<R>>;
  /** Transforms the value with a function that returns one of several promise types. */
  asyncMap<R extends HasChannels, U>(this: R, f: (value: OkOf<R>) => U): ResultAsync<Awaited<U>, ErrOf<R>>;
  /** Runs an async fallible step on the value. */
  asyncAndThen<R extends HasChannels, Out extends ResultLike, _ = false>(
    this: R,
    f: (value: OkOf<R>) => AsyncStep<Out>,
  ): SteeredAsync<ResultAsync<InferOk<Out>, ErrOf<R> | InferErr<Out>>, Out, _>;
}
