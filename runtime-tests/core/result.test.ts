import { err, isErr, isOk, isResult, none, ok, type Result, some, UnwrapError } from "canfail";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { a, type AB, anyResult, b, bug, failing, good, settle, throwing, untyped } from "../support.js";

const bad = failing(a);
const double = (n: number) => n * 2;
const tag = (error: AB) => error._tag;

test("an Ok and an Err have two own properties, and are not frozen", () => {
  expect(Object.entries(ok(1))).toEqual([
    ["_tag", "Ok"],
    ["value", 1],
  ]);
  expect(Object.entries(err(a))).toEqual([
    ["_tag", "Err"],
    ["error", a],
  ]);
  expect(Reflect.ownKeys(ok())).toEqual(["_tag", "value"]);
  expect(Object.isFrozen(ok(1))).toBe(false);
});

test("the guards reject look-alikes", () => {
  const fakes = [
    null,
    undefined,
    0,
    "Ok",
    some(1),
    good.toAsync(),
    { ...good },
    structuredClone(bad),
    { _tag: "Ok", "~kind": "canfail.Result" },
  ];
  expect(fakes.filter((fake) => isResult(fake) || isOk(fake) || isErr(fake))).toEqual([]);
  expect([isResult, isOk, isErr].map((guard) => [good, bad].filter(guard))).toEqual([[good, bad], [good], [bad]]);
});

test("a test runner tells Results apart, though they are iterable, and spreading one ends", () => {
  expect(ok(1)).not.toEqual(ok(2));
  expect(ok({ n: [1] })).not.toEqual(ok({ n: [2] }));
  expect(err(a)).not.toEqual(err(b));
  expect(ok(ok(1))).not.toEqual(ok(ok(2)));
  expect(ok(undefined)).not.toEqual(err(undefined));
  expect(err({ ...a })).toStrictEqual(err(a));
  expect([...err(a)]).toEqual([err(a)]);
  expect([...ok(1)]).toEqual([]);
});

test.each<[string, (result: Result<number, AB>) => unknown, unknown, unknown]>([
  ["isOk", (r) => r.isOk(), true, false],
  ["isErr", (r) => r.isErr(), false, true],
  ["isOkAnd", (r) => [r.isOkAnd((n) => n === 1), r.isOkAnd((n) => n === 2)], [true, false], [false, false]],
  ["isErrAnd", (r) => [r.isErrAnd((e) => e === a), r.isErrAnd((e) => e === b)], [false, false], [true, false]],
  ["map", (r) => r.map(double), ok(2), bad],
  ["mapErr", (r) => r.mapErr(tag), good, err("A")],
  ["mapBoth", (r) => r.mapBoth(double, tag), ok(2), err("A")],
  ["flatten", (r) => r.map(() => err(b)).flatten(), err(b), bad],
  ["flip", (r) => r.flip(), err(1), ok(a)],
  ["andThen", (r) => r.andThen((n) => err(n + 1)), err(2), bad],
  ["orElse", (r) => r.orElse((e) => ok(tag(e))), good, ok("A")],
  [
    "andThenWith",
    (r) =>
      r.andThenWith(
        (n) => err(n),
        (e) => ok(tag(e)),
      ),
    err(1),
    ok("A"),
  ],
  ["and", (r) => r.and(ok("next")), ok("next"), bad],
  ["or", (r) => r.or(ok("other")), good, ok("other")],
  ["andThrough", (r) => [r.andThrough(() => ok("lost")), r.andThrough(() => err(b))], [good, err(b)], [bad, bad]],
  ["match", (r) => r.match(double, tag), 2, "A"],
  ["unwrapOr", (r) => r.unwrapOr(0), 1, 0],
  ["unwrapOrElse", (r) => r.unwrapOrElse(tag), 1, "A"],
  ["mapOr", (r) => r.mapOr(0, double), 2, 0],
  ["mapOrElse", (r) => r.mapOrElse(tag, double), 2, "A"],
  [
    "contains",
    (r) => [r.contains(1), r.contains(2), r.contains(undefined)],
    [true, false, false],
    [false, false, false],
  ],
  ["containsErr", (r) => [r.containsErr(a), r.containsErr({ ...a })], [false, false], [true, false]],
  ["toNullable", (r) => r.toNullable(), 1, null],
  ["toUndefined", (r) => r.toUndefined(), 1, undefined],
  ["merge", (r) => r.merge(), 1, a],
  ["intoTuple", (r) => r.intoTuple(), [null, 1], [a, null]],
  ["toOption", (r) => r.toOption(), some(1), none()],
  ["toOptionErr", (r) => r.toOptionErr(), none(), some(a)],
  ["toAsync", (r) => r.toAsync(), good, bad],
  ["asyncMap", (r) => r.asyncMap(async (n) => double(n)), ok(2), bad],
  ["asyncAndThen", (r) => r.asyncAndThen(async () => err(b)), err(b), bad],
])("%s gives the right answer for an Ok and for an Err", async (_, call, onOk, onErr) => {
  expect(await call(good)).toStrictEqual(onOk);
  expect(await call(bad)).toStrictEqual(onErr);
});

test("contains finds NaN", () => {
  expect([ok(NaN).contains(NaN), err(NaN).containsErr(NaN)]).toEqual([true, true]);
});

test("observers see their own variant, and return the same object", () => {
  for (const [method, seen] of [
    ["inspect", 1],
    ["andTee", 1],
    ["inspectErr", a],
    ["orTee", a],
  ] as const) {
    const observer = vi.fn();
    for (const result of [good, bad]) expect(untyped(result)[method](observer)).toBe(result);
    expect(observer.mock.calls).toEqual([[seen]]);
  }
});

test("a throw in a callback propagates, except from a tee", async () => {
  for (const method of ["map", "andThen", "andThrough", "inspect"])
    expect(() => untyped(good)[method](throwing())).toThrow(bug);
  for (const method of ["mapErr", "orElse", "inspectErr"]) expect(() => untyped(bad)[method](throwing())).toThrow(bug);
  expect(good.andTee(throwing()).andTee(() => Promise.reject(bug))).toBe(good);
  expect(bad.orTee(throwing()).orTee(() => Promise.reject(bug))).toBe(bad);
  await settle();
});

test("unwrapping the wrong variant throws, with the payload in reach", () => {
  expect([good.expect("why"), bad.expectErr("why"), good.orDie(), ok(1).run()]).toEqual([1, a, 1, 1]);
  expect(() => bad.expect("why")).toThrow(expect.objectContaining({ name: "UnwrapError", message: "why", cause: a }));
  expect(() => good.expectErr("why")).toThrow(expect.objectContaining({ message: "why", cause: 1 }));
  expect(() => untyped(bad).run()).toThrow(UnwrapError);
  expect(() => err(bug).orDie()).toThrow(bug);
});

describe("laws", () => {
  const pure = fc.func(fc.integer());
  const step = fc.func(anyResult);

  test("functor: identity and composition", () => {
    fc.assert(
      fc.property(anyResult, pure, pure, (r, f, g) => {
        expect(r.map((n) => n).mapErr((e) => e)).toEqual(r);
        expect(r.map(f).map(g)).toEqual(r.map((n) => g(f(n))));
        expect(r.mapErr(f).mapErr(g)).toEqual(r.mapErr((e) => g(f(e))));
      }),
    );
  });

  test("monad: both identities and associativity", () => {
    fc.assert(
      fc.property(fc.integer(), anyResult, step, step, (n, r, f, g) => {
        expect(ok(n).andThen(f)).toEqual(f(n));
        expect(r.andThen((value) => ok(value))).toEqual(r);
        expect(r.andThen(f).andThen(g)).toEqual(r.andThen((value) => f(value).andThen(g)));
      }),
    );
  });
});
