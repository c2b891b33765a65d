/** Reading the stored form of Result and Option. */
import { type OptionJSON, type ResultJSON, SCHEMA_VERSION } from "../core/json-form.js";
import type { ErrOf, OkOf, AnyResult } from "../core/channels.js";
import { none, some } from "../core/option-class.js";
import type { Option } from "../core/option.js";
import { err, ok } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { misuse } from "../support/misuse.js";
import type { Plain, PlainError } from "../core/plain-types.js";
import { type ErrorsIn, type IsAny, isObject, type Stated } from "../support/values.js";

/** Checks the envelope around a payload, and gives its tag and its payload. JSON drops a payload of `undefined`. */
function unwrap(caller: string, json: unknown, ...tags: string[]): [tag: unknown, payload: unknown] {
  if (!isObject(json)) return misuse(caller, "an object", json);
  const { _tag, _schemaVersion = SCHEMA_VERSION, ...rest } = json;
  if (_schemaVersion !== SCHEMA_VERSION) misuse(caller, `_schemaVersion ${SCHEMA_VERSION}`, _schemaVersion);
  if (!tags.includes(_tag as string)) misuse(caller, `_tag ${tags.join(" or ")}`, _tag);
  const field = _tag === "Err" ? "error" : "value";
  for (const key of Object.keys(rest)) if (key !== field || _tag === "None") misuse(caller, "no other key", key);
  return [_tag, rest[field]];
}

export function readResult(caller: string, json: unknown): AnyResult {
  const [tag, payload] = unwrap(caller, json, "Ok", "Err");
  return tag === "Ok" ? ok(payload) : err(payload);
}

/** The JSON form is inferred whole, as it may be a union of several, or have been through a client's own mapped type. */
type Written<Tag> = { readonly _tag: Tag; readonly _schemaVersion: 1 };

/** Leaves `any` to the overload for data of an unknown type. */
type NotAny<Json> = IsAny<Json> extends true ? never : Json;

/** What one variant holds. JSON drops a payload of `undefined`, and a client's type may drop its key. */
type Payload<Json, Tag, Key> =
  Json extends Written<infer Own>
    ? Tag extends Own
      ? Key extends keyof Json
        ? Json[Key]
        : undefined
      : never
    : never;

/** `structuredClone` keeps only the standard parts of an Error: its tag and its fields are lost. */
type Cloned<T> = unknown extends T ? unknown : T extends ErrorsIn<T> ? Error : T;

/**
 * Reads what a Result's `toJSON` wrote, with or without its version. It checks the envelope and trusts the payload; for
 * data from outside, use `parseResult`.
 *
 * @throws `TypeError` for anything else, a newer version included.
 * @example
 * ```ts
 * fromJSON<number, string>(JSON.parse('{"_tag":"Ok","_schemaVersion":1,"value":1}')); // Ok(1)
 * ```
 */
export function fromJSON<T = unknown, E = unknown, Json extends Written<"Ok" | "Err"> = ResultJSON<T, E>>(
  json: NotAny<Json>,
): Result<Payload<Json, "Ok", "value">, Payload<Json, "Err", "error">>;
/**
 * Reads a `structuredClone` of a Result.
 *
 * @throws `TypeError` if it is not one.
 */
export function fromJSON<R extends AnyResult>(clone: R): Result<Cloned<OkOf<R>>, Cloned<ErrOf<R>>>;
/**
 * Reads data of an unknown type as a Result.
 *
 * @throws `TypeError` if it is not one.
 */
export function fromJSON<T = unknown, E = unknown>(json: unknown): Result<Plain<Stated<T>>, PlainError<Stated<E>>>;
export function fromJSON(json: unknown): unknown {
  return readResult("fromJSON", json);
}

/**
 * Reads what an Option's `toJSON` wrote, with or without its version.
 *
 * @throws `TypeError` for anything else, a newer version included.
 * @example
 * ```ts
 * fromOptionJSON(some(1).toJSON()); // Some(1)
 * ```
 */
export function fromOptionJSON<T = unknown, Json extends Written<"Some" | "None"> = OptionJSON<T>>(
  json: NotAny<Json>,
): Option<Payload<Json, "Some", "value">>;
/**
 * Reads data of an unknown type, or a `structuredClone`, as an Option.
 *
 * @throws `TypeError` if it is not one.
 */
export function fromOptionJSON<T = unknown>(json: unknown): Option<Plain<Stated<T>>>;
export function fromOptionJSON(json: unknown): unknown {
  const [tag, payload] = unwrap("fromOptionJSON", json, "Some", "None");
  return tag === "Some" ? some(payload) : none();
}
