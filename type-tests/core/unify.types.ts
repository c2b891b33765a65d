import { err, type InferErr, type InferOk, ok, type Result, ResultAsync, Timeout, unify } from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, flag, given, type Kind, r, ra, test } from "../fixtures.js";

const load = (n: number) => (n > 1 ? ok(n) : n ? err(a) : err(b));
const promise = async (n: number) => load(n);
const later = (n: number) => (n > 1 ? ResultAsync.ok(n) : n ? ResultAsync.err(a) : ResultAsync.err(b));
declare function logged<T, E>(result: Result<T, E>): Result<T, E>;
declare function withAuth<T, E>(handler: (n: number) => Result<T, E>): (n: number) => Result<T, E | "denied">;

test("a generic helper takes an inferred union through unify", () => {
  expectTypeOf(logged(unify(load(1)))).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(withAuth(unify(load))(1)).toEqualTypeOf<Result<number, A | B | "denied">>();
  expectTypeOf(withAuth(unify((n) => load(n)))(1)).toEqualTypeOf<Result<number, A | B | "denied">>();
  // @ts-expect-error -- without it, only one of the errors is inferred
  logged(load(1));
});

test("each wrapper is kept", () => {
  expectTypeOf(unify(later(1))).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(unify(promise(1))).toEqualTypeOf<Promise<Result<number, A | B>>>();
  expectTypeOf(unify(later)(1)).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(unify(promise)(1)).toEqualTypeOf<Promise<Result<number, A | B>>>();
  expectTypeOf(unify(flag ? r : ra)).toEqualTypeOf<Result<number, A | B> | ResultAsync<number, A | B>>();
  expectTypeOf(unify(flag ? Promise.resolve(ok(1)) : Promise.resolve(err(a)))).toEqualTypeOf<
    Promise<Result<number, A>>
  >();
  expectTypeOf(unify(given<() => PromiseLike<ReturnType<typeof load>>>())()).toEqualTypeOf<
    PromiseLike<Result<number, A | B>>
  >();
  // @ts-expect-error -- it returns no Result
  unify(() => 1);
});

test("a function keeps its parameters, its this and its type parameters", () => {
  const method = given<(this: { n: number }, more: number, unit?: string) => ReturnType<typeof load>>();
  expectTypeOf(unify(method)).toEqualTypeOf<
    (this: { n: number }, more: number, unit?: string) => Result<number, A | B>
  >();
  expectTypeOf(unify(<T>(value: T) => (flag ? ok([value]) : err(a)))(b)).toEqualTypeOf<Result<B[], A>>();
});

test("a helper's author can spare every caller", () => {
  const listed = <R extends Result<unknown, unknown>>(result: R) => unify(result).map((value) => [value]);
  const listedLater = <R extends ResultAsync<unknown, unknown>>(result: R) => unify(result).map((value) => [value]);
  const annotated = <R extends Result<unknown, unknown>>(result: R): Result<InferOk<R>, InferErr<R>> =>
    logged(unify(result));
  const guarded = <R extends Result<unknown, unknown>>(handler: (n: number) => R) => withAuth(unify(handler));
  const orNull = <R extends Result<unknown, unknown>>(result: R) => unify(result).catchIf(Timeout, () => ok(null));
  expectTypeOf(listed(load(1))).toEqualTypeOf<Result<number[], A | B>>();
  expectTypeOf(listedLater(later(1))).toEqualTypeOf<ResultAsync<number[], A | B>>();
  expectTypeOf(annotated(load(1))).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(guarded(load)(1)).toEqualTypeOf<Result<number, A | B | "denied">>();
  expectTypeOf(orNull(flag ? load(1) : err(new Timeout()))).toEqualTypeOf<Result<number | null, A | B>>();
});

test("an expected type passes through", () => {
  const now: Result<Kind, A> = unify(ok({ kind: "a" }));
});
