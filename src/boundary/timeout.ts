/** A deadline for a fallible operation. */
import type { AnyResult, AsyncStep, InferErr, InferOk, ResultLike, ExpectedLater } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { err } from "../core/result-class.js";
import { Timeout } from "../errors/built-in-errors.js";
import { checkFunction, checkObject } from "../support/misuse.js";
import { checkDuration, checkSignal, race, reportUnlessAbort, type Signal } from "./timers.js";

type Options = { readonly signal?: Signal | undefined };

export const timeoutAfter = (ms: number): Timeout => new Timeout({ ms, message: `Timed out after ${ms} ms` });

/**
 * Gives an operation `ms` milliseconds. Then it aborts the signal that it passed, and answers with `Timeout`. If
 * `options.signal` aborts first it does the same at once, with that signal's reason as the `cause`.
 *
 * @example
 * ```ts
 * withTimeout((signal) => fromPromise(fetch("/stock", { signal })), 500); // ResultAsync<Response, Unexpected | Timeout>
 * ```
 */
export function withTimeout<Out extends ResultLike, _ = false>(
  operation: (signal: Signal) => AsyncStep<Out>,
  ms: number,
  options?: Options,
): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, InferErr<Out> | Timeout>;
export function withTimeout(operation: (signal: Signal) => unknown, ms: number, options: Options = {}): unknown {
  checkFunction("withTimeout", operation);
  checkDuration("withTimeout", ms);
  checkObject("withTimeout", options);
  const { signal } = options;
  checkSignal("withTimeout", signal);

  const controller = new AbortController();
  const giveUp = (): AnyResult => {
    const timeout = signal?.aborted ? new Timeout({ ms, message: "Aborted", cause: signal.reason }) : timeoutAfter(ms);
    controller.abort(signal?.aborted ? signal.reason : timeout);
    return err(timeout);
  };
  if (signal?.aborted) return toResultAsync(Promise.resolve(giveUp()));
  const start = async (): Promise<AnyResult> => checkResult("withTimeout", await operation(controller.signal));
  return toResultAsync(
    race(start, ms, signal, giveUp, (reason) => {
      reportUnlessAbort(controller.signal, reason);
    }),
  );
}
