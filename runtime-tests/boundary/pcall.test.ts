import { Timeout } from "canfail";
import { Pcall, pcall } from "canfail/boundary";
import { expect, test, vi } from "vitest";
import { a, bug, deferred, settle, throwing, untyped, watchConsole } from "../support.js";

function traced() {
  const calls: unknown[][] = [];
  const note =
    (name: string) =>
    (...args: unknown[]) => (calls.push([name, ...args]), `${name}ed`);
  const call = new Pcall({
    args: ["extra"],
    transformOnSuccess: note("map"),
    transformOnFailure: note("recover"),
    onSuccess: note("success"),
    onFailure: note("failure"),
    onFinally: note("finally"),
  });
  return { calls, call };
}

test("on success, each hook runs once, in order, after the transform", async () => {
  const { calls, call } = traced();
  const join = (first: string, second: string) => `${first} ${second}`;
  const args = ["given", "extra"];
  expect(await call(join, "given")).toEqual([null, "maped"]);
  expect(calls).toEqual([
    ["map", "given extra", args],
    ["success", "maped", args],
    ["finally", args, "join", expect.any(Number)],
  ]);
});

test("on failure, each hook runs once, in order, after the transform", async () => {
  const { calls, call } = traced();
  const args = ["extra"];
  expect(await call((_: string) => Promise.reject(bug))).toEqual(["recovered", null]);
  expect(calls).toEqual([
    ["recover", bug, args],
    ["failure", "recovered", args],
    ["finally", args, "", expect.any(Number)],
  ]);
});

test("a throw in a transform is the call's failure, which is never falsy", async () => {
  const onSuccess = vi.fn();
  expect(await new Pcall({ transformOnSuccess: throwing(), onSuccess })(Date.now)).toEqual([bug, null]);
  expect(onSuccess).not.toHaveBeenCalled();
  expect(await new Pcall({ transformOnSuccess: throwing(), transformOnFailure: (e) => e.message })(Date.now)).toEqual([
    "bug",
    null,
  ]);
  expect(await new Pcall({ transformOnFailure: throwing() })(throwing(a))).toEqual([bug, null]);
  expect(await new Pcall({ transformOnFailure: () => null })(throwing())).toEqual([bug, null]);
});

test("a failing hook is reported, and changes nothing", async () => {
  const logged = watchConsole();
  expect(await new Pcall({ onSuccess: throwing(), onFinally: () => Promise.reject(a) })(() => 1)).toEqual([null, 1]);
  await settle();
  expect(logged.mock.calls).toEqual([[bug], [a]]);
});

test("fn binds the function, and noError gives the value alone", async () => {
  const half = new Pcall({ fn: (n: number) => (n % 2 === 0 ? n / 2 : throwing()()), noError: true });
  expect([await half(4), await half(3)]).toEqual([2, undefined]);
});

test("noTrace: false gives onFailure the caller's stack", async () => {
  const onFailure = vi.fn();
  const placeOfTheCall = () => new Pcall({ noTrace: false, onFailure })(throwing());
  await placeOfTheCall();
  expect(onFailure).toHaveBeenCalledExactlyOnceWith(bug, [], expect.stringContaining("placeOfTheCall"));
});

test("concurrent calls share no state", async () => {
  const finished: unknown[] = [];
  const first = deferred<string>();
  const call = new Pcall({ fn: (answer: unknown) => answer, onFinally: (args) => finished.push(args[0]) });
  const pending = call(first.promise);
  expect(await call("second")).toEqual([null, "second"]);
  first.resolve("first");
  expect([await pending, finished]).toEqual([
    [null, "first"],
    ["second", first.promise],
  ]);
});

test("a timeout fails the call once, and a late rejection is neither unhandled nor logged", async () => {
  const logged = watchConsole();
  const onFailure = vi.fn();
  const stalled = deferred();
  expect(await new Pcall({ timeout: 1, onFailure })(() => stalled.promise)).toEqual([expect.any(Timeout), null]);
  stalled.reject(bug);
  await settle();
  expect([onFailure.mock.calls.length, logged.mock.calls.length]).toEqual([1, 0]);
});

test("pcall never rejects, even for what is no function", async () => {
  expect(await untyped(pcall)(1)).toEqual([new TypeError("pcall: expected a function, got 1"), null]);
});

test.each<[unknown, string]>([
  [null, "Pcall: expected an object, got null"],
  [{ timeOut: 5 }, 'Pcall: expected a known option, got "timeOut"'],
  [{ timeout: -1 }, "Pcall: timeout: expected 0 or more milliseconds, got -1"],
  [{ timeout: NaN }, "Pcall: timeout: expected 0 or more milliseconds, got NaN"],
  [{ onSuccess: 1 }, "Pcall: onSuccess: expected a function, got 1"],
  [{ args: "x" }, 'Pcall: args: expected an array, got "x"'],
])("the options %o are refused", (options, message) => {
  expect(() => new Pcall(untyped(options))).toThrow(new TypeError(message));
});
