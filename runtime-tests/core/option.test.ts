import { err, isOption, none, ok, type Option, some } from "canfail";
import { expect, test } from "vitest";

test.each<[string, (option: Option<number>) => unknown, unknown, unknown]>([
  ["isSome", (o) => o.isSome(), true, false],
  ["isNone", (o) => o.isNone(), false, true],
  ["map", (o) => o.map((n) => n + 1), some(2), none()],
  ["filter", (o) => [o.filter((n) => n > 0), o.filter((n) => n > 1)], [some(1), none()], [none(), none()]],
  ["andThen", (o) => o.andThen((n) => some([n])), some([1]), none()],
  ["orElse", (o) => o.orElse(() => some(0)), some(1), some(0)],
  ["unwrapOr", (o) => o.unwrapOr(0), 1, 0],
  ["match", (o) => o.match(String, () => "nothing"), "1", "nothing"],
  ["toResult", (o) => o.toResult(() => "missing"), ok(1), err("missing")],
  ["toNullable", (o) => o.toNullable(), 1, null],
  ["toUndefined", (o) => o.toUndefined(), 1, undefined],
])("%s gives the right answer for a Some and for None", (_, call, onSome, onNone) => {
  expect(call(some(1))).toStrictEqual(onSome);
  expect(call(none())).toStrictEqual(onNone);
});

test("a Some of undefined is no None", () => {
  expect(some(undefined).unwrapOr("fallback")).toBeUndefined();
  expect(Object.keys(none())).toEqual(["_tag"]);
});

test("isOption rejects look-alikes", () => {
  expect([some(1), none(), { _tag: "None" }, ok(1), null].map(isOption)).toEqual([true, true, false, false, false]);
});

test("filter never asks about a None", () => {
  const asked: unknown[] = [];
  none().filter((value) => asked.push(value) > 0);
  expect(asked).toEqual([]);
});
