/** The one place that turns a thrown value into an Error. */
import { Unexpected } from "./built-in-errors.js";
import { describe } from "../support/misuse.js";
import { type Bag, isError } from "../support/values.js";

/** The argument of {@link NonError}'s constructor. */
export interface NonErrorOptions {
  /** The value that was thrown. */
  readonly cause: unknown;
}

/**
 * Stands for a thrown value that was not an Error, so that a failure is never falsy. The value is its `cause`.
 *
 * @example
 * ```ts
 * new NonError({ cause: 0 }).cause; // 0
 * ```
 */
export class NonError extends Error {
  override readonly name = "NonError";
  declare readonly cause: unknown;

  constructor(options: NonErrorOptions) {
    const cause = (options as NonErrorOptions | undefined)?.cause;
    super(messageOf(cause), { cause });
  }
}

/** The most readable text that a failure offers. */
export function messageOf(failure: unknown): string {
  try {
    const message = (failure as Bag)?.message ?? failure;
    if (typeof message === "string" && message) return message;
  } catch {
    // A getter or a revoked proxy threw; `describe` copes with both.
  }
  return describe(failure);
}

/** An Error from any realm as it is; any other value inside a {@link NonError}. */
export function toError(thrown: unknown): Error {
  try {
    if (isError(thrown)) return thrown;
  } catch {
    // A revoked proxy throws when it is asked for its prototype.
  }
  return new NonError({ cause: thrown });
}

export const toUnexpected = (cause: unknown): Unexpected => new Unexpected({ message: messageOf(cause), cause });
