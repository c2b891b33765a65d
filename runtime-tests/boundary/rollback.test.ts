/** `withRollback` with hosts of every temper. runtime-tests/tools/user/transactions.js has real ones. */
import { err, ok, ResultAsync, Unexpected, UnwrapError } from "canfail";
import { withRollback } from "canfail/boundary";
import { expect, test, vi } from "vitest";
import { a, b, bug, deferred, settle, throwing, untyped } from "../support.js";

type Run = (...args: unknown[]) => Promise<unknown>;
const plain = (run: Run) => run();
const swallowing = (run: Run) => run().catch(() => undefined);
const wrapping = (run: Run) => run().catch(() => Promise.reject(new Error("Transaction failed")));
const retrying = (run: Run) => run().catch(() => run());
const failingCommit = (run: Run) => run().then(throwing());
const inTurn = (...bodies: (() => unknown)[]) => untyped(() => bodies.shift()?.());
const captured = err(new Unexpected({ message: "bug", cause: bug }));

test("the body gets the host's arguments, the host gets the value, and the same Ok comes out", async () => {
  const [receipt, got] = [ok(7), vi.fn()];
  const body = vi.fn((..._: unknown[]) => receipt);
  expect(await withRollback((run) => run("tx", 2).then(got), body)).toBe(receipt);
  expect([body.mock.calls, got.mock.calls]).toEqual([[["tx", 2]], [[7]]]);
});

test("run rejects on an Err, with an Error whose cause is the error", async () => {
  const got = vi.fn();
  await withRollback(
    (run) => run().catch(got),
    () => err(a),
  );
  expect(got.mock.calls).toEqual([[new UnwrapError("withRollback: the body gave an Err", { cause: a })]]);
});

test.each([plain, swallowing, wrapping, retrying])("the same Err comes out, sync or async: %#", async (host) => {
  const failure = err(a);
  for (const body of [() => failure, async () => failure, () => failure.toAsync()])
    expect(await withRollback(host, untyped(body), throwing())).toBe(failure);
});

test("if the host tries again, the last run counts", async () => {
  expect(
    await withRollback(
      retrying,
      inTurn(
        () => err(a),
        () => ok(1),
      ),
    ),
  ).toEqual(ok(1));
  expect(
    await withRollback(
      retrying,
      inTurn(
        () => err(a),
        () => err(b),
      ),
    ),
  ).toEqual(err(b));
  expect(
    await withRollback(
      retrying,
      inTurn(throwing(), () => err(b)),
    ),
  ).toEqual(err(b));
  expect(
    await withRollback(
      retrying,
      inTurn(() => err(a), throwing()),
    ),
  ).toStrictEqual(captured);
  const commitsLate = (run: Run) => retrying(run).then(throwing());
  expect(
    await withRollback(
      commitsLate,
      inTurn(
        () => err(a),
        () => ok(1),
      ),
    ),
  ).toStrictEqual(captured);
});

test("an earlier run that ends late does not count", async () => {
  const first = deferred<unknown>();
  const overtaking = async (run: Run) => {
    const abandoned = run().catch(() => undefined);
    await run();
    first.resolve(err(a));
    await abandoned;
  };
  expect(
    await withRollback(
      overtaking,
      inTurn(
        () => first.promise,
        () => ok(1),
      ),
    ),
  ).toEqual(ok(1));
});

test("any other failure is captured", async () => {
  expect(await withRollback(failingCommit, () => ok(1))).toStrictEqual(captured);
  expect(await withRollback(throwing(), () => ok(1))).toStrictEqual(captured);
  for (const host of [plain, swallowing]) expect(await withRollback(host, throwing())).toStrictEqual(captured);
  expect(
    await withRollback(
      failingCommit,
      () => ok(1),
      (cause) => [cause],
    ),
  ).toEqual(err([bug]));
});

test("a host that gives up is not kept waiting for the body", async () => {
  const timingOut = (run: Run) => Promise.race([run(), Promise.reject(bug)]);
  expect(await withRollback(timingOut, () => deferred<never>().promise)).toStrictEqual(captured);
});

test("a host that answers before the body does is no success", async () => {
  const hasty = async (run: Run) => void run();
  expect(await withRollback(hasty, () => ResultAsync.from(settle().then(() => err(a))))).toEqual(err(a));
});

test("misuse is a TypeError, and a body that gives no Result is rolled back", async () => {
  const committed = vi.fn();
  const call = untyped(withRollback);
  await expect(
    call(
      (run: Run) => run().then(committed),
      () => 1,
    ),
  ).rejects.toThrow("withRollback: expected a Result, got 1");
  expect(committed).not.toHaveBeenCalled();
  await expect(call(async () => 1, ok)).rejects.toThrow("withRollback: expected begin to call run");
  await expect(call(failingCommit, ok, throwing(a))).rejects.toBe(a);
  for (const args of [
    [1, ok],
    [plain, 1],
    [plain, ok, 1],
  ])
    expect(() => call(...args)).toThrow("withRollback: expected a function, got 1");
});
