/** Unwrapping in a test, with any runner. */
import type { AnyResult, ErrOf, OkOf } from "../core/channels.js";
import { checkResult } from "../core/kinds.js";
import { UnwrapError } from "../errors/unwrap-error.js";
import { describe } from "../support/misuse.js";
import { isError, isObject } from "../support/values.js";

const MAX_LENGTH = 2000;

/** The payload as text. It is written as an error would be, which never throws and shows an Error's fields. */
function show(result: AnyResult): string {
  const payload = result.merge();
  if (!isObject(payload) && typeof payload !== "string") return describe(payload);
  const { error } = JSON.parse(JSON.stringify(result.isOk() ? result.flip() : result)) as { error?: unknown };
  const text = (isError(payload) ? `${payload.name} ` : "") + JSON.stringify(error);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

function payloadOf(caller: string, wanted: "Ok" | "Err", value: unknown): unknown {
  const result = checkResult(caller, value);
  if (result._tag === wanted) return result.merge();
  throw new UnwrapError(`Expected an ${wanted}, got ${result._tag}(${show(result)})`, { cause: result.merge() });
}

/**
 * The value of an Ok.
 *
 * @throws `UnwrapError` for an Err. It shows the error, and has it as its `cause`.
 * @example
 * ```ts
 * expectOk(ok(1)); // 1
 * ```
 */
export function expectOk<R extends AnyResult>(result: R): OkOf<R> {
  return payloadOf("expectOk", "Ok", result);
}

/**
 * The error of an Err.
 *
 * @throws `UnwrapError` for an Ok. It shows the value, and has it as its `cause`.
 * @example
 * ```ts
 * expectErr(err("late")); // "late"
 * ```
 */
export function expectErr<R extends AnyResult>(result: R): ErrOf<R> {
  return payloadOf("expectErr", "Err", result);
}
