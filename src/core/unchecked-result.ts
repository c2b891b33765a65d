/** `ResultAsync.from`: a ResultAsync over a promise from outside, which may hold anything. */
import type { Callback } from "./callbacks.js";
import { checkResult } from "./kinds.js";
import { AsyncResult, andThenStep, mapStep } from "./result-async-class.js";
import type { SyncResult } from "./result-class.js";

const check = (settled: unknown): SyncResult => checkResult("ResultAsync.from", settled) as unknown as SyncResult;

function checkedMap(this: Callback, settled: unknown): unknown {
  return mapStep.call(this, check(settled));
}

function checkedAndThen(this: Callback, settled: unknown): unknown {
  return andThenStep.call(this, check(settled));
}

/** It checks the Result as part of the next step, where a step of its own would cost a tick. */
class UncheckedResult {
  declare private readonly promise: Promise<unknown>;

  constructor(promise: Promise<unknown>) {
    this.promise = promise;
  }

  then(onResult?: (result: SyncResult) => unknown, onBug?: Callback): Promise<unknown> {
    return onResult && !onBug
      ? this.promise.then((settled) => onResult(check(settled)))
      : this.toPromise().then(onResult, onBug);
  }
  toPromise(): Promise<SyncResult> {
    return this.promise.then(check);
  }
  map(f: Callback): AsyncResult {
    return new AsyncResult(this.promise.then(checkedMap.bind(f)));
  }
  andThen(f: Callback): AsyncResult {
    return new AsyncResult(this.promise.then(checkedAndThen.bind(f)));
  }
}

/** As `extends`, without the call of `super`, which V8 is slow to make. */
function inheriting<Class extends { prototype: object }>(Class: Class): Class {
  Object.setPrototypeOf(Class.prototype, AsyncResult.prototype);
  return Class;
}

const Made = /* @__PURE__ */ inheriting(UncheckedResult);

export const fromUnchecked = (result: unknown): unknown => new Made(Promise.resolve(result));
