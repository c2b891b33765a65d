/** The one way in which the library captures a throw or a rejection. */
import type { Callback } from "../core/callbacks.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { err, ok } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { misuse, report } from "../support/misuse.js";
import { isThenable } from "../support/values.js";

/** Runs `run`. What it throws goes through `mapError`; what `mapError` throws is a bug, and propagates. */
export function capture<T, E>(run: () => T, mapError: Callback<E>): Result<T, E> {
  try {
    return ok(run());
  } catch (thrown) {
    return err(mapError(thrown));
  }
}

/** As {@link capture}, for a throw at once or a rejection later. */
export function captureAsync<T, E>(run: () => T | PromiseLike<T>, mapError: Callback<E>): ResultAsync<T, E> {
  const start = async (): Promise<Result<T, E>> => {
    try {
      return ok(await run());
    } catch (thrown) {
      return err(mapError(thrown));
    }
  };
  return toResultAsync(start());
}

/** Refuses a promise where a sync function would miss its rejection. `advice` names the function to use. */
export function checkSync<T>(caller: string, advice: string, value: T, why?: string): T {
  if (!isThenable(value)) return value;
  value.then(undefined, report);
  return misuse(caller, `a sync value (use ${advice})`, value, why);
}
