/** Telling a value from an Error, and crossing to and from Result. */
import type { AnyResult, ErrOf, OkOf } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { err as makeErr, ok as makeOk } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { type ErrorsIn, isError } from "../support/values.js";
import { type AsError, asError } from "./errors.js";

/** The members of `T` that are not Errors. */
type Values<T> = T extends ErrorsIn<T> ? (unknown extends T ? T : never) : T;

/** The Errors that a `T` may be. A wide type, such as `unknown` or `object`, may be any. */
type Errors<T> = T extends ErrorsIn<T> ? (unknown extends T ? Error : T) : Error extends T ? WideError<T> : never;
type WideError<T> = [keyof T] extends [never] ? Error : never;

/**
 * The value itself. It marks a success where a function returns `T | Error`.
 *
 * @example
 * ```ts
 * import { ok } from "canfail/union";
 * ok(1); // 1
 * ```
 */
export function ok<T = undefined>(...value: [value: T, ...ignored: unknown[]] | (undefined extends T ? [] : never)): T;
export function ok(...[value]: unknown[]): unknown {
  return value;
}

/**
 * Tests for anything but an Error.
 *
 * @example
 * ```ts
 * import { isOk } from "canfail/union";
 * [1, new Error("late")].filter(isOk); // [1]
 * ```
 */
export function isOk<T>(value: T): value is Extract<Values<T>, T> {
  return !isError(value);
}

/**
 * Tests for an Error, from any realm.
 *
 * @example
 * ```ts
 * import { isErr } from "canfail/union";
 * [1, new Error("late")].filter(isErr); // [Error]
 * ```
 */
export function isErr<T>(value: T): value is Extract<Errors<T>, T> {
  return isError(value);
}

/**
 * `undefined` for an Error, else the value.
 *
 * @example
 * ```ts
 * unwrap(safe(() => new URL("?")))?.host; // undefined
 * ```
 */
export function unwrap<T>(value: T): Values<T> | ([Errors<T>] extends [never] ? never : undefined);
export function unwrap(value: unknown): unknown {
  return isError(value) ? undefined : value;
}

/**
 * An Err for an Error, else an Ok.
 *
 * @example
 * ```ts
 * toResult(safe(() => new URL("?"))); // Result<URL, Error>
 * ```
 */
export function toResult<T>(value: T): Result<Values<T>, Errors<T>>;
export function toResult(value: unknown): unknown {
  return isError(value) ? makeErr(value) : makeOk(value);
}

/**
 * The value, or the error as an Error. A plain object becomes an Error with its fields, its tag included.
 *
 * @example
 * ```ts
 * declare const age: Result<number, { _tag: "Unknown" }>;
 * fromResult(age); // number | (Error & { _tag: "Unknown" })
 * ```
 */
export function fromResult<R extends AnyResult>(result: R): OkOf<R> | AsError<ErrOf<R>>;
export function fromResult(result: unknown): unknown {
  return checkResult("fromResult", result).unwrapOrElse(asError);
}
