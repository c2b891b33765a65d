import { createMatcher, err } from "canfail";
import { expect, test, vi } from "vitest";
import { a, b, bug, NON_ERRORS, throwing, untyped } from "../support.js";

const toStatus = createMatcher({ A: (error: typeof a) => 400 + error.a, B: () => 503 });

test("each error goes to its own case, and to nothing else", () => {
  expect([a, b].map(toStatus)).toEqual([401, 503]);
  expect(err(a).mapErr(toStatus)).toEqual(err(401));
  const only = vi.fn();
  [a].map(createMatcher({ A: (...args: unknown[]) => void only(...args) }));
  expect(only.mock.calls).toEqual([[a]]);
});

test("otherwise gets whatever has no case", () => {
  const lenient = createMatcher({ A: () => "case" }, (error) => [error]);
  expect(lenient(a)).toBe("case");
  for (const error of [b, bug, "A", { _tag: 1 }, ...NON_ERRORS.slice(0, -1)]) expect(lenient(error)).toEqual([error]);
});

test("with no otherwise, an error without a case is a TypeError that shows it", () => {
  expect(() => untyped(toStatus)({ _tag: "C" })).toThrow(
    new TypeError('createMatcher: expected an error that has a case, got {"_tag":"C"}'),
  );
});

test("only own keys match, and any text is a tag", () => {
  const inherited = createMatcher(
    untyped(Object.create({ A: () => "inherited" })) as { Z: () => 1 },
    () => "otherwise",
  );
  for (const _tag of ["A", "toString", "constructor", "__proto__"]) expect(inherited({ _tag })).toBe("otherwise");
  for (const table of [{ __proto__: () => "own" }, { ["__proto__"]: () => "own" }])
    expect(createMatcher(table, () => "otherwise")({ _tag: "__proto__" })).toBe("own");
});

test("a throw from a case propagates", () => {
  expect(() => createMatcher({ A: throwing() }, () => 1)(a)).toThrow(bug);
});

test("a bad table is refused when the matcher is made", () => {
  const make = untyped(createMatcher);
  expect(() => make(null)).toThrow("createMatcher: expected an object, got null");
  expect(() => make({ A: 404 })).toThrow('createMatcher: expected a function for the tag, got "A"');
  expect(() => make({}, 500)).toThrow("createMatcher: expected a function, got 500");
});
