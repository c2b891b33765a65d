import { err } from "canfail";
import { retry, withTimeout } from "canfail/boundary";
import { expect, onTestFinished, test, vi } from "vitest";

test("a timer gets its turn among attempts that fail at once", async () => {
  let attempts = 0;
  let over = false;
  const retrying = () => retry(() => err(++attempts), { times: 300_000, when: () => !over });
  const result = await withTimeout(retrying, 10);
  over = true;
  expect(result).toMatchObject({ error: { _tag: "Timeout" } });
  expect(attempts).toBeLessThan(300_000);
});

test("up to 1,000 attempts need no timer", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  expect(await retry((attempt) => err(attempt), { times: 1000 })).toEqual(err(1000));
});
