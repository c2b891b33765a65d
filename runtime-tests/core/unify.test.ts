import { err, ok, ResultAsync, unify } from "canfail";
import { expect, test } from "vitest";
import { a, untyped } from "../support.js";

test.each([ok(1), err(a), ResultAsync.ok(1), Promise.resolve(ok(1)), () => ok(1)].map((value) => [value]))(
  "unify gives back its very argument: %#",
  (value) => {
    expect(Object.is(unify(untyped(value)), value)).toBe(true);
  },
);

test("unify refuses anything else", () => {
  expect(() => unify(untyped({ _tag: "Ok" }))).toThrow(
    new TypeError('unify: expected a Result, a promise of one, or a function, got {"_tag":"Ok"}'),
  );
});
