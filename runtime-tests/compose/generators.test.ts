import { err, isResultAsync, ok, ResultAsync, safeFn, safeTry } from "canfail";
import { expect, test } from "vitest";
import { a, b, bug, failing, good, settle, throwing, untyped } from "../support.js";

test("yield* unwraps an Ok, and exits with an Err", async () => {
  const bad = failing(a);
  expect(
    safeTry(function* () {
      return ok((yield* good) + (yield* ok(2)));
    }),
  ).toEqual(ok(3));
  expect(
    safeTry(function* () {
      yield* bad;
      return throwing()();
    }),
  ).toBe(bad);
  expect(
    await safeTry(async function* () {
      return ok((yield* good) + (yield* ResultAsync.ok(2)));
    }),
  ).toEqual(ok(3));
  expect(
    await safeTry(async function* () {
      yield* bad.toAsync();
      return throwing()();
    }),
  ).toBe(bad);
});

test("a generator may be bound, or come from a plain function", async () => {
  function* add(n: number) {
    return ok(n + (yield* good));
  }
  async function* addLater(n: number) {
    return yield* add(n);
  }
  expect([safeTry(add.bind(null, 1)), safeTry(() => add(1)), await safeTry(() => addLater(1))]).toEqual([
    ok(2),
    ok(2),
    ok(2),
  ]);
});

test("an Err is no throw, so catch does not see it", () => {
  const result = safeTry(function* () {
    try {
      return ok(yield* err(a));
    } catch {
      return ok("caught");
    }
  });
  expect(result).toEqual(err(a));
});

function* cleanUp(log: string[], inner = good) {
  try {
    try {
      return yield* err(a);
    } finally {
      log.push(`inner ${yield* inner}`);
    }
  } finally {
    log.push(`outer ${yield* good}`);
  }
}

async function* cleanUpLater(log: string[], inner = good) {
  try {
    try {
      return yield* err(a);
    } finally {
      await settle();
      log.push(`inner ${yield* inner.toAsync()}`);
    }
  } finally {
    await settle();
    log.push(`outer ${yield* good.toAsync()}`);
  }
}

test.each([cleanUp, cleanUpLater])(
  "nested cleanup runs to its end before the answer, and the last Err wins: %o",
  async (body) => {
    const run = safeFn(untyped(body) as typeof cleanUpLater);
    const log: string[] = [];
    expect([await run(log), log.splice(0)]).toEqual([err(a), ["inner 1", "outer 1"]]);
    expect([await run(log, failing(b)), log]).toEqual([err(b), ["outer 1"]]);
  },
);

test("cleanup runs in a generator that another one delegates to", () => {
  const log: string[] = [];
  expect(
    safeTry(function* () {
      return ok(yield* cleanUp(log));
    }),
  ).toEqual(err(a));
  expect(log).toEqual(["inner 1", "outer 1"]);
});

test("an Err in the cleanup of an inner generator still stops the outer one", async () => {
  const log: string[] = [];
  const outer = safeTry(function* () {
    yield* cleanUp(log, failing(b));
    log.push("went on");
    return ok();
  });
  const outerLater = await safeTry(async function* () {
    yield* cleanUpLater(log, failing(b));
    log.push("went on");
    return ok();
  });
  expect([outer, outerLater, log]).toEqual([err(b), err(b), ["outer 1", "outer 1"]]);
});

test("using disposes on an exit", async () => {
  const log: string[] = [];
  const now = safeTry(function* () {
    using _ = { [Symbol.dispose]: () => void log.push("sync") };
    return yield* err(a);
  });
  const later = await safeTry(async function* () {
    await using _ = { [Symbol.asyncDispose]: () => settle().then(() => void log.push("async")) };
    return yield* ResultAsync.err(a);
  });
  expect([now, later, log]).toEqual([err(a), err(a), ["sync", "async"]]);
});

test("a throw, from cleanup too, is captured only by onThrow", async () => {
  function* sync() {
    try {
      return yield* err(a);
    } finally {
      throwing()();
    }
  }
  async function* later() {
    return yield* sync();
  }
  const keep = (thrown: unknown) => [thrown];
  expect(() => safeTry(sync)).toThrow(bug);
  await expect(safeTry(later)).rejects.toBe(bug);
  await expect(
    safeTry(async function* () {
      return ok(yield* good.toAsync().map(throwing()));
    }),
  ).rejects.toBe(bug);
  expect([safeTry(sync, keep), await safeTry(later, keep), await safeFn(() => Promise.reject(bug), keep)()]).toEqual([
    err([bug]),
    err([bug]),
    err([bug]),
  ]);
});

test("a throw before the body starts keeps the wrapper that the types promise", () => {
  const call = (body: unknown) => isResultAsync(untyped(safeFn)(body, String)());
  expect(
    call(function* ({ n }: { n: 1 }) {
      return ok(n);
    }),
  ).toBe(false);
  expect(
    call(async function* ({ n }: { n: 1 }) {
      return ok(n);
    }),
  ).toBe(true);
  expect(call(throwing())).toBe(true);
});

test("safeFn passes arguments and this, and each call has its own state", async () => {
  const counter = {
    n: 1,
    add: safeFn(function* (this: { n: number }, more: number) {
      return ok(this.n + more + (yield* good));
    }),
    addLater: safeFn(async function (this: { n: number }, more: number) {
      return ok(this.n + more);
    }),
  };
  expect([counter.add(1), counter.add(2)]).toEqual([ok(3), ok(4)]);
  expect(await ResultAsync.all([counter.addLater(1), counter.addLater(2).map(String)])).toEqual(ok([2, "3"]));
});

test("misuse gets a TypeError, which onThrow does not hide", async () => {
  const message = "safeTry: expected the body to use yield* and to return a Result";
  let closed = false;
  function* plainYield() {
    try {
      yield good;
    } finally {
      closed = true;
    }
  }
  expect(() =>
    untyped(safeTry)(function* () {
      return 1;
    }, String),
  ).toThrow(`${message}, got 1`);
  expect(() => untyped(safeTry)(plainYield, String)).toThrow(message);
  expect(closed).toBe(true);
  await expect(
    untyped(safeTry)(async function* () {
      return 1;
    }, String),
  ).rejects.toThrow(message);
  expect(() => untyped(safeFn)(1)).toThrow("safeFn: expected a function, got 1");
});

test("a million steps need no stack", async () => {
  function* count() {
    let total = 0;
    for (let i = 0; i < 1e6; i++) total += yield* good;
    return ok(total);
  }
  async function* countLater() {
    let total = 0;
    for (let i = 0; i < 1e6; i++) total += yield* ResultAsync.ok(1);
    return ok(total);
  }
  expect([safeTry(count), await safeTry(countLater)]).toEqual([ok(1e6), ok(1e6)]);
});

test("a plain function that throws before it gives a generator is taken to be sync by safeTry, and async by safeFn", () => {
  const [now, later] = [untyped(safeTry)(throwing(), String), untyped(safeFn)(throwing(), String)()];
  expect([now.isErr(), typeof later.then]).toEqual([true, "function"]);
});
