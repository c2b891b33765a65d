/** Giving an inferred union of Oks and Errs the type of one Result. */
import { misuse } from "../support/misuse.js";
import { isFunction, isThenable } from "../support/values.js";
import type { AnyResult, Expected, InferErr, InferOk, ResultLike } from "./channels.js";
import { isResult } from "./kinds.js";
import type { ResultAsync } from "./result-async.js";
import type { Result } from "./result.js";

type AnyResultAsync = ResultAsync<unknown, unknown>;

/** Each kind of wrapper that `R` may be, around the channels of them all. */
type Unified<R, T = InferOk<R>, E = InferErr<R>> = R extends AnyResult
  ? Result<T, E>
  : R extends AnyResultAsync
    ? ResultAsync<T, E>
    : R extends Promise<unknown>
      ? Promise<Result<T, E>>
      : PromiseLike<Result<T, E>>;

// A conditional type does not resolve for a caller's type parameter, so each common wrapper has an overload.

/**
 * Gives back its argument, typed as one Result. A function with two inferred errors returns `Err<A> | Err<B> | Ok<T>`,
 * from which the compiler cannot infer the `E` of a helper that takes a `Result<T, E>`.
 *
 * @example
 * ```ts
 * const parse = (text: string) => (text === "" ? err("empty") : text.length > 9 ? err(new RangeError()) : ok(text));
 * declare function logged<T, E>(result: Result<T, E>): Result<T, E>;
 * logged(unify(parse("7"))); // Result<string, "empty" | RangeError>
 * ```
 */
export function unify<R extends AnyResult, _ = false>(
  result: R,
): _ extends true ? Expected<R> : Result<InferOk<R>, InferErr<R>>;
/** Gives back its argument, typed as one ResultAsync. */
export function unify<R extends AnyResultAsync>(result: R): ResultAsync<InferOk<R>, InferErr<R>>;
/** Gives back its argument, typed as a promise of one Result. */
export function unify<R extends AnyResult>(result: Promise<R>): Promise<Result<InferOk<R>, InferErr<R>>>;
/** Gives back its argument, which may be any of several wrappers, typed with one value and one error union. */
export function unify<R extends ResultLike>(result: R): Unified<R>;
/** Gives back the function, typed as returning one Result. */
export function unify<This, Args extends unknown[], R extends AnyResult>(
  fn: (this: This, ...args: Args) => R,
): (this: This, ...args: Args) => Result<InferOk<R>, InferErr<R>>;
/** Gives back the function, typed as returning one ResultAsync. */
export function unify<This, Args extends unknown[], R extends AnyResultAsync>(
  fn: (this: This, ...args: Args) => R,
): (this: This, ...args: Args) => ResultAsync<InferOk<R>, InferErr<R>>;
/** Gives back the function, typed as returning a promise of one Result. */
export function unify<This, Args extends unknown[], R extends AnyResult>(
  fn: (this: This, ...args: Args) => Promise<R>,
): (this: This, ...args: Args) => Promise<Result<InferOk<R>, InferErr<R>>>;
/** Gives back the function, which may return any of several wrappers, typed with one value and one error union. */
export function unify<This, Args extends unknown[], R extends ResultLike>(
  fn: (this: This, ...args: Args) => R,
): (this: This, ...args: Args) => Unified<R>;
export function unify(value: unknown): unknown {
  if (isResult(value) || isThenable(value) || isFunction(value)) return value;
  return misuse("unify", "a Result, a promise of one, or a function", value);
}
