import { AsyncLocalStorage } from "node:async_hooks";
import {
  err,
  fromPromise,
  fromSafePromise,
  isResult,
  isResultAsync,
  ok,
  type Result,
  ResultAsync,
  Unexpected,
} from "canfail";
import fc from "fast-check";
import { expect, test } from "vitest";
import { a, anyResult, b, bug, deferred, failing, good, settle, throwing, untyped, watchConsole } from "../support.js";

/** For each method, its arguments: `f` returns a plain value, `step` a Result, and `other` is a Result. */
type Kit = Record<"f" | "step" | "test" | "other", unknown>;
const TRANSFORMS: Record<string, (kit: Kit) => unknown[]> = {
  map: ({ f }) => [f],
  mapErr: ({ f }) => [f],
  mapBoth: ({ f }) => [f, f],
  flip: () => [],
  andThen: ({ step }) => [step],
  orElse: ({ step }) => [step],
  andThenWith: ({ step }) => [step, step],
  andThrough: ({ step }) => [step],
  and: ({ other }) => [other],
  or: ({ other }) => [other],
  inspect: ({ f }) => [f],
  inspectErr: ({ f }) => [f],
  andTee: ({ f }) => [f],
  orTee: ({ f }) => [f],
  catchTag: ({ step }) => ["A", step],
  catchTags: ({ step }) => [{ B: step }],
  catchAllTags: ({ step }) => [{ A: step, B: step }],
  catchIf: ({ step }) => [(error: unknown) => error === a, step],
  tapTag: ({ f }) => ["B", f],
};
const EXTRACTORS: typeof TRANSFORMS = {
  isOk: () => [],
  isErr: () => [],
  isOkAnd: ({ test }) => [test],
  isErrAnd: ({ test }) => [test],
  match: ({ f, test }) => [f, test],
  unwrapOr: () => [0],
  unwrapOrElse: ({ f }) => [f],
  mapOr: ({ f }) => [0, f],
  mapOrElse: ({ f, test }) => [f, test],
  contains: () => [a],
  containsErr: () => [a],
  expect: () => ["why"],
  expectErr: () => ["why"],
  orDie: () => [],
  run: () => [],
  toNullable: () => [],
  toUndefined: () => [],
  merge: () => [],
  intoTuple: () => [],
  toOption: () => [],
  toOptionErr: () => [],
  toJSON: () => [],
  toAsync: () => [],
  asyncMap: ({ f }) => [f],
  asyncAndThen: ({ step }) => [step],
};

test("the property below covers every method of Result", () => {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(good)).filter(
    (name) => !["constructor", "~kind"].includes(name),
  );
  expect([...Object.keys(TRANSFORMS), ...Object.keys(EXTRACTORS), "flatten"].sort()).toEqual(methods.sort());
});

test("any chain of methods gives the same outcome, and the same calls, on a ResultAsync as on a Result", async () => {
  const call = (table: typeof TRANSFORMS) =>
    fc.record({
      method: fc.constantFrom(...Object.entries(table)),
      value: fc.integer(),
      other: anyResult,
      style: fc.constantFrom("sync", "promise", "ResultAsync"),
      throws: fc.integer({ min: 0, max: 11 }).map((n) => n === 0),
    });
  const chain = fc.tuple(fc.array(call(TRANSFORMS), { maxLength: 6 }), call(EXTRACTORS));

  await fc.assert(
    fc.asyncProperty(anyResult, chain, async (start, [transforms, last]) => {
      async function play(isAsync: boolean) {
        const calls: unknown[] = [];
        let current = untyped(isAsync ? start.toAsync() : start);
        try {
          for (const {
            method: [name, argumentsOf],
            value,
            other,
            style,
            throws,
          } of [...transforms, last]) {
            const wrap = (out: unknown) =>
              !isAsync || style === "sync"
                ? out
                : style === "ResultAsync" && isResult(out)
                  ? out.toAsync()
                  : Promise.resolve(out);
            const callback = (out: unknown) => (input: unknown) => (
              calls.push([name, input]),
              throws ? throwing()() : wrap(out)
            );
            current = current[name](
              ...argumentsOf({
                f: callback(value),
                step: callback(other),
                test: callback(value > 0),
                other: wrap(other),
              }),
            );
          }
          return { calls, returned: await current };
        } catch (thrown) {
          return { calls, thrown };
        }
      }
      expect(await play(true)).toStrictEqual(await play(false));
    }),
    { numRuns: 2000 },
  );
});

test("flatten takes a Result or a ResultAsync inside", async () => {
  expect(await ResultAsync.ok(err(a)).flatten()).toEqual(err(a));
  expect(await ResultAsync.ok(ResultAsync.ok(1)).flatten()).toEqual(ok(1));
});

test("only a ResultAsync is one, and toPromise gives a native promise", async () => {
  expect([ResultAsync.ok(), ResultAsync.from(good), Promise.resolve(good), good, null].map(isResultAsync)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  for (const promise of [ResultAsync.err(a).toPromise(), ResultAsync.from(err(a)).toPromise()]) {
    expect(promise).toBeInstanceOf(Promise);
    expect(await promise).toEqual(err(a));
  }
});

test("a rejected callback rejects the chain, past every handler, except from a tee", async () => {
  const rejecting = () => Promise.reject(bug);
  await expect(
    good
      .toAsync()
      .inspect(rejecting)
      .orElse(() => ok(0)),
  ).rejects.toBe(bug);
  await expect(failing(a).toAsync().tapTag("A", rejecting).unwrapOr(0)).rejects.toBe(bug);
  expect(await good.toAsync().andTee(rejecting).flip().orTee(rejecting)).toEqual(err(1));
});

test("an observer is awaited before the next step", async () => {
  const order: string[] = [];
  const slow = (name: string) => () => settle().then(() => order.push(name));
  await good
    .toAsync()
    .inspect(slow("inspect"))
    .andTee(slow("tee"))
    .map(() => order.push("map"));
  expect(order).toEqual(["inspect", "tee", "map"]);
});

test("and and or do not wait for what they pass over, and report its bug", async () => {
  const logged = watchConsole();
  const other = deferred<Result<1, never>>();
  expect(await ResultAsync.err(a).and(other.promise)).toEqual(err(a));
  expect(await ResultAsync.ok(1).or(other.promise)).toEqual(ok(1));
  other.reject(bug);
  await settle();
  expect(logged.mock.calls).toEqual([[bug], [bug]]);
});

test("a bug in the other side rejects once it is needed, however early it came", async () => {
  const logged = watchConsole();
  await expect(fromSafePromise(settle()).and(Promise.reject(bug))).rejects.toBe(bug);
  expect(logged).not.toHaveBeenCalled();
});

test("fromPromise captures a rejection, from any thenable, and fromSafePromise does not", async () => {
  const thenable = {
    then: (resolve: (n: number) => void) => {
      resolve(1);
    },
  };
  expect(await fromPromise(untyped(thenable))).toEqual(ok(1));
  expect(await ResultAsync.fromSafePromise(untyped(thenable))).toEqual(ok(1));
  expect(await ResultAsync.fromPromise(Promise.reject(bug), () => b)).toEqual(err(b));
  const error = await fromPromise(Promise.reject(bug)).expectErr("it rejected");
  expect([error instanceof Unexpected, error.message, error.cause]).toEqual([true, "bug", bug]);
  await expect(fromSafePromise(Promise.reject(bug))).rejects.toBe(bug);
  await expect(fromPromise(Promise.reject(a), throwing())).rejects.toBe(bug);
  expect(() => fromPromise(untyped(() => 1))).toThrow("fromPromise: expected a promise, got a function");
});

test("from refuses a promise of anything else, however it is read", async () => {
  const wrong = () => ResultAsync.from(untyped(Promise.resolve(42)));
  for (const read of [wrong, () => wrong().map(String), () => wrong().toPromise(), () => wrong().merge()]) {
    await expect(read()).rejects.toThrow("ResultAsync.from: expected a Result, got 42");
  }
});

test("a step runs in the async context in which it was added", async () => {
  const storage = new AsyncLocalStorage<string>();
  const shared = storage.run("first", () => fromSafePromise(settle()));
  expect(await storage.run("second", () => shared.map(() => storage.getStore()))).toEqual(ok("second"));
});

test("iterating a ResultAsync ends", async () => {
  const seen = [];
  for await (const exit of ResultAsync.err(a)) seen.push(exit);
  expect(seen).toEqual([err(a)]);
});

test("100,000 chained steps need no stack", async () => {
  let chain = ResultAsync.ok(0);
  for (let i = 0; i < 50_000; i++) chain = chain.map((n) => n + 1).andThen((n) => ResultAsync.ok(n + 1));
  expect(await chain).toEqual(ok(100_000));
  const countDown = (n: number): ResultAsync<string, never> =>
    ResultAsync.ok(n).andThen(() => (n > 0 ? countDown(n - 1) : ok("done")));
  expect(await countDown(100_000)).toEqual(ok("done"));
});
