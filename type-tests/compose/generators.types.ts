import {
  type AsyncImplementation,
  type EffectContract,
  err,
  ok,
  type Result,
  type ResultAsync,
  safeFn,
  safeTry,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, type Kind, r, ra, test } from "../fixtures.js";

const inferred = () => (flag ? err(a) : flag ? err(b) : ok(1));

test("the effects are those of every yield* and every return", () => {
  const result = safeTry(function* () {
    const n = yield* inferred();
    expectTypeOf(n).toEqualTypeOf<number>();
    if (n === 0) return err(c);
    if (n === 1) return err("late");
    if (n === 2) return yield* err("lost");
    return ok(String(yield* r));
  });
  expectTypeOf(result).toEqualTypeOf<Result<string, A | B | C | "late" | "lost">>();
  expectTypeOf(
    safeTry(function* () {
      return ok(1);
    }),
  ).toEqualTypeOf<Result<number, never>>();
});

test("an async generator takes Results and ResultAsyncs", () => {
  const result = safeTry(async function* () {
    const n = (yield* ra) + (yield* inferred()) + (yield* await Promise.resolve(r));
    return n > 0 ? ok(n) : err(c);
  });
  expectTypeOf(result).toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf(
    safeTry(async function* () {
      return yield* err(c);
    }),
  ).toEqualTypeOf<ResultAsync<never, C>>();
  expectTypeOf(
    safeTry(async function* () {
      return ra;
    }),
  ).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(safeFn(() => (flag ? ra : Promise.resolve(err(c))))()).toEqualTypeOf<ResultAsync<number, A | B | C>>();
  // @ts-expect-error -- a sync generator cannot return a ResultAsync
  safeTry(function* () {
    return ra;
  });
  safeTry(function* () {
    // @ts-expect-error -- a sync generator cannot wait
    return ok(yield* ra);
  });
});

test("onThrow adds its error", () => {
  expectTypeOf(
    safeTry(
      function* () {
        return ok(yield* r);
      },
      () => c,
    ),
  ).toEqualTypeOf<Result<number, A | B | C>>();
  expectTypeOf(
    safeFn(
      async () => r,
      () => "threw",
    )(),
  ).toEqualTypeOf<ResultAsync<number, A | B | "threw">>();
  safeFn(
    async () => r,
    (thrown) => expectTypeOf(thrown).toEqualTypeOf<unknown>(),
  );
  // @ts-expect-error -- a number is no Result
  safeTry(function* () {
    return yield* r;
  });
});

test("safeFn keeps parameters, this and type parameters", () => {
  const method = safeFn(function* (this: { n: number }, more: number) {
    return ok(this.n + more + (yield* r));
  });
  expectTypeOf(method).toEqualTypeOf<(this: { n: number }, more: number) => Result<number, A | B>>();
  expectTypeOf(
    safeFn(async function* (n: number) {
      return ok(n + (yield* ra));
    })(1),
  ).toEqualTypeOf<ResultAsync<number, A | B>>();
  const twice = safeFn(function* <T, E>(x: Result<T, E>) {
    return ok([yield* x]);
  });
  expectTypeOf(twice(r)).toEqualTypeOf<Result<number[], A | B>>();
});

test("generic helpers compile, and the expected type reaches the generator", () => {
  const pair = <T, E, F>(x: Result<T, E>, y: Result<T, F>): Result<T[], E | F> =>
    safeTry(function* () {
      return ok([yield* x, yield* y]);
    });
  const kind = (): Result<Kind, A | B> =>
    safeTry(function* () {
      yield* r;
      return ok({ kind: "a" });
    });
  const later = (): ResultAsync<Kind, A | B> =>
    safeTry(async function* () {
      yield* ra;
      return ok({ kind: "a" });
    });
  const defined: (n: number) => Result<Kind, A | B> = safeFn(function* (n) {
    yield* r;
    return ok({ kind: n > 0 ? "a" : "b" });
  });
  type Get = EffectContract<number, Kind, A | B>;
  const stepped: AsyncImplementation<Get> = safeFn(async function* (n) {
    return ok({ kind: n > (yield* ra) ? "a" : "b" });
  });
  const awaited = safeFn(async (n) => (n > 0 ? ok({ kind: "a" }) : err(a))) satisfies AsyncImplementation<Get>;
  expectTypeOf(awaited(1)).toEqualTypeOf<ResultAsync<{ kind: "a" }, A>>();
  const leaks = (): Result<number, A> =>
    // @ts-expect-error -- B is not declared
    safeTry(function* () {
      return ok(yield* r);
    });
});
