/** Trying a fallible operation again. */
import { ignore } from "../core/callbacks.js";
import type { AnyResult, AsyncStep, InferErr, InferOk, ResultLike, ExpectedLater } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import type { Ok } from "../core/result.js";
import { checkCount, checkFunction, checkObject, checkOptionalFunction } from "../support/misuse.js";
import { checkDuration, checkSignal, race, reportUnlessAbort, type Signal } from "./timers.js";

/** Attempts that fail at once would keep every timer waiting. Fewer than these need no timer, as fake ones never fire. */
const ATTEMPTS_PER_TURN = 1000;

type RetryOptions<E> = {
  /** How many attempts there are in all, the first included. */
  readonly times: number;
  /** Milliseconds to wait after a failed attempt. */
  readonly delay?: number | ((attempt: number, error: E) => number) | undefined;
  /** Which errors are worth another attempt. By default, all. */
  readonly when?: ((error: E) => boolean) | undefined;
  /** Ends the retrying with the last Err. */
  readonly signal?: Signal | undefined;
};

/**
 * Calls `operation` with 1, 2, 3 and so on until it succeeds, or ends with the last Err. The first attempt always runs
 * to its end, as there is no Err to answer with before that. A throw is a bug, and is not retried.
 *
 * @example
 * ```ts
 * retry(() => fromPromise(fetch("/stock")), { times: 3, delay: (attempt) => 100 * 2 ** attempt });
 * ```
 */
// The default has no effects, so annotated options pass the first round of inference, which skips `operation`.
export function retry<Out extends ResultLike = Ok<never>, _ = false>(
  operation: (attempt: number) => AsyncStep<Out>,
  options: RetryOptions<InferErr<Out>>,
): _ extends true ? ExpectedLater<Out> : ResultAsync<InferOk<Out>, InferErr<Out>>;
export function retry(operation: (attempt: number) => unknown, options: RetryOptions<never>): unknown {
  checkFunction("retry", operation);
  checkObject("retry", options);
  const { times, delay = 0, when, signal } = options as RetryOptions<unknown>;
  checkCount("retry: times", times);
  if (typeof delay !== "function") checkDuration("retry: delay", delay);
  checkOptionalFunction("retry: when", when);
  checkSignal("retry: signal", signal);

  const attempt = async (count: number): Promise<AnyResult> => checkResult("retry", await operation(count));
  const onLate = (reason: unknown): void => {
    reportUnlessAbort(signal, reason);
  };
  const isAborted = (): boolean => signal?.aborted === true;
  const run = async (): Promise<AnyResult> => {
    let result = await attempt(1);
    for (let count = 1; count < times && result.isErr() && !isAborted(); count++) {
      if (when && !when(result.error)) break;
      const last = result;
      const ms = checkDuration("retry: delay", typeof delay === "function" ? delay(count, last.error) : delay);
      // With a signal, even no delay takes a timer, so that whatever aborts it gets its turn.
      const waits = ms > 0 || signal !== undefined || count % ATTEMPTS_PER_TURN === 0;
      if (!isAborted() && waits) await race(() => new Promise(ignore), ms, signal, ignore, onLate);
      if (isAborted()) break;
      result = await race(
        () => attempt(count + 1),
        Infinity,
        signal,
        () => last,
        onLate,
      );
    }
    return result;
  };
  return toResultAsync(run());
}
