import { AsyncLocalStorage } from "node:async_hooks";
import { err, fromSafePromise, ok, ResultAsync } from "canfail";
import { describe, expect, test } from "vitest";
import { a, bug, settle, throwing, untyped, watchConsole } from "../support.js";

const later = () => settle().then(() => ok(1));

/** The microtask turns that pass until `pending` settles. */
async function turnsOf(pending: PromiseLike<unknown>) {
  let turns = 0;
  const state = { settled: false };
  void pending.then(() => (state.settled = true));
  for (; !state.settled; turns++) await Promise.resolve();
  return turns;
}

describe.each([
  ["from", () => ResultAsync.from(later())],
  ["fromSafePromise", () => fromSafePromise(settle().then(() => 1))],
])("a chain that starts with %s", (_, start) => {
  test("runs each step in the async context in which it was added", async () => {
    const storage = new AsyncLocalStorage<string>();
    const shared = storage.run("first", start);
    const mapped = storage.run("second", () => shared.map(() => storage.getStore()));
    const chained = storage.run("third", () => shared.andThen(() => ResultAsync.ok(storage.getStore())));
    expect([await mapped, await chained]).toEqual([ok("second"), ok("third")]);
  });

  test("calls a callback with the value alone, and with no this", async () => {
    function spy(this: unknown, ...given: unknown[]) {
      return ok([this, ...given]);
    }
    expect(await start().andThen(spy)).toEqual(ok([undefined, 1]));
    expect(await start().map(spy)).toEqual(ok(ok([undefined, 1])));
  });

  test("takes the outcome of a ResultAsync that a step returns", async () => {
    expect(await start().andThen(() => ResultAsync.err(a))).toEqual(err(a));
    expect(await start().andThen(() => ResultAsync.from(later()))).toEqual(ok(1));
    await expect(start().andThen(() => fromSafePromise(Promise.reject(bug)))).rejects.toBe(bug);
    await expect(start().andThen(() => ResultAsync.from(untyped(42)))).rejects.toThrow(
      "ResultAsync.from: expected a Result, got 42",
    );
  });
});

test("from refuses anything else before andThen calls its step, and hands the refusal to then", async () => {
  const wrong = () => ResultAsync.from(untyped(Promise.resolve(42)));
  await expect(wrong().andThen(() => ok(1))).rejects.toThrow("ResultAsync.from: expected a Result, got 42");
  expect(await wrong().then(undefined, String)).toBe("TypeError: ResultAsync.from: expected a Result, got 42");
});

test("the check of from costs no turn", async () => {
  const turns = (start: ResultAsync<number, never>) => turnsOf(start.map(String));
  expect(await turns(ResultAsync.from(ok(1)))).toBe(await turns(ResultAsync.ok(1)));
  expect(await turnsOf(ResultAsync.from(ok(1)))).toBe(await turnsOf(ResultAsync.ok(1)));
});

test("and reports the other side's bug when its own side rejects too", async () => {
  const logged = watchConsole();
  const own = new Error("own");
  await expect(fromSafePromise(Promise.reject(own)).and(Promise.reject(bug))).rejects.toBe(own);
  await settle();
  expect(logged.mock.calls).toEqual([[bug]]);
});

test("traverse reports a throw from closing the iterator, and keeps its answer", async () => {
  const logged = watchConsole();
  const items = { [Symbol.iterator]: () => ({ next: () => ({ done: false, value: 1 }), return: throwing() }) };
  expect(await ResultAsync.traverse(items, () => err(a))).toEqual(err(a));
  expect(logged.mock.calls).toEqual([[bug]]);
});
