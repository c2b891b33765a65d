/**
 * ResultAsync at run time. Each step is one `then` on the native promise, which hands the work to the Result. The class
 * holds the methods that wait for a callback; `lendMethods` adds the rest.
 */
import type { TagQuery } from "../errors/tags.js";
import { report } from "../support/misuse.js";
import type { Returned } from "../support/values.js";
import { after, type Callback, ignore, quietly } from "./callbacks.js";
import type { AnyResult } from "./channels.js";
import { RESULT_ASYNC } from "./kinds.js";
import type { ResultAsyncMethods } from "./result-async-methods.js";
import type { ResultAsync } from "./result-async.js";
import type { SyncResult } from "./result-class.js";
import { printable } from "./printing.js";

/** Adds a step. It returns a Result or a thenable of one, as the interface demands of every callback. */
const step = (from: Pick<AsyncResult, "then">, next?: (result: SyncResult) => unknown): AsyncResult =>
  new AsyncResult(from.then(next));

// The two steps that most chains are made of. Each is bound to its callback, which costs less than a closure over it.

export function mapStep(this: Callback, result: SyncResult): unknown {
  return after(result.isOkAnd(this), (value) => result.map(() => value));
}

export function andThenStep(this: Callback, result: SyncResult): unknown {
  const next = result.andThen(this);
  // The engine adopts a native promise faster than a thenable.
  return next instanceof AsyncResult ? next.toPromise() : next;
}

/** Chooses between a Result and `other`, which is already under way and may reject before or after it is passed over. */
function choose(from: AsyncResult, other: unknown, wanted: "Ok" | "Err"): AsyncResult {
  const pending = Promise.resolve(other);
  pending.catch(async (bug: unknown) => {
    const isPassedOn = await from.then((result) => result._tag === wanted, ignore);
    if (!isPassedOn) report(bug);
  });
  return step(from, (result) => (result._tag === wanted ? pending : result));
}

export class AsyncResult {
  declare private readonly promise: Promise<SyncResult>;

  constructor(promise: Promise<unknown>) {
    // The interface admits only callbacks that give a Result.
    this.promise = promise as Promise<SyncResult>;
  }

  // Stryker disable next-line StringLiteral: it cannot mutate the name of a getter
  get "~kind"(): symbol {
    return RESULT_ASYNC;
  }
  // Hermes has no such symbol, and Babel then looks for this key.
  [(Symbol.asyncIterator as symbol | undefined) ?? "@@asyncIterator"](): unknown {
    let steps: Iterator<unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }
  then(onResult?: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    return this.promise.then(onResult, onBug);
  }
  toPromise(): Promise<SyncResult> {
    return this.promise;
  }
  toAsync(): this {
    return this;
  }
  finally(f: () => unknown): unknown {
    return step(this.toPromise().finally(f));
  }

  map(f: Callback): AsyncResult {
    return step(this, mapStep.bind(f));
  }
  mapErr(f: Callback): unknown {
    return step(this, (result) => after(result.isErrAnd(f), (error) => result.mapErr(() => error)));
  }
  mapBoth(onOk: Callback, onErr: Callback): unknown {
    return this.map(onOk).mapErr(onErr);
  }
  andThen(f: Callback): unknown {
    return step(this, andThenStep.bind(f));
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

/** The methods that the interface declares and the class leaves to `lendMethods`. */
type Lent = Exclude<keyof ResultAsyncMethods, keyof AsyncResult>;

/** Those that give a ResultAsync, where the rest give a promise. */
type LentStep = { [Name in Lent]: Returned<ResultAsyncMethods[Name]> extends Promise<unknown> ? never : Name }[Lent];

/** A record, so that the compiler refuses a name that is missing as well as one too many. */
const LENT_STEPS: Record<LentStep, true> = {
  andThenWith: true,
  asyncAndThen: true,
  asyncMap: true,
  catchAllTags: true,
  catchIf: true,
  catchTag: true,
  catchTags: true,
  flatten: true,
  flip: true,
  orElse: true,
};

type Method = (first?: unknown, second?: unknown) => unknown;

/**
 * Gives ResultAsync each method of `Sync` that it lacks: it waits for the Result, and calls the method there. Written
 * out, these 30 methods would be a twelfth of the bundle of `ok` and `err`.
 */
export function lendMethods<Class extends { prototype: object }>(Sync: Class): Class {
  const methods = printable(AsyncResult).prototype as unknown as Record<PropertyKey, unknown>;
  for (const name of Object.getOwnPropertyNames(Sync.prototype)) {
    const isStep = name in LENT_STEPS;
    methods[name] ??= function (this: AsyncResult, first: unknown, second: unknown) {
      const next = (result: SyncResult): unknown => (result[name as "match"] as Method)(first, second);
      return isStep ? step(this, next) : this.then(next);
    };
  }
  return Sync;
}

/** Wraps a native promise of a Result. This is where the class meets its interface. */
export function toResultAsync<T = unknown, E = unknown>(promise: Promise<AnyResult>): ResultAsync<T, E>;
export function toResultAsync(promise: Promise<unknown>): unknown {
  return new AsyncResult(promise);
}
