/** Telling the user about a bug: a call that the types would have refused, or a throw with nobody left to catch it. */
import { isError, isFunction, isObject, isThenable } from "./values.js";

const MAX_LENGTH = 200;

/** A short text for any value. Never throws, whatever the value holds. */
export function describe(value: unknown): string {
  const seen = new Set<unknown>();
  const printable = (_key: string, part: unknown): unknown => {
    if (typeof part === "bigint") return `${part}n`;
    if (seen.has(part)) return "[repeated]";
    if (isObject(part)) seen.add(part);
    return part;
  };
  try {
    if (isThenable(value)) return "a promise";
    if (isFunction(value)) return "a function";
    const isData = typeof value === "string" || (isObject(value) && !isError(value));
    return (isData ? JSON.stringify(value, printable) : String(value)).slice(0, MAX_LENGTH);
  } catch {
    return "an unprintable object";
  }
}

/** Throws the library's one form of `TypeError`: who was called, what it wanted, what it got, and perhaps why. */
export function misuse(caller: string, expected: string, got: unknown, why?: string): never {
  const message = `${caller}: expected ${expected}, got ${describe(got)}`;
  throw new TypeError(why ? `${message}: ${why}` : message);
}

export function checkFunction(caller: string, value: unknown): void {
  if (!isFunction(value)) misuse(caller, "a function", value);
}

export function checkOptionalFunction(caller: string, value: unknown): void {
  if (value !== undefined) checkFunction(caller, value);
}

export function checkString(caller: string, value: unknown): void {
  if (typeof value !== "string") misuse(caller, "a string", value);
}

export function checkObject(caller: string, value: unknown): void {
  if (!isObject(value)) misuse(caller, "an object", value);
}

/** A count of at least one, where `Infinity` stands for no limit. */
export function checkCount(caller: string, value: number): void {
  if (!(value >= 1 && Math.floor(value) === value)) misuse(caller, "a whole number from 1", value);
}

/** Reports a bug that has no caller left to throw to, because the answer was already given. */
export function report(bug: unknown): void {
  console.error(bug);
}
