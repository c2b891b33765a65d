import {
  all,
  allSettled,
  any,
  bind,
  collect,
  err,
  forEach,
  let_,
  ok,
  type Ok,
  partition,
  type Result,
  type ResultAsync,
  traverse,
  zipOrAccumulate,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { type A, type B, c, type C, flag, given, r, ra, test } from "../fixtures.js";

const s = flag ? ok("s") : err(c);

test("all keeps the shape of a tuple, an array or a record", () => {
  interface Named {
    readonly x: Result<number, A>;
  }
  expectTypeOf(all([r, s])).toEqualTypeOf<Result<[number, string], A | B | C>>();
  expectTypeOf(all([r, s] as const)).toEqualTypeOf<Result<[number, string], A | B | C>>();
  expectTypeOf(all([])).toEqualTypeOf<Result<[], never>>();
  expectTypeOf(all([1].map(() => s))).toEqualTypeOf<Result<string[], C>>();
  expectTypeOf(all({ x: r, y: s })).toEqualTypeOf<Result<{ x: number; y: string }, A | B | C>>();
  expectTypeOf(all(given<Named>())).toEqualTypeOf<Result<{ x: number }, A>>();
  const list = <T, E>(results: Result<T, E>[]): Result<T[], E> => all(results);
  const pair = <T, U, E>(x: Result<T, E>, y: Result<U, E>): Result<[T, U], E> => all([x, y]);
  // @ts-expect-error -- a ResultAsync needs ResultAsync.all
  all([r, ra]);
  // @ts-expect-error -- a Set needs collect
  all(new Set([r]));
});

test("all of 30 different Results, some holding arrays, is the exact tuple", () => {
  const one = <const T>(value: T) => given<Result<T, A>>();
  const list = <const T>(value: T) => given<Result<T[], B>>();
  // prettier-ignore
  const thirty = all([
    list(0), one(1), one(2), list(3), one(4), one(5), list(6), one(7), one(8), list(9),
    one(10), one(11), list(12), one(13), one(14), list(15), one(16), one(17), list(18), one(19),
    one(20), list(21), one(22), one(23), list(24), one(25), one(26), list(27), one(28), one(29),
  ]);
  // prettier-ignore
  expectTypeOf(thirty).toEqualTypeOf<Result<[
    0[], 1, 2, 3[], 4, 5, 6[], 7, 8, 9[],
    10, 11, 12[], 13, 14, 15[], 16, 17, 18[], 19,
    20, 21[], 22, 23, 24[], 25, 26, 27[], 28, 29,
  ], A | B>>();
});

test("the other combinators are exact", () => {
  expectTypeOf(collect(new Set([r, s]))).toEqualTypeOf<Result<(number | string)[], A | B | C>>();
  expectTypeOf(allSettled([r, s])).toEqualTypeOf<Ok<[typeof r, typeof s], never>>();
  expectTypeOf(any([r, s])).toEqualTypeOf<Result<number | string, (A | B | C)[]>>();
  expectTypeOf(partition([r, s])).toEqualTypeOf<[(number | string)[], (A | B | C)[]]>();
  expectTypeOf(zipOrAccumulate({ y: s })).toEqualTypeOf<Result<{ y: string }, [C, ...C[]]>>();
  expectTypeOf(traverse([1], (n, i) => (n > i ? s : r))).toEqualTypeOf<Result<(number | string)[], A | B | C>>();
});

test("forEach adds the errors that its function returns, and refuses an async one", () => {
  expectTypeOf(forEach([r], (n) => n.toFixed())).toEqualTypeOf<Result<void, A | B>>();
  expectTypeOf(forEach([r], (n) => (n > 0 ? err(c) : undefined))).toEqualTypeOf<Result<void, A | B | C>>();
  // @ts-expect-error -- its Err would be lost
  forEach([r], () => ra);
});

test("do-notation builds an exact context", () => {
  const built = ok({})
    .andThen(bind("n", () => r))
    .andThen(bind("text", ({ n }) => (n > 0 ? s : ok("t"))))
    .andThen(let_("size", ({ n, text }) => n + text.length));
  expectTypeOf(built).toEqualTypeOf<Result<{ n: number; text: string; size: number }, A | B | C>>();
  const later = ok({})
    .toAsync()
    .andThen(bind("n", () => ra))
    .andThen(bind("text", async () => s))
    .andThen(let_("size", async ({ text }) => text.length));
  expectTypeOf(later).toEqualTypeOf<ResultAsync<{ n: number; text: string; size: number }, A | B | C>>();
  const generic = <T>(value: T): Result<{ value: T }, never> => ok({}).andThen(let_("value", () => value));
  // @ts-expect-error -- n is already bound
  built.andThen(bind("n", () => r));
  // @ts-expect-error -- size is already bound
  built.andThen(let_("size", () => 1));
  // @ts-expect-error -- only one of the names would be bound
  built.andThen(let_(given<"x" | "y">(), () => 1));
  // @ts-expect-error -- an async step needs a ResultAsync chain
  built.andThen(bind("more", () => ra));
  // @ts-expect-error -- an async step needs a ResultAsync chain
  built.andThen(let_("more", async () => 1));
});
