import * as C from "canfail";
import { err, type ErrorOf, ok, type Ok, type Result, ResultAsync, tagBy } from "canfail";
import { safeAsync } from "canfail/boundary";
import { expectErr, expectOk } from "canfail/testing";
import { ok as bare } from "canfail/union";
import { expectTypeOf } from "expect-type";
import { type A, type B, flag, given, r, ra, test } from "../fixtures.js";

const h = () => ok(0);

test("ok keeps its value's type as a callback, and takes a second type argument", () => {
  expectTypeOf(r.andThen(ok)).toEqualTypeOf<Result<number, A | B>>();
  expectTypeOf(ra.andThen(ResultAsync.ok)).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(Promise.resolve(1).then(ok)).toEqualTypeOf<Promise<Ok<number>>>();
  expectTypeOf([1].map(ok)).toEqualTypeOf<Ok<number>[]>();
  expectTypeOf([1].map(bare)).toEqualTypeOf<number[]>();
  expectTypeOf(ok()).toEqualTypeOf<Ok<void>>();
  expectTypeOf(ok<number, A>(1)).toEqualTypeOf<Ok<number, A>>();
  expectTypeOf(ResultAsync.ok<number, A>(1)).toEqualTypeOf<ResultAsync<number, A>>();
  // @ts-expect-error -- a number needs a value
  ok<number>();
  // @ts-expect-error -- nor can the expected type stand in for one
  const none: Result<number, A> = ok();
});

test("a mapper may be generic, or perhaps absent", () => {
  const cast = given<<E = Error>(thrown: unknown) => E>();
  const promise = given<Promise<1> | Promise<"a">>();
  expectTypeOf(C.fromPromise(promise, cast)).toEqualTypeOf<ResultAsync<1 | "a", Error>>();
  expectTypeOf(C.fromThrowable(Date.now, cast)).toEqualTypeOf<Result<number, Error>>();
  expectTypeOf(C.fromPromise(promise, given<(() => A) | undefined>())).toEqualTypeOf<
    ResultAsync<1 | "a", A | C.Unexpected>
  >();
  // @ts-expect-error -- with no mapper, the error is Unexpected whatever is expected
  const wrong: ResultAsync<1 | "a", A> = C.fromPromise(promise);
  // @ts-expect-error -- the expected value cannot stand in for the promise's
  const other: ResultAsync<boolean, never> = C.fromSafePromise(promise);
});

test("one Result is no collection", () => {
  const rows = given<Result<Result<number, A>[], B>>();
  expectTypeOf(rows.andThen(C.collect)).toEqualTypeOf<Result<number[], A | B>>();
  expectTypeOf(rows.andThen(C.all)).toEqualTypeOf<Result<number[], A | B>>();
  expectTypeOf(C.traverse("ab", ok)).toEqualTypeOf<Result<string[], never>>();
  const generic = <T, E, I extends Iterable<Result<T, E>>>(results: I) => C.collect(results);
  // @ts-expect-error -- one Result
  C.collect(rows);
  // @ts-expect-error -- one Result
  C.any(rows);
  // @ts-expect-error -- one Result
  C.partition(rows);
  // @ts-expect-error -- one Result
  C.forEach(rows, String);
  // @ts-expect-error -- one Result
  C.traverse(rows, h);
  // @ts-expect-error -- one Result, whatever is expected
  const open: Result<unknown, unknown> = C.all(rows);
  // @ts-expect-error -- one Result
  ResultAsync.any(rows);
  // @ts-expect-error -- one Result
  ResultAsync.traverse(rows, h);
});

class Base extends Error {
  status = 500;
}
class First extends Base {}
class Second extends Base {}
class Third extends Base {
  third = true;
}
class Fourth extends Base {
  fourth = true;
}

test("a class that the types cannot tell from the one caught stays", () => {
  const twins = given<Result<number, First | Second>>();
  // @ts-expect-error -- a Second may be left
  twins.catchIf(First, h).run();
  // @ts-expect-error -- in a ResultAsync too
  twins.toAsync().catchIf(First, h).run();
  expectTypeOf(given<Result<number, First | Third>>().catchIf(First, h)).toEqualTypeOf<Result<number, Third>>();
  expectTypeOf(given<Result<number, Third | Fourth>>().catchIf(Third, h)).toEqualTypeOf<Result<number, Fourth>>();
  expectTypeOf(given<Result<number, Third | Fourth | A>>().catchIf(Base, h)).toEqualTypeOf<Result<number, A>>();
});

test("each step narrows a member with several tags", () => {
  const either = given<Result<number, { _tag: "A" | "B" | "C"; at: 1 }>>();
  const rest = either.catchTag("A", h).catchTags({ B: h });
  expectTypeOf<C.TagsOf<C.EffectOf<typeof rest>>>().toEqualTypeOf<"C">();
  expectTypeOf(rest.catchAllTags({ C: (error) => ok(error.at) }).run()).toEqualTypeOf<number>();
  expectTypeOf(either.toAsync().catchTag(["A", "B"], h).catchTag("C", h).run()).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error -- C is left
  rest.run();
  const generic = <E>(x: Result<1, E | A>): Result<number, Exclude<E, { readonly _tag: "A" }>> => x.catchTag("A", h);
});

test("a guard narrows in filter and find, and in generic code", () => {
  const Http = C.createErrorGroup("Http");
  const Gone = Http.create("Gone");
  const gone = Gone({ id: 7 });
  const errors = given<(typeof gone | A)[]>();
  expectTypeOf(errors.filter(Http.is)).toEqualTypeOf<(typeof gone)[]>();
  expectTypeOf(errors.find(Http.isTag("Gone"))).toEqualTypeOf<typeof gone | undefined>();
  expectTypeOf(errors.filter(Gone.is)).toEqualTypeOf<(typeof gone)[]>();
  expectTypeOf(given<unknown[]>().filter(Gone.is)).toEqualTypeOf<ErrorOf<typeof Gone>[]>();
  const loose = given<any>();
  if (Gone.is(loose)) expectTypeOf(loose).toEqualTypeOf<ErrorOf<typeof Gone>>();
  const generic = <E>(error: E): (E & ErrorOf<typeof Gone>) | null => (Gone.is(error) ? error : null);
  const plain: (value: unknown) => value is ErrorOf<typeof Gone> = Gone.is;
  const made = <Tag extends string, F>(make: C.ErrorFactory<Tag, F, []>): C.TaggedError<Tag, F> => make();
});

test("a Result that is narrowed to an Ok still takes the tags that it declares", () => {
  const found: Result<number, A> = ok(1);
  expectTypeOf(found.catchTag("A", (e) => ok(e))).toEqualTypeOf<Result<number | A, never>>();
  expectTypeOf(found.catchTags({ A: (e) => ok(e) })).toEqualTypeOf<Result<number | A, never>>();
  expectTypeOf(found.catchAllTags({ A: h }).run()).toEqualTypeOf<number>();
  // @ts-expect-error -- B is not declared
  found.catchTag("B", h);
});

test("tagBy gives one effect for each literal value", () => {
  type Hub = Error & { code: "gone" | "busy" };
  type Late = { code: "late"; ms: number };
  type Effect<Tag, Cause> = { readonly _tag: Tag; readonly cause: Cause };
  type All = Effect<"gone", Hub> | Effect<"busy", Hub> | Effect<"late", Late>;
  expectTypeOf(given<Result<1, Hub | Late>>().mapErr(tagBy("code"))).toEqualTypeOf<Result<1, All>>();
  expectTypeOf(given<ResultAsync<1, Hub | Late>>().mapErr(tagBy("code"))).toEqualTypeOf<ResultAsync<1, All>>();
  expectTypeOf(given<Result<1, never>>().mapErr(tagBy("code"))).toEqualTypeOf<Result<1, never>>();
  enum Code {
    Full = "full",
  }
  expectTypeOf(tagBy("code")({ code: Code.Full })._tag).toEqualTypeOf<"full">();
  // @ts-expect-error -- A has no code
  given<Result<1, Hub | A>>().mapErr(tagBy("code"));
  // @ts-expect-error -- in a ResultAsync too
  given<ResultAsync<1, Hub | A>>().mapErr(tagBy("code"));
  // @ts-expect-error -- no literal
  given<Result<1, { code: string }>>().mapErr(tagBy("code"));
  // @ts-expect-error -- no string
  given<Result<1, { code: 404 }>>().mapErr(tagBy("code"));
  // @ts-expect-error -- it may be absent
  given<Result<1, { code?: "gone" }>>().mapErr(tagBy("code"));
  // @ts-expect-error -- it may be anything
  given<Result<1, unknown>>().mapErr(tagBy("code"));
  // @ts-expect-error -- nor is any a literal
  given<Result<1, { code: any }>>().mapErr(tagBy("code"));
});

test("a tool that reads toJSON sees the error", () => {
  expectTypeOf<ReturnType<Result<number, A>["toJSON"]>>().toEqualTypeOf<C.ResultJSON<number, A>>();
  expectTypeOf<ReturnType<C.Option<number>["toJSON"]>>().toEqualTypeOf<C.OptionJSON<number>>();
  const wider = <T, E>(x: Result<T, E>): Result<T | null, E | A> => x;
});

test("the JSON types say what is written", () => {
  const nested = C.fromJSON<{ o: C.Option<number>; r: Result<1, A> }, never>(given<unknown>()).run();
  expectTypeOf(nested.o).toEqualTypeOf<C.OptionJSON<number>>();
  expectTypeOf(nested.r).toEqualTypeOf<C.ResultJSON<1, A>>();
  class Refused extends C.TaggedError("Refused")<{ user: string; password: string }> {
    toJSON() {
      return { user: this.user, stack: this.stack };
    }
  }
  expectTypeOf(C.fromJSON(err(given<Refused>()).toJSON())).toEqualTypeOf<
    Result<never, { _tag: "Refused"; user: string }>
  >();
  const written = err({ at: new Date(), url: new URL(""), retry: h }).toJSON();
  if (written._tag === "Err") expectTypeOf(written.error).toEqualTypeOf<{ at: Date; url: string }>();
  const generic = <T, E>(x: Result<T, E>): C.ResultJSON<T, E> => x.toJSON();
});

test("finally and the test helpers keep the types", () => {
  expectTypeOf(ra.finally(() => err("ignored"))).toEqualTypeOf<ResultAsync<number, A | B>>();
  expectTypeOf(expectOk(flag ? r : ok("a"))).toEqualTypeOf<number | string>();
  expectTypeOf(expectErr(r)).toEqualTypeOf<A | B>();
});

test("a ResultAsync is a PromiseLike of its Result, and a subclass or an imitation of Promise gives what its then gives", () => {
  const asPromise = <T>(promise: PromiseLike<T>) => promise;
  expectTypeOf(asPromise(ra)).toEqualTypeOf<PromiseLike<Result<number, A | B>>>();
  class Request<T> extends Promise<T> {
    declare raw: () => Promise<string>;
  }
  interface Query {
    sql: string;
    [Symbol.toStringTag]: string;
    then: Promise<1>["then"];
    catch(): Promise<any>;
    finally(): Promise<any>;
  }
  expectTypeOf(C.fromSafePromise(given<any>()).run()).resolves.toBeAny();
  expectTypeOf(C.fromSafePromise(given<Query>())).toEqualTypeOf<ResultAsync<1, never>>();
  expectTypeOf(C.fromSafePromise(given<Request<1>>())).toEqualTypeOf<ResultAsync<1, never>>();
});

test("a union of a promise and another thenable is taken wherever a promise is", () => {
  const either = given<() => PromiseLike<1> | Promise<2>>();
  expectTypeOf(C.fromSafePromise(either())).toEqualTypeOf<ResultAsync<1 | 2, never>>();
  expectTypeOf(C.fromPromise(either())).toEqualTypeOf<ResultAsync<1 | 2, C.Unexpected>>();
  expectTypeOf(C.fromPromise(either(), String)).toEqualTypeOf<ResultAsync<1 | 2, string>>();
  expectTypeOf(C.fromAsyncThrowable(either)()).toEqualTypeOf<ResultAsync<1 | 2, C.Unexpected>>();
  expectTypeOf(safeAsync(either)).toEqualTypeOf<ResultAsync<1 | 2, Error>>();
});

test("map and mapErr can be called on a union of a Result and a ResultAsync, and only the second awaits", () => {
  const either = given<Result<1, A> | ResultAsync<1, A>>();
  expectTypeOf(either.map((n) => [n])).toEqualTypeOf<Result<1[], A> | ResultAsync<1[], A>>();
  expectTypeOf(either.mapErr((error) => [error])).toEqualTypeOf<Result<1, A[]> | ResultAsync<1, A[]>>();
  expectTypeOf(either.mapErr(async (error) => error)).toEqualTypeOf<Result<1, Promise<A>> | ResultAsync<1, A>>();
});

test("a partial mock can be asserted to its interface", () => {
  interface Shop {
    price(id: string): ResultAsync<number, A>;
    stock?(): ResultAsync<number, A> | undefined;
    close(): void;
  }
  const priced = { price: (id: string) => C.ResultAsync.ok(1) } as Shop;
  const failing = { price: (id: string) => C.ResultAsync.err(given<A>()) } as Shop;
  const promised = { price: (id: string) => C.fromSafePromise(Promise.resolve(1)) } as Shop;
  const stocked = { stock: () => C.ResultAsync.ok(1) } as Shop;
  // @ts-expect-error -- a price is no string
  const wrong = { price: (id: string) => C.ResultAsync.ok(id) } as Shop;
  expectTypeOf(ra.orElse(() => C.ResultAsync.ok(1))).toEqualTypeOf<ResultAsync<number, never>>();
});
