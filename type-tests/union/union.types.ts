import type { Result, Timeout } from "canfail";
import {
  err,
  ErrorADT,
  fromResult,
  isErr,
  isOk,
  ok,
  safe,
  safeAsync,
  toResult,
  type Unknown,
  unwrap,
} from "canfail/union";
import { expectTypeOf } from "expect-type";
import { type A, given, test } from "../fixtures.js";

test("safe gives the value or the Error, or a promise of either", () => {
  expectTypeOf(safe(Date.now)).toEqualTypeOf<number | Error>();
  expectTypeOf(safe(async () => Date.now())).toEqualTypeOf<Promise<number | Error>>();
  expectTypeOf(safe(Promise.resolve(1))).toEqualTypeOf<Promise<number | Error>>();
  expectTypeOf(toResult(safe(Date.now))).toEqualTypeOf<Result<number, Error>>();
  expectTypeOf(safeAsync(Date.now)).toEqualTypeOf<Promise<number | Error>>();
  const mapped = safe(Date.now, () => ({ reason: "clock" }));
  expectTypeOf<Exclude<typeof mapped, number>["reason"]>().toEqualTypeOf<"clock">();
  expectTypeOf(safe(Date.now, () => ErrorADT("clock"))).toEqualTypeOf<number | ErrorADT<"clock">>();
});

test("unknown and any do not swallow Error", () => {
  expectTypeOf(safe(() => JSON.parse(""))).toEqualTypeOf<Unknown | Error>();
  expectTypeOf(safeAsync(async () => given<unknown>())).toEqualTypeOf<Promise<Unknown | Error>>();
  expectTypeOf(unwrap(safe(() => given<unknown>()))).toEqualTypeOf<Unknown | undefined>();
});

test("the guards narrow, and data with a name and a message is no Error", () => {
  type Note = { name: string; message: string };
  const value = given<boolean>() ? ok(given<number>()) : err({ reason: "odd", n: 1 });
  if (isErr(value)) expectTypeOf(value).toEqualTypeOf<Error & { reason: "odd"; n: number }>();
  else expectTypeOf(value).toEqualTypeOf<number>();
  if (isOk(value)) expectTypeOf(value).toEqualTypeOf<number>();
  expectTypeOf(unwrap(given<Note | Timeout>())).toEqualTypeOf<Note | undefined>();
  expectTypeOf(toResult(given<Note | Timeout>())).toEqualTypeOf<Result<Note, Timeout>>();
  expectTypeOf(toResult(given<unknown>())).toEqualTypeOf<Result<unknown, Error>>();
});

test("a plain Error fits an ErrorADT only with undefined in its type", () => {
  expectTypeOf(ErrorADT("missing").type).toEqualTypeOf<"missing">();
  const open: ErrorADT<"missing" | undefined> = new Error();
  // @ts-expect-error -- type is required
  const closed: ErrorADT<"missing"> = new Error();
});

test("the bridges keep the error union", () => {
  const bare = fromResult(given<Result<number, A | Timeout>>());
  expectTypeOf(bare).toEqualTypeOf<number | (Error & A) | Timeout>();
  expectTypeOf(toResult(bare)).toEqualTypeOf<Result<number, (Error & A) | Timeout>>();
  expectTypeOf(fromResult(given<Result<1, "late">>())).toEqualTypeOf<1 | (Error & { readonly cause: "late" })>();
});
