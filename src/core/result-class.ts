/** Result at run time: two own properties, with every method on one prototype. */
import { toPlain } from "../errors/plain.js";
import { type AnyEffect, caseFor, hasTag, tagOf, type TagQuery } from "../errors/tags.js";
import { UnwrapError } from "../errors/unwrap-error.js";
import { isError } from "../errors/values.js";
import { type Callback, quietly } from "./callbacks.js";
import { SCHEMA_VERSION } from "./json.js";
import { RESULT } from "./kinds.js";
import { none, some } from "./option-class.js";
import { AsyncResult } from "./result-async-class.js";
import type { Err, Ok, ResultMethods } from "./result.js";

/** An iterator that is its own result, so that a `yield*` on an Ok allocates one object. */
class Finished {
  readonly done = true;
  constructor(readonly value: unknown) {}
  next(): this {
    return this;
  }
}

/** Yields an Err once, and then ends. */
class Exit {
  constructor(private value: unknown) {}
  next(): { done: boolean; value: unknown } {
    const value = this.value;
    this.value = undefined;
    return { done: !value, value };
  }
}

const fail = (message: string, cause: unknown): never => {
  throw new UnwrapError(message, { cause });
};

export class SyncResult implements Record<keyof ResultMethods, unknown> {
  declare readonly _tag: "Ok" | "Err";
  declare readonly value: unknown;
  declare readonly error: unknown;

  constructor(tag: "Ok" | "Err", payload: unknown) {
    this._tag = tag;
    if (tag === "Ok") this.value = payload;
    else this.error = payload;
  }

  get "~kind"(): symbol {
    return RESULT;
  }
  [Symbol.iterator](): Finished | Exit {
    return this._tag === "Ok" ? new Finished(this.value) : new Exit(this);
  }

  isOk(): boolean {
    return this._tag === "Ok";
  }
  isErr(): boolean {
    return this._tag !== "Ok";
  }
  isOkAnd(test: Callback): unknown {
    return this._tag === "Ok" && test(this.value);
  }
  isErrAnd(test: Callback): unknown {
    return this._tag !== "Ok" && test(this.error);
  }

  map(f: Callback): unknown {
    return this._tag === "Ok" ? ok(f(this.value)) : this;
  }
  mapErr(f: Callback): unknown {
    return this._tag === "Ok" ? this : err(f(this.error));
  }
  mapBoth(onOk: Callback, onErr: Callback): unknown {
    return this._tag === "Ok" ? ok(onOk(this.value)) : err(onErr(this.error));
  }
  flatten(): unknown {
    return this._tag === "Ok" ? this.value : this;
  }
  flip(): unknown {
    return this._tag === "Ok" ? err(this.value) : ok(this.error);
  }

  andThen(f: Callback): unknown {
    return this._tag === "Ok" ? f(this.value) : this;
  }
  orElse(f: Callback): unknown {
    return this._tag === "Ok" ? this : f(this.error);
  }
  andThenWith(onOk: Callback, onErr: Callback): unknown {
    return this.match(onOk, onErr);
  }
  and(other: unknown): unknown {
    return this._tag === "Ok" ? other : this;
  }
  or(other: unknown): unknown {
    return this._tag === "Ok" ? this : other;
  }
  andThrough(f: Callback<SyncResult>): unknown {
    return this._tag === "Ok" ? f(this.value).and(this) : this;
  }

  inspect(f: Callback): this {
    if (this._tag === "Ok") f(this.value);
    return this;
  }
  inspectErr(f: Callback): this {
    if (this._tag !== "Ok") f(this.error);
    return this;
  }
  andTee(f: Callback): this {
    return this.inspect(quietly(f));
  }
  orTee(f: Callback): this {
    return this.inspectErr(quietly(f));
  }

  // An Ok has no `error`, hence no tag, and passes through these three.
  catchTag(tag: TagQuery, handler: Callback): unknown {
    return hasTag(this.error, tag) ? handler(this.error) : this;
  }
  catchTags(handlers: object): unknown {
    const handler = caseFor(handlers, tagOf(this.error));
    return handler ? handler(this.error) : this;
  }
  tapTag(tag: TagQuery, f: Callback): this {
    if (hasTag(this.error, tag)) f(this.error);
    return this;
  }
  catchAllTags(handlers: object): unknown {
    return this.catchTags(handlers);
  }
  catchIf(guard: Callback, handler: Callback): unknown {
    const isClass = guard === Error || isError(guard.prototype);
    return this.isErrAnd(isClass ? (error) => error instanceof guard : guard) ? handler(this.error) : this;
  }

  match(onOk: Callback, onErr: Callback): unknown {
    return this._tag === "Ok" ? onOk(this.value) : onErr(this.error);
  }
  unwrapOr(fallback: unknown): unknown {
    return this._tag === "Ok" ? this.value : fallback;
  }
  unwrapOrElse(f: Callback): unknown {
    return this._tag === "Ok" ? this.value : f(this.error);
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return this._tag === "Ok" ? f(this.value) : fallback;
  }
  mapOrElse(onErr: Callback, f: Callback): unknown {
    return this.match(f, onErr);
  }
  contains(value: unknown): boolean {
    return this._tag === "Ok" && [this.value].includes(value);
  }
  containsErr(error: unknown): boolean {
    return this._tag !== "Ok" && [this.error].includes(error);
  }
  expect(message: string): unknown {
    return this._tag === "Ok" ? this.value : fail(message, this.error);
  }
  expectErr(message: string): unknown {
    return this._tag === "Ok" ? fail(message, this.value) : this.error;
  }
  orDie(): unknown {
    if (this._tag === "Ok") return this.value;
    throw this.error;
  }
  run(): unknown {
    return this.expect("run: unhandled Err");
  }
  toNullable(): unknown {
    return this.unwrapOr(null);
  }
  toUndefined(): unknown {
    return this.value;
  }
  merge(): unknown {
    return this._tag === "Ok" ? this.value : this.error;
  }
  intoTuple(): unknown {
    return this._tag === "Ok" ? [null, this.value] : [this.error, null];
  }

  toOption(): unknown {
    return this.match(some, none);
  }
  toOptionErr(): unknown {
    return this.match(none, some);
  }
  toJSON(): unknown {
    return {
      _tag: this._tag,
      _schemaVersion: SCHEMA_VERSION,
      [this._tag === "Ok" ? "value" : "error"]: toPlain(this.merge()),
    };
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
  return new SyncResult("Ok", value);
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
  return new SyncResult("Err", error);
}
