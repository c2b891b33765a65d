import { createHandler, createMatcher, type EffectHandler, ok, type Result, type ResultAsync } from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, given, r, ra, test } from "../fixtures.js";

type Missing = { status: number; a: number };
type Bad = { _tag: "Bad"; status: number; was: "B" };
const toProblem = createMatcher({
  A: (error: A) => ({ status: 404, a: error.a }),
  B: (error) => ({ _tag: "Bad", status: 400, was: error._tag }),
});
const lenient = createMatcher({ A: (error: A) => error.a }, String);

test("an error gives what its own case gives", () => {
  expectTypeOf(toProblem(a)).toEqualTypeOf<Missing>();
  expectTypeOf(toProblem({ _tag: "B" })).toEqualTypeOf<Bad>();
  expectTypeOf(toProblem(given<{ _tag: "A" | "B"; a: number }>())).toEqualTypeOf<Missing | Bad>();
  expectTypeOf(r.mapErr(toProblem)).toEqualTypeOf<Result<number, Missing | Bad>>();
  expectTypeOf(ra.mapErr(toProblem)).toEqualTypeOf<ResultAsync<number, Missing | Bad>>();
  expectTypeOf(ok(1).mapErr(toProblem)).toEqualTypeOf<Result<number, never>>();
});

test("an error that the table does not cover is refused", () => {
  toProblem(b);
  // @ts-expect-error -- C has no case
  toProblem(c);
  // @ts-expect-error -- C has no case
  given<Result<1, A | C>>().mapErr(toProblem);
  // @ts-expect-error -- it has no tag
  toProblem(new Error());
  // @ts-expect-error -- it may have any tag
  toProblem(given<{ _tag: string }>());
  // @ts-expect-error -- the case reads a field that this one lacks
  toProblem({ _tag: "A" });
});

test("with otherwise, any error is taken, and one with no declared tag may reach any case", () => {
  expectTypeOf(lenient(a)).toEqualTypeOf<number>();
  expectTypeOf(lenient(c)).toEqualTypeOf<string>();
  expectTypeOf(lenient("late")).toEqualTypeOf<string>();
  expectTypeOf(lenient(new Error())).toEqualTypeOf<number | string>();
  expectTypeOf(lenient(given<unknown>())).toEqualTypeOf<number | string>();
  expectTypeOf(lenient(given<{ _tag: string }>())).toEqualTypeOf<number | string>();
  // @ts-expect-error -- the case still reads a field that this one lacks
  lenient({ _tag: "A" });
  // @ts-expect-error -- there may be no otherwise
  createMatcher({ A: () => 1 }, given<(() => 2) | undefined>())(c);
});

test("a generic helper can use a matcher", () => {
  const statusOf = <E extends A | B>(result: Result<unknown, E>): number =>
    result.match(
      () => 200,
      (error) => toProblem(error).status,
    );
  const respond = <T, E extends A | B>(result: Result<T, E>) => result.mapErr(toProblem);
  const anyError = <E>(result: Result<1, E>) => result.mapErr(lenient);
  const someErrors = <E extends A | C | Error>(result: Result<1, E>) => result.mapErr(lenient);
  expectTypeOf(respond(given<Result<1, A>>())).toEqualTypeOf<Result<1, Missing>>();
  expectTypeOf(anyError(given<Result<1, C>>())).toEqualTypeOf<Result<1, string>>();
  // @ts-expect-error -- C has no case
  const uncovered = <E extends A | C>(result: Result<1, E>) => result.mapErr(toProblem);
});

test("a table holds a function of its own for each tag", () => {
  createMatcher({ A: (_: A) => 1 });
  // @ts-expect-error -- the case is for another tag
  createMatcher({ A: (_: B) => 1 });
  // @ts-expect-error -- it is no function
  createMatcher({ A: 404 });
  // @ts-expect-error -- it may be absent
  createMatcher(given<{ A?: () => 1 }>());
});

test("a handler's table may mix annotated and bare parameters too", () => {
  const handler = createHandler({ A: (error: A) => ok(error.a), B: (error) => ok(error._tag) });
  expectTypeOf(handler).toEqualTypeOf<EffectHandler<A | { readonly _tag: "B" }, number | "B">>();
});
