import {
  assertNever,
  createError,
  createErrorGroup,
  type ErrorByTag,
  type ErrorFactory,
  type ErrorGroup,
  type ErrorOf,
  hasTag,
  matchError,
  type NarrowedError,
  type OpenErrorFactory,
  TaggedError,
  taggedError,
  type TaggedErrorClass,
  type TagsOf,
  Timeout,
  Unexpected,
  UnwrapError,
  ValidationFailed,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { type A, type B, type C, given, test } from "../fixtures.js";

const NotFound = createError("NotFound", "No such user", { status: 404 }).withFields<{ id: string }>();
type NotFound = ErrorOf<typeof NotFound>;

test("a factory's errors have the tag, the defaults and the fields", () => {
  expectTypeOf<NotFound>().toEqualTypeOf<{
    readonly _tag: "NotFound";
    readonly message: string;
    readonly status: number;
    readonly id: string;
    readonly _namespace?: never;
  }>();
  expectTypeOf(NotFound({ id: "7", message: "Gone", status: 410 })).toEqualTypeOf<NotFound>();
  expectTypeOf(NotFound.tag).toEqualTypeOf<"NotFound">();
  expectTypeOf<typeof NotFound extends ErrorFactory<infer Tag, any, any> ? Tag : never>().toEqualTypeOf<"NotFound">();
  // @ts-expect-error -- id is required
  NotFound();
  // @ts-expect-error -- idd is no field
  NotFound({ id: "7", idd: "7" });
  // @ts-expect-error -- status is a number
  NotFound({ id: "7", status: "410" });
});

test("without withFields, fields are optional and inferred from the call", () => {
  const Open = createError("Open", "text");
  expectTypeOf(Open).toEqualTypeOf<OpenErrorFactory<"Open", { message: string; _namespace?: never }>>();
  expectTypeOf(Open()).toEqualTypeOf<ErrorOf<typeof Open>>();
  expectTypeOf(Open({ n: 1, message: "other" }).n).toEqualTypeOf<number>();
  expectTypeOf<keyof ErrorOf<ReturnType<typeof bare>>>().toEqualTypeOf<"_tag" | "_namespace">();
  const bare = () => createError("Bare");
  expectTypeOf(bare()({ message: "now" }).message).toEqualTypeOf<string>();
  // @ts-expect-error -- message is a string
  Open({ message: 1 });
});

test("no field can be the tag or the group", () => {
  createError("A", "text", { tag: "B" })({ namespace: "G" });
  // @ts-expect-error -- _tag is reserved
  createError("A")({ _tag: "B" });
  // @ts-expect-error -- _namespace is reserved
  createError("A", "text", { _namespace: "G" });
  // @ts-expect-error -- _tag is reserved
  createError("A").withFields<{ _tag: "B" }>();
  // @ts-expect-error -- name is the tag
  taggedError("A")<{ name: string }>();
});

test("a group adds its name, and its guards narrow both branches", () => {
  const Http = createErrorGroup("Http");
  const Gone = Http.create("Gone");
  type Gone = ErrorOf<typeof Gone>;
  expectTypeOf(Http).toEqualTypeOf<ErrorGroup<"Http">>();
  expectTypeOf<Gone>().toEqualTypeOf<{ readonly _tag: "Gone"; readonly _namespace: "Http" }>();
  const error = given<Gone | NotFound>();
  if (Http.is(error)) expectTypeOf(error).toEqualTypeOf<Gone>();
  else expectTypeOf(error).toEqualTypeOf<NotFound>();
  if (NotFound.is(error)) expectTypeOf(error).toEqualTypeOf<NotFound>();
  else expectTypeOf(error).toEqualTypeOf<Gone>();
});

test("a class has its tag, its fields and its base", () => {
  class AppError extends Error {
    retryable = true;
  }
  class DbDown extends TaggedError("DbDown", AppError)<{ host: string }> {}
  class Bare extends TaggedError("Bare") {}
  const Made = taggedError("Made")<{ n: number }>();
  const down = new DbDown({ host: "db1", message: "refused", cause: 1 });
  expectTypeOf([down._tag, down.host, down.retryable] as const).toEqualTypeOf<readonly ["DbDown", string, boolean]>();
  expectTypeOf(new Bare()._tag).toEqualTypeOf<"Bare">();
  expectTypeOf(new Made({ n: 1 })).toEqualTypeOf<ErrorOf<typeof Made>>();
  expectTypeOf(TaggedError("X")).toEqualTypeOf<TaggedErrorClass<"X">>();
  expectTypeOf<TaggedError<"X", { n: number }>>().toEqualTypeOf<{ readonly _tag: "X"; readonly n: number }>();
  expectTypeOf<TagsOf<Timeout | Unexpected | ValidationFailed | UnwrapError>>().toEqualTypeOf<
    "Timeout" | "Unexpected" | "ValidationFailed"
  >();
  // @ts-expect-error -- host is required
  new DbDown({});
});

test("hasTag narrows, and its else branch drops only what is certain", () => {
  const error = given<A | B | C | Error | null>();
  if (hasTag(error, "A")) expectTypeOf(error).toEqualTypeOf<A>();
  else expectTypeOf(error).toEqualTypeOf<B | C | Error | null>();
  if (hasTag(error, ["A", "B"])) expectTypeOf(error).toEqualTypeOf<A | B>();
  else expectTypeOf(error).toEqualTypeOf<C | Error | null>();
  const other = given<A | B | C>();
  if (hasTag(other, given<"A" | "B">())) expectTypeOf(other._tag).toEqualTypeOf<"A" | "B">();
  else expectTypeOf(other).toEqualTypeOf<A | B | C>();
  const either = given<{ _tag: "A" | "B" } | C>();
  if (hasTag(either, ["A", "C"])) expectTypeOf(either._tag).toEqualTypeOf<"A" | "C">();
  else expectTypeOf(either._tag).toEqualTypeOf<"A" | "B">();
  const value = given<unknown>();
  if (hasTag(value, "A")) expectTypeOf(value._tag).toEqualTypeOf<"A">();
  const bare = given<Error>();
  if (hasTag(bare, "Timeout")) expectTypeOf(bare._tag).toEqualTypeOf<"Timeout">();
});

test("matchError and assertNever are exhaustive", () => {
  const error = given<A | B>();
  expectTypeOf(matchError(error, { A: (e) => e.a, B: (e) => e.b })).toEqualTypeOf<number | string>();
  // @ts-expect-error -- B is missing
  matchError(error, { A: () => 1 });
  // @ts-expect-error -- Typo is no tag
  matchError(error, { A: () => 1, B: () => 1, Typo: () => 1 });
  // @ts-expect-error -- B is left
  if (error._tag !== "A") assertNever(error);
});

test("the tag types select members", () => {
  expectTypeOf<TagsOf<A | B | Error>>().toEqualTypeOf<"A" | "B">();
  expectTypeOf<ErrorByTag<A | B | Error | string, "A">>().toEqualTypeOf<A>();
  expectTypeOf<NarrowedError<A | B | Error, "A">>().toEqualTypeOf<B | Error>();
});
