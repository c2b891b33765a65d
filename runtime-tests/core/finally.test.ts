import { err, ok, ResultAsync } from "canfail";
import { expect, test, vi } from "vitest";
import { a, bug, deferred, settle, throwing, untyped } from "../support.js";

test.each([ok(1), err(a)])("finally runs once, with no arguments, and keeps %o", async (result) => {
  const cleanUp = vi.fn(() => err("ignored"));
  const chain = result.toAsync().finally(cleanUp);
  expect(await chain).toBe(result);
  expect(await chain.map((value) => value)).toEqual(result);
  expect(cleanUp.mock.calls).toEqual([[]]);
});

test("it runs after a rejection, which stays one", async () => {
  const cleanUp = vi.fn();
  await expect(ResultAsync.ok(1).map(throwing()).finally(cleanUp)).rejects.toBe(bug);
  await expect(ResultAsync.from(untyped(1)).finally(cleanUp)).rejects.toThrow("expected a Result");
  expect(cleanUp).toHaveBeenCalledTimes(2);
});

test("the next step waits for it", async () => {
  const closed = deferred<undefined>();
  const next = vi.fn();
  const chain = ResultAsync.ok(1)
    .finally(() => closed.promise)
    .map(next);
  await settle();
  expect(next).not.toHaveBeenCalled();
  closed.resolve(undefined);
  await chain;
  expect(next).toHaveBeenCalledWith(1);
});

test("a throw or a rejection from it rejects", async () => {
  await expect(ResultAsync.err(a).finally(throwing())).rejects.toBe(bug);
  await expect(ResultAsync.ok(1).finally(() => Promise.reject(bug))).rejects.toBe(bug);
});
