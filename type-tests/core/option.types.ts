import { isOption, none, type None, type Option, type Result, some, type Some } from "canfail";
import { expectTypeOf } from "expect-type";
import { c, type C, flag, given, type Kind, test } from "../fixtures.js";

const o = flag ? some(1) : flag ? some("s") : none();

test("every method is exact on an inferred union", () => {
  expectTypeOf(o.map((v) => [v])).toEqualTypeOf<Option<(number | string)[]>>();
  expectTypeOf(o.filter((v): v is string => typeof v === "string")).toEqualTypeOf<Option<string>>();
  expectTypeOf(o.filter(() => flag)).toEqualTypeOf<Option<number | string>>();
  expectTypeOf(o.andThen(() => (flag ? some(c) : none()))).toEqualTypeOf<Option<C>>();
  expectTypeOf(o.orElse(() => some(c))).toEqualTypeOf<Option<number | string | C>>();
  expectTypeOf(o.unwrapOr(null)).toEqualTypeOf<number | string | null>();
  expectTypeOf(o.match(String, () => c)).toEqualTypeOf<string | C>();
  expectTypeOf(o.toResult(() => c)).toEqualTypeOf<Result<number | string, C>>();
  expectTypeOf(o.toNullable()).toEqualTypeOf<number | string | null>();
  expectTypeOf(o.toUndefined()).toEqualTypeOf<number | string | undefined>();
  const expected = (): Option<Kind> => o.andThen(() => some({ kind: "a" }));
});

test("the guards narrow", () => {
  const one = given<Option<number>>();
  if (one.isSome()) expectTypeOf(one).toEqualTypeOf<Some<number>>();
  if (one.isNone()) expectTypeOf(one).toEqualTypeOf<None>();
  const value = given<unknown>();
  if (isOption(value)) expectTypeOf(value).toEqualTypeOf<Option<unknown>>();
});
