import { createError, createErrorGroup, err, ok, type Result, TaggedError } from "canfail";
import { expect, test, vi } from "vitest";
import { a, b, bug, failing, good, throwing, untyped } from "../support.js";

const recovered = () => ok("recovered");

test("a handler gets its own tag, and every other Result passes as the same object", () => {
  const other = failing(b);
  expect(failing(a).catchTag("A", (e) => ok(e.a + 1))).toEqual(ok(2));
  expect(other.catchTag(["A", "B"], (e) => err(e._tag))).toEqual(err("B"));
  expect(other.catchTags({ A: recovered, B: (e) => ok(e.b) })).toEqual(ok("two"));
  expect(other.catchAllTags({ A: recovered, B: (e) => ok(e.b) })).toEqual(ok("two"));
  for (const result of [good, other]) {
    expect(result.catchTag("A", recovered)).toBe(result);
    expect(result.catchTags({ A: recovered })).toBe(result);
    expect(result.catchIf((e) => e === a, recovered)).toBe(result);
  }
});

test("a handler's own error is not handled again, and its throw propagates", () => {
  expect(failing(a).catchTags({ A: () => err(b), B: recovered })).toEqual(err(b));
  expect(() => failing(a).catchTags({ A: throwing() })).toThrow(bug);
});

test("a tag is matched whole, and an Ok's value is never taken for an error", () => {
  expect(untyped(failing(a)).catchTag("AB", recovered)).toEqual(err(a));
  expect(untyped(ok(a)).catchTags({ A: recovered })).toEqual(ok(a));
});

test.each(["toString", "constructor", "__proto__", "hasOwnProperty"])("the tag %s is just data", (tag) => {
  const result = untyped(err({ _tag: tag }));
  expect(result.catchTags({})).toBe(result);
  expect(result.catchTags({ [tag]: recovered })).toEqual(recovered());
});

test("a literal __proto__ key, which the compiler counts as a handler, is one", () => {
  expect(err({ _tag: "__proto__" }).catchAllTags({ __proto__: recovered })).toEqual(recovered());
});

test("an inherited or undefined handler does not match", () => {
  const result = untyped(failing(a));
  expect(result.catchTags(Object.create({ A: recovered }))).toBe(result);
  expect(result.catchTags({ A: undefined })).toBe(result);
});

test.each([null, undefined, "A", 0, { _tag: 0 }, { _tag: ["A"] }, new Error("A")])(
  "%o passes every tag method",
  (error) => {
    const result = untyped(err(error));
    const handlers = { A: throwing(), 0: throwing(), undefined: throwing() };
    expect(result.catchTag("A", throwing()).tapTag("A", throwing()).catchTags(handlers).catchAllTags(handlers)).toBe(
      result,
    );
    expect(result.catchIf(createErrorGroup("G").is, throwing()).catchIf(createError("A").is, throwing())).toBe(result);
  },
);

test("catchIf takes a group, a group's tag or a class", () => {
  const Http = createErrorGroup("Http");
  class DbDown extends TaggedError("DbDown") {}
  const errors = [Http.create("Gone")(), Http.create("Teapot")(), createError("Gone")(), new DbDown(), new TypeError()];
  const results: Result<never, unknown>[] = errors.map((error) => err(error));
  const caught = (guard: unknown) =>
    results.map((result) => Number(result.catchIf(untyped(guard), recovered).isOk())).join("");
  expect([Http.is, Http.isTag("Gone"), DbDown, TypeError, Error].map(caught)).toEqual([
    "11000",
    "10000",
    "00010",
    "00001",
    "00011",
  ]);
});

test("tapTag observes one tag, and changes nothing", () => {
  const observer = vi.fn(recovered);
  for (const result of [good, failing(a), failing(b)]) expect(result.tapTag("A", observer)).toBe(result);
  expect(observer.mock.calls).toEqual([[a]]);
});
