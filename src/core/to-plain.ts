/** Writing a Result or an Option as plain data. A success is the user's data, and is copied under JSON's rules. */
import { isError, isFunction, isObject } from "../support/values.js";
import { envelopeOf, type Fields } from "./json-form.js";
import { writeError, type Writing } from "./plain-error.js";

/** How deep to look for something to rewrite. A cycle shows as too much depth. */
const MAX_DATA_DEPTH = 32;

/** Whether `value` holds nothing to rewrite. */
function isData(value: unknown, depth: number): boolean {
  if (!isObject(value)) return true;
  const Class = value.constructor;
  if (depth === MAX_DATA_DEPTH || (Class !== Object && Class !== Array && Class !== Date)) return false;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.every((part) => isData(part, depth + 1));
}

/** A plain object, from any realm, has at most one prototype above it. */
function isPlainObject(value: Fields): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return !isFunction(value.toJSON) && !(prototype && Object.getPrototypeOf(prototype));
}

/** A copy of an array or a plain object. Other instances have none, and stay as they are. */
function shallowCopy(value: Fields): Fields | undefined {
  if (Array.isArray(value)) return [...(value as unknown[])] as unknown as Fields;
  return isPlainObject(value) ? { ...value } : undefined;
}

/** Writes one level of a success. Its copy joins `copies`, whose fields are still to be written. */
function writeSuccess(writing: Writing, copies: Map<unknown, Fields>, value: unknown): unknown {
  // What is about to become text needs no copy.
  if (!isObject(value) || (typeof writing.key === "string" && isData(value, 0))) return value;
  const envelope = envelopeOf(value);
  if (isError(value) || isObject(value.cause) || envelope?._tag === "Err") return writeError(writing, value);
  const copy = copies.get(value) ?? envelope ?? shallowCopy(value);
  if (copy) copies.set(value, copy);
  return copy ?? value;
}

/** `key` is what `JSON.stringify` passes to a `toJSON`. */
export function toPlain(root: unknown, key?: unknown): unknown {
  const writing: Writing = { key, open: new Map(), budget: 0 };
  const copies = new Map<unknown, Fields>();
  const plain = writeSuccess(writing, copies, root);
  // The loop meets the copies that it adds too, so no depth needs a stack.
  for (const copy of copies.values()) {
    for (const name of Object.keys(copy)) copy[name] = writeSuccess(writing, copies, copy[name]);
  }
  return plain;
}
