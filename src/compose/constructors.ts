/** Making a Result from code that throws, rejects, or may give nothing. */
import type { Callback } from "../core/callbacks.js";
import type { MaybePromised } from "../core/channels.js";
import type { AnyMapper, MapError, Mapped, Mapper, StatedError, StatedGiven } from "../core/mapper.js";
import type { Resolved } from "../core/promises.js";
import type { ResultAsync } from "../core/result-async.js";
import { err, ok } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { checkFunction } from "../support/misuse.js";
import type { AnyEffect } from "../errors/tags.js";
import { toUnexpected } from "../errors/thrown.js";
import { isFunction } from "../support/values.js";
import { capture, captureAsync, checkSync } from "./capture.js";
import type { NotFunction, NotPromise } from "./probes.js";

type Sync<T, Probe> = NotPromise<T, Probe, "a promise needs fromAsyncThrowable or fromPromise">;

type RunNow<Args extends unknown[], T, Probe> = ((...args: Args) => Sync<T, Probe>) &
  ([] extends Args ? unknown : "a function that needs arguments needs wrapThrowable");

type Wrapped = (this: unknown, ...args: unknown[]) => unknown;

function wrapSync(caller: string, fn: Wrapped, mapError: Callback = toUnexpected): Wrapped {
  checkFunction(caller, fn);
  checkFunction(caller, mapError);
  return function (...args) {
    return capture(() => fn.apply(this, args), mapError).inspect((value) =>
      checkSync(caller, "fromAsyncThrowable", value),
    );
  };
}

/**
 * Runs `fn` now. A throw becomes what `mapError` makes of it, or else `Unexpected`.
 *
 * @example
 * ```ts
 * fromThrowable(() => new URL("?")); // Result<URL, Unexpected>
 * fromThrowable(() => new URL("?"), () => ({ _tag: "BadUrl" })); // Result<URL, { _tag: "BadUrl" }>
 * ```
 */
export function fromThrowable<
  T,
  Args extends unknown[],
  Stated = [],
  Probe = never,
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = never,
>(fn: RunNow<Args, T, Probe>, mapError: MapError<E, Given, Choice>): Result<T, Mapped<E, Given, Choice, _>>;
export function fromThrowable(fn: unknown, mapError?: Callback): unknown {
  return wrapSync("fromThrowable", fn as Wrapped, mapError)();
}

/**
 * Another name for {@link fromThrowable}.
 *
 * @example
 * ```ts
 * tryCatch(() => BigInt("1.5")); // Result<bigint, Unexpected>
 * ```
 */
export const tryCatch: typeof fromThrowable = fromThrowable;

/**
 * Makes a function with the same parameters and `this` that returns a Result instead of throwing. A throw becomes what
 * `mapError` makes of it, or else `Unexpected`.
 *
 * @example
 * ```ts
 * const decode = wrapThrowable(decodeURIComponent, () => "malformed");
 * decode("%"); // Err("malformed")
 * ```
 */
export function wrapThrowable<
  This,
  Args extends unknown[],
  T,
  Stated = [],
  Probe = never,
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = never,
>(
  fn: (this: This, ...args: Args) => Sync<T, Probe>,
  mapError: MapError<E, Given, Choice>,
): (this: This, ...args: Args) => Result<T, Mapped<E, Given, Choice, _>>;
export function wrapThrowable(fn: Wrapped, mapError?: Callback): unknown {
  return wrapSync("wrapThrowable", fn, mapError);
}

/**
 * Makes a function with the same parameters and `this` that returns a ResultAsync. A throw or a rejection becomes
 * what `mapError` makes of it, or else `Unexpected`.
 *
 * @example
 * ```ts
 * const get = fromAsyncThrowable((url: string) => fetch(url), () => ({ _tag: "Offline" }));
 * ```
 */
export function fromAsyncThrowable<
  This,
  Args extends unknown[],
  T,
  Stated = [],
  _ = false,
  Given extends void = StatedGiven<Stated, _>,
  E extends AnyEffect = StatedError<Stated, Given, _>,
  Bound extends Mapper<E> | undefined = AnyMapper,
  Choice extends Bound = never,
>(
  fn: (this: This, ...args: Args) => MaybePromised<T>,
  mapError: MapError<E, Given, Choice>,
): (this: This, ...args: Args) => ResultAsync<Resolved<T>, Mapped<E, Given, Choice, _>>;
export function fromAsyncThrowable(fn: Wrapped, mapError: Callback = toUnexpected): Wrapped {
  checkFunction("fromAsyncThrowable", fn);
  checkFunction("fromAsyncThrowable", mapError);
  return function (...args) {
    return captureAsync(() => fn.apply(this, args), mapError);
  };
}

/**
 * An Err for `null` or `undefined`, else an Ok. `error` is called only when it is needed.
 *
 * @example
 * ```ts
 * fromNullable(new Map<string, number>().get("a"), () => ({ _tag: "Missing" })); // Result<number, { _tag: "Missing" }>
 * ```
 */
export function fromNullable<T, E extends AnyEffect>(value: T, error: () => E): Result<NonNullable<T>, E>;
/** An Err of `error` for `null` or `undefined`, else an Ok. */
export function fromNullable<T, E extends AnyEffect, Probe = never>(
  value: T,
  error: NotFunction<E, Probe, "a function given as the error is called with no arguments">,
): Result<NonNullable<T>, E>;
export function fromNullable(value: unknown, error: unknown): unknown {
  return value === null || value === undefined ? err(isFunction(error) ? error() : error) : ok(value);
}

/**
 * An Ok of the value, narrowed by the type guard, or an Err of what `onFail` makes of it.
 *
 * @example
 * ```ts
 * declare const input: unknown;
 * fromPredicate(input, (value): value is string => typeof value === "string", () => "not text");
 * ```
 */
export function fromPredicate<T, U extends T, E extends AnyEffect>(
  value: T,
  guard: (value: T) => value is U,
  onFail: (value: T) => E,
): Result<U, E>;
/** An Ok of the value if it passes the test, or an Err of what `onFail` makes of it. */
export function fromPredicate<T, E extends AnyEffect>(
  value: T,
  test: (value: T) => boolean,
  onFail: (value: T) => E,
): Result<T, E>;
export function fromPredicate(value: unknown, test: Callback, onFail: Callback): unknown {
  checkFunction("fromPredicate", test);
  checkFunction("fromPredicate", onFail);
  return test(value) ? ok(value) : err(onFail(value));
}
