/** Capturing a throw as a bare Error. */
import { capture, captureAsync } from "../compose/capture.js";
import type { Callback } from "../core/callbacks.js";
import { checkFunction, checkOptionalFunction } from "../support/misuse.js";
import { toError } from "../errors/thrown.js";
import { isObject, isThenable, type Returned } from "../support/values.js";
import { type AsError, asError } from "./errors.js";

/**
 * Stands in for a return type of `unknown` or `any`, which would swallow `Error` in a union. The value may be anything,
 * `null` included: check it as you would an `unknown`.
 *
 * @example
 * ```ts
 * const parsed: Unknown | Error = safe(() => JSON.parse("1"));
 * ```
 */
export interface Unknown {
  /** Exists in the types alone. */
  readonly "~unknown": true;
}

type Visible<T> = unknown extends T ? Unknown : T;

/** A promise of either for a promise, and either for anything else. */
type Safe<T, E> = unknown extends T
  ? Unknown | E
  : [T] extends [never]
    ? E
    : T extends PromiseLike<unknown>
      ? Promise<Visible<Awaited<T>> | E>
      : T | E;

/** Any object. Under this constraint, the fields that tell errors apart keep their literal types. */
type Fields = object | { readonly reason: ""; readonly type: ""; readonly _tag: "" };

type MapError = [mapError?: ((error: Error) => Fields) | undefined];

/** What the mapper returns, and the thrown Error itself if there may be none. */
type Mapped<Fn> = Fn extends undefined ? Error : Returned<Fn>;

// The second return type passes the value that the caller expects on to a promise.
type Work<T> = (() => T | NoInfer<Unknown extends T ? never : PromiseLike<T>>) | (T & PromiseLike<unknown>);

function converter(caller: string, work: unknown, mapError: ((error: Error) => unknown) | undefined): Callback<Error> {
  if (!isThenable(work)) checkFunction(caller, work);
  checkOptionalFunction(caller, mapError);
  return (thrown) => {
    const cause = toError(thrown);
    const fields = mapError?.(cause);
    return isObject(fields) ? asError(fields, { cause }) : cause;
  };
}

const start = (work: unknown): unknown => (isThenable(work) ? work : (work as () => unknown)());

/**
 * The value of `fn`, or the Error that it threw. For a promise, or a function that returns one, it is a promise of
 * either. The fields that `mapError` returns become an Error, with the original as its `cause`.
 *
 * @example
 * ```ts
 * const url = safe(() => new URL("?"));
 * console.log(url instanceof Error ? url.message : url.host);
 * ```
 */
export function safe<T, M extends MapError>(fn: Work<T>, ...mapError: M): Safe<T, AsError<Mapped<M[0]>>>;
export function safe(work: unknown, mapError?: (error: Error) => unknown): unknown {
  const convert = converter("safe", work, mapError);
  const value = capture(() => start(work), convert).merge();
  return isThenable(value) ? captureAsync(() => value, convert).merge() : value;
}

/**
 * As `safe`, but always a promise, even when `fn` throws before it returns one.
 *
 * @example
 * ```ts
 * import { safeAsync } from "canfail/union";
 * const response = await safeAsync(() => fetch("/stock"), () => ({ reason: "offline" }));
 * ```
 */
export function safeAsync<T, M extends MapError, _ = false>(
  fn: Work<T>,
  ...mapError: M
): Promise<_ extends true ? T | Error : Visible<Awaited<T>> | AsError<Mapped<M[0]>>>;
export function safeAsync(work: unknown, mapError?: (error: Error) => unknown): unknown {
  return captureAsync(() => start(work), converter("safeAsync", work, mapError)).merge();
}
