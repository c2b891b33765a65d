import {
  assertNever,
  createError,
  createErrorGroup,
  hasTag,
  matchError,
  TaggedError,
  taggedError,
  Timeout,
  Unexpected,
  ValidationFailed,
} from "canfail";
import { describe, expect, test } from "vitest";
import { a, type AB, b, bug, NON_ERRORS, untyped } from "../support.js";

const hostile = () => JSON.parse('{ "_tag": "B", "_namespace": "G", "__proto__": { "admin": true } }');

describe("factories", () => {
  const NotFound = createError("NotFound", "No such user", { status: 404 }).withFields<{ id: string }>();

  test("an error is a frozen plain object of its defaults and fields", () => {
    expect(NotFound({ id: "7" })).toStrictEqual({ _tag: "NotFound", message: "No such user", status: 404, id: "7" });
    expect(NotFound({ id: "7", status: 410, message: undefined })).toMatchObject({
      message: "No such user",
      status: 410,
    });
    expect(Object.isFrozen(NotFound({ id: "7" }))).toBe(true);
    expect(createError("Bare")()).toStrictEqual({ _tag: "Bare" });
    expect(NotFound.tag).toBe("NotFound");
  });

  test("neither fields nor defaults can replace the tag, the group or the prototype", () => {
    const errors = [
      createError("A")(hostile()),
      createError("A", undefined, hostile())(),
      createErrorGroup("Own").create("A")(hostile()),
    ];
    expect(errors.map((error) => [error._tag, error._namespace])).toEqual([
      ["A", undefined],
      ["A", undefined],
      ["A", "Own"],
    ]);
    for (const error of errors)
      expect([Object.getPrototypeOf(error), Object.hasOwn(error, "__proto__")]).toEqual([Object.prototype, true]);
  });

  test("a guard needs the tag and the group, and holds after JSON", () => {
    const Http = createErrorGroup("Http");
    const Gone = Http.create("Gone");
    const LocalGone = createError("Gone");
    const values = [
      JSON.parse(JSON.stringify(Gone())),
      LocalGone(),
      Http.create("Teapot")(),
      { _namespace: "Http" },
      null,
    ];
    const guards = [Gone.is, LocalGone.is, Http.is, Http.isTag("Gone")];
    expect(guards.map((guard) => values.map((value) => Number(guard(value))).join(""))).toEqual([
      "10000",
      "01000",
      "10100",
      "10000",
    ]);
  });
});

describe("classes", () => {
  class DbDown extends TaggedError("DbDown")<{ host: string }> {}

  test("an instance is an Error with a stack, named by its tag", () => {
    const down = new DbDown({ host: "db1", message: "refused", cause: bug });
    expect(down).toBeInstanceOf(Error);
    expect([down.name, down._tag, down.host, down.message, down.cause]).toEqual([
      "DbDown",
      "DbDown",
      "db1",
      "refused",
      bug,
    ]);
    expect(down.stack).toMatch(/^DbDown: refused\n.*errors\.test\.ts/);
    expect("cause" in new DbDown({ host: "db1" })).toBe(false);
  });

  test("fields cannot replace the tag, the name or the prototype", () => {
    const down = new DbDown({ ...hostile(), name: "Other" });
    expect([down._tag, down.name, "_namespace" in down, "admin" in down, down instanceof DbDown]).toEqual([
      "DbDown",
      "DbDown",
      false,
      false,
      true,
    ]);
  });

  test("a base class keeps its members, even if it names itself and ignores the cause", () => {
    class AppError extends Error {
      override name = "AppError";
      constructor(message: string) {
        super(`app: ${message}`);
      }
    }
    const error = new (TaggedError("Late", AppError))({ message: "slow", cause: 0 });
    expect([error instanceof AppError, error.name, error.message, error.cause]).toEqual([true, "Late", "app: slow", 0]);
  });

  test("taggedError needs no class statement", () => {
    const Late = taggedError("Late")<{ ms: number }>();
    const late = new Late({ ms: 5 });
    expect([late instanceof Late, Late.name, late._tag, late.ms]).toEqual([true, "Late", "Late", 5]);
  });

  test("the library's effects are tagged with their class names", () => {
    const errors = [new Unexpected({ cause: undefined }), new Timeout(), new ValidationFailed({ issues: [] })];
    expect(errors.map((error) => error instanceof Error && error._tag)).toEqual([
      "Unexpected",
      "Timeout",
      "ValidationFailed",
    ]);
  });
});

test("hasTag takes any value, and one tag or a list", () => {
  expect([a, b, null, "A", { _tag: undefined }].map((value) => hasTag(value, "A"))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect([hasTag(b, ["A", "B"]), hasTag(b, []), hasTag(b, "AB"), hasTag({}, untyped(undefined))]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("matchError calls the case of the tag, and refuses an error without one", () => {
  expect([a, b].map((error: AB) => matchError(error, { A: (e) => e.a, B: (e) => e.b }))).toEqual([1, "two"]);
  expect(() => untyped(matchError)({ _tag: "toString" }, {})).toThrow(
    'matchError: expected an error that has a case, got {"_tag":"toString"}',
  );
});

test("assertNever shows any value", () => {
  const cycle: Record<string, unknown> = { n: 1n };
  cycle.self = cycle;
  expect(() => assertNever(cycle as never)).toThrow('Unhandled case: {"n":"1n","self":"[repeated]"}');
  expect(() => assertNever(a as never, "No status")).toThrow('No status: {"_tag":"A","a":1}');
  for (const value of NON_ERRORS) {
    let message;
    try {
      assertNever(value as never);
    } catch (thrown) {
      message = (thrown as Error).message;
    }
    expect(message).toMatch(/^Unhandled case: \S/);
  }
});

test.each<[() => unknown, string]>([
  [() => createError(untyped(42)), "createError: expected a string, got 42"],
  [() => createError("A", untyped({})), "createError: expected a string, got {}"],
  [() => createError("A", "text", untyped(null)), "createError: expected an object, got null"],
  [() => createError("A")(untyped("text")), 'A: expected an object, got "text"'],
  [() => createErrorGroup(untyped(undefined)), "createErrorGroup: expected a string, got undefined"],
  [() => createErrorGroup("G").create(untyped(1)), "G.create: expected a string, got 1"],
  [() => createErrorGroup("G").isTag(untyped(1)), "G.isTag: expected a string, got 1"],
  [() => TaggedError("A", untyped(Map)), "TaggedError: expected an Error class, got a function"],
  [() => taggedError(untyped(1)), "taggedError: expected a string, got 1"],
  [() => new Timeout(untyped("late")), 'Timeout: expected an object, got "late"'],
])("misuse gets a TypeError: %#", (call, message) => {
  expect(call).toThrow(new TypeError(message));
});
