/** The effects that the library itself adds to an error union. */
import { isObject } from "../support/values.js";
import { TaggedError } from "./tagged-error.js";

/**
 * A throw that was captured with no `mapError`. The thrown value is its `cause`.
 *
 * @example
 * ```ts
 * fromThrowable(() => new URL("?")).tapTag("Unexpected", (error) => console.log(error.cause));
 * ```
 */
export class Unexpected extends /* @__PURE__ */ TaggedError("Unexpected")<{ cause: unknown }> {}

/**
 * An operation did not answer in time. `ms` is the time that it was given.
 *
 * @example
 * ```ts
 * const late = err(new Timeout({ ms: 500 }));
 * ```
 */
export class Timeout extends /* @__PURE__ */ TaggedError("Timeout")<{ ms?: number }> {}

/** One reason why a value was refused, in the form of Standard Schema. */
export type Issue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

/** An issue in the JSON form. */
export type WrittenIssue = { readonly message: string; readonly path?: readonly (string | number)[] };

const keyOf = (step: unknown): string | number => {
  const key = isObject(step) ? step.key : step;
  // The key of a Map can be any value, and that of a Set's member is none.
  if (isObject(key)) return "[object]";
  return typeof key === "number" ? key : String(key);
};

/** A schema's issues may hold the whole input, passwords included, so only `message` and `path` are written. */
class WithIssues extends Error {
  declare readonly issues: readonly Issue[];

  toJSON(): object {
    const issues = Array.from(this.issues, ({ message, path }): WrittenIssue => ({
      message,
      ...(path && { path: Array.from(path, keyOf) }),
    }));
    const { name, message, cause } = this;
    return { name, message, ...("cause" in this && { cause }), ...(this as object), issues };
  }
}

/**
 * A value did not fit its schema. `issues` are in the form of Standard Schema.
 *
 * @example
 * ```ts
 * const invalid = err(new ValidationFailed({ issues: [{ message: "Required", path: ["name"] }] }));
 * ```
 */
export class ValidationFailed
  extends /* @__PURE__ */ TaggedError("ValidationFailed", WithIssues as new () => Error)<{
    issues: readonly Issue[];
  }> {}
