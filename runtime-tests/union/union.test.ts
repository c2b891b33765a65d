import * as results from "canfail";
import { err, ErrorADT, fromResult, isErr, isOk, ok, safe, safeAsync, toResult, unwrap } from "canfail/union";
import { expect, test } from "vitest";
import { a, bug, foreignError, throwing, untyped } from "../support.js";

test("safe gives the value at once, or a promise for a promise", async () => {
  expect(safe(() => 0)).toBe(0);
  const promised = [
    safe(async () => 1),
    safe(Promise.resolve(1)),
    safeAsync(() => 1),
    safe(Promise.reject(bug)),
    safeAsync(throwing()),
  ];
  expect(promised.map((one) => one instanceof Promise)).not.toContain(false);
  expect(await Promise.all(promised)).toEqual([1, 1, 1, bug, bug]);
});

test("the fields that mapError returns become an Error, with the original as its cause", async () => {
  const map = (error: Error) => ({ reason: "parse", message: `No: ${error.message}` });
  for (const error of [safe(throwing(), map), await safeAsync(() => Promise.reject(bug), map)]) {
    expect([error instanceof Error, error.reason, error.message, error.cause]).toEqual([true, "parse", "No: bug", bug]);
  }
  expect(safe(throwing(a), () => bug)).toBe(bug);
  expect(() => safe(throwing(a), throwing())).toThrow(bug);
});

test("a mapError that returns nothing loses nothing", () => {
  expect(
    safe(
      throwing(),
      untyped(() => undefined),
    ),
  ).toBe(bug);
});

test("err makes an Error with its fields and a stack, and __proto__ is data", () => {
  const error = err({ reason: "odd", n: 3, ["__proto__"]: null });
  expect([error instanceof Error, error.message, error.reason, error.n]).toEqual([true, "odd", "odd", 3]);
  expect(error.stack).toContain("union.test.ts");
  expect(() => err(untyped({}))).toThrow("err: reason: expected a string, got undefined");
});

test("ErrorADT has its type and its cause", () => {
  const error = ErrorADT("missing", bug);
  expect([error instanceof Error, error.type, error.message, error.cause]).toEqual([true, "missing", "missing", bug]);
  expect("cause" in ErrorADT("missing")).toBe(false);
});

test("an Error from any realm is a failure, and nothing else is", () => {
  const values = [ok(0), undefined, null, { name: "Error", message: "data" }];
  const errors = [bug, foreignError];
  expect([[...values, ...errors].filter(isOk), [...values, ...errors].filter(isErr)]).toEqual([values, errors]);
  expect([...values, ...errors].map(unwrap)).toEqual([...values, undefined, undefined]);
});

test("the bridges keep the error, and its tag", () => {
  expect([toResult(1), toResult(bug)]).toEqual([results.ok(1), results.err(bug)]);
  expect([fromResult(results.ok(1)), fromResult(results.err(bug)) === bug]).toEqual([1, true]);
  expect(toResult(fromResult(results.err(a))).catchTag("A", (error) => results.ok(error.a))).toEqual(results.ok(1));
  for (const error of ["late", undefined, [a]]) expect(fromResult(results.err(error)).cause).toBe(error);
});
