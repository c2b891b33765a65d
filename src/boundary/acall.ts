/** The top of a call stack, where nobody is left to hand a failure to: event handlers and `main()`. */
import { captureAsync } from "../compose/capture.js";
import type { InferErr } from "../core/channels.js";
import { isErr } from "../core/kinds.js";
import type { Err } from "../core/result.js";
import { checkFunction, report } from "../support/misuse.js";
import { messageOf, toError } from "../errors/thrown.js";
import { type Falsy, isFunction } from "../support/values.js";

type Host = {
  process?: { versions?: { node?: string }; exit?: (status: number) => void };
  alert?: (message: string) => void;
};

function giveUp(failure: unknown): undefined {
  report(failure);
  const host: Host = globalThis;
  if (host.process?.versions?.node) host.process.exit?.(1);
  else host.alert?.(messageOf(failure));
}

const called = (value: unknown): unknown => (isFunction(value) ? value() : value);

type Called<T> = T extends () => infer Out ? Out : T;
type Settled<T> = Awaited<Called<Called<T>>>;

/** Refuses a function that would miss its arguments. */
type NoArguments<T> = T extends (...args: infer Args) => infer Out
  ? [] extends Args
    ? Out extends (...args: infer Inner) => unknown
      ? [] extends Inner
        ? never
        : Inner
      : never
    : Args
  : never;

/**
 * Calls a function (and what it returns, if that is a function), awaits a thenable, and resolves anything else. A throw,
 * a rejection and an Err all reach `handler`, once; the promise then resolves to what `handler` returns.
 *
 * By default the failure goes to `console.error`. Node then exits with status 1, and a browser shows an `alert`.
 *
 * @example
 * ```ts
 * declare function main(): ResultAsync<void, Timeout>;
 * void acall(main);
 * ```
 */
export function acall<T, Handled = undefined>(
  value: T & ([NoArguments<T>] extends [never] ? unknown : "acall passes no arguments: wrap the call in an arrow"),
  handler?: (failure: Error | Exclude<InferErr<Settled<T>>, Falsy>) => Handled,
): Promise<Exclude<Settled<T>, Err<unknown, unknown>> | Awaited<Handled>>;
export function acall(value: unknown, handler: (failure: never) => unknown = giveUp): Promise<unknown> {
  checkFunction("acall", handler);
  const handle = handler as (failure: unknown) => unknown;
  return captureAsync(() => called(called(value)), toError).match(
    (settled) => (isErr(settled) ? handle(settled.error ? settled.error : toError(settled.error)) : settled),
    handle,
  );
}
