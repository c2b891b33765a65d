import * as canfail from "canfail";
import { equalityTesters, install } from "canfail/testing";
import { expect, test, vi } from "vitest";
import cases from "./cases.cjs";
import { untyped } from "../support.js";

install(expect);
cases(untyped({ test, expect, fn: vi.fn }), untyped(canfail));

test("the testers leave a pair to the runner unless both sides are ours", () => {
  const [one, later] = [canfail.ok(1), canfail.ResultAsync.ok(1)];
  for (const tester of equalityTesters.map(untyped))
    for (const ours of [one, later])
      expect([tester(ours, {}, []), tester({}, ours, [])]).toEqual([undefined, undefined]);
});

test("a cycle on one side alone does not pass for equality", () => {
  const box: { next?: unknown } = {};
  const looped = (box.next = canfail.ok(box));
  const finite = canfail.ok({ next: canfail.ok({ next: canfail.ok(1) }) });
  expect(looped).not.toEqual(finite);
  expect(finite).not.toEqual(looped);
});

test("toBeErrTagged names itself when it is misused", () => {
  expect(() => {
    expect(1).toBeErrTagged("A");
  }).toThrow("toBeErrTagged: expected a Result, got 1");
  expect(() => {
    expect(canfail.ok()).toBeErrTagged(untyped(undefined));
  }).toThrow("toBeErrTagged: expected a tag, got undefined");
});
