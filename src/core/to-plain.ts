/** Errors as plain data. `JSON.stringify` would print an Error as `{}`, as its main properties are not enumerable. */
import { type AnyFunction, type ErrorsIn, type Flat, isError, isFunction, isObject } from "../support/values.js";

/** Values that are passed on as they are. */
type Opaque = AnyFunction | { toJSON(): unknown } | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** `T` with each Error in it as plain data: its fields, without its stack and methods. */
export type Plain<T> = T extends string | number | boolean | bigint | symbol
  ? T
  : T extends readonly unknown[]
    ? PlainList<T>
    : T extends ErrorsIn<T>
      ? Flat<{
          [Key in keyof T as Key extends "stack" ? never : T[Key] extends AnyFunction ? never : Key]: Plain<T[Key]>;
        }>
      : T extends Opaque
        ? T
        : T extends object
          ? { [Key in keyof T]: Plain<T[Key]> }
          : T;

// Mapping over an array type is eager, and would never end on a recursive one; `Plain<Item>[]` is lazy.
type PlainList<List extends readonly unknown[]> = List[number][] extends List
  ? List extends unknown[]
    ? Plain<List[number]>[]
    : readonly Plain<List[number]>[]
  : { [Place in keyof List]: Plain<List[Place]> };

/**
 * Copies arrays, plain objects and Errors, to any depth. Other instances are left to their own `toJSON`. A `cause` chain
 * is cut where it loops, or after 32 links.
 */
export function toPlain(value: unknown, parents: readonly unknown[] = [], links = 0): unknown {
  if (!isObject(value)) return value;
  const error = isError(value);
  const cyclic = parents.includes(value);
  if ((error || "cause" in value) && (cyclic || ++links > 32)) return "[Truncated]";
  // Any other cycle is left in place, for `JSON.stringify` to report.
  if (cyclic) return value;

  const copy = (part: unknown): unknown => toPlain(part, [...parents, value], links);
  if (Array.isArray(value)) return value.map(copy);
  // A plain object, from any realm, has at most one prototype above it.
  if (!error && (isFunction(value.toJSON) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)))
    return value;
  const keys = error
    ? ["name", "message", "_tag", "cause", "errors", ...Object.keys(value)].filter(
        (key) => key !== "stack" && key in value,
      )
    : Object.keys(value);
  return Object.fromEntries(keys.map((key) => [key, copy(value[key])]));
}
