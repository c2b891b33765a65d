import { ok, type Result, type ResultAsync, type Timeout } from "canfail";
import {
  acall,
  must,
  type NonError,
  type NonErrorOptions,
  Pcall,
  pcall,
  retry,
  safeAsync,
  safeNew,
  safeSync,
  withTimeout,
} from "canfail/boundary";
import { expectTypeOf } from "expect-type";
import { type A, type B, c, type C, flag, given, type Kind, r, ra, test } from "../fixtures.js";

const repeat = (text: string, times: number) => text.repeat(times);
const load = async (id: number, options?: { fresh: boolean }) => [id];
type Tuple<T, E = Error> = Promise<[null, T] | [E, null]>;

test("arguments are checked against the function", () => {
  expectTypeOf(safeSync(repeat, "a", 2)).toEqualTypeOf<Result<string, Error>>();
  expectTypeOf(safeAsync(load, 1)).toEqualTypeOf<ResultAsync<number[], Error>>();
  expectTypeOf(safeNew(URL, "?")).toEqualTypeOf<Result<URL, Error>>();
  expectTypeOf(pcall(load, 1, { fresh: true })).toEqualTypeOf<Tuple<number[]>>();
  expectTypeOf(Pcall(repeat, "a", 2)).toEqualTypeOf<Tuple<string>>();
  // @ts-expect-error -- times is missing
  safeSync(repeat, "a");
  // @ts-expect-error -- id is a number
  pcall(load, "1");
  // @ts-expect-error -- a promise needs safeAsync
  safeSync(load, 1);
});

test("must and NonError", () => {
  expectTypeOf(must(r)).toEqualTypeOf<number>();
  expectTypeOf(must(ra)).toEqualTypeOf<Promise<number>>();
  expectTypeOf<NonError["name"]>().toEqualTypeOf<"NonError">();
  expectTypeOf<ConstructorParameters<typeof NonError>>().toEqualTypeOf<[NonErrorOptions]>();
});

test("the tuple narrows when it is destructured", async () => {
  const [error, value] = await pcall(load, 1);
  if (error) expectTypeOf(value).toEqualTypeOf<null>();
  else expectTypeOf(value).toEqualTypeOf<number[]>();
});

test("each option of Pcall shows in the type", () => {
  expectTypeOf(new Pcall()(load, 1)).toEqualTypeOf<Tuple<number[]>>();
  expectTypeOf(new Pcall({ timeout: 5 })(load, 1)).toEqualTypeOf<Tuple<number[], Error | Timeout>>();
  expectTypeOf(new Pcall({ noError: true })(load, 1)).toEqualTypeOf<Promise<number[] | undefined>>();
  expectTypeOf(new Pcall({ noError: flag })(load, 1)).toEqualTypeOf<
    Promise<number[] | undefined | Awaited<Tuple<number[]>>>
  >();
  expectTypeOf(new Pcall({ fn: load })(1)).toEqualTypeOf<Tuple<number[]>>();
  expectTypeOf(new Pcall({ fn: load, transformOnSuccess: (ids) => ids.length })(1)).toEqualTypeOf<Tuple<number>>();
  expectTypeOf(new Pcall({ transformOnFailure: () => c })(load, 1)).toEqualTypeOf<Tuple<number[], C | Error>>();
  // @ts-expect-error -- id is a number
  new Pcall({ fn: load })("1");
  // @ts-expect-error -- there is no such option
  new Pcall({ timeOut: 5 });
});

test("hooks see what the transforms made, and a transform's parameter constrains the function", () => {
  const lengthOf = new Pcall({
    transformOnSuccess: async (text: string) => text.length,
    transformOnFailure: (error) => error.message,
    onSuccess: (value) => expectTypeOf(value).toEqualTypeOf<number>(),
    onFailure: (error) => expectTypeOf(error).toEqualTypeOf<string | Error>(),
  });
  expectTypeOf(lengthOf(repeat, "a", 2)).toEqualTypeOf<Tuple<number, string | Error>>();
  // @ts-expect-error -- load gives no string
  lengthOf(load, 1);
});

test("appended arguments are checked too", () => {
  expectTypeOf(new Pcall({ args: [2] })(repeat, "a")).toEqualTypeOf<Tuple<string>>();
  expectTypeOf(new Pcall({ fn: load, args: [{ fresh: true }] })(1)).toEqualTypeOf<Tuple<number[]>>();
  expectTypeOf(new Pcall({ fn: Math.max, args: [2] })(1, 3)).toEqualTypeOf<Tuple<number>>();
  expectTypeOf(new Pcall({ fn: (ids: number[]) => ids, args: [[1]] })()).toEqualTypeOf<Tuple<number[]>>();
  // @ts-expect-error -- times is a number
  new Pcall({ args: ["2"] })(repeat, "a");
  // @ts-expect-error -- times is already given
  new Pcall({ fn: repeat, args: [2] })("a", 2);
});

test("acall's handler sees throws and effects", () => {
  expectTypeOf(acall(() => () => load(1))).toEqualTypeOf<Promise<number[] | undefined>>();
  void acall(
    () => ra,
    (failure) => expectTypeOf(failure).toEqualTypeOf<Error | A | B>(),
  );
  // @ts-expect-error -- load would get no id
  acall(load);
});

test("withTimeout adds Timeout, and retry adds nothing", () => {
  const timed = withTimeout((signal) => (expectTypeOf(signal).toEqualTypeOf<AbortSignal>() ? ra : r), 5);
  expectTypeOf(timed).toEqualTypeOf<ResultAsync<number, A | B | Timeout>>();
  const retried = retry((attempt) => (attempt > 1 ? ra : r), {
    times: 3,
    when: (error) => expectTypeOf(error).toEqualTypeOf<A | B>(),
    delay: (attempt, error) => (error._tag === "A" ? error.a : attempt),
  });
  expectTypeOf(retried).toEqualTypeOf<ResultAsync<number, A | B>>();
});

test("an annotated callback can follow an inline one", () => {
  const isA = (error: A | B) => error._tag === "A";
  const log = (count: number) => count;
  expectTypeOf(retry((attempt) => (attempt > 1 ? ra : r), { times: 2, when: isA })).toEqualTypeOf<
    ResultAsync<number, A | B>
  >();
  expectTypeOf(new Pcall({ fn: load, transformOnSuccess: (ids) => ids.length, onSuccess: log })(1)).toEqualTypeOf<
    Tuple<number>
  >();
  // @ts-expect-error -- log takes no array
  new Pcall({ fn: load, transformOnSuccess: (ids) => ids, onSuccess: log });
});

test("an option that may be absent shows both ways", () => {
  expectTypeOf(new Pcall(given<{ transformOnSuccess?: () => C }>())(load, 1)).toEqualTypeOf<Tuple<number[] | C>>();
  expectTypeOf(new Pcall(given<{ noError?: true }>())(load, 1)).toEqualTypeOf<
    Promise<number[] | undefined | Awaited<Tuple<number[]>>>
  >();
});

test("the expected type reaches the operation, and generic helpers compile", () => {
  const kind = (): ResultAsync<Kind, Timeout> =>
    retry(() => withTimeout(async () => ok({ kind: "a" }), 5), { times: 2 });
  const patient = <T, E>(get: () => ResultAsync<T, E>): ResultAsync<T, E | Timeout> =>
    retry(() => withTimeout(get, 5), { times: 2 });
  expectTypeOf(patient(() => ra)).toEqualTypeOf<ResultAsync<number, A | B | Timeout>>();
});
