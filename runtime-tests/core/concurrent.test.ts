import { err, ok, type Result, ResultAsync } from "canfail";
import { expect, test } from "vitest";
import { a, b, bug, deferred, settle, throwing, untyped, watchConsole } from "../support.js";

type Any = Result<unknown, unknown>;
const late = <R extends Any>(result: R) => settle().then(() => result);
const never = () => deferred<Any>().promise;

test("answers are in input order and shape, whatever order they arrive in", async () => {
  expect(await ResultAsync.all([late(ok(1)), ResultAsync.ok(2), ok(3)])).toEqual(ok([1, 2, 3]));
  expect(await ResultAsync.all({ x: late(ok(1)), y: ok(2) })).toEqual(ok({ x: 1, y: 2 }));
  expect(await ResultAsync.allSettled({ x: late(err(a)), y: ok(2) })).toEqual(ok({ x: err(a), y: ok(2) }));
  expect(await ResultAsync.any([late(err(a)), err(b)])).toEqual(err([a, b]));
  expect(await ResultAsync.zipOrAccumulate([late(err(a)), ok(1), err(b)])).toEqual(err([a, b]));
  expect(await ResultAsync.zipOrAccumulate({ x: late(ok(1)) })).toEqual(ok({ x: 1 }));
  expect(
    await ResultAsync.traverse(new Set("xy"), (item, i) => (i === 0 ? late(ok(item + String(i))) : ok(item))),
  ).toEqual(ok(["x0", "y"]));
});

test("nothing to combine has an answer too", async () => {
  expect([await ResultAsync.all([]), await ResultAsync.any([]), await ResultAsync.traverse([], ok)]).toEqual([
    ok([]),
    err([]),
    ok([]),
  ]);
});

test("all and any settle as soon as the answer is known", async () => {
  expect(await ResultAsync.all([never(), late(err(a)), err(b)])).toEqual(err(b));
  expect(await ResultAsync.any([never(), err(a), late(ok(1))])).toEqual(ok(1));
});

test("a bug before the answer rejects, and a bug after it is reported", async () => {
  const logged = watchConsole();
  await expect(ResultAsync.allSettled([never(), Promise.reject(bug)])).rejects.toBe(bug);
  await expect(ResultAsync.traverse([1], throwing())).rejects.toBe(bug);
  expect(logged).not.toHaveBeenCalled();

  const straggler = deferred<Any>();
  await ResultAsync.all([straggler.promise, err(a)]);
  await ResultAsync.any([straggler.promise, ok(1)]);
  await ResultAsync.traverse([straggler.promise, err(a)], (item) => item, { concurrency: 2 });
  straggler.reject(bug);
  await settle();
  expect(logged.mock.calls).toEqual([[bug], [bug], [bug]]);
});

test("a bounded traverse keeps its bound", async () => {
  let running = 0;
  let most = 0;
  const visit = async (n: number) => {
    most = Math.max(most, ++running);
    await settle();
    running--;
    return ok(n);
  };
  expect(await ResultAsync.traverse([1, 2, 3, 4, 5], visit, { concurrency: 2 })).toEqual(ok([1, 2, 3, 4, 5]));
  expect(most).toBe(2);
});

test.each([
  ["arrives later", (): unknown => Promise.resolve(err(a)), [0, 1]],
  ["is there at once", (): unknown => err(a), [0]],
])("a bounded traverse starts nothing after an Err that %s, and closes its source", async (_, fail, expected) => {
  const started: number[] = [];
  let closed = false;
  function* endless() {
    try {
      for (let n = 0; ; n++) yield n;
    } finally {
      closed = true;
    }
  }
  const visit = (n: number) => (started.push(n), n === 0 ? untyped(fail()) : late(ok(n)));
  expect(await ResultAsync.traverse(endless(), visit, { concurrency: 2 })).toEqual(err(a));
  await settle();
  expect({ started, closed }).toEqual({ started: expected, closed: true });
});

test("misuse is named", async () => {
  for (const concurrency of [0, -1, 1.5, NaN, untyped("2")]) {
    expect(() => ResultAsync.traverse([], ok, { concurrency })).toThrow(
      "ResultAsync.traverse: concurrency: expected a whole number from 1",
    );
  }
  expect(() => ResultAsync.all(untyped(7))).toThrow("ResultAsync.all: expected an array or a record, got 7");
  await expect(ResultAsync.any(untyped([7]))).rejects.toThrow("ResultAsync.any: expected a Result, got 7");
});

test("a million items need no stack", async () => {
  const million = Array.from({ length: 1e6 }, (_, i) => ok(i));
  expect(await ResultAsync.all(million).map((values) => values.at(-1))).toEqual(ok(999_999));
  expect(
    await ResultAsync.traverse(million, (item) => item, { concurrency: 3 }).map((values) => values.length),
  ).toEqual(ok(1e6));
});
