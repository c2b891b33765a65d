import { getEventListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { err, fromPromise, ok, type Result, Timeout } from "canfail";
import { Pcall, retry, withTimeout } from "canfail/boundary";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  a,
  b,
  bug,
  deferred,
  good,
  node,
  serve,
  settle,
  SILENT_SUCCESS,
  throwing,
  untyped,
  watchConsole,
} from "../support.js";

type Any = Result<unknown, unknown>;
const stall = () => deferred<Any>().promise;
const numbered = (attempt: number) => err(attempt);

afterEach(() => {
  vi.useRealTimers();
});

test("a server that stalls and then recovers is retried, and the stalled requests are closed", async () => {
  const closed: Promise<unknown>[] = [];
  let recovered = false;
  const url = await serve((_, response) => {
    if (recovered) response.end("stock");
    else closed.push(new Promise((resolve) => response.on("close", resolve)));
  });
  const seen: string[] = [];
  const get = (attempt: number) => {
    recovered = attempt === 3;
    return withTimeout(
      (signal) => fromPromise(fetch(url, { signal }).then((response) => response.text())),
      recovered ? 60_000 : 200,
    );
  };
  expect(await retry(get, { times: 5, delay: 1, when: (error) => seen.push(error._tag) > 0 })).toEqual(ok("stock"));
  expect(seen).toEqual(["Timeout", "Timeout"]);
  await Promise.all(closed);
});

test("the process can end: no timer outlives its call", () => {
  const body = `
    import { err, ok } from "canfail";
    import { Pcall, retry, withTimeout } from "canfail/boundary";
    const day = 86_400_000;
    await withTimeout(() => ok(1), day);
    await withTimeout(() => { throw 1 }, day).then(null, () => {});
    await new Pcall({ timeout: day })(() => 1);
    const stop = new AbortController();
    setTimeout(() => stop.abort(), 5);
    await Promise.all([
      retry(() => err(1), { times: 2, delay: day, signal: stop.signal }),
      withTimeout(() => new Promise(() => {}), day, { signal: stop.signal }),
    ]);`;
  expect(node(["--input-type=module", "-e", body])).toEqual(SILENT_SUCCESS);
});

describe("withTimeout", () => {
  test("an answer in time is passed on, and the signal stays live", async () => {
    const outer = new AbortController().signal;
    const answer = await withTimeout((signal) => ok(signal), 60_000, { signal: outer });
    expect([answer.orDie().aborted, getEventListeners(outer, "abort")]).toEqual([false, []]);
    await expect(withTimeout(throwing(), 60_000)).rejects.toBe(bug);
  });

  test("a timeout aborts the signal with the error that it answers with", async () => {
    let passed: AbortSignal | undefined;
    const error = await withTimeout((signal) => ((passed = signal), stall()), 1).expectErr("it is late");
    expect(error).toBeInstanceOf(Timeout);
    expect([passed?.reason === error, untyped(error).ms, untyped(error).message]).toEqual([
      true,
      1,
      "Timed out after 1 ms",
    ]);
  });

  test("an outer abort answers at once, and an earlier one starts nothing", async () => {
    const outer = new AbortController();
    let passed: AbortSignal | undefined;
    const pending = withTimeout((signal) => ((passed = signal), stall()), Infinity, outer);
    outer.abort(a);
    const aborted = err(expect.objectContaining({ _tag: "Timeout", cause: a }));
    expect([await pending, await withTimeout(throwing(), 5, outer)]).toEqual([aborted, aborted]);
    expect([passed?.reason, getEventListeners(outer.signal, "abort")]).toEqual([a, []]);
  });

  test("a late rejection is reported, unless it echoes the abort", async () => {
    const logged = watchConsole();
    const late = deferred<Any>();
    await withTimeout((signal) => sleep(60_000, good, { signal }), 1);
    await withTimeout(() => late.promise, 1);
    late.reject(bug);
    await settle();
    expect(logged.mock.calls).toEqual([[bug]]);
  });
});

describe("retry", () => {
  test("times counts all attempts, and the last Err is the answer", async () => {
    expect([await retry(numbered, { times: 1 }), await retry(numbered, { times: 3 })]).toEqual([err(1), err(3)]);
    expect(await retry((n) => (n < 100_000 ? err(n) : ok(n)), { times: Infinity })).toEqual(ok(100_000));
  });

  test("when picks what to retry, and a bug is never retried", async () => {
    expect(await retry((n) => err(n < 3 ? a : b), { times: Infinity, when: (error) => error === a })).toEqual(err(b));
    const broken = vi.fn(throwing());
    await expect(retry(broken, { times: 3 })).rejects.toBe(bug);
    expect(broken).toHaveBeenCalledOnce();
  });

  test("the delay comes between attempts only", async () => {
    vi.useFakeTimers({ now: 0 });
    const times: number[] = [];
    const delay = vi.fn((attempt: number, _error: number) => attempt * 100);
    const pending = retry((n) => (times.push(Date.now()), err(-n)), { times: 3, delay });
    await vi.runAllTimersAsync();
    expect([await pending, times, delay.mock.calls, Date.now()]).toEqual([
      err(-3),
      [0, 100, 300],
      [
        [1, -1],
        [2, -2],
      ],
      300,
    ]);
  });

  test.each<[string, (attempt: number) => Any | Promise<Any>, number]>([
    ["a delay", () => err(1), Infinity],
    ["an attempt", (n) => (n === 1 ? err(1) : stall()), 0],
    ["an endless loop", () => err(1), 0],
  ])("an abort during %s ends with the last Err, and leaves no listener", async (_, operation, delay) => {
    const signal = AbortSignal.timeout(20);
    expect(await retry(operation, { times: Infinity, delay, signal })).toEqual(err(1));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("an earlier abort allows one attempt", async () => {
    expect(await retry(numbered, { times: 5, delay: Infinity, signal: AbortSignal.abort() })).toEqual(err(1));
  });
});

test.each<[string, (ms: number) => PromiseLike<unknown>]>([
  ["withTimeout", (ms) => withTimeout(stall, ms)],
  ["retry", (ms) => retry(numbered, { times: 2, delay: ms })],
  ["Pcall", (ms) => new Pcall({ timeout: ms })(stall)],
])("%s waits out a delay past the 32-bit limit, and Infinity for ever", async (_, wait) => {
  vi.useFakeTimers();
  const ended: number[] = [];
  for (const ms of [2 ** 32, Infinity]) void wait(ms).then(() => ended.push(ms));
  await vi.advanceTimersByTimeAsync(2 ** 32 - 1);
  expect(ended).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  expect([ended, vi.getTimerCount()]).toEqual([[2 ** 32], 0]);
});

test.each([-1, NaN, untyped("5")])("%o is refused as a duration and as a count", async (wrong) => {
  expect(() => withTimeout(stall, wrong)).toThrow("withTimeout: expected 0 or more milliseconds");
  expect(() => retry(numbered, { times: 2, delay: wrong })).toThrow("retry: delay: expected 0 or more milliseconds");
  await expect(retry(numbered, { times: 2, delay: () => wrong })).rejects.toThrow(
    "retry: delay: expected 0 or more milliseconds",
  );
  expect(() => retry(numbered, { times: wrong })).toThrow("retry: times: expected a whole number from 1");
  expect(() => withTimeout(stall, 1, { signal: wrong })).toThrow("withTimeout: expected an AbortSignal");
});
