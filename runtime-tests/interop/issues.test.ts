import { err, fromSchema, ok, parseResult, toSchema, ValidationFailed } from "canfail";
import { expect, test } from "vitest";
import { untyped } from "../support.js";

const refusing = (...issues: { message: string }[]) => ({
  "~standard": { version: 1 as const, vendor: "test", validate: () => ({ issues }) },
});
const schema = refusing({ message: "one" }, { message: "two" });

test("the message lists every issue, and an issue with no path is placed at its side of the Result", () => {
  expect(fromSchema(schema)(1).expectErr("it is refused").message).toBe("one; two");
  const error = parseResult(ok(1).toJSON(), { value: schema, error: schema }).expectErr("it is refused");
  expect(untyped(error).message).toBe("value: one; value: two");
});

test("what is no stored Result is refused with the reason as its cause", () => {
  const error = parseResult(1, { value: schema, error: schema }).expectErr("it is refused");
  expect(untyped(error).cause).toEqual(new TypeError("parseResult: expected an object, got 1"));
});

test("a failure always gives a schema at least one issue", () => {
  const issuesOf = (error: unknown) => untyped(toSchema(err(error))["~standard"].validate(1)).issues;
  expect(issuesOf(new ValidationFailed({ message: "none", issues: [] }))).toEqual([{ message: "none" }]);
  expect(issuesOf({ _tag: "ValidationFailed", message: "text", issues: "text" })).toEqual([{ message: "text" }]);
});
