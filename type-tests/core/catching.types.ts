import {
  createError,
  createErrorGroup,
  type EffectOf,
  err,
  fromJSON,
  type ErrorOf,
  ok,
  type Ok,
  type Result,
  TaggedError,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, b, type B, c, type C, flag, given, r, ra, test } from "../fixtures.js";

const h = () => ok(0);
type Handler = typeof h;

test("a handled tag leaves the union and the others stay", () => {
  expectTypeOf(r.catchTag("A", (e) => ok(e))).toEqualTypeOf<Result<number | A, B>>();
  expectTypeOf(r.catchTag(["A", "B"], (e) => ok(e))).toEqualTypeOf<Result<number | A | B, never>>();
  expectTypeOf(r.catchTags({ B: (e) => ok(e) })).toEqualTypeOf<Result<number | B, A>>();
  expectTypeOf(r.catchTags({})).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(r.tapTag("A", (e) => e.a)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf((flag ? err(a) : flag ? err(b) : ok(1)).catchTags({ A: h })).toEqualTypeOf<Result<number, B>>();
});

test("a handler can translate an error", () => {
  expectTypeOf(r.catchTag("A", () => err(c))).toEqualTypeOf<Result<number, B | C>>();
  expectTypeOf(r.catchTag("A", (e) => (flag ? err(e) : ok(0)))).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(r.catchAllTags({ A: () => err(c), B: (e) => ok(e.b) })).toEqualTypeOf<Result<number | string, C>>();
});

test("untagged members pass through", () => {
  const mixed = given<Result<number, A | Error | string | null | undefined>>();
  expectTypeOf(mixed.catchTag("A", (e) => ok(e.a))).toEqualTypeOf<Result<number, Error | string | null | undefined>>();
  expectTypeOf(mixed.catchTags({ A: (e) => ok(e.a) })).toEqualTypeOf<
    Result<number, Error | string | null | undefined>
  >();
  // @ts-expect-error -- the untagged members are left
  mixed.catchAllTags({ A: h });
});

test("a tag that may not be the one given stays", () => {
  type Same = Result<number, A | B>;
  expectTypeOf(r.catchTag(given<"A" | "B">(), h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag(given<"A"[]>(), h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag(given<["A"?]>() as ["A"] | [], h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag(given<["A"] | ["B"]>(), h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag([given<"A" | "B">()], h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag(given<any>(), h)).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTag(given<["A", ..."B"[]]>(), h)).toEqualTypeOf<Result<number, B>>();
  expectTypeOf(r.catchTag(given<"A" | ["A", "B"]>(), h)).toEqualTypeOf<Result<number, B>>();
});

test("a handler that may not be there handles nothing", () => {
  type Same = Result<number, A | B>;
  class Methods {
    A() {
      return ok(0);
    }
  }
  expectTypeOf(r.catchTags(given<{ A?: Handler }>())).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTags(flag ? { A: h } : { B: h })).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTags({ ...(flag && { A: h }) })).toEqualTypeOf<Same>();
  expectTypeOf(r.catchTags(new Methods())).toEqualTypeOf<Same>();
  expectTypeOf(r.catchAllTags(given<{ A: Handler; B: Handler }>())).toEqualTypeOf<Result<number, never>>();
  // @ts-expect-error -- A is optional
  r.catchAllTags(given<{ A?: Handler; B: Handler }>());
  // @ts-expect-error -- B is missing
  r.catchAllTags({ A: h });
  // @ts-expect-error -- any key may be missing
  r.catchAllTags(given<Record<string, Handler>>());
});

test("a tag that is not in the union does not compile", () => {
  r.catchTag("A", h).catchTags({ B: h });
  // @ts-expect-error -- Typo is no tag
  r.catchTag("Typo", h);
  // @ts-expect-error -- Typo is no tag
  r.catchTag(["A", "Typo"], h);
  // @ts-expect-error -- Typo is no tag
  r.catchTags({ A: h, Typo: h });
  const stored = { A: h, Typo: h };
  // @ts-expect-error -- Typo is no tag, in a variable too
  r.catchTags(stored);
  // @ts-expect-error -- Typo is no tag
  r.catchAllTags({ A: h, B: h, Typo: h });
  // @ts-expect-error -- Typo is no tag
  r.tapTag("Typo", h);
  // @ts-expect-error -- A is already handled
  r.catchTag("A", h).catchTags({ A: h });
});

test("a handler must take its error and return a sync Result", () => {
  r.catchTags({ A: (e: A) => ok(e.a) });
  // @ts-expect-error -- the handler is for B
  r.catchTags({ A: (e: B) => ok(e.b) });
  // @ts-expect-error -- a number is no Result
  r.catchTags({ A: () => 0 });
  // @ts-expect-error -- a ResultAsync is no Result
  r.catchTags({ A: () => ra });
  // @ts-expect-error -- a look-alike is no Result
  r.catchTags({ A: () => ({ _tag: "Ok" as const, value: 0 }) });
});

test("a member with several tags reaches the handler, and leaves only when all are handled", () => {
  type Either = { _tag: "A" | "B" };
  const either = given<Result<never, Either>>();
  expectTypeOf(either.catchTag("A", (e) => ok(e))).toEqualTypeOf<Result<Either, Either & { readonly _tag: "B" }>>();
  expectTypeOf(either.catchTags({ A: (e) => ok(e) })).toEqualTypeOf<Result<Either, Either & { readonly _tag: "B" }>>();
  expectTypeOf(either.catchAllTags({ A: h, B: h })).toEqualTypeOf<Result<number, never>>();
});

test("a member with any tag, or perhaps a tag, reaches the handler and stays", () => {
  type Wide = { _tag: string };
  type Maybe = { _tag?: "A"; maybe: true };
  const wide = given<Result<never, A | Wide | Maybe>>();
  expectTypeOf(wide.catchTag("A", (e) => ok(e))).toEqualTypeOf<Result<A | Wide | Maybe, Wide | Maybe>>();
  expectTypeOf(wide.catchTag(given<string>(), h)).toEqualTypeOf<Result<number, A | Wide | Maybe>>();
  // @ts-expect-error -- no map covers every string
  wide.catchAllTags({ A: h });
});

test("tags can be handled in generic code", () => {
  const one = <T, E>(x: Result<T, E | A>): Result<T | null, E> => x.catchTag("A", () => ok(null));
  const many = <T, E>(x: Result<T, E | A>): Result<T | null, E> => x.catchTags({ A: () => ok(null) });
  const all = <T>(x: Result<T, A | B>, v: T): T => x.catchAllTags({ A: () => ok(v), B: () => ok(v) }).run();
  expectTypeOf(all(r, 0)).toEqualTypeOf<number>();
});

const Http = createErrorGroup("Http");
const Gone = Http.create("Gone");
const Teapot = Http.create("Teapot");
const LocalGone = createError("Gone");
class DbDown extends TaggedError("DbDown")<{ host: string }> {}
type Gone = ErrorOf<typeof Gone>;
type Teapot = ErrorOf<typeof Teapot>;
type LocalGone = ErrorOf<typeof LocalGone>;
const grouped = given<Result<never, Gone | Teapot | LocalGone | DbDown>>();
const keep = <E>(e: E): Ok<E> => ok(e);

test("catchIf takes a group, a group's tag, a factory's guard or a class", () => {
  expectTypeOf(grouped.catchIf(Http.is, (e) => keep(e))).toEqualTypeOf<Result<Gone | Teapot, LocalGone | DbDown>>();
  expectTypeOf(grouped.catchIf(Http.isTag("Gone"), (e) => keep(e))).toEqualTypeOf<
    Result<Gone, Teapot | LocalGone | DbDown>
  >();
  expectTypeOf(grouped.catchIf(LocalGone.is, (e) => keep(e))).toEqualTypeOf<
    Result<LocalGone, Gone | Teapot | DbDown>
  >();
  expectTypeOf(grouped.catchIf(DbDown, (e) => keep(e))).toEqualTypeOf<Result<DbDown, Gone | Teapot | LocalGone>>();
  expectTypeOf(
    r.catchIf(
      (e): e is A => e._tag === "A",
      (e) => keep(e),
    ),
  ).toEqualTypeOf<Result<number | A, B>>();
});

test("catchIf keeps whatever its guard may let by", () => {
  type All = Gone | Teapot | LocalGone | DbDown;
  expectTypeOf(
    r.catchIf(
      () => flag,
      (e) => keep(e),
    ),
  ).toEqualTypeOf<Result<number | A | B, A | B>>();
  expectTypeOf(grouped.catchIf(flag ? Gone.is : Teapot.is, h)).toEqualTypeOf<Result<number, All>>();
  expectTypeOf(grouped.catchIf(Http.isTag(given<"Gone" | "Teapot">()), (e) => keep(e))).toEqualTypeOf<
    Result<Gone | Teapot, All>
  >();
  expectTypeOf(grouped.catchIf(createErrorGroup(given<string>()).is, h)).toEqualTypeOf<Result<number, All>>();
  expectTypeOf(grouped.catchIf(TypeError, h)).toEqualTypeOf<Result<number, All>>();
  expectTypeOf(given<Result<never, Error>>().catchIf(DbDown, (e) => keep(e))).toEqualTypeOf<Result<DbDown, Error>>();
});

test("an annotated handler can follow an inline guard", () => {
  const forA = (e: A) => ok(e.a);
  expectTypeOf(r.catchIf((e): e is A => e._tag === "A", forA)).toEqualTypeOf<Result<number, B>>();
  // @ts-expect-error -- the guard lets a B through
  r.catchIf((e): e is B => e._tag === "B", forA);
});

test("a factory's guard handles nothing for certain unless its tag is one literal", () => {
  const local = given<Result<never, LocalGone>>();
  expectTypeOf(local.catchIf(createError(given<string>()).is, h)).toEqualTypeOf<Result<number, LocalGone>>();
  expectTypeOf(local.catchIf(createError(given<"Gone" | "Here">()).is, h)).toEqualTypeOf<Result<number, LocalGone>>();
});

test("a class does not catch an error that came through JSON", () => {
  const read = fromJSON(err(new DbDown({ host: "db1" })).toJSON());
  expectTypeOf(read.catchIf(DbDown, h)).toEqualTypeOf<Result<number, EffectOf<typeof read>>>();
  expectTypeOf(read.catchTag("DbDown", h)).toEqualTypeOf<Result<number, never>>();
});
