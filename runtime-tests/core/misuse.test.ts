/** Misuse from plain JavaScript: a TypeError that names the function, what it wanted, and what it got. */
import * as canfail from "canfail";
import * as boundary from "canfail/boundary";
import * as bare from "canfail/union";
import { expect, test } from "vitest";
import { untyped } from "../support.js";

const [C, B, U] = [canfail, boundary, bare].map(untyped);
const fine = () => canfail.ok(1);
const body = function* () {
  return fine();
};
const handler = { _tag: "h", tags: ["A"], handle: fine };
const A_HANDLER = "a handler with _tag, tags and handle";

test.each<[string, string, () => unknown]>([
  ["acall", "a function, got 1", () => B.acall(fine, 1)],
  ["retry", "a function, got 1", () => B.retry(1, { times: 1 })],
  ["retry", "an object, got 1", () => B.retry(fine, 1)],
  ["retry", "a Result, got 1", () => B.retry(() => 1, { times: 1 })],
  ["retry: when", "a function, got 1", () => B.retry(fine, { times: 1, when: 1 })],
  ["retry: signal", "an AbortSignal, got null", () => B.retry(fine, { times: 1, signal: null })],
  ["withTimeout", "a function, got 1", () => B.withTimeout(1, 1)],
  ["withTimeout", "an object, got 1", () => B.withTimeout(fine, 1, 1)],
  ["withTimeout", "a Result, got 1", () => B.withTimeout(() => 1, Infinity)],
  ["all", "a Result, got null", () => C.all([null])],
  ["collect", "an iterable, got undefined", () => C.collect()],
  ["forEach", "a function, got 1", () => C.forEach([], 1)],
  ["forEach", "a sync value (use ResultAsync.traverse), got a promise", () => C.forEach([fine()], async () => 1)],
  ["fromPredicate", "a function, got 1", () => C.fromPredicate(0, 1, fine)],
  ["fromPredicate", "a function, got 2", () => C.fromPredicate(0, fine, 2)],
  ["bind", "a function, got 1", () => C.bind("name", 1)],
  ["let_", "a string, got 1", () => C.let_(1, fine)],
  ["safeTry", "a function, got 1", () => C.safeTry(1)],
  ["safeTry", "a function, got 2", () => C.safeTry(body, 2)],
  ["safeTry", "the body to use yield* and to return a Result, got undefined", () => C.safeTry(() => undefined)],
  ["safeFn", "a function, got 2", () => C.safeFn(body, 2)],
  ["fromPromise", "a function, got 1", () => C.fromPromise(Promise.resolve(), 1)],
  ["fromSafePromise", "a promise, got 1", () => C.fromSafePromise(1)],
  ["ResultAsync.all", "a Result, got 1", () => C.ResultAsync.all([1])],
  ["ResultAsync.traverse", "a function, got 1", () => C.ResultAsync.traverse([], 1)],
  ["createHandler", "an object, got 1", () => C.createHandler(1)],
  ["composeHandlers", "a tag, got undefined", () => C.composeHandlers(handler, { ...handler, tags: [undefined] })],
  ["composeHandlers", `${A_HANDLER}, got {"_tag":1,"tags":["A"]}`, () => C.composeHandlers({ ...handler, _tag: 1 })],
  ["composeHandlers", `${A_HANDLER}, got {"_tag":"h","tags":1}`, () => C.composeHandlers({ ...handler, tags: 1 })],
  ["matchError", "an object, got 1", () => C.matchError({ _tag: "A" }, 1)],
  ["TaggedError", "a string, got 1", () => C.TaggedError(1)],
  ["TaggedError", "an Error class, got null", () => C.TaggedError("A", null)],
  ["fromSchemaAsync", "a Standard Schema, got 1", () => C.fromSchemaAsync(1)],
  ["toSchema", "a Result, got 1", () => C.toSchema(() => 1)["~standard"].validate()],
  ["err", "an object, got 1", () => U.err(1)],
  ["ErrorADT", "a string, got 1", () => U.ErrorADT(1)],
  ["safe", "a function, got 1", () => U.safe(1)],
  ["safeAsync", "a function, got 1", () => U.safeAsync(1)],
  ["fromResult", "a Result, got 1", () => U.fromResult(1)],
])("%s: expected %s", async (caller, cause, call) => {
  await expect(async () => await call()).rejects.toThrow(new TypeError(`${caller}: expected ${cause}`));
});
