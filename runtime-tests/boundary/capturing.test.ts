import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { err, ok, ResultAsync } from "canfail";
import { acall, must, NonError, Pcall, pcall, safeAsync, safeNew, safeSync } from "canfail/boundary";
import * as union from "canfail/union";
import { describe, expect, test } from "vitest";
import { a, bug, foreignError, NON_ERRORS, scratch, untyped } from "../support.js";

type Failure = (fn: () => never) => unknown;
const SYNC: Record<string, Failure> = {
  safeSync: (fn) => safeSync(fn).merge(),
  safeNew: (fn) =>
    safeNew(
      class {
        made = fn();
      },
    ).merge(),
  "union.safe": (fn) => union.safe(fn),
};
const ASYNC: Record<string, Failure> = {
  safeAsync: (fn) => safeAsync(fn).merge(),
  pcall: async (fn) => (await pcall(fn))[0],
  "new Pcall": async (fn) => (await new Pcall({ timeout: 60_000 })(fn))[0],
  acall: (fn) => acall(fn, (failure) => failure),
  "union.safe": (fn) => union.safe(fn),
  "union.safeAsync": (fn) => union.safeAsync(fn),
};

describe.each([
  [
    "thrown",
    { ...SYNC, ...ASYNC },
    (thrown: unknown) => () => {
      throw thrown;
    },
  ],
  ["rejected with", ASYNC, (thrown: unknown) => untyped(() => Promise.reject(thrown))],
])("whatever is %s gives a truthy failure", (_, capturers, failWith) => {
  test.each(Object.entries(capturers))("in %s", async (_name, failureOf) => {
    for (const thrown of NON_ERRORS) {
      const failure = untyped(await failureOf(failWith(thrown)));
      expect([failure instanceof NonError, failure.name, Object.is(failure.cause, thrown)]).toEqual([
        true,
        "NonError",
        true,
      ]);
    }
    for (const error of [bug, foreignError, new DOMException("stop")])
      expect(await failureOf(failWith(error))).toBe(error);
  });
});

test("arguments reach the function, and a real failure keeps its code", async () => {
  const folder = scratch({ "here.txt": "text" });
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const readLater = (name: string) => readFile(join(folder, name), "utf8");
  expect([safeSync(read, "here.txt"), await safeAsync(readLater, "here.txt")]).toEqual([ok("text"), ok("text")]);
  expect([await pcall(read, "here.txt"), await Pcall(readLater, "here.txt")]).toEqual([
    [null, "text"],
    [null, "text"],
  ]);
  expect(await pcall(readLater, "gone.txt")).toEqual([expect.objectContaining({ code: "ENOENT" }), null]);
  expect(safeNew(URL, "/x", "https://example.com").map(String)).toEqual(ok("https://example.com/x"));
});

test("must gives the value, or throws the error", async () => {
  expect([must(ok(1)), await must(ResultAsync.ok(1))]).toEqual([1, 1]);
  expect(() => must(err(bug))).toThrow(bug);
  await expect(must(Promise.resolve(err(a)))).rejects.toBe(a);
});

test("misuse is named", () => {
  for (const [name, fn] of Object.entries({ safeSync, safeAsync, safeNew }))
    expect(() => untyped(fn)(1)).toThrow(`${name}: expected a function, got 1`);
  expect(() => untyped(safeSync)(async () => 1)).toThrow("safeSync: expected a sync value (use safeAsync)");
  expect(() => untyped(must)(1)).toThrow("must: expected a Result, got 1");
});
