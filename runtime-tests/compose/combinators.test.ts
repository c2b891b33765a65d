import {
  all,
  allSettled,
  any,
  bind,
  collect,
  err,
  forEach,
  let_,
  ok,
  partition,
  ResultAsync,
  traverse,
  zipOrAccumulate,
} from "canfail";
import { expect, test, vi } from "vitest";
import { a, b, failing, good, throwing, untyped } from "../support.js";

const mixed = [ok(1), err(a), ok(2), err(b)];

test("all keeps the shape, or gives the first Err itself", () => {
  expect([all([ok(1), ok([2])]), all({ x: ok(1) }), all([]), all({})]).toEqual([
    ok([1, [2]]),
    ok({ x: 1 }),
    ok([]),
    ok({}),
  ]);
  expect(all(mixed)).toBe(mixed[1]);
});

test("a record's keys are data, and a symbol key counts", () => {
  const key = Symbol("key");
  const values = all({ ["__proto__"]: ok({ admin: true }), [key]: ok(1) }).run();
  expect([Object.getPrototypeOf(values), Reflect.ownKeys(values)]).toEqual([Object.prototype, ["__proto__", key]]);
  expect(all({ [key]: err(a) })).toEqual(err(a));
});

test("each combinator gives its own view of a mixed list", () => {
  expect([collect(mixed), collect(new Set([ok(1), ok(2)]))]).toEqual([err(a), ok([1, 2])]);
  expect([allSettled(mixed), allSettled({ x: err(a) })]).toEqual([ok(mixed), ok({ x: err(a) })]);
  expect([any([err(a), ok(1), ok(2)]), any([err(a), err(b)]), any([])]).toEqual([ok(1), err([a, b]), err([])]);
  expect(partition(mixed)).toEqual([
    [1, 2],
    [a, b],
  ]);
  expect([zipOrAccumulate(mixed), zipOrAccumulate({ x: ok(1) }), zipOrAccumulate([err(undefined)])]).toEqual([
    err([a, b]),
    ok({ x: 1 }),
    err([undefined]),
  ]);
  expect(traverse("xy", (item, index) => ok([item, index]))).toEqual(
    ok([
      ["x", 0],
      ["y", 1],
    ]),
  );
});

test.each<[string, (results: Iterable<typeof good>) => unknown]>([
  ["collect", collect],
  ["traverse", (results) => traverse(results, (result) => result)],
  ["forEach", (results) => forEach(results, String)],
])("%s stops reading at the first Err, and closes its source", (_, combine) => {
  const closed = vi.fn();
  function* source() {
    try {
      yield* [good, failing(a)];
      throwing()();
    } finally {
      closed();
    }
  }
  expect(combine(source())).toEqual(err(a));
  expect(closed).toHaveBeenCalledOnce();
});

test("forEach calls its function in order, and stops at an Err that it returns", () => {
  const visit = vi.fn((n: number, _index: number) => (n === 2 ? err(b) : ok("ignored")));
  expect(forEach([ok(1), ok(2), ok(3)], visit)).toEqual(err(b));
  expect(visit.mock.calls).toEqual([
    [1, 0],
    [2, 1],
  ]);
  expect(forEach([good], () => ({ _tag: "Err" }))).toEqual(ok());
});

test("misuse is named", () => {
  for (const [name, combine] of Object.entries({
    all,
    allSettled,
    any,
    collect,
    forEach,
    partition,
    traverse,
    zipOrAccumulate,
  })) {
    expect(() => untyped(combine)(7, String)).toThrow(
      new RegExp(`^${name}: expected an (iterable|array or a record), got 7`),
    );
    expect(() => untyped(combine)([ResultAsync.ok(1)], (item: unknown) => item)).toThrow(
      `${name}: expected a Result, got a promise`,
    );
  }
  for (const wrong of [new Set([good]), new Map(), good, Promise.resolve([])])
    expect(() => untyped(all)(wrong)).toThrow("all: expected an array or a record");
  expect(() => untyped(forEach)([good], () => ResultAsync.err(a))).toThrow("use ResultAsync.traverse");
});

test("a million items need no stack", () => {
  const oks = Array.from({ length: 1e6 }, (_, i) => ok(i));
  const errs = oks.map((result) => result.flip());
  const lists = [
    all(oks),
    collect(oks),
    allSettled(oks),
    any(errs),
    zipOrAccumulate(errs),
    traverse(oks, (item) => item),
    ok(partition(errs)[1]),
  ];
  expect(lists.map((list) => list.merge().length)).toEqual(lists.map(() => 1e6));
  expect(forEach(oks, String)).toEqual(ok());
});

test("do-notation builds a new context at each step, and stops at an Err", () => {
  const start = ok(Object.freeze({ n: 1 }));
  expect(start.andThen(bind("m", ({ n }) => ok(n + 1))).andThen(let_("sum", ({ n, m }) => n + m))).toEqual(
    ok({ n: 1, m: 2, sum: 3 }),
  );
  expect(start.andThen(bind("m", () => err(a))).andThen(let_("sum", throwing()))).toEqual(err(a));
  expect(
    Object.keys(
      ok({})
        .andThen(let_("__proto__", () => ({ admin: true })))
        .run(),
    ),
  ).toEqual(["__proto__"]);
  expect(() => start.andThen(untyped(bind)("m", () => 1))).toThrow("bind: expected a Result, got 1");
});

test("do-notation awaits in a ResultAsync chain", async () => {
  const built = ResultAsync.ok({})
    .andThen(bind("x", () => ResultAsync.ok(1)))
    .andThen(bind("y", async ({ x }) => ok(x + 1)))
    .andThen(let_("z", async ({ y }) => y + 1));
  expect(await built).toEqual(ok({ x: 1, y: 2, z: 3 }));
});
