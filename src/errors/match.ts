/** Exhaustive matching on an error, outside a Result. */
import type { CaseResults, HandlersByTag, Exhaustive, OnlyKeys } from "./cases.js";
import { checkObject, describe, misuse } from "../support/misuse.js";
import type { Anything } from "../support/values.js";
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
export function matchError<E, Map extends object, Tag extends TagsOf<E>, Out = never, _ = false>(
  error: E,
  cases: Map & HandlersByTag<E, Tag, NoInfer<Out> | Anything | void> & OnlyKeys<Map, Tag>,
  ...complete: Exhaustive<E, Map, Tag>
): _ extends true ? Out : CaseResults<Map>;
export function matchError(error: unknown, cases: object, ..._: unknown[]): unknown {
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
