/** The stored form of Result and Option. Every later release must read it. */
import type { Plain, PlainError } from "./plain-types.js";

export const SCHEMA_VERSION = 1;

/**
 * What a Result's `toJSON` gives. Errors in the payload are plain data.
 *
 * @example
 * ```ts
 * const json: ResultJSON<number, never> = ok(1).toJSON(); // { _tag: "Ok", _schemaVersion: 1, value: 1 }
 * ```
 */
export type ResultJSON<T = unknown, E = unknown> =
  | { readonly _tag: "Ok"; readonly _schemaVersion: 1; readonly value: Plain<T> }
  | { readonly _tag: "Err"; readonly _schemaVersion: 1; readonly error: PlainError<E> };

/**
 * What an Option's `toJSON` gives.
 *
 * @example
 * ```ts
 * const json: OptionJSON<number> = some(1).toJSON(); // { _tag: "Some", _schemaVersion: 1, value: 1 }
 * ```
 */
export type OptionJSON<T = unknown> =
  | { readonly _tag: "Some"; readonly _schemaVersion: 1; readonly value: Plain<T> }
  | { readonly _tag: "None"; readonly _schemaVersion: 1 };
