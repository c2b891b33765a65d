import {
  composeHandlers,
  type ComposeHandlers,
  createErrorGroup,
  createHandler,
  type EffectHandler,
  err,
  type ErrorOf,
  identityHandler,
  type InputOf,
  ok,
  type OutputOf,
  type Result,
  type ResultAsync,
  transformEffects,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, given, r, ra, test } from "../fixtures.js";

const forA = createHandler({ A: (e: A) => ok(String(e.a)) });
const forB: EffectHandler<B, null, C> = { _tag: "forB", tags: ["B"], handle: (e) => (e.b ? ok(null) : err(c)) };

test("createHandler reads its types from the functions", () => {
  expectTypeOf(forA).toEqualTypeOf<EffectHandler<A, string>>();
  expectTypeOf(createHandler({ A: (_: A | B) => ok(1), B: (_: B) => err(c) })).toEqualTypeOf<
    EffectHandler<A | B, number, C>
  >();
  expectTypeOf(createHandler({ A: () => ok(1) })).toEqualTypeOf<EffectHandler<{ readonly _tag: "A" }, number>>();
  expectTypeOf<[InputOf<typeof forB>, OutputOf<typeof forB>]>().toEqualTypeOf<[B, null]>();
  // @ts-expect-error -- the function takes a B
  createHandler({ A: (_: B) => ok(1) });
  // @ts-expect-error -- a number is no Result
  createHandler({ A: (_: A) => 1 });
  // @ts-expect-error -- A may be missing
  createHandler(given<{ A?: () => Result<1, never> }>());
});

test("an unannotated parameter has its tag, and nothing else", () => {
  expectTypeOf(transformEffects(r, createHandler({ A: (e) => ok(e._tag) }))).toEqualTypeOf<Result<number | "A", B>>();
});

test("transformEffects drops exactly the handled errors, and keeps the wrapper", () => {
  expectTypeOf(transformEffects(r, forA)).toEqualTypeOf<Result<number | string, B>>();
  expectTypeOf(transformEffects(r, forA, forB)).toEqualTypeOf<Result<number | string | null, C>>();
  expectTypeOf(transformEffects(r)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(transformEffects(r, identityHandler)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(transformEffects(flag ? err(a) : flag ? err(b) : ok(1), forA)).toEqualTypeOf<
    Result<number | string, B>
  >();
  expectTypeOf(transformEffects(ra, forA)).toEqualTypeOf<ResultAsync<number | string, B>>();
  expectTypeOf(transformEffects(ra.toPromise(), forA)).toEqualTypeOf<Promise<Result<number | string, B>>>();
  expectTypeOf(transformEffects(given<Result<1, A | Error>>(), forA, forB)).toEqualTypeOf<
    Result<1 | string | null, Error | C>
  >();
  const generic = <T>(x: Result<T, A | B>): Result<T | string, B> => transformEffects(x, forA);
});

test("a handler's own error is not handled again", () => {
  const toB = createHandler({ A: (_: A) => err(b) });
  expectTypeOf(transformEffects(r, toB, forB)).toEqualTypeOf<Result<number | null, B | C>>();
});

test("a hand-written list must hold every tag", () => {
  const handle = () => ok(0);
  const both: EffectHandler<A | B, number> = { _tag: "both", tags: ["B", "A"], handle };
  expectTypeOf(transformEffects(r, both)).toEqualTypeOf<Result<number, never>>();
  // @ts-expect-error -- B is left out
  const short: EffectHandler<A | B, number> = { _tag: "short", tags: ["A"], handle };
  // @ts-expect-error -- B is left out
  const twice: EffectHandler<A | B, number> = { _tag: "twice", tags: ["A", "A"], handle };
  // @ts-expect-error -- A is left out
  const empty: EffectHandler<A, number> = { _tag: "empty", tags: [], handle };
  // @ts-expect-error -- B is left out
  const widened: EffectHandler<A | B, number> = createHandler({ A: handle });
  // @ts-expect-error -- B is left out
  const borrowed: EffectHandler<A | B, number> = { _tag: "borrowed", tags: forA.tags, handle };
});

test("an error stays unless the tags are sure to hold it", () => {
  const handle = (_: A | B) => ok(0);
  const loose = { _tag: "loose", tags: ["A"], handle };
  expectTypeOf(transformEffects(r, { _tag: "literal", tags: ["A"], handle })).toEqualTypeOf<Result<number, B>>();
  expectTypeOf(transformEffects(r, loose)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(transformEffects(r, flag ? forA : forB)).toEqualTypeOf<Result<number | string | null, A | B | C>>();
  expectTypeOf(transformEffects(r, ...[forA].slice(1))).toEqualTypeOf<Result<number | string, A | B>>();
  expectTypeOf(
    transformEffects(given<Result<1, { _tag: "A" | "B" }>>(), createHandler({ A: () => ok(0) })),
  ).toEqualTypeOf<Result<number, { _tag: "A" | "B" } & { readonly _tag: "B" }>>();
  // @ts-expect-error -- its tags are not known
  composeHandlers(forA, loose);
  // @ts-expect-error -- either of them may be missing
  composeHandlers(identityHandler, flag ? forA : forB);
  // @ts-expect-error -- the array may be empty
  composeHandlers(forA, forA, ...[forB].slice(1));
});

test("a handler for other fields, or another group, does not compile", () => {
  const HttpGone = createErrorGroup("Http").create("Gone");
  const DbGone = createErrorGroup("Db").create("Gone");
  const forHttp = createHandler({ Gone: (_: ErrorOf<typeof HttpGone>) => ok(0) });
  expectTypeOf(transformEffects(err(HttpGone()), forHttp)).toEqualTypeOf<Result<number, never>>();
  // @ts-expect-error -- the error is of the group Db
  transformEffects(err(DbGone()), forHttp);
  // @ts-expect-error -- the error has no field a
  transformEffects(err({ _tag: "A", other: 1 }), forA);
  // @ts-expect-error -- composing does not hide it
  transformEffects(err({ _tag: "A", other: 1 }), composeHandlers(forB, forA));
  // @ts-expect-error -- an unknown error may have the tag without the field
  transformEffects(given<Result<1, unknown>>(), forA);
});

test("composition is associative, has an identity, and the left one wins", () => {
  type Both = EffectHandler<A | B, string | null, C>;
  const otherA = createHandler({ A: (_: { _tag: "A"; other: 1 }) => ok("s") });
  expectTypeOf(composeHandlers(forA, forB)).toEqualTypeOf<Both>();
  expectTypeOf<ComposeHandlers<typeof forA, typeof forB>>().toEqualTypeOf<Both>();
  expectTypeOf(composeHandlers(composeHandlers(forA, forB), otherA)).toEqualTypeOf<Both>();
  expectTypeOf(composeHandlers(forA, composeHandlers(forB, otherA))).toEqualTypeOf<Both>();
  expectTypeOf(composeHandlers(identityHandler, forA, identityHandler)).toEqualTypeOf<typeof forA>();
  expectTypeOf(transformEffects(r, composeHandlers(forA, forB))).toEqualTypeOf<Result<number | string | null, C>>();
});
