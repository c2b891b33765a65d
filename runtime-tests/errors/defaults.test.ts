import { assertNever, createError, err, ok, TaggedError, UnwrapError } from "canfail";
import { NonError } from "canfail/boundary";
import * as bare from "canfail/union";
import { expect, test } from "vitest";
import { a, throwing, untyped } from "../support.js";

test("a factory's error has the default message, and no such key without one", () => {
  expect(createError("Gone", "It is gone")()).toStrictEqual({ _tag: "Gone", message: "It is gone" });
  expect(createError("Gone")()).toStrictEqual({ _tag: "Gone" });
});

test("a class's error has no message by default, its stack starts with the tag, and it can be renamed", () => {
  const error = new (TaggedError("Gone"))();
  expect([error.message, error.stack?.slice(0, 4), Object.keys(error)]).toEqual(["", "Gone", ["_tag"]]);
  error.name = "Renamed";
  expect(error.name).toBe("Renamed");
});

test("what is thrown for a case that cannot happen holds that case", () => {
  expect(() => assertNever(untyped(a) as never)).toThrow(expect.objectContaining({ cause: a }));
  expect(() => untyped(err(a)).run()).toThrow(new UnwrapError("run() on an Err", { cause: a }));
});

test("a NonError can be made with no argument, as a tool that copies errors does", () => {
  expect(new (untyped(NonError))().message).toBe("undefined");
});

test("a bare error is named by its tag if it has no reason, and an ErrorADT may have no type", () => {
  expect(bare.fromResult(err(a)).message).toBe("A");
  expect({ ...bare.ErrorADT(undefined) }).toStrictEqual({ type: undefined });
  expect(bare.ok(1)).toBe(1);
});

test("catchIf never asks its guard about an Ok", () => {
  expect(ok(1).catchIf(throwing(), () => ok(2))).toEqual(ok(1));
});
