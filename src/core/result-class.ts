/**
 * Result at run time. One prototype serves both variants, which keeps the bundle small. A method tells them apart by which
 * payload is there: the engine knows that from the object's shape, while `_tag` is a string to load and compare.
 */
import { type AnyEffect, caseFor, hasTag, tagOf, type TagQuery } from "../errors/tags.js";
import { UnwrapError } from "../errors/unwrap-error.js";
import { isError, type OkArguments, type Stated } from "../support/values.js";
import { type Callback, quietly } from "./callbacks.js";
import { RESULT } from "./kinds.js";
import { none, some } from "./option-class.js";
import { AsyncResult, lendMethods } from "./result-async-class.js";
import type { Err, Ok, ResultMethods } from "./result.js";
import { printable } from "./printing.js";
import { toPlain } from "./to-plain.js";

function next(this: unknown): unknown {
  return this;
}

export class SyncResult implements Record<keyof ResultMethods, unknown> {
  declare readonly _tag: "Ok" | "Err";
  declare readonly value?: unknown;
  declare readonly error?: unknown;

  // Stryker disable next-line StringLiteral: it cannot mutate the name of a getter
  get "~kind"(): symbol {
    return RESULT;
  }
  [Symbol.iterator](): Iterator<unknown> {
    // An Ok's iterator is its own result, so that a `yield*` on it allocates one object.
    return "value" in this ? ({ done: true, value: this.value, next } as Iterator<unknown>) : [this].values();
  }

  isOk(): boolean {
    return "value" in this;
  }
  isErr(): boolean {
    return "error" in this;
  }
  isOkAnd(test: Callback): unknown {
    return "value" in this && test(this.value);
  }
  isErrAnd(test: Callback): unknown {
    return "error" in this && test(this.error);
  }

  map(f: Callback): this {
    return "value" in this ? (ok(f(this.value)) as never) : this;
  }
  mapErr(f: Callback): this {
    return "value" in this ? this : (err(f(this.error)) as never);
  }
  mapBoth(onOk: Callback, onErr: Callback): unknown {
    return this.map(onOk).mapErr(onErr);
  }
  flatten(): unknown {
    return "value" in this ? this.value : this;
  }
  flip(): SyncResult {
    return this.match(err, ok) as SyncResult;
  }

  andThen(f: Callback): unknown {
    return "value" in this ? f(this.value) : this;
  }
  orElse(f: Callback): unknown {
    return "value" in this ? this : f(this.error);
  }
  andThenWith(onOk: Callback, onErr: Callback): unknown {
    return this.match(onOk, onErr);
  }
  and(other: unknown): unknown {
    return "value" in this ? other : this;
  }
  or(other: unknown): unknown {
    return "value" in this ? this : other;
  }
  andThrough(f: Callback): unknown {
    return (this.andThen(f) as SyncResult).and(this);
  }

  inspect(f: Callback): unknown {
    this.isOkAnd(f);
    return this;
  }
  inspectErr(f: Callback): unknown {
    this.isErrAnd(f);
    return this;
  }
  andTee(f: Callback): unknown {
    return this.inspect(quietly(f));
  }
  orTee(f: Callback): unknown {
    return this.inspectErr(quietly(f));
  }

  catchTag(tag: TagQuery, handler: Callback): unknown {
    return hasTag(this.error, tag) ? handler(this.error) : this;
  }
  catchTags(handlers: object): unknown {
    const handler = "error" in this && caseFor(handlers, tagOf(this.error));
    return handler ? handler(this.error) : this;
  }
  catchAllTags(handlers: object): unknown {
    return this.catchTags(handlers);
  }
  catchIf(guard: Callback, handler: Callback): unknown {
    return "error" in this &&
      (guard === Error || isError(guard.prototype) ? this.error instanceof guard : guard(this.error))
      ? handler(this.error)
      : this;
  }
  tapTag(tag: TagQuery, f: Callback): unknown {
    this.catchTag(tag, f);
    return this;
  }

  match(onOk: Callback, onErr: Callback): unknown {
    return "value" in this ? onOk(this.value) : onErr(this.error);
  }
  unwrapOr(fallback: unknown): unknown {
    return "value" in this ? this.value : fallback;
  }
  unwrapOrElse(f: Callback): unknown {
    return "value" in this ? this.value : f(this.error);
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return "value" in this ? f(this.value) : fallback;
  }
  mapOrElse(onErr: Callback, f: Callback): unknown {
    return this.match(f, onErr);
  }
  contains(value: unknown): unknown {
    return "value" in this && [this.value].includes(value);
  }
  containsErr(error: unknown): unknown {
    return this.flip().contains(error);
  }
  expect(message: string): unknown {
    if ("value" in this) return this.value;
    throw new UnwrapError(message, { cause: this.error });
  }
  expectErr(message: string): unknown {
    return this.flip().expect(message);
  }
  orDie(): unknown {
    if ("value" in this) return this.value;
    throw this.error;
  }
  run(): unknown {
    return this.expect("run() on an Err");
  }
  toNullable(): unknown {
    return this.unwrapOr(null);
  }
  toUndefined(): unknown {
    return this.value;
  }
  merge(): unknown {
    return "value" in this ? this.value : this.error;
  }
  intoTuple(): unknown {
    return "value" in this ? [null, this.value] : [this.error, null];
  }

  toOption(): unknown {
    return this.match(some, none);
  }
  toOptionErr(): unknown {
    return this.match(none, some);
  }
  toJSON(key?: unknown): unknown {
    return toPlain(this, key);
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

const Shared = /* @__PURE__ */ lendMethods(/* @__PURE__ */ printable(SyncResult));

type Fields = { _tag: string; value?: unknown; error?: unknown };

/** Each variant has a constructor of its own, as one that branched on the tag would be far slower. */
function variant(
  construct: (this: Fields, payload: unknown) => void,
  Class: typeof SyncResult,
): new (payload: unknown) => unknown {
  construct.prototype = Class.prototype;
  return construct as never;
}

const OkResult = /* @__PURE__ */ variant(function (value) {
  this._tag = "Ok";
  this.value = value;
}, Shared);

const ErrResult = /* @__PURE__ */ variant(function (error) {
  this._tag = "Err";
  this.error = error;
}, Shared);

/**
 * Makes a success.
 *
 * @example
 * ```ts
 * ok(1).value; // 1
 * ok(); // Ok<void>
 * ```
 */
export function ok<T = void, E = never>(...value: OkArguments<T>): Ok<T, Stated<E>>;
export function ok(value?: unknown, ..._: unknown[]): unknown {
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
