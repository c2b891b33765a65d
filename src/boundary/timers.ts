/** Timers that hold for any delay, and abort signals. */
import { misuse, report } from "../support/misuse.js";
import { type Bag, isFunction } from "../support/values.js";

/** The platform's `AbortSignal`. It is looked up, so that the declarations compile without DOM or Node types too. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Platform } }
  ? Platform
  : { readonly aborted: boolean; readonly reason: unknown };

/** The longest delay that `setTimeout` takes. It fires at once for a longer one. */
const MAX_DELAY = 2 ** 31 - 1;

export function checkDuration(caller: string, ms: unknown): number {
  return typeof ms === "number" && ms >= 0 ? ms : misuse(caller, "0 or more milliseconds", ms);
}

export function checkSignal(caller: string, signal: unknown): void {
  if (signal !== undefined && !isFunction((signal as Bag)?.addEventListener)) misuse(caller, "an AbortSignal", signal);
}

/**
 * Calls `onEnd` once, after `ms` or when `signal` aborts, unless the returned function is called first. Either way, no
 * timer or listener is left. `Infinity` sets no timer.
 */
function alarm(ms: number, signal: Signal | undefined, onEnd: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
  };
  const end = (): void => {
    cancel();
    onEnd();
  };
  const wait = (left: number): void => {
    timer = left > MAX_DELAY ? setTimeout(wait, MAX_DELAY, left - MAX_DELAY) : setTimeout(end, left);
  };
  if (ms !== Infinity) wait(ms);
  signal?.addEventListener("abort", end);
  return cancel;
}

/**
 * Settles as `start()` does, unless the time runs out or `signal` aborts first: then it resolves to `onEnd()`, and a
 * later rejection goes to `onLate`.
 */
export function race<T>(
  start: () => T | PromiseLike<T>,
  ms: number,
  signal: Signal | undefined,
  onEnd: () => T,
  onLate: (reason: unknown) => void,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let fail: (reason: unknown) => void = reject;
    const cancel = alarm(ms, signal, () => {
      fail = onLate;
      resolve(onEnd());
    });
    const run = async (): Promise<T> => start();
    run()
      .finally(cancel)
      .then(resolve, (reason: unknown) => {
        fail(reason);
      });
  });
}

/** Reports a rejection that came after an abort, unless it only echoes that abort. */
export function reportUnlessAbort(signal: Signal | undefined, reason: unknown): void {
  const { name, cause } = (reason as Bag) ?? {};
  if (name !== "AbortError" && ![reason, cause].includes(signal?.reason)) report(reason);
}
