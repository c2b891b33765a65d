/**
 * The name `ResultAsync`: a type, and a value that holds its statics. The value stands apart from the class, so that `ok`
 * and `err` do not pull the combinators into a bundle.
 */
import type { AnyEffect } from "../errors/tags.js";
import type { OkArguments, Stated } from "../support/values.js";
import type {
  AsExpected,
  AsyncStep,
  Awaitable,
  ExpectedLater,
  Expecting,
  InferErr,
  InferOk,
  ResultLike,
  OkOrErr,
  Settled,
} from "./channels.js";
import type {
  Collection,
  CollectionOfResults,
  Failure,
  Value,
  Wanted,
  InferErrUnion,
  InferOkTuple,
  IterableButNoResult,
  NonEmpty,
} from "./collections.js";
import { allAsync, allSettledAsync, anyAsync, traverseAsync, zipOrAccumulateAsync } from "./concurrent.js";
import { fromPromise, fromSafePromise } from "./promises.js";
import type { ResultAsyncMethods } from "./result-async-methods.js";
import { err, ok } from "./result-class.js";
import type { Err, Result } from "./result.js";
import { fromUnchecked } from "./unchecked-result.js";

/**
 * A Result that is on its way: await it, or go on chaining. It rejects only for a bug, such as a throw in a callback.
 *
 * @example
 * ```ts
 * const length: ResultAsync<number, never> = ResultAsync.ok("text").map(async (text) => text.length);
 * const result = await length; // Ok(4)
 * ```
 */
export interface ResultAsync<T, E> extends ResultAsyncMethods {
  /** Exists in the types alone. */
  readonly "~okChannel": T;
  /** Exists in the types alone. */
  readonly "~errChannel": E;
  /** As a promise's `then`. */
  then<A = Result<T, E>, B = never>(
    onResult?: ((result: Result<T, E>) => Awaitable<A>) | null,
    onBug?: ((reason: unknown) => Awaitable<B>) | null,
  ): Promise<A | B>;
  /** Lets `yield*` unwrap the value or exit with the Err, in an async generator. */
  [Symbol.asyncIterator](): AsyncIterator<Err<never, E>, T, unknown>;
}

/** The type of the value `ResultAsync`. */
export interface ResultAsyncStatics {
  /** A ResultAsync that succeeds with `value`. */
  ok<T = void, E = never, _ = false, Context = never>(
    this: void,
    ...value: OkArguments<T>
  ): _ extends true ? Context : ResultAsync<T, Stated<E> | AsExpected<Context, "~errChannel">>;
  /** A ResultAsync that fails with `error`. */
  err<E extends AnyEffect, _ = false, Context = never>(
    this: void,
    error: E,
  ): _ extends true ? Context : ResultAsync<AsExpected<Context, "~okChannel">, E>;
  fromPromise: typeof fromPromise;
  fromSafePromise: typeof fromSafePromise;
  /** Gives a promise of a Result, or a Result, the methods of a ResultAsync. A rejection stays a rejection. */
  from<R extends ResultLike, _ = false>(
    result: AsyncStep<R> | NoInfer<Promise<Settled<R>>>,
  ): _ extends true ? ExpectedLater<R> : ResultAsync<InferOk<R>, InferErr<R>>;
  /** Every value, in the shape that was given; or the first Err to arrive, without waiting for the rest. */
  all<Rs extends Collection<Rs, Awaitable<OkOrErr>>, T = never, E = never, _ = false>(
    results: CollectionOfResults<Rs, T, E>,
  ): ResultAsync<Expecting<InferOkTuple<Rs>, T, _>, Expecting<InferErrUnion<Rs>, E, _>>;
  /** Waits for every Result, and holds them in the shape that was given. */
  allSettled<Rs extends Collection<Rs, ResultLike>>(
    results: Rs,
  ): ResultAsync<{ -readonly [Key in keyof Rs]: Awaited<Rs[Key]> }, never>;
  /** The first Ok to arrive, without waiting for the rest; or all the errors, in input order. */
  any<R extends Awaitable<OkOrErr>, T = never, E = never, _ = false>(
    results: IterableButNoResult<R | Wanted<T, E>>,
  ): ResultAsync<Value<R, T, _>, Failure<R, E, _>[]>;
  /** As `all`, but it waits for every Result, and an Err holds every error. */
  zipOrAccumulate<Rs extends Collection<Rs, Awaitable<OkOrErr>>, T = never, E = never, _ = false>(
    results: CollectionOfResults<Rs, T, E>,
  ): ResultAsync<Expecting<InferOkTuple<Rs>, T, _>, NonEmpty<Expecting<InferErrUnion<Rs>, E, _>>>;
  /**
   * Maps plain items through an async fallible function, with at most `concurrency` calls in flight (by default, all).
   * The values are in input order. Nothing starts after the first Err.
   */
  traverse<Item, Out extends Awaitable<OkOrErr>, T = never, E = never, _ = false>(
    items: IterableButNoResult<Item>,
    fn: (item: Item, index: number) => Out | Wanted<T, E>,
    options?: { readonly concurrency?: number | undefined },
  ): ResultAsync<Value<Out, T, _>[], Failure<Out, E, _>>;
}

/**
 * Makes and combines ResultAsyncs.
 *
 * @example
 * ```ts
 * await ResultAsync.all([ResultAsync.ok(1), ResultAsync.fromPromise(Promise.resolve("a"))]); // Ok([1, "a"])
 * ```
 */
export const ResultAsync = {
  ok: (value: unknown) => ok(value).toAsync(),
  err: (error: unknown) => err(error).toAsync(),
  fromPromise,
  fromSafePromise,
  from: fromUnchecked,
  all: allAsync,
  allSettled: (results: unknown) => allSettledAsync(results),
  any: anyAsync,
  zipOrAccumulate: zipOrAccumulateAsync,
  traverse: traverseAsync,
  // The functions only move payloads about, so they are written on `unknown`; `ResultAsyncStatics` says what comes out.
} satisfies Record<keyof ResultAsyncStatics, unknown> as unknown as ResultAsyncStatics;
