/** How the types read a Result: through two members that exist in the types alone. */
import type { ResultAsync } from "./result-async.js";
import type { Err, Ok, Result } from "./result.js";

/** An Ok, an Err or a ResultAsync. Reading its channels by index distributes over unions and works in generic code. */
export type ResultOrResultAsync = { readonly "~okChannel": unknown; readonly "~errChannel": unknown };

export type ResultThatHolds<T> = { readonly "~okChannel": T; readonly "~errChannel": unknown };

export type OkOf<R extends ResultOrResultAsync> = R["~okChannel"];
export type ErrOf<R extends ResultOrResultAsync> = R["~errChannel"];

export type AnyResult = Result<unknown, unknown>;

/**
 * A Result, a ResultAsync, or a promise of a Result. `PromiseLike` covers a ResultAsync too, but the compiler finds that
 * out by comparing the two generic `then`s, which is costly.
 */
export type ResultLike = AnyResult | ResultAsync<unknown, unknown> | PromiseLike<AnyResult>;

/** `Awaited<R>`, without the cost of reading the `then` of a ResultAsync. */
export type Settled<R> = R extends ResultAsync<unknown, unknown> ? Ok<OkOf<R>> | Err<never, ErrOf<R>> : Awaited<R>;

/**
 * The success type of a Result, a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Value = InferOk<Result<number, Timeout>>; // number
 * ```
 */
export type InferOk<R> = R extends ResultOrResultAsync
  ? R["~okChannel"]
  : R extends PromiseLike<infer Inner extends ResultOrResultAsync>
    ? Inner["~okChannel"]
    : never;

/**
 * The error union of a Result, a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Failure = InferErr<Result<number, Timeout>>; // Timeout
 * ```
 */
export type InferErr<R> = R extends ResultOrResultAsync
  ? R["~errChannel"]
  : R extends PromiseLike<infer Inner extends ResultOrResultAsync>
    ? Inner["~errChannel"]
    : never;

/**
 * Many return types read `_ extends true ? Expected<Out> : ...`, and nothing ever sets `_`. Inference reads both branches,
 * though, so `Out`, the return type of a callback, first takes the type that the caller expects. That is what keeps `"a"`
 * a literal in `return r.andThen(() => ok({ kind: "a" }))`. The other members take up what is expected beside a Result.
 * An alias for the whole conditional would cost the compiler more at each call.
 */
export type Expected<Out> =
  Out | ResultAsync<unknown, unknown> | PromiseLike<unknown> | Promise<unknown> | null | undefined;

/** As {@link Expected}, for a callback that may be async. */
export type ExpectedLater<Out> = Out | null | undefined;

/** What an async step returns. The second member adds nothing to `Out`, but passes an expected type on to `ok(...)`. */
export type AsyncStep<Out> = Out | NoInfer<Settled<Out>>;

/** Only a Result has this member. It names no channel, so as a constraint it does not drown an expected type. */
export type OkOrErr = { readonly _tag: "Ok" | "Err"; readonly "~kind": symbol };

export type Awaitable<T> = T | PromiseLike<T>;

/** As {@link Expected}, for one channel: `Wanted` takes what the caller expects there, to hand it to an argument. */
export type Expecting<Actual, Wanted, Off> = Off extends true ? Wanted : Actual;

/**
 * The channel that a constructor leaves empty. It takes its type from a `Context` that is just a ResultAsync: the compiler
 * compares nothing with `never`, and would refuse a partial mock such as `{ price: () => ResultAsync.ok(1) } as Shop`.
 */
export type AsExpected<Context, Channel extends keyof ResultOrResultAsync> = [NonNullable<Context>] extends [
  ResultAsync<unknown, unknown>,
]
  ? Known<NonNullable<Context>[Channel]>
  : never;
type Known<T> = unknown extends T ? never : T;

/** `T`, which is inferred whole. The other member passes the value that is expected on to a promise. */
export type MaybePromised<T> = T | NoInfer<PromiseLike<T>>;

/** Any Result. As a constraint, the compiler prints its name, and so the advice. */
export type AResult<Advice extends string> = Ok<unknown, Advice> | Err<Advice, unknown>;

/** As {@link AResult}, where the step may be async. */
export type AResultOrPromise<Advice extends string> =
  AResult<Advice> | ResultAsync<unknown, unknown> | PromiseLike<AnyResult>;
