import { err, type Err, isErr, isOk, isResult, ok, type Ok, type Option, type Result, type ResultAsync } from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, given, type Kind, r, ra, test } from "../fixtures.js";

const f = (n: number) => (n > 1 ? err(a) : n > 0 ? err(b) : ok(n));

test("ok widens, and err keeps a tag without as const", () => {
  expectTypeOf(ok(1)).toEqualTypeOf<Ok<number, never>>();
  expectTypeOf(ok()).toEqualTypeOf<Ok<void, never>>();
  expectTypeOf(err({ _tag: "X", ids: ["7"] }).error).toEqualTypeOf<{ _tag: "X"; ids: string[] }>();
  expectTypeOf(err("late")).toEqualTypeOf<Err<never, "late">>();
  expectTypeOf(err(given<unknown>())).toEqualTypeOf<Err<never, unknown>>();
});

test("the payload is readonly", () => {
  const one = ok(1);
  expectTypeOf(one.value).toEqualTypeOf<number>();
  // @ts-expect-error -- value is readonly
  one.value = 2;
});

test("isOk and isErr narrow both branches", () => {
  if (r.isOk()) expectTypeOf(r).toEqualTypeOf<Ok<number, A | B>>();
  else expectTypeOf(r).toEqualTypeOf<Err<number, A | B>>();
  const inferred = f(1);
  if (inferred.isErr()) expectTypeOf(inferred.error).toEqualTypeOf<A | B>();
  else expectTypeOf(inferred.value).toEqualTypeOf<number>();
});

test("isOkAnd and isErrAnd narrow when true, and prove nothing when false", () => {
  if (r.isOkAnd((n) => n > 0)) expectTypeOf(r.value).toEqualTypeOf<number>();
  else expectTypeOf(r._tag).toEqualTypeOf<"Ok" | "Err">();
  if (r.isErrAnd(() => flag)) expectTypeOf(r.error).toEqualTypeOf<A | B>();
  else expectTypeOf(r._tag).toEqualTypeOf<"Ok" | "Err">();
  if (r.isErrAnd((e): e is A => e._tag === "A")) expectTypeOf(r.error).toEqualTypeOf<A>();
  else expectTypeOf(r._tag).toEqualTypeOf<"Ok" | "Err">();
  const wide = given<Result<string | number, A>>();
  if (wide.isOkAnd((v): v is string => typeof v === "string")) expectTypeOf(wide.value).toEqualTypeOf<string>();
  else expectTypeOf(wide._tag).toEqualTypeOf<"Ok" | "Err">();
});

test("the guards narrow in filter, and from unknown", () => {
  expectTypeOf([r].filter(isOk).map((one) => one.value)).toEqualTypeOf<number[]>();
  expectTypeOf([f(1)].filter(isErr).map((one) => one.error)).toEqualTypeOf<(A | B)[]>();
  const value = given<unknown>();
  if (isOk(value)) expectTypeOf(value.value).toEqualTypeOf<unknown>();
  if (isResult(value)) expectTypeOf(value).toEqualTypeOf<Result<unknown, unknown>>();
  if (!isOk(r)) expectTypeOf(r.error).toEqualTypeOf<A | B>();
});

test("every method is callable on an inferred union, and is exact", () => {
  const u = f(1);
  type Same = Result<number, A | B>;
  expectTypeOf(u.map(String)).toEqualTypeOf<Result<string, A | B>>();
  expectTypeOf(u.mapErr((e) => e._tag)).toEqualTypeOf<Result<number, "A" | "B">>();
  expectTypeOf(u.mapBoth(String, () => c)).toEqualTypeOf<Result<string, C>>();
  expectTypeOf(u.map(() => (flag ? ok("s") : err(c))).flatten()).toEqualTypeOf<Result<string, A | B | C>>();
  expectTypeOf(u.flip()).toEqualTypeOf<Result<A | B, number>>();
  expectTypeOf(u.andThen(f)).toEqualTypeOf<Same>();
  expectTypeOf(u.orElse(() => (flag ? ok("s") : err(c)))).toEqualTypeOf<Result<number | string, C>>();
  expectTypeOf(u.andThenWith(f, () => (flag ? ok("s") : err(c)))).toEqualTypeOf<Result<number | string, A | B | C>>();
  expectTypeOf(u.and(flag ? ok("s") : err(c))).toEqualTypeOf<Result<string, A | B | C>>();
  expectTypeOf(u.or(flag ? ok("s") : err(c))).toEqualTypeOf<Result<number | string, C>>();
  expectTypeOf(u.andThrough(() => (flag ? ok("s") : err(c)))).toEqualTypeOf<Result<number, A | B | C>>();
  expectTypeOf(u.inspect(String).inspectErr(String).andTee(f).orTee(String)).toEqualTypeOf<Same>();
  expectTypeOf(u.match(String, (e) => e)).toEqualTypeOf<string | A | B>();
  expectTypeOf(u.unwrapOr(0)).toEqualTypeOf<number>();
  expectTypeOf(u.unwrapOr(null)).toEqualTypeOf<number | null>();
  expectTypeOf(u.unwrapOrElse((e) => e._tag)).toEqualTypeOf<number | "A" | "B">();
  expectTypeOf(u.mapOr(null, String)).toEqualTypeOf<string | null>();
  expectTypeOf(u.mapOrElse(() => c, String)).toEqualTypeOf<string | C>();
  expectTypeOf([u.contains(1), u.containsErr(a), u.isOkAnd((n) => n > 0)]).toEqualTypeOf<boolean[]>();
  expectTypeOf([u.expect("why"), u.orDie()]).toEqualTypeOf<number[]>();
  expectTypeOf(u.expectErr("why")).toEqualTypeOf<A | B>();
  expectTypeOf(u.toNullable()).toEqualTypeOf<number | null>();
  expectTypeOf(u.toUndefined()).toEqualTypeOf<number | undefined>();
  expectTypeOf(u.merge()).toEqualTypeOf<number | A | B>();
  expectTypeOf(u.intoTuple()).toEqualTypeOf<[null, number] | [A | B, null]>();
  expectTypeOf(u.toOption()).toEqualTypeOf<Option<number>>();
  expectTypeOf(u.toOptionErr()).toEqualTypeOf<Option<A | B>>();
  expectTypeOf(u.toAsync()).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(u.asyncMap(async (n) => String(n))).toEqualTypeOf<ResultAsync<string, A | B>>();
  expectTypeOf(u.asyncAndThen(async () => (flag ? ok("s") : err(c)))).toEqualTypeOf<ResultAsync<string, A | B | C>>();
});

test("a callback with many exits gives the union of them all", () => {
  const next = r.andThen((n) => {
    if (n === 0) return err(c);
    if (n === 1) return err("late");
    if (n === 2) return ok("s");
    if (n === 3) return f(n);
    return ok(null);
  });
  expectTypeOf(next).toEqualTypeOf<Result<string | number | null, A | B | C | "late">>();
});

test("a narrowed Err fits any success type, and brings none with it", () => {
  const passOn = (): Result<string, A | B> => (r.isErr() ? r : ok("s"));
  expectTypeOf(passOn().andThen(() => (r.isErr() ? r : ok(flag)))).toEqualTypeOf<Result<boolean, A | B>>();
  // @ts-expect-error -- B is not declared
  const narrower = (): Result<string, A> => (r.isErr() ? r : ok("s"));
});

test("the expected type reaches the callback", () => {
  type Expected = Result<Kind, A | B>;
  const k = given<Expected>();
  const viaAndThen = (): Expected => r.andThen(() => ok({ kind: "a" }));
  const viaExits = (): Expected => r.andThen((n) => (n > 0 ? ok({ kind: "a" }) : n < 0 ? ok({ kind: "b" }) : err(a)));
  const viaMap = (): Expected => r.map(() => ({ kind: "a" }));
  const viaOrElse = (): Expected => k.orElse(() => ok({ kind: "a" }));
  const viaCatchTag = (): Expected => k.catchTag("A", () => ok({ kind: "a" }));
  const viaCatchTags = (): Expected => k.catchTags({ A: () => ok({ kind: "a" }), B: (e) => err(e) });
  const viaCatchAll = (): Expected => k.catchAllTags({ A: () => ok({ kind: "a" }), B: () => ok({ kind: "b" }) });
  const viaBoth = (): Expected =>
    r.andThenWith(
      () => ok({ kind: "a" }),
      () => ok({ kind: "b" }),
    );
  const nested = (): Result<[number, "x"], A | B> => r.andThen((n) => r.andThen(() => ok([n, "x"])));
  const inAsync = async (): Promise<Expected> => r.andThen(() => ok({ kind: "a" }));
  const optional = (): Expected | undefined => r.andThen(() => ok({ kind: "a" }));
  const fields = (): Result<never, { _tag: "V"; fields: string[] }> => err({ _tag: "V", fields: ["x"] });
  expectTypeOf(k.unwrapOr({ kind: "a" }).kind).toEqualTypeOf<"a" | "b">();
  // @ts-expect-error -- "c" is no kind
  const wrongValue = (): Expected => r.andThen(() => ok({ kind: "c" }));
  // @ts-expect-error -- C is not declared
  const wrongError = (): Expected => r.andThen(() => err(c));
});

test("generic helpers compile", () => {
  const wrap = <T, E>(x: Result<T, E>): Result<T[], E> => x.map((v) => [v]);
  const chain = <T, U, E, F>(x: Result<T, E>, g: (v: T) => Result<U, F>): Result<U, E | F> => x.andThen(g);
  const recover = <T, E>(x: Result<T, E>, v: T): T => x.orElse(() => ok(v)).run();
  const fallback = <T, E>(x: Result<T, E>, v: T): T => x.unwrapOr(v);
  const fail = <T, E>(e: E): Result<T, E> => err(e);
  const flat = <T, E, F>(x: Result<Result<T, F>, E>): Result<T, E | F> => x.flatten();
  expectTypeOf(chain(wrap(r), () => err(c))).toEqualTypeOf<Result<never, A | B | C>>();
});

test("a sync method refuses a callback that gives no Result, or an async one", () => {
  r.andThen(f);
  // @ts-expect-error -- a number is no Result
  r.andThen((n) => n);
  // @ts-expect-error -- a ResultAsync needs asyncAndThen
  r.andThen(() => ra);
  // @ts-expect-error -- a promise needs asyncAndThen
  r.andThrough(async () => ok());
  // @ts-expect-error -- there is no Result inside
  r.flatten();
});

test("run compiles only without effects", () => {
  expectTypeOf(r.orElse(() => ok(0)).run()).toEqualTypeOf<number>();
  // @ts-expect-error -- A and B are left
  r.run();
  // @ts-expect-error -- A and B are left
  f(1).run();
  // @ts-expect-error -- any may hold anything
  given<Result<number, any>>().run();
});

test("a tuple narrows when it is destructured", () => {
  const [error, value] = r.intoTuple();
  if (error) expectTypeOf(value).toEqualTypeOf<null>();
  else expectTypeOf(value).toEqualTypeOf<number>();
});
