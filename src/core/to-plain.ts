/**
 * Writing a Result or an Option as plain data. A success is the user's data, and is copied under JSON's rules. An error
 * may hold anything, such as a socket, and has to be written all the same, so it is cut where it would loop or explode.
 * docs/serialization.md states the limits. Every byte here is in the bundle of `ok` and `err`.
 */
import { isError, isFunction, isObject } from "../support/values.js";
import { OPTION, RESULT } from "./kinds.js";

type Fields = Record<string, unknown>;

const TRUNCATED = "[Truncated]";

/** The JSON form of a Result or an Option, one level deep; `false` for anything else. */
const envelope = (value: Fields): Fields | false =>
  ([RESULT, OPTION] as unknown[]).includes(value["~kind"]) && { _tag: value._tag, _schemaVersion: 1, ...value };

/** Whether `value` holds nothing to rewrite. A cycle shows as too much depth. */
const isData = (value: unknown, depth: number): boolean =>
  !isObject(value) ||
  (depth < 32 &&
    ([Object, Array, Date] as unknown[]).includes(value.constructor) &&
    (Array.isArray(value) ? value : Object.values(value)).every((part) => isData(part, depth + 1)));

/** `key` is what `JSON.stringify` passes to a `toJSON`: with one, the answer is about to become text. */
export function toPlain(root: unknown, key?: unknown): unknown {
  /** The parts of errors that were met, each `true` while it is being written. */
  const open = new Map<unknown, boolean>();
  /** The characters that an error has left for parts that recur. Each new part adds 16 times its own. */
  let budget: number;

  const writeError = (value: unknown, depth: number, links: number): unknown => {
    if (!isObject(value)) return typeof value === "bigint" && typeof key === "string" ? String(value) : value;
    const again = open.has(value);
    if (open.get(value) || depth > 2500 || budget > 1e9 || (again && budget < 0)) return TRUNCATED;
    try {
      open.set(value, true);
      if ((isError(value) || "cause" in value) && ++links > 32) return TRUNCATED;
      if (([Map, Set, Date] as unknown[]).includes(value.constructor)) return value;
      const form = (envelope(value) || (isFunction(value.toJSON) ? value.toJSON(key) : value)) as Fields;
      if (!isObject(form)) return form;
      // With no prototype, `__proto__` is a key like any other.
      const copy: Fields = { __proto__: null };
      // An Error's main properties are not enumerable.
      for (const name of new Set([
        ...(isError(form) ? ["name", "message", "_tag", "cause", "errors"] : []),
        ...Object.keys(form),
      ])) {
        const part = form[name];
        const text = typeof part === "string" ? part : "";
        budget += (16 + text.length) * (again ? -1 : 16);
        const isStack = name === "stack" && (isError(value) || /\n +at /.test(text));
        if (name in form && !isFunction(part) && !isStack) copy[name] = writeError(part, depth + 1, links);
      }
      if (form !== value) for (const name of ["_tag", "_namespace"]) if (value[name]) copy[name] = value[name];
      return Array.isArray(form) ? Object.assign([], copy) : { ...copy };
    } catch {
      // A getter, a proxy or a `toJSON` threw. The fields are no fallback: `toJSON` may be there to hide one.
      return TRUNCATED;
    } finally {
      open.set(value, false);
    }
  };

  /** A shallow copy of each part of a success. The loop below meets new ones too, so no depth needs a stack. */
  const copies = new Map<unknown, Fields>();

  const writeValue = (value: unknown): unknown => {
    if (!isObject(value) || (typeof key === "string" && isData(value, 0))) return value;
    let copy = envelope(value);
    if (isError(value) || isObject(value.cause) || (copy && value._tag === "Err")) {
      budget = 1e6;
      return writeError(value, 0, 0);
    }
    if (copies.has(value)) return copies.get(value);
    // Other instances stay. A plain object, from any realm, has at most one prototype above it.
    copy ||= Array.isArray(value)
      ? ([...(value as unknown[])] as never)
      : !isFunction(value.toJSON) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) && { ...value };
    if (copy) copies.set(value, copy);
    return copy || value;
  };

  const plain = writeValue(root);
  for (const copy of copies.values()) for (const name of Object.keys(copy)) copy[name] = writeValue(copy[name]);
  return plain;
}
