import { err, ok, ResultAsync, Timeout, UnwrapError } from "canfail";
import { equalityTesters, expectErr, expectOk, install, matchers } from "canfail/testing";
import { expect, test, vi } from "vitest";
import { a, untyped } from "../support.js";

test("each gives its payload", () => {
  expect([expectOk(ok(1)), expectErr(err(a))]).toEqual([1, a]);
});

test("each shows the other side, and has it as its cause", () => {
  const cycle: { self?: unknown; n: bigint } = { n: 1n };
  cycle.self = cycle;
  expect(() => expectOk(err(a))).toThrow(new UnwrapError('Expected an Ok, got Err({"_tag":"A","a":1})', { cause: a }));
  expect(() => expectOk(err(new Timeout({ ms: 5 })))).toThrow(/got Err\(Timeout {.*"ms":5}\)/);
  expect(() => expectErr(ok("text"))).toThrow('Expected an Err, got Ok("text")');
  expect(() => expectErr(ok())).toThrow("Expected an Err, got Ok(undefined)");
  expect(() => expectErr(ok(cycle))).toThrow('got Ok({"n":"1","self":"[Truncated]"})');
  expect(() => expectErr(ok(["x".repeat(5000)]))).toThrow(/Ok\(\["x{1998}…\)$/);
});

test("misuse names the function", () => {
  expect(() => expectOk(untyped(ResultAsync.ok(1)))).toThrow("expectOk: expected a Result, got a promise");
  expect(() => expectErr(untyped(1))).toThrow("expectErr: expected a Result, got 1");
  for (const wrong of [undefined, { extend: String }, { addEqualityTesters: String }])
    expect(() => {
      install(untyped(wrong));
    }).toThrow("install: expected the expect of Vitest, or of Jest 29.4 or later");
});

test("a long string is cut as anything else is, and a primitive is shown as it is written", () => {
  expect(() => expectErr(ok("x".repeat(5000)))).toThrow(/Ok\("x{1999}…\)$/);
  expect(() => expectErr(ok(NaN))).toThrow("got Ok(NaN)");
});

test("install adds the matchers and the testers", () => {
  const runner = { extend: vi.fn(), addEqualityTesters: vi.fn() };
  install(runner);
  expect([runner.extend.mock.calls, runner.addEqualityTesters.mock.calls]).toEqual([[[matchers]], [[equalityTesters]]]);
});
