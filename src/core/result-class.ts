/** Result at run time: a class for each variant, so that a call needs no test of the tag. */
import { toPlain } from "./to-plain.js";
import { type AnyEffect, caseFor, hasTag, tagOf, type TagQuery } from "../errors/tags.js";
import { UnwrapError } from "../errors/unwrap-error.js";
import { isError } from "../support/values.js";
import { type Callback, quietly } from "./callbacks.js";
import { SCHEMA_VERSION } from "./json-form.js";
import { RESULT } from "./kinds.js";
import { none, some } from "./option-class.js";
import { AsyncResult } from "./result-async-class.js";
import type { Err, Ok, ResultMethods } from "./result.js";

/** The `next` of an iterator that is its own result, so that a `yield*` on an Ok allocates one object. */
function next(this: unknown): unknown {
  return this;
}

type Methods = Record<keyof ResultMethods, unknown>;

/** Either class, with each method as loosely typed as ResultAsync needs it. */
export type SyncResult = Record<Exclude<keyof ResultMethods, "~kind">, (...args: unknown[]) => unknown> & {
  [Symbol.iterator](): Iterator<unknown>;
} & ({ _tag: "Ok"; value: unknown } | { _tag: "Err"; error: unknown });

class OkResult implements Methods {
  declare readonly _tag: "Ok";
  declare readonly value: unknown;

  constructor(value: unknown) {
    this._tag = "Ok";
    this.value = value;
  }

  get "~kind"(): symbol {
    return RESULT;
  }
  [Symbol.iterator](): unknown {
    return { done: true, value: this.value, next };
  }

  isOk(): unknown {
    return true;
  }
  isErr(): unknown {
    return false;
  }
  isOkAnd(test: Callback): unknown {
    return test(this.value);
  }
  isErrAnd(): unknown {
    return false;
  }

  map(f: Callback): unknown {
    return ok(f(this.value));
  }
  mapErr(): unknown {
    return this;
  }
  mapBoth(onOk: Callback): unknown {
    return ok(onOk(this.value));
  }
  flatten(): unknown {
    return this.value;
  }
  flip(): unknown {
    return err(this.value);
  }

  andThen(f: Callback): unknown {
    return f(this.value);
  }
  orElse(): unknown {
    return this;
  }
  andThenWith(onOk: Callback): unknown {
    return onOk(this.value);
  }
  and(other: unknown): unknown {
    return other;
  }
  or(): unknown {
    return this;
  }
  andThrough(f: Callback<SyncResult>): unknown {
    return f(this.value).and(this);
  }

  inspect(f: Callback): unknown {
    f(this.value);
    return this;
  }
  inspectErr(): unknown {
    return this;
  }
  andTee(f: Callback): unknown {
    return this.inspect(quietly(f));
  }
  orTee(): unknown {
    return this;
  }

  catchTag(): unknown {
    return this;
  }
  catchTags(): unknown {
    return this;
  }
  catchAllTags(): unknown {
    return this;
  }
  catchIf(): unknown {
    return this;
  }
  tapTag(): unknown {
    return this;
  }

  match(onOk: Callback): unknown {
    return onOk(this.value);
  }
  unwrapOr(): unknown {
    return this.value;
  }
  unwrapOrElse(): unknown {
    return this.value;
  }
  mapOr(_fallback: unknown, f: Callback): unknown {
    return f(this.value);
  }
  mapOrElse(_onErr: Callback, f: Callback): unknown {
    return f(this.value);
  }
  contains(value: unknown): unknown {
    return [this.value].includes(value);
  }
  containsErr(): unknown {
    return false;
  }
  expect(): unknown {
    return this.value;
  }
  expectErr(message: string): unknown {
    throw new UnwrapError(message, { cause: this.value });
  }
  orDie(): unknown {
    return this.value;
  }
  run(): unknown {
    return this.value;
  }
  toNullable(): unknown {
    return this.value;
  }
  toUndefined(): unknown {
    return this.value;
  }
  merge(): unknown {
    return this.value;
  }
  intoTuple(): unknown {
    return [null, this.value];
  }

  toOption(): unknown {
    return some(this.value);
  }
  toOptionErr(): unknown {
    return none();
  }
  toJSON(): unknown {
    return { _tag: this._tag, _schemaVersion: SCHEMA_VERSION, value: toPlain(this.value) };
  }
  toAsync(): AsyncResult {
    return new AsyncResult(Promise.resolve(this));
  }
  asyncMap(f: Callback): unknown {
    return this.toAsync().map(f);
  }
  asyncAndThen(f: Callback): unknown {
    return this.toAsync().andThen(f);
  }
}

class ErrResult implements Methods {
  declare readonly _tag: "Err";
  declare readonly error: unknown;

  constructor(error: unknown) {
    this._tag = "Err";
    this.error = error;
  }

  get "~kind"(): symbol {
    return RESULT;
  }
  [Symbol.iterator](): unknown {
    return [this].values();
  }

  isOk(): unknown {
    return false;
  }
  isErr(): unknown {
    return true;
  }
  isOkAnd(): unknown {
    return false;
  }
  isErrAnd(test: Callback): unknown {
    return test(this.error);
  }

  map(): unknown {
    return this;
  }
  mapErr(f: Callback): unknown {
    return err(f(this.error));
  }
  mapBoth(_onOk: Callback, onErr: Callback): unknown {
    return err(onErr(this.error));
  }
  flatten(): unknown {
    return this;
  }
  flip(): unknown {
    return ok(this.error);
  }

  andThen(): unknown {
    return this;
  }
  orElse(f: Callback): unknown {
    return f(this.error);
  }
  andThenWith(_onOk: Callback, onErr: Callback): unknown {
    return onErr(this.error);
  }
  and(): unknown {
    return this;
  }
  or(other: unknown): unknown {
    return other;
  }
  andThrough(): unknown {
    return this;
  }

  inspect(): unknown {
    return this;
  }
  inspectErr(f: Callback): unknown {
    f(this.error);
    return this;
  }
  andTee(): unknown {
    return this;
  }
  orTee(f: Callback): unknown {
    return this.inspectErr(quietly(f));
  }

  catchTag(tag: TagQuery, handler: Callback): unknown {
    return hasTag(this.error, tag) ? handler(this.error) : this;
  }
  catchTags(handlers: object): unknown {
    const handler = caseFor(handlers, tagOf(this.error));
    return handler ? handler(this.error) : this;
  }
  catchAllTags(handlers: object): unknown {
    return this.catchTags(handlers);
  }
  catchIf(guard: Callback, handler: Callback): unknown {
    const isClass = guard === Error || isError(guard.prototype);
    return (isClass ? this.error instanceof guard : guard(this.error)) ? handler(this.error) : this;
  }
  tapTag(tag: TagQuery, f: Callback): unknown {
    this.catchTag(tag, f);
    return this;
  }

  match(_onOk: Callback, onErr: Callback): unknown {
    return onErr(this.error);
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
  unwrapOrElse(f: Callback): unknown {
    return f(this.error);
  }
  mapOr(fallback: unknown): unknown {
    return fallback;
  }
  mapOrElse(onErr: Callback): unknown {
    return onErr(this.error);
  }
  contains(): unknown {
    return false;
  }
  containsErr(error: unknown): unknown {
    return [this.error].includes(error);
  }
  expect(message: string): unknown {
    throw new UnwrapError(message, { cause: this.error });
  }
  expectErr(): unknown {
    return this.error;
  }
  orDie(): unknown {
    throw this.error;
  }
  run(): unknown {
    return this.expect("run() on an Err");
  }
  toNullable(): unknown {
    return null;
  }
  toUndefined(): unknown {
    return undefined;
  }
  merge(): unknown {
    return this.error;
  }
  intoTuple(): unknown {
    return [this.error, null];
  }

  toOption(): unknown {
    return none();
  }
  toOptionErr(): unknown {
    return some(this.error);
  }
  toJSON(): unknown {
    return { _tag: this._tag, _schemaVersion: SCHEMA_VERSION, error: toPlain(this.error) };
  }
  toAsync(): AsyncResult {
    return new AsyncResult(Promise.resolve(this));
  }
  asyncMap(): unknown {
    return this.toAsync();
  }
  asyncAndThen(): unknown {
    return this.toAsync();
  }
}

/**
 * Makes a success.
 *
 * @example
 * ```ts
 * ok(1).value; // 1
 * ok(); // Ok<void>
 * ```
 */
export function ok(): Ok<void, never>;
/** Makes a success that holds `value`. */
export function ok<T>(value: T): Ok<T, never>;
export function ok(value?: unknown): unknown {
  return new OkResult(value);
}

/**
 * Makes a failure. A `_tag` keeps its literal type without `as const`.
 *
 * @example
 * ```ts
 * err({ _tag: "NotFound", id: "7" }); // Err<never, { _tag: "NotFound"; id: string }>
 * ```
 */
export function err<E extends AnyEffect>(error: E): Err<never, E>;
export function err(error: unknown): unknown {
  return new ErrResult(error);
}
