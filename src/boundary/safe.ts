/** Calling a function that may throw, and getting a Result whose error is always an Error. */
import { capture, captureAsync, checkSync } from "../compose/capture.js";
import type { NotPromise } from "../compose/probes.js";
import { after } from "../core/callbacks.js";
import type { AnyResult, InferOk, MaybePromised, OkOf } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import type { Resolved } from "../core/promises.js";
import type { ResultAsync } from "../core/result-async.js";
import type { Result } from "../core/result.js";
import { checkFunction } from "../support/misuse.js";
import { toError } from "../errors/thrown.js";

/**
 * Calls `fn` with `args`. A thrown Error is kept as it is, and any other value is wrapped in `NonError`.
 *
 * @example
 * ```ts
 * safeSync(decodeURIComponent, "%"); // Err(URIError)
 * ```
 */
export function safeSync<Args extends unknown[], T, Probe = never>(
  fn: (...args: Args) => NotPromise<T, Probe, "a promise needs safeAsync">,
  ...args: Args
): Result<T, Error>;
export function safeSync(fn: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
  checkFunction("safeSync", fn);
  return capture(() => fn(...args), toError).inspect((value) => checkSync("safeSync", "safeAsync", value));
}

/**
 * Calls `fn` with `args`, and captures a throw at once as well as a rejection later.
 *
 * @example
 * ```ts
 * await safeAsync(fetch, "/stock"); // Result<Response, Error>
 * ```
 */
export function safeAsync<Args extends unknown[], T>(
  fn: (...args: Args) => MaybePromised<T>,
  ...args: Args
): ResultAsync<Resolved<T>, Error>;
export function safeAsync(fn: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
  checkFunction("safeAsync", fn);
  return captureAsync(() => fn(...args), toError);
}

/**
 * Constructs `Class` with `args`.
 *
 * @example
 * ```ts
 * safeNew(URL, "not a URL"); // Err(TypeError)
 * ```
 */
export function safeNew<Args extends unknown[], T>(Class: new (...args: Args) => T, ...args: Args): Result<T, Error> {
  checkFunction("safeNew", Class);
  return capture(() => new Class(...args), toError);
}

/**
 * The value of a Result, for code that reports failure by throwing.
 *
 * @throws The error itself, for an Err.
 * @example
 * ```ts
 * const home = must(safeNew(URL, "https://example.com"));
 * ```
 */
export function must<R extends AnyResult>(result: R): OkOf<R>;
/**
 * The value of a ResultAsync or a promised Result.
 *
 * @throws Rejects with the error itself, for an Err.
 */
export function must<R extends PromiseLike<AnyResult>>(result: R): Promise<InferOk<R>>;
export function must(result: unknown): unknown {
  return after(result, (settled) => checkResult("must", settled).orDie());
}
