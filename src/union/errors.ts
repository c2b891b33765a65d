/** Making the Errors that travel as bare values. */
import { checkObject, checkString } from "../support/misuse.js";
import { defineFields } from "../errors/tagged-error.js";
import { tagOf } from "../errors/tags.js";
import { toError } from "../errors/thrown.js";
import { type AnyFunction, type ErrorsIn, isError, isObject } from "../support/values.js";

/** What {@link asError} makes of each member of `E`. */
export type AsError<E> = unknown extends E
  ? Error
  : E extends ErrorsIn<E>
    ? E
    : E extends readonly unknown[] | AnyFunction
      ? Wrapping<E>
      : E extends object
        ? Error & E
        : Wrapping<E>;
type Wrapping<Cause> = Error & { readonly cause: Cause };

/** An Error as it is, an object as an Error with its fields, and anything else inside a `NonError`. */
export function asError(failure: unknown, options?: { cause: unknown }): Error {
  if (!isObject(failure) || isError(failure) || Array.isArray(failure)) return toError(failure);
  const { reason } = failure;
  return defineFields(new Error(typeof reason === "string" ? reason : tagOf(failure), options), failure);
}

/**
 * Makes an Error with these fields and a stack. Its message is `reason`, unless `message` is among the fields.
 *
 * @example
 * ```ts
 * import { err } from "canfail/union";
 * const half = (n: number) => (n % 2 === 0 ? n / 2 : err({ reason: "odd", n }));
 * ```
 */
// With a literal in the constraint, `reason` keeps its literal type.
export function err<Fields extends { readonly reason: "" | (string & NonNullable<unknown>) }>(
  fields: Fields,
): Error & Fields;
export function err(fields: { readonly reason: string }): Error {
  checkObject("err", fields);
  checkString("err: reason", fields.reason);
  return asError(fields);
}

/**
 * An Error with a typed `type`. With `undefined` in `Type`, `type` is optional and a plain Error fits.
 *
 * @example
 * ```ts
 * const load = (): string | ErrorADT<"missing" | undefined> => new Error("something else");
 * ```
 */
export type ErrorADT<Type extends string | undefined> = Error &
  (undefined extends Type ? { readonly type?: Type } : { readonly type: Type });

/**
 * Makes an Error whose `type`, which is its message too, tells it from others.
 *
 * @example
 * ```ts
 * const missing = ErrorADT("missing", new Error("no such file"));
 * ```
 */
export function ErrorADT<const Type extends string | undefined>(type: Type, cause?: unknown): ErrorADT<Type>;
export function ErrorADT(type: string | undefined, cause?: unknown): Error {
  if (type !== undefined) checkString("ErrorADT", type);
  return Object.assign(new Error(type, cause === undefined ? {} : { cause }), { type });
}
