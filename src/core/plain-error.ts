/**
 * Writing an error as plain data. It may hold anything, such as a socket, and has to be written all the same, so it is cut
 * where it would loop or explode. docs/serialization.md states the limits.
 */
import { isError, isFunction, isObject } from "../support/values.js";
import { envelopeOf, type Fields } from "./json-form.js";

const TRUNCATED = "[Truncated]";

const MAX_DEPTH = 2500;
const MAX_CAUSES = 32;

// Parts that recur are paid for from a budget of characters, to which each new part adds.
const FIRST_BUDGET = 1_000_000;
const REPEATS_PER_NEW_PART = 16;
/** So large a budget takes an error that makes new parts without end. */
const MAX_BUDGET = 1_000_000_000;
/** What a field counts as, beside the length of its text. */
const FIELD_COST = 16;

/** An Error's main properties are not enumerable. */
const ERROR_KEYS = ["name", "message", "_tag", "cause", "errors"];
const KEPT_CLASSES: unknown[] = [Map, Set, Date];

/** The state of one `toJSON` call. */
export interface Writing {
  /** What `JSON.stringify` passed to `toJSON`: a string if the answer is about to become text. */
  readonly key: unknown;
  /** The parts of errors that were met, each `true` while it is being written. */
  readonly open: Map<unknown, boolean>;
  budget: number;
}

/** How far down a part is: in levels, and in links of a chain of causes. */
type Position = readonly [depth: number, causes: number];

export function writeError(writing: Writing, error: unknown): unknown {
  writing.budget = FIRST_BUDGET;
  return writePart(writing, error, [0, 0]);
}

function writePart(writing: Writing, part: unknown, [depth, causes]: Position): unknown {
  const { key, open, budget } = writing;
  if (!isObject(part)) return typeof part === "bigint" && typeof key === "string" ? String(part) : part;
  const recurs = open.has(part);
  if (open.get(part) || depth > MAX_DEPTH || budget > MAX_BUDGET || (recurs && budget < 0)) return TRUNCATED;
  try {
    open.set(part, true);
    const links = isError(part) || "cause" in part ? causes + 1 : causes;
    if (links > MAX_CAUSES) return TRUNCATED;
    return KEPT_CLASSES.includes(part.constructor) ? part : writeObject(writing, part, recurs, [depth + 1, links]);
  } catch {
    // A getter, a proxy or a `toJSON` threw. The fields are no fallback: `toJSON` may be there to hide one.
    return TRUNCATED;
  } finally {
    open.set(part, false);
  }
}

function writeObject(writing: Writing, object: Fields, recurs: boolean, below: Position): unknown {
  const form = envelopeOf(object) ?? (isFunction(object.toJSON) ? object.toJSON(writing.key) : object);
  if (!isObject(form)) return form;

  // With no prototype, `__proto__` is a key like any other.
  const copy: Fields = { __proto__: null };
  const names = isError(form) ? new Set([...ERROR_KEYS, ...Object.keys(form)]) : Object.keys(form);
  for (const name of names) {
    const field = form[name];
    const text = typeof field === "string" ? field : "";
    const cost = FIELD_COST + text.length;
    writing.budget += recurs ? -cost : cost * REPEATS_PER_NEW_PART;
    const isStack = name === "stack" && (isError(object) || /\n +at /.test(text));
    if (name in form && !isFunction(field) && !isStack) copy[name] = writePart(writing, field, below);
  }
  if (form !== object) {
    for (const name of ["_tag", "_namespace"]) if (object[name]) copy[name] = object[name];
  }
  return Array.isArray(form) ? Object.assign([], copy) : { ...copy };
}
