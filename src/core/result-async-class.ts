/** ResultAsync at run time. Each step is one `then` on the native promise, which hands the work to the Result. */
import type { TagQuery } from "../errors/tags.js";
import { report } from "../support/misuse.js";
import { after, type Callback, quietly } from "./callbacks.js";
import type { AnyResult } from "./channels.js";
import { checkResult, RESULT_ASYNC } from "./kinds.js";
import type { ResultAsyncMethods } from "./result-async-methods.js";
import type { ResultAsync } from "./result-async.js";
import { err, ok, type SyncResult } from "./result-class.js";

/** Adds a step. It returns a Result or a thenable of one, as the interface demands of every callback. */
const step = (from: AsyncResult, next: (result: SyncResult) => unknown): AsyncResult =>
  new AsyncResult(from.then(next));

/** Chooses between a Result and `other`, which is already under way and may reject before or after it is passed over. */
function choose(from: AsyncResult, other: unknown, wanted: "Ok" | "Err"): AsyncResult {
  const pending = Promise.resolve(other);
  pending.catch((bug: unknown) => {
    void from.then(
      (result) => {
        if (result._tag !== wanted) report(bug);
      },
      () => {
        report(bug);
      },
    );
  });
  return step(from, (result) => (result._tag === wanted ? pending : result));
}

export class AsyncResult implements Record<keyof ResultAsyncMethods, unknown> {
  declare protected readonly promise: Promise<SyncResult>;

  constructor(promise: Promise<unknown>) {
    // The interface admits only callbacks that give a Result.
    this.promise = promise as Promise<SyncResult>;
  }

  get "~kind"(): symbol {
    return RESULT_ASYNC;
  }
  [Symbol.asyncIterator](): unknown {
    let steps: Iterator<unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }
  then(onResult: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    return this.promise.then(onResult, onBug);
  }
  toPromise(): unknown {
    return this.promise;
  }

  isOk(): unknown {
    return this.then((result) => result.isOk());
  }
  isErr(): unknown {
    return this.then((result) => result.isErr());
  }
  isOkAnd(test: Callback): unknown {
    return this.then((result) => result.isOkAnd(test));
  }
  isErrAnd(test: Callback): unknown {
    return this.then((result) => result.isErrAnd(test));
  }

  map(f: Callback): unknown {
    return step(this, (result) => (result._tag === "Ok" ? after(f(result.value), ok) : result));
  }
  mapErr(f: Callback): unknown {
    return step(this, (result) => (result._tag === "Ok" ? result : after(f(result.error), err)));
  }
  mapBoth(onOk: Callback, onErr: Callback): unknown {
    return step(this, (result) => after<unknown>(result.match(onOk, onErr), result._tag === "Ok" ? ok : err));
  }
  flatten(): unknown {
    return step(this, (result) => result.flatten());
  }
  flip(): unknown {
    return step(this, (result) => result.flip());
  }

  andThen(f: Callback): unknown {
    return step(this, (result) => result.andThen(f));
  }
  orElse(f: Callback): unknown {
    return step(this, (result) => result.orElse(f));
  }
  andThenWith(onOk: Callback, onErr: Callback): unknown {
    return step(this, (result) => result.andThenWith(onOk, onErr));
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

  catchTag(tag: TagQuery, handler: Callback): unknown {
    return step(this, (result) => result.catchTag(tag, handler));
  }
  catchTags(handlers: object): unknown {
    return step(this, (result) => result.catchTags(handlers));
  }
  tapTag(tag: TagQuery, f: Callback): unknown {
    return step(this, (result) => after(result.catchTag(tag, f), () => result));
  }
  catchAllTags(handlers: object): unknown {
    return step(this, (result) => result.catchTags(handlers));
  }
  catchIf(guard: Callback, handler: Callback): unknown {
    return step(this, (result) => result.catchIf(guard, handler));
  }

  match(onOk: Callback, onErr: Callback): unknown {
    return this.then((result) => result.match(onOk, onErr));
  }
  unwrapOr(fallback: unknown): unknown {
    return this.then((result) => result.unwrapOr(fallback));
  }
  unwrapOrElse(f: Callback): unknown {
    return this.then((result) => result.unwrapOrElse(f));
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return this.then((result) => result.mapOr(fallback, f));
  }
  mapOrElse(onErr: Callback, f: Callback): unknown {
    return this.then((result) => result.mapOrElse(onErr, f));
  }
  contains(value: unknown): unknown {
    return this.then((result) => result.contains(value));
  }
  containsErr(error: unknown): unknown {
    return this.then((result) => result.containsErr(error));
  }
  expect(message: string): unknown {
    return this.then((result) => result.expect(message));
  }
  expectErr(message: string): unknown {
    return this.then((result) => result.expectErr(message));
  }
  orDie(): unknown {
    return this.then((result) => result.orDie());
  }
  run(): unknown {
    return this.then((result) => result.run());
  }
  toNullable(): unknown {
    return this.then((result) => result.toNullable());
  }
  toUndefined(): unknown {
    return this.then((result) => result.toUndefined());
  }
  merge(): unknown {
    return this.then((result) => result.merge());
  }
  intoTuple(): unknown {
    return this.then((result) => result.intoTuple());
  }

  toOption(): unknown {
    return this.then((result) => result.toOption());
  }
  toOptionErr(): unknown {
    return this.then((result) => result.toOptionErr());
  }
  toJSON(): unknown {
    return this.then((result) => result.toJSON());
  }
  toAsync(): this {
    return this;
  }
  asyncMap(f: Callback): unknown {
    return this.map(f);
  }
  asyncAndThen(f: Callback): unknown {
    return this.andThen(f);
  }
}

/** Over a promise from outside. It checks the Result as part of the next step, where a step of its own would cost a tick. */
export class UncheckedResult extends AsyncResult {
  override then(onResult?: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    const check = (settled: unknown): SyncResult => checkResult("ResultAsync.from", settled) as unknown as SyncResult;
    return onResult && !onBug
      ? this.promise.then((settled) => onResult(check(settled)))
      : this.promise.then(check).then(onResult, onBug);
  }
  override toPromise(): unknown {
    return this.then();
  }
}

/** Wraps a native promise of a Result. This is where the class meets its interface. */
export function toResultAsync<T = unknown, E = unknown>(promise: Promise<AnyResult>): ResultAsync<T, E>;
export function toResultAsync(promise: Promise<unknown>): unknown {
  return new AsyncResult(promise);
}
