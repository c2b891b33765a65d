import {
  err,
  fromAsyncThrowable,
  fromNullable,
  fromPredicate,
  fromThrowable,
  ok,
  tryCatch,
  Unexpected,
  wrapThrowable,
} from "canfail";
import { expect, test } from "vitest";
import { a, bug, NON_ERRORS, settle, throwing, untyped, watchConsole } from "../support.js";

test("fromThrowable runs its function now, whatever its length", () => {
  expect(fromThrowable(() => 1)).toEqual(ok(1));
  expect(untyped(fromThrowable)((unused: unknown) => [unused])).toEqual(ok([undefined]));
  expect(tryCatch(throwing(), (thrown) => [thrown])).toEqual(err([bug]));
});

test("any thrown value becomes the cause of an Unexpected", () => {
  for (const thrown of [...NON_ERRORS, bug]) {
    const error = fromThrowable(() => {
      throw thrown;
    }).expectErr("it threw");
    expect([error instanceof Unexpected, Object.is(error.cause, thrown), error.message !== ""]).toEqual([
      true,
      true,
      true,
    ]);
  }
});

test("a throw in mapError is a bug", async () => {
  expect(() => fromThrowable(throwing(a), throwing())).toThrow(bug);
  await expect(fromAsyncThrowable(throwing(a), throwing())()).rejects.toBe(bug);
});

test("a wrapped function gets its arguments and its this", async () => {
  function add(this: { n: number }, more: number) {
    return this.n + more;
  }
  const counter = { n: 1, add: wrapThrowable(add), addLater: fromAsyncThrowable(add) };
  expect([counter.add(2), await counter.addLater(2)]).toEqual([ok(3), ok(3)]);
  expect(wrapThrowable(throwing(), () => a)()).toEqual(err(a));
});

test("fromAsyncThrowable captures a throw at once as well as a rejection", async () => {
  for (const fn of [throwing(), () => Promise.reject(bug)])
    expect((await fromAsyncThrowable(fn)().expectErr("it failed")).cause).toBe(bug);
});

test("a promise given to a sync function is refused, and its rejection is not lost", async () => {
  const logged = watchConsole();
  expect(() => untyped(fromThrowable)(() => Promise.reject(bug))).toThrow(
    "fromThrowable: expected a sync value (use fromAsyncThrowable), got a promise",
  );
  await settle();
  expect(logged.mock.calls).toEqual([[bug]]);
});

test("what is no function is refused, not captured", () => {
  for (const [name, fn] of Object.entries({ fromThrowable, wrapThrowable, fromAsyncThrowable })) {
    expect(() => untyped(fn)(1)).toThrow(new TypeError(`${name}: expected a function, got 1`));
    expect(() => untyped(fn)(Date.now, 1)).toThrow(new TypeError(`${name}: expected a function, got 1`));
  }
});

test("fromNullable fails only for null and undefined, and calls a function only then", () => {
  for (const value of [0, "", false, NaN]) expect(fromNullable(value, throwing())).toEqual(ok(value));
  expect([fromNullable(null, a), fromNullable(undefined, () => a)]).toEqual([err(a), err(a)]);
});

test("fromPredicate gives the refused value to onFail", () => {
  expect(
    [1, -1].map((n) =>
      fromPredicate(
        n,
        (value) => value > 0,
        (value) => [value],
      ),
    ),
  ).toEqual([ok(1), err([-1])]);
});
