/** Capturing a throw as a bare Error. */
import { capture, captureAsync } from "../compose/capture.js";
import type { Callback } from "../core/callbacks.js";
import { checkFunction, checkOptionalFunction } from "../errors/misuse.js";
import type { AnyEffect } from "../errors/tags.js";
import { toError } from "../errors/thrown.js";
import { isThenable } from "../errors/values.js";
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

/** Under this constraint, `reason` and `type` keep their literal types, as `_tag` does. */
type Fields = AnyEffect | { readonly reason: ""; readonly type: "" };

type Work<T> = (() => T) | (T & PromiseLike<unknown>);

function converter(caller: string, work: unknown, mapError: ((error: Error) => unknown) | undefined): Callback<Error> {
  if (!isThenable(work)) checkFunction(caller, work);
  checkOptionalFunction(caller, mapError);
  return (thrown) => {
    const cause = toError(thrown);
    return (mapError && asError(mapError(cause), { cause })) ?? cause;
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
export function safe<T, E extends Fields = Error>(fn: Work<T>, mapError?: (error: Error) => E): Safe<T, AsError<E>>;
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
export function safeAsync<T, E extends Fields = Error>(
  fn: Work<T>,
  mapError?: (error: Error) => E,
): Promise<Visible<Awaited<T>> | AsError<E>>;
export function safeAsync(work: unknown, mapError?: (error: Error) => unknown): unknown {
  return captureAsync(() => start(work), converter("safeAsync", work, mapError)).merge();
}
