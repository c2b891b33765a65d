/** Between Results and Standard Schema, in both directions. */
import { capture, checkSync } from "../compose/capture.js";
import { after, type Callback } from "../core/callbacks.js";
import type { AnyResult, InferOk, OkOf, ResultLike } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { toResultAsync } from "../core/result-async-class.js";
import type { ResultAsync } from "../core/result-async.js";
import { err, ok } from "../core/result-class.js";
import type { Result } from "../core/result.js";
import { type Issue, ValidationFailed } from "../errors/built-in-errors.js";
import { misuse } from "../support/misuse.js";
import { hasTag } from "../errors/tags.js";
import { messageOf } from "../errors/thrown.js";
import { type Bag, isFunction, isObject, isThenable } from "../support/values.js";
import { readResult } from "./from-json.js";
import type { StandardSchema, Validation } from "./standard-schema.js";

/** zod answers with a rejected promise when a sync schema throws. */
const WHY_A_PROMISE = "the schema is async, or it threw, as a transform may";

function validatorOf(caller: string, schema: StandardSchema): Callback {
  const standard = (schema as Partial<StandardSchema> | undefined)?.["~standard"];
  return isFunction(standard?.validate)
    ? (input) => standard.validate(input)
    : misuse(caller, "a Standard Schema", schema);
}

const describeIssue = ({ message, path = [] }: Issue): string =>
  (path.length > 0 ? `${path.map((part) => String(isObject(part) ? part.key : part)).join(".")}: ` : "") + message;

const invalid = (issues: readonly Issue[], more?: { cause: unknown }): ValidationFailed =>
  new ValidationFailed({ message: issues.map(describeIssue).join("; "), issues, ...more });

/** A schema's answer as a Result. `within` goes before the path of each issue. */
function toResult(answer: unknown, within?: string): Result<unknown, ValidationFailed> {
  const validation = answer as Validation<unknown>;
  if (!validation.issues) return ok(validation.value);
  const place = (issue: Issue): Issue =>
    within ? { ...issue, message: issue.message, path: [within, ...(issue.path ?? [])] } : issue;
  return err(invalid(validation.issues.map(place)));
}

/**
 * Turns a sync Standard Schema into a function that returns a Result.
 *
 * @example
 * ```ts
 * import { z } from "zod";
 * const parseAge = fromSchema(z.number().int());
 * parseAge("ten"); // Err(ValidationFailed)
 * ```
 */
export function fromSchema<Output>(
  schema: StandardSchema<Output>,
): (input: unknown) => Result<Output, ValidationFailed>;
export function fromSchema(schema: StandardSchema): Callback {
  const validate = validatorOf("fromSchema", schema);
  return (input) => toResult(checkSync("fromSchema", "fromSchemaAsync", validate(input), WHY_A_PROMISE));
}

/**
 * Turns any Standard Schema, sync or async, into a function that returns a ResultAsync.
 *
 * @example
 * ```ts
 * import { z } from "zod";
 * const parseName = fromSchemaAsync(z.string().refine(async (name) => name !== "taken"));
 * ```
 */
export function fromSchemaAsync<Output>(
  schema: StandardSchema<Output>,
): (input: unknown) => ResultAsync<Output, ValidationFailed> {
  const validate = validatorOf("fromSchemaAsync", schema);
  return (input) => toResultAsync(Promise.resolve().then(() => after(validate(input), toResult)));
}

/**
 * Reads the JSON form of a Result from untrusted data, and checks its payload with one of two sync schemas. Whatever is
 * malformed becomes an Err of `ValidationFailed`: no input makes it throw.
 *
 * @example
 * ```ts
 * import { z } from "zod";
 * declare const body: unknown;
 * parseResult(body, { value: z.number(), error: z.object({ _tag: z.literal("Gone") }) });
 * // Result<number, { _tag: "Gone" } | ValidationFailed>
 * ```
 */
export function parseResult<T, E>(
  input: unknown,
  schemas: { readonly value: StandardSchema<T>; readonly error: StandardSchema<E> },
): Result<T, E | ValidationFailed>;
export function parseResult(input: unknown, schemas: Record<"value" | "error", StandardSchema>): unknown {
  const caller = "parseResult";
  const checker = (field: "value" | "error"): Callback<AnyResult> => {
    const validate = validatorOf(caller, (schemas as Bag)?.[field] as StandardSchema);
    return (payload) => toResult(checkSync(caller, "a sync schema", validate(payload), WHY_A_PROMISE), field);
  };
  const checkValue = checker("value");
  const checkError = checker("error");
  return capture(
    () => readResult(caller, input).andThenWith(checkValue, (error) => checkError(error).andThen(err)),
    (cause) => invalid([{ message: messageOf(cause) }], { cause }),
  ).flatten();
}

function issuesOf(error: unknown): readonly Issue[] {
  if (Array.isArray(error) && error.length > 0) return error.flatMap(issuesOf);
  const issues = hasTag(error, "ValidationFailed") && (error as { issues?: unknown }).issues;
  return Array.isArray(issues) && issues.length > 0 ? (issues as Issue[]) : [{ message: messageOf(error) }];
}

/**
 * Makes a Standard Schema from a function that checks an input, or from a fixed Result. An error becomes an issue with
 * its message; an array of errors becomes one issue for each.
 *
 * @example
 * ```ts
 * const port = toSchema((input) => (typeof input === "number" ? ok(input) : err("A port is a number")));
 * port["~standard"].validate("80"); // { issues: [{ message: "A port is a number" }] }
 * ```
 */
export function toSchema<R extends AnyResult>(
  source: R | ((input: unknown) => R),
): StandardSchema<OkOf<R>, Validation<OkOf<R>>>;
/** Makes an async Standard Schema. */
export function toSchema<R extends ResultLike>(source: R | ((input: unknown) => R)): StandardSchema<InferOk<R>>;
export function toSchema(source: unknown): unknown {
  if (!isFunction(source) && !isThenable(source)) checkResult("toSchema", source);
  const toValidation = (result: unknown): Validation<unknown> =>
    checkResult("toSchema", result).match(
      (value) => ({ value }),
      (error) => ({ issues: issuesOf(error) }),
    );
  const validate = (input: unknown): unknown => after(isFunction(source) ? source(input) : source, toValidation);
  return { "~standard": { version: 1, vendor: "canfail", validate } };
}
