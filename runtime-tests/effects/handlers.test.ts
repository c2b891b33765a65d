import {
  composeHandlers,
  createHandler,
  type EffectHandler,
  err,
  identityHandler,
  isResultAsync,
  ok,
  transformEffects,
} from "canfail";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { a, b, bug, failing, good, throwing, untyped } from "../support.js";

const forA = createHandler({ A: (e: typeof a) => ok(e.a + 1) });
const forB: EffectHandler<typeof b, string> = { _tag: "forB", tags: ["B"], handle: (e) => ok(e.b) };

test("the first handler with the tag applies, once", () => {
  expect(transformEffects(failing(b), forA, forB)).toEqual(ok("two"));
  expect(transformEffects(failing(a), createHandler({ A: () => err(b) }), forA, forB)).toEqual(err(b));
  expect(() => transformEffects(failing(a), createHandler({ A: throwing() }))).toThrow(bug);
});

test("an Ok or an unmatched Err comes back as the same object", () => {
  for (const result of [good, failing(b), err(null), err("A"), err({ _tag: "toString" })])
    expect(transformEffects(result, forA)).toBe(result);
});

test("a ResultAsync and a promise keep their wrappers", async () => {
  const chained = transformEffects(failing(a).toAsync(), forA);
  const promised = transformEffects(Promise.resolve(failing(a)), forA);
  expect([isResultAsync(chained), promised instanceof Promise, await chained, await promised]).toEqual([
    true,
    true,
    ok(2),
    ok(2),
  ]);
});

test("a composed handler is frozen, is named by its parts, and lists each tag once", () => {
  const composed = composeHandlers(forA, forB, forA);
  expect([composed._tag, composed.tags, Object.isFrozen(composed), Object.isFrozen(composed.tags)]).toEqual([
    "A+forB+A",
    ["A", "B"],
    true,
    true,
  ]);
  expect(composed.handle(b)).toEqual(ok("two"));
});

test("a hand-written handler keeps its this, and a changed copy is taken at its word", () => {
  const named = {
    _tag: "named",
    tags: ["A"] as const,
    handle(this: { _tag: string }) {
      return ok(this._tag);
    },
  };
  expect(transformEffects(failing(a), composeHandlers(named, forB))).toEqual(ok("named"));
  expect(transformEffects(failing(a), { ...forA, handle: () => ok("changed") })).toEqual(ok("changed"));
});

test("a literal __proto__ key is a tag", () => {
  expect(transformEffects(err({ _tag: "__proto__" }), createHandler({ __proto__: () => ok(1) }))).toEqual(ok(1));
});

test("nesting adds no depth to dispatch", () => {
  let nested = untyped(forA);
  for (let i = 0; i < 10_000; i++) nested = untyped(composeHandlers)(identityHandler, nested);
  expect(transformEffects(failing(a), nested)).toEqual(ok(2));
});

test.each<[() => unknown, string]>([
  [
    () => untyped(composeHandlers)(forA, { _tag: "x", tags: [] }),
    'composeHandlers: expected a handler with _tag, tags and handle, got {"_tag":"x","tags":[]}',
  ],
  [
    () => untyped(transformEffects)(good, undefined),
    "transformEffects: expected a handler with _tag, tags and handle, got undefined",
  ],
  [() => untyped(transformEffects)(1, forA), "transformEffects: expected a Result, got 1"],
  [
    () => untyped(transformEffects)(failing(b), { ...forB, handle: () => 1 }),
    "transformEffects: expected a Result, got 1",
  ],
  [() => untyped(createHandler)({ A: 1 }), 'createHandler: expected a function for the tag, got "A"'],
])("misuse gets a TypeError: %#", (call, message) => {
  expect(call).toThrow(new TypeError(message));
});

describe("laws", () => {
  const tag = fc.constantFrom("A", "B", "C", "__proto__", "constructor");
  const result = fc.oneof(
    fc.constant(good),
    fc.constant(err(null)),
    tag.map((_tag) => err({ _tag })),
  );
  const handler = fc.tuple(fc.uniqueArray(tag), fc.integer(), fc.boolean()).map(([tags, id, byHand]) => {
    const handle = (error: { _tag: string }) => (id % 3 === 0 ? err({ _tag: "A", id }) : ok([id, error._tag]));
    return byHand
      ? { _tag: String(id), tags, handle }
      : untyped(createHandler)(Object.fromEntries(tags.map((one) => [one, handle])));
  });
  const compose = untyped(composeHandlers);
  const apply = untyped(transformEffects);

  test("composition is associative", () => {
    fc.assert(
      fc.property(result, handler, handler, handler, (r, f, g, h) => {
        const [left, right] = [compose(compose(f, g), h), compose(f, compose(g, h))];
        expect([apply(r, left), left._tag, left.tags]).toEqual([apply(r, right), right._tag, right.tags]);
      }),
    );
  });

  test("identityHandler is neutral on both sides", () => {
    fc.assert(
      fc.property(result, handler, (r, f) => {
        expect([apply(r, compose(identityHandler, f)), apply(r, compose(f, identityHandler))]).toEqual([
          apply(r, f),
          apply(r, f),
        ]);
      }),
    );
  });

  test("the left handler wins a shared tag", () => {
    fc.assert(
      fc.property(handler, handler, (f, g) => {
        for (const _tag of f.tags) expect(apply(err({ _tag }), compose(f, g))).toEqual(f.handle({ _tag }));
      }),
    );
  });

  test("transformEffects agrees with a plain first-match loop", () => {
    fc.assert(
      fc.property(result, fc.array(handler), (r, handlers) => {
        const error = untyped(r).error;
        const first = handlers.find((one) => one.tags.includes(error?._tag));
        const expected = first ? first.handle(error) : r;
        expect(apply(r, ...handlers)).toEqual(expected);
        expect(apply(r, compose(identityHandler, identityHandler, ...handlers))).toEqual(expected);
      }),
    );
  });
});

test("a handler is named by its tags", () => {
  expect(createHandler({ A: () => ok(1), B: () => ok(2) })._tag).toBe("A|B");
});

test("a handler's function runs at the same depth of the stack, however deeply it was composed", () => {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  onTestFinished(() => void (Error.stackTraceLimit = limit));
  const inner = createHandler({ A: () => ok(new Error().stack?.split("\n").length) });
  const nested = composeHandlers(composeHandlers(inner, identityHandler), identityHandler);
  expect(transformEffects(err(a), nested)).toEqual(transformEffects(err(a), inner));
});
