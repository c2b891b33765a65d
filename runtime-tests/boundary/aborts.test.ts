import { err, ok, type Result } from "canfail";
import { acall, Pcall, pcall, retry, withTimeout } from "canfail/boundary";
import { afterEach, expect, test, vi } from "vitest";
import { a, bug, deferred, settle, throwing, untyped, watchConsole } from "../support.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

/** What is printed when the second attempt rejects with `late(reason)`, after an abort for `reason`. */
async function reportedAfterAbort(late: (reason: unknown) => unknown) {
  const logged = watchConsole();
  const controller = new AbortController();
  const [second, started] = [deferred<Result<1, "late">>(), deferred<undefined>()];
  const attempt = (count: number) => (count === 1 ? err(a) : (started.resolve(undefined), second.promise));
  const outcome = retry(attempt, { times: 2, signal: controller.signal });
  await started.promise;
  controller.abort("stop");
  expect(await outcome).toEqual(err(a));
  second.reject(late(controller.signal.reason));
  await settle();
  return logged.mock.calls.flat();
}

test.each<[string, (reason: unknown) => unknown, unknown[]]>([
  ["a bug is reported", () => bug, [bug]],
  ["the abort's reason is not", (reason) => reason, []],
  ["nor is an error caused by it", (cause) => new Error("wrapped", { cause }), []],
  ["nor any AbortError", () => new DOMException("", "AbortError"), []],
])("of an attempt that rejects after the abort, %s", async (_, late, reported) => {
  expect(await reportedAfterAbort(late)).toEqual(reported);
});

test("with a signal, a timer that aborts it gets its turn before the next attempt", async () => {
  vi.useFakeTimers();
  const controller = new AbortController();
  setTimeout(() => {
    controller.abort();
  });
  const outcome = retry((count) => err(count), { times: 5, signal: controller.signal });
  await vi.runAllTimersAsync();
  expect(await outcome).toEqual(err(1));
});

test("a Timeout says that it stands for an abort", async () => {
  const error = await withTimeout(() => ok(), 5, { signal: AbortSignal.abort("stop") }).expectErr("it was aborted");
  expect([error.message, error.cause]).toEqual(["Aborted", "stop"]);
});

test("onFinally gets the function's name, if there is a function, and the seconds that the call took", async () => {
  vi.useFakeTimers();
  vi.advanceTimersByTime(700);
  const onFinally = vi.fn();
  const call = new Pcall({ onFinally });
  await call(function slow() {
    vi.advanceTimersByTime(1500);
  });
  await call(untyped(1));
  expect(onFinally.mock.calls).toEqual([
    [[], "slow", 1.5],
    [[], "", 0],
  ]);
});

test.each([
  ["Node exits", { versions: { node: "20" } }, [[1]], []],
  ["a page with a stand-in for process alerts", {}, [], [["bug"]]],
  ["a page alerts", undefined, [], [["bug"]]],
])("by default acall prints a failure, and %s", async (_, host, exits, alerts) => {
  const logged = watchConsole();
  const [exit, alert] = [vi.fn(), vi.fn()];
  vi.stubGlobal("alert", alert);
  vi.stubGlobal("process", host && { ...host, exit });
  await acall(throwing()).finally(() => vi.unstubAllGlobals());
  expect([logged.mock.calls, exit.mock.calls, alert.mock.calls]).toEqual([[[bug]], exits, alerts]);
});

test("a protected call has no timeout, and sets no timer, unless it is given one", async () => {
  vi.useFakeTimers();
  const slow = deferred<1>();
  const calls = [pcall(() => slow.promise), new Pcall({})(() => slow.promise)];
  expect(vi.getTimerCount()).toBe(0);
  slow.resolve(1);
  expect(await Promise.all(calls)).toEqual([
    [null, 1],
    [null, 1],
  ]);
});
