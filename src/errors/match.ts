/** Exhaustive matching on an error, outside a Result. */
import type { CaseResults, Cases, Exhaustive, OnlyKeys } from "./cases.js";
import { checkObject, describe, misuse } from "../support/misuse.js";
import { caseFor, tagOf, type TagsOf } from "./tags.js";

/**
 * Turns an error into a plain value, with one function for each tag. A missing or unknown tag does not compile.
 *
 * @example
 * ```ts
 * declare const error: Timeout | ValidationFailed;
 * const status = matchError(error, { Timeout: () => 504, ValidationFailed: () => 400 });
 * ```
 */
export function matchError<E, Map extends object, Tag extends TagsOf<E>>(
  error: E,
  cases: Map & Cases<E, Tag, unknown> & OnlyKeys<Map, Tag> & Exhaustive<E, Map, unknown>,
): CaseResults<Map>;
export function matchError(error: unknown, cases: object): unknown {
  checkObject("matchError", cases);
  const match = caseFor(cases, tagOf(error)) ?? misuse("matchError", "an error that has a case", error);
  return match(error);
}

/**
 * Marks a branch that the types rule out. If it runs all the same, it throws an Error that shows the value.
 *
 * @example
 * ```ts
 * function status(error: Timeout | ValidationFailed): number {
 *   if (error._tag === "Timeout") return 504;
 *   if (error._tag === "ValidationFailed") return 400;
 *   return assertNever(error);
 * }
 * ```
 */
export function assertNever(value: never, message = "Unhandled case"): never {
  throw new Error(`${message}: ${describe(value)}`, { cause: value });
}
