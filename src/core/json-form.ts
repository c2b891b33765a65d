/** The stored form of Result and Option. Every later release must read it. */
import { OPTION, RESULT } from "./kinds.js";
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

export type Fields = Record<string, unknown>;

/** The JSON form of a Result or an Option, one level deep; `undefined` for anything else. */
export function envelopeOf(value: Fields): Fields | undefined {
  const kind = value["~kind"];
  if (kind !== RESULT && kind !== OPTION) return undefined;
  return { _tag: value._tag, _schemaVersion: SCHEMA_VERSION, ...value };
}
