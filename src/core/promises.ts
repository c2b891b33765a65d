/** Making a ResultAsync from a promise. */
import type { Unexpected } from "../errors/built-in-errors.js";
import { checkFunction, misuse } from "../support/misuse.js";
import type { AnyEffect } from "../errors/tags.js";
import { toUnexpected } from "../errors/thrown.js";
import { type IsAny, isThenable, type Returned, type Stated } from "../support/values.js";
import type { Callback } from "./callbacks.js";
import type { Expecting } from "./channels.js";
import { toResultAsync } from "./result-async-class.js";
import type { ResultAsync } from "./result-async.js";
import { err, ok } from "./result-class.js";

/**
 * The optional last argument of a capturing function. It is inferred whole, so that its absence shows in the types. Each
 * such function has a plain overload first, for a mapper that is there: only that can instantiate a generic one.
 */
export type Mapper = [mapError?: ((thrown: unknown) => AnyEffect) | undefined];

/** What the given `mapError` returns, and `Default` if there may be none. */
export type Mapped<M extends [unknown?], Default = Unexpected> = M extends [] ? Default : Mapping<M[0], Default>;
type Mapping<Fn, Default> = Fn extends undefined ? Default : Returned<Fn>;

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
export function fromPromise<P extends Thenable, E extends AnyEffect, T = never, _ = false>(
  promise: P | NoInfer<PromiseLike<T>>,
  mapError: (thrown: unknown) => E,
): ResultAsync<Expecting<Promised<P>, T, _>, E>;
/** Takes any thenable. Where there is no `mapError`, a rejection becomes `Unexpected`. */
export function fromPromise<P extends Thenable, M extends Mapper, T = never, _ = false>(
  promise: P | NoInfer<PromiseLike<T>>,
  ...mapError: M
): ResultAsync<Expecting<Promised<P>, T, _>, Mapped<M>>;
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
export function fromSafePromise<P extends Thenable, T = never, _ = false>(
  promise: P | NoInfer<PromiseLike<T>>,
): ResultAsync<Expecting<Promised<P>, T, _>, never>;
export function fromSafePromise(promise: unknown): unknown {
  return toResultAsync(checkThenable("fromSafePromise", promise).then(ok));
}
