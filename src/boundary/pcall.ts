/** Protected calls: a promise of `[error, value]` that never rejects. */
import { captureAsync } from "../compose/capture.js";
import { ignore } from "../core/callbacks.js";
import type { MaybePromised } from "../core/channels.js";
import type { Resolved } from "../core/promises.js";
import { err } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { checkFunction, checkObject, checkOptionalFunction, misuse, report } from "../support/misuse.js";
import { toError } from "../errors/thrown.js";
import { isFunction } from "../support/values.js";
import type { Outcome, PcallConstructor } from "./pcall-types.js";
import { timeoutAfter } from "./timeout.js";
import { checkDuration, race } from "./timers.js";

type Fn = (...args: unknown[]) => unknown;
type Attempt = Result<unknown, unknown>;

const CALLBACKS = ["fn", "transformOnSuccess", "transformOnFailure", "onSuccess", "onFailure", "onFinally"] as const;
const SETTINGS = ["args", "timeout", "noError", "noTrace"];

type Options = Partial<Record<(typeof CALLBACKS)[number], Fn>> & {
  args?: readonly unknown[];
  timeout?: number;
  noError?: boolean;
  noTrace?: boolean;
};

function checkOptions(options: Options): void {
  checkObject("Pcall", options);
  const known: string[] = [...CALLBACKS, ...SETTINGS];
  for (const key of Object.keys(options)) if (!known.includes(key)) misuse("Pcall", "a known option", key);
  for (const key of CALLBACKS) checkOptionalFunction(`Pcall: ${key}`, options[key]);
  if (options.timeout !== undefined) checkDuration("Pcall: timeout", options.timeout);
  if (!Array.isArray(options.args ?? [])) misuse("Pcall: args", "an array", options.args);
}

function attempt(fn: unknown, args: unknown[], timeout = Infinity): PromiseLike<Attempt> {
  const start = (): PromiseLike<Attempt> =>
    captureAsync(() => {
      checkFunction("pcall", fn);
      return (fn as Fn)(...args);
    }, toError);
  return race(start, timeout, undefined, () => err(timeoutAfter(timeout)), ignore);
}

async function transform(given: Attempt, args: unknown[], options: Options): Promise<Attempt> {
  const { transformOnSuccess, transformOnFailure } = options;
  const result =
    given.isOk() && transformOnSuccess
      ? await captureAsync(() => transformOnSuccess(given.value, args), toError)
      : given;
  if (result.isOk() || !transformOnFailure) return result;
  const failure = await captureAsync(() => transformOnFailure(result.error, args), toError).merge();
  // A falsy failure would read as a success.
  return failure ? err(failure) : result;
}

/** Starts a hook without waiting for it. Its failure is reported, and changes nothing. */
function notify(hook: Fn | undefined, ...details: unknown[]): void {
  if (hook) void captureAsync(() => hook(...details), report);
}

function configure(options: Options): Fn {
  return async (...given) => {
    const callSite = options.noTrace === false ? [new Error("Called from").stack] : [];
    const started = performance.now();
    const fn = options.fn ?? given.shift();
    const args = [...given, ...(options.args ?? [])];

    const result = await transform(await attempt(fn, args, options.timeout), args, options);
    if (result.isOk()) notify(options.onSuccess, result.value, args);
    else notify(options.onFailure, result.error, args, ...callSite);
    notify(options.onFinally, args, isFunction(fn) ? fn.name : "", (performance.now() - started) / 1000);
    return options.noError ? result.toUndefined() : result.intoTuple();
  };
}

/**
 * Calls a sync or async function, and resolves to `[null, value]` or `[error, null]`. It never rejects, never logs, and
 * has no timeout.
 *
 * @example
 * ```ts
 * const [error, response] = await pcall(fetch, "/stock");
 * console.log(error ? error.message : response.status);
 * ```
 */
export function pcall<Args extends unknown[], T>(
  fn: (...args: Args) => MaybePromised<T>,
  ...args: Args
): Promise<Outcome<Resolved<T>, Error>>;
export async function pcall(fn: unknown, ...args: unknown[]): Promise<unknown> {
  return (await attempt(fn, args)).intoTuple();
}

/**
 * `new Pcall(options)` returns a `pcall` with transforms, hooks, a timeout or a bound function. Without `new`, it is
 * `pcall` itself.
 *
 * @example
 * ```ts
 * const status = new Pcall({ fn: fetch, timeout: 500, transformOnSuccess: (response) => response.status });
 * const [error, code] = await status("/stock");
 * ```
 */
export const Pcall = function Pcall(...given: unknown[]): unknown {
  if ((new.target as unknown) === undefined) return (pcall as Fn)(...given);
  const [options = {}] = given as [Options?];
  checkOptions(options);
  return configure({ ...options });
  // A function that returns a function under `new` has no type of its own in TypeScript.
} as PcallConstructor;
