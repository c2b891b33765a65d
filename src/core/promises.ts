/** Making a ResultAsync from a promise. */
import { checkFunction, misuse } from "../support/misuse.js";
import type { AnyEffect } from "../errors/tags.js";
import { toUnexpected } from "../errors/thrown.js";
import { type IsAny, isThenable, type Stated } from "../support/values.js";
import type { Callback } from "./callbacks.js";
import type { AsExpected, Expecting } from "./channels.js";
import type { AnyMapper, MapError, Mapped, Mapper, StatedError, StatedGiven } from "./mapper.js";
import { toResultAsync } from "./result-async-class.js";
import type { ResultAsync } from "./result-async.js";
import { err, ok } from "./result-class.js";

/** As `Awaited`, but it resolves for a `Promise<T>` in generic code. */
export type Resolved<T> = T extends PromiseLike<infer Value> ? Value : T;

/**
 * What a promise holds. No branch is `P` itself, which would take the type that is expected of its value. For a native
 * promise, the first branch spares the compiler a comparison of `then`s. Of anything else, only `then` tells the truth.
 */
type Promised<P> = P extends Promise<infer Value> ? (Promise<Value> extends P ? Value : Yielded<P>) : Yielded<P>;
type Yielded<P> = P extends PromiseLike<infer Value> ? Value : IsAny<P> extends true ? Stated<P> : unknown;

/** As a constraint, `PromiseLike<unknown>` would drown the type that is expected. */
type Thenable = { readonly then: CallableFunction };

function checkThenable<T>(caller: string, promise: T): Promise<Awaited<T>> {
  return isThenable(promise) ? Promise.resolve(promise) : misuse(caller, "a promise", promise);
}

/**
 * Takes any thenable. A rejection becomes what `mapError` makes of it, or else `Unexpected`.
 *
 * @example
 * ```ts
 * fromPromise(Promise.resolve(1)); // ResultAsync<number, Unexpected>
 * ```
 */
export function fromPromise<
  P extends Thenable,
  Stated = [],
  T = never,
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = never,
>(
  promise: P | NoInfer<PromiseLike<T>>,
  mapError: MapError<E, Given, Choice>,
): _ extends true ? ResultAsync<T, E> : ResultAsync<Promised<P>, Mapped<E, Given, Choice, _>>;
export function fromPromise(promise: unknown, mapError: Callback = toUnexpected): unknown {
  checkFunction("fromPromise", mapError);
  return toResultAsync(checkThenable("fromPromise", promise).then(ok, (thrown: unknown) => err(mapError(thrown))));
}

/**
 * Takes a thenable that is not meant to reject. If it does, that is a bug, and the ResultAsync rejects.
 *
 * @example
 * ```ts
 * fromSafePromise(Promise.resolve(1)); // ResultAsync<number, never>
 * ```
 */
export function fromSafePromise<P extends Thenable, T = never, _ = false, Context = never>(
  promise: P | NoInfer<PromiseLike<T>>,
): _ extends true ? Context : ResultAsync<Expecting<Promised<P>, T, _>, AsExpected<Context, "~errChannel">>;
export function fromSafePromise(promise: unknown): unknown {
  return toResultAsync(checkThenable("fromSafePromise", promise).then(ok));
}
