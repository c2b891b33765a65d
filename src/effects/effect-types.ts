/** Types that read and change a Result's effects. None of them has any runtime code. */
import type { IsAny } from "../support/values.js";
import type { AnyResult, ResultOrResultAsync, InferErr, InferOk, ResultLike } from "../core/channels.js";
import type { ResultAsync } from "../core/result-async.js";
import type { Result } from "../core/result.js";

/** `Result<T, E>` in each wrapper that `R` has: none, a ResultAsync, or a promise. */
export type Rewrap<R, T, E> = R extends AnyResult
  ? Result<T, E>
  : R extends ResultOrResultAsync
    ? ResultAsync<T, E>
    : R extends Promise<unknown>
      ? Promise<Result<T, E>>
      : R extends PromiseLike<unknown>
        ? PromiseLike<Result<T, E>>
        : never;

/**
 * The success type of a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Value = InferAsyncOk<ResultAsync<number, Timeout>>; // number
 * ```
 */
export type InferAsyncOk<R> = R extends PromiseLike<unknown> ? InferOk<R> : never;

/**
 * The error union of a ResultAsync or a promise of a Result.
 *
 * @example
 * ```ts
 * type Failure = InferAsyncErr<Promise<Result<number, Timeout>>>; // Timeout
 * ```
 */
export type InferAsyncErr<R> = R extends PromiseLike<unknown> ? InferErr<R> : never;

/**
 * `true` if every value of `T` is a sync Result, else `false`.
 *
 * @example
 * ```ts
 * type No = IsResult<ResultAsync<number, never>>; // false
 * ```
 */
export type IsResult<T> = Is<T, AnyResult>;

/** Whether `T` really is a `Kind`. `any` and `never` are assignable to it, but say nothing. */
export type Is<T, Kind> =
  IsAny<T> extends true ? false : [T] extends [never] ? false : [T] extends [Kind] ? true : false;

/**
 * Removes one level of nesting, and joins the effects. It keeps the outer wrapper, unless only the inner one is async.
 *
 * @example
 * ```ts
 * type Flat = FlattenResult<Result<Result<number, "inner">, "outer">>; // Result<number, "inner" | "outer">
 * ```
 */
export type FlattenResult<R> = Rewrap<
  FlatWrapper<R, Extract<InferOk<R>, PromiseLike<AnyResult>>>,
  InnerValue<InferOk<R>>,
  InferErr<R> | InferErr<InferOk<R>>
>;
type FlatWrapper<R, AsyncInner> = [AsyncInner] extends [never] ? R : R extends AnyResult ? AsyncInner : R;
type InnerValue<T> = T extends ResultLike ? InferOk<T> : T;

/**
 * A Result with no effects, which can `run()`.
 *
 * @example
 * ```ts
 * const one: PureResult<number> = ok(1);
 * ```
 */
export type PureResult<T> = Result<T, never>;

/**
 * A Result that has at least one effect: `never` if `E` is `never`.
 *
 * @example
 * ```ts
 * const late: EffectfulResult<number, "late"> = err("late");
 * ```
 */
export type EffectfulResult<T, E> = [E] extends [never] ? never : Result<T, E>;

/**
 * The error union of a Result, or of the Result that a function returns.
 *
 * @example
 * ```ts
 * const half = (n: number) => (n % 2 === 0 ? ok(n / 2) : err("odd"));
 * type Effects = EffectOf<typeof half>; // "odd"
 * ```
 */
export type EffectOf<R> = InferErr<Produced<R>>;
type Produced<R> = R extends (...args: never) => infer Out ? Out : R;

/**
 * Exactly `true` for a Result, or a function that returns one, that has no effects. Exactly `false` for all else.
 *
 * @example
 * ```ts
 * type Safe = IsEffectFree<Result<number, never>>; // true
 * ```
 */
export type IsEffectFree<R> =
  Is<Awaited<Produced<R>>, AnyResult> extends true ? ([EffectOf<R>] extends [never] ? true : false) : false;

/**
 * `R` without the effects in `Mask`.
 *
 * **Masking handles nothing.** A value that is cast to this type can still hold a masked error. Use it to describe what
 * a handler returns, and `catchTag` or `transformEffects` to get there.
 *
 * @example
 * ```ts
 * type Handled = MaskEffects<Result<number, Timeout | Unexpected>, Timeout>; // Result<number, Unexpected>
 * ```
 */
export type MaskEffects<R, Mask> = Rewrap<R, InferOk<R>, Exclude<InferErr<R>, Mask>>;

/**
 * `R` with more effects.
 *
 * @example
 * ```ts
 * type Slow = LiftEffect<Result<number, never>, Timeout>; // Result<number, Timeout>
 * ```
 */
export type LiftEffect<R, Added> = Rewrap<R, InferOk<R>, InferErr<R> | Added>;

/**
 * The effects of a tuple of Results, or of functions that return them.
 *
 * @example
 * ```ts
 * type Effects = EffectUnion<[Result<1, Timeout>, ResultAsync<2, Unexpected>]>; // Timeout | Unexpected
 * ```
 */
export type EffectUnion<Rs extends readonly unknown[]> = EffectOf<Rs[number]>;
