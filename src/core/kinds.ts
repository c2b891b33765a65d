/**
 * Guards. Each class has a `~kind` getter that gives a registered symbol: another copy of the package gives the same
 * symbol, while data that only looks like a Result has none.
 */
import { misuse } from "../support/misuse.js";
import type { Bag } from "../support/values.js";
import type { AnyResult } from "./channels.js";
import type { Option } from "./option.js";
import type { ResultAsync } from "./result-async.js";
import type { Err, Ok } from "./result.js";

export const RESULT = /* @__PURE__ */ Symbol.for("canfail.Result");
export const RESULT_ASYNC = /* @__PURE__ */ Symbol.for("canfail.ResultAsync");
export const OPTION = /* @__PURE__ */ Symbol.for("canfail.Option");

/** The members of `T` that are a `Variant`; for a wide type such as `unknown`, the variant itself. */
type Narrowed<T, Variant> = Extract<T extends Variant ? T : Variant extends T ? Variant : never, T>;

/**
 * Tests for a Result, also one from another copy of the package.
 *
 * @example
 * ```ts
 * isResult(ok(1)); // true
 * isResult({ _tag: "Ok", value: 1 }); // false
 * ```
 */
export function isResult(value: unknown): value is AnyResult {
  return (value as Bag)?.["~kind"] === RESULT;
}

/**
 * Tests for an Ok.
 *
 * @example
 * ```ts
 * [ok(1), err("late")].filter(isOk).map((result) => result.value); // [1]
 * ```
 */
export function isOk<T>(value: T): value is Narrowed<T, Ok<unknown, unknown>> {
  return isResult(value) && value._tag === "Ok";
}

/**
 * Tests for an Err.
 *
 * @example
 * ```ts
 * [ok(1), err("late")].filter(isErr).map((result) => result.error); // ["late"]
 * ```
 */
export function isErr<T>(value: T): value is Narrowed<T, Err<unknown, unknown>> {
  return isResult(value) && value._tag === "Err";
}

/**
 * Tests for a ResultAsync. A promise of a Result is not one.
 *
 * @example
 * ```ts
 * isResultAsync(ok(1).toAsync()); // true
 * ```
 */
export function isResultAsync(value: unknown): value is ResultAsync<unknown, unknown> {
  return (value as Bag)?.["~kind"] === RESULT_ASYNC;
}

/**
 * Tests for an Option.
 *
 * @example
 * ```ts
 * isOption(none()); // true
 * ```
 */
export function isOption(value: unknown): value is Option<unknown> {
  return (value as Bag)?.["~kind"] === OPTION;
}

/** Passes a Result on, and refuses anything else in the name of `caller`. */
export const checkResult = (caller: string, value: unknown): AnyResult =>
  isResult(value) ? value : misuse(caller, "a Result", value);
