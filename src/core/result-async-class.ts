/**
 * ResultAsync at run time. Each step is one `then` on the native promise, which hands the work to the Result. The class
 * holds the methods that wait for a callback; `lendMethods` adds the rest.
 */
import type { TagQuery } from "../errors/tags.js";
import { after, type Callback, quietly } from "./callbacks.js";
import type { AnyResult } from "./channels.js";
import { checkResult, RESULT_ASYNC } from "./kinds.js";
import type { ResultAsync } from "./result-async.js";
import type { SyncResult } from "./result-class.js";
import { printable } from "./printing.js";

/** Adds a step. It returns a Result or a thenable of one, as the interface demands of every callback. */
const step = (from: AsyncResult, next: (result: SyncResult) => unknown): AsyncResult =>
  new AsyncResult(from.then(next));

/** Chooses between a Result and `other`, which is already under way and may reject before or after it is passed over. */
function choose(from: AsyncResult, other: unknown, wanted: "Ok" | "Err"): AsyncResult {
  const pending = Promise.resolve(other);
  pending.catch(async (bug: unknown) => {
    if (
      await from.then(
        (result) => result._tag !== wanted,
        () => true,
      )
    )
      console.error(bug);
  });
  return step(from, (result) => (result._tag === wanted ? pending : result));
}

export class AsyncResult {
  declare protected readonly promise: Promise<SyncResult>;

  constructor(promise: Promise<unknown>) {
    // The interface admits only callbacks that give a Result.
    this.promise = promise as Promise<SyncResult>;
  }

  // Stryker disable next-line StringLiteral: it cannot mutate the name of a getter
  get "~kind"(): symbol {
    return RESULT_ASYNC;
  }
  [Symbol.asyncIterator](): unknown {
    let steps: Iterator<unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }
  then(onResult?: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    return this.promise.then(onResult, onBug);
  }
  toPromise(): Promise<unknown> {
    return this.then();
  }
  toAsync(): this {
    return this;
  }
  finally(f: () => unknown): unknown {
    return toResultAsync(this.then().finally(f) as Promise<AnyResult>);
  }

  map(f: Callback): AsyncResult {
    return step(this, (result) => after(result.isOkAnd(f), (value) => result.map(() => value)));
  }
  mapErr(f: Callback): unknown {
    return step(this, (result) => after(result.isErrAnd(f), (error) => result.mapErr(() => error)));
  }
  mapBoth(onOk: Callback, onErr: Callback): unknown {
    return this.map(onOk).mapErr(onErr);
  }
  andThen(f: Callback): unknown {
    return step(this, (result) => result.andThen(f));
  }
  and(other: unknown): unknown {
    return choose(this, other, "Ok");
  }
  or(other: unknown): unknown {
    return choose(this, other, "Err");
  }
  andThrough(f: Callback): unknown {
    return step(this, (result) => after(result.andThen(f), (checked) => (checked as SyncResult).and(result)));
  }
  inspect(f: Callback): unknown {
    return step(this, (result) => after(result.isOkAnd(f), () => result));
  }
  inspectErr(f: Callback): unknown {
    return step(this, (result) => after(result.isErrAnd(f), () => result));
  }
  andTee(f: Callback): unknown {
    return this.inspect(quietly(f));
  }
  orTee(f: Callback): unknown {
    return this.inspectErr(quietly(f));
  }
  tapTag(tag: TagQuery, f: Callback): unknown {
    return step(this, (result) => after(result.catchTag(tag, f), () => result));
  }
}

type Method = (first?: unknown, second?: unknown) => unknown;

/** The lent methods that give a Result: `andThenWith`, `async…`, `catch…`, `flatten`, `flip` and `orElse`. */
const CHAINS = /^(a|ca|fl|orE)/;

/**
 * Gives ResultAsync each method of `Sync` that it lacks: it waits for the Result, and calls the method there. Written
 * out, these 30 methods would be a twelfth of the bundle of `ok` and `err`.
 */
export function lendMethods<Class extends { prototype: object }>(Sync: Class): Class {
  const methods = printable(AsyncResult).prototype as unknown as Record<PropertyKey, unknown>;
  for (const name of Object.getOwnPropertyNames(Sync.prototype)) {
    methods[name] ??= function (this: AsyncResult, first: unknown, second: unknown) {
      const answer = this.then((result) => (result[name as "match"] as Method)(first, second));
      return CHAINS.test(name) ? new AsyncResult(answer) : answer;
    };
  }
  return Sync;
}

const check = (settled: unknown): SyncResult => checkResult("ResultAsync.from", settled) as unknown as SyncResult;

/** Over a promise from outside. It checks the Result as part of the next step, where a step of its own would cost a tick. */
export class UncheckedResult extends AsyncResult {
  override then(onResult?: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    return onResult && !onBug
      ? this.promise.then((settled) => onResult(check(settled)))
      : this.promise.then(check).then(onResult, onBug);
  }
}

/** Wraps a native promise of a Result. This is where the class meets its interface. */
export function toResultAsync<T = unknown, E = unknown>(promise: Promise<AnyResult>): ResultAsync<T, E>;
export function toResultAsync(promise: Promise<unknown>): unknown {
  return new AsyncResult(promise);
}
