import { err, ok, ResultAsync } from "canfail";
import { acall, NonError } from "canfail/boundary";
import { expect, test, vi } from "vitest";
import { a, bug, node, SILENT_SUCCESS, throwing } from "../support.js";

const script = (body: string) =>
  node([
    "--input-type=module",
    "-e",
    `import { err, ok } from "canfail"; import { acall } from "canfail/boundary"; ${body}`,
  ]);

test("a function is called, a thenable is awaited, and anything else is resolved", async () => {
  const answers = [
    acall(1),
    acall(() => 1),
    acall(() => async () => 1),
    acall(Promise.resolve(1)),
    acall(() => ResultAsync.ok(1)),
  ];
  expect(await Promise.all(answers)).toEqual([1, 1, 1, 1, ok(1)]);
});

test.each<[unknown, unknown]>([
  [throwing(), bug],
  [() => throwing(), bug],
  [() => Promise.reject(bug), bug],
  [err(a), a],
  [() => ResultAsync.err(a), a],
  [async () => err(undefined), expect.any(NonError)],
])("a failure reaches the handler once: %#", async (value, failure) => {
  const handler = vi.fn(() => "handled");
  expect(await acall(value, handler)).toBe("handled");
  expect(handler).toHaveBeenCalledExactlyOnceWith(failure);
});

test("a throw in the handler is a bug, and is not handled again", async () => {
  const handler = vi.fn(throwing());
  await expect(acall(err(a), handler)).rejects.toBe(bug);
  expect(handler).toHaveBeenCalledOnce();
});

test.each(['() => { throw new Error("boom") }', 'Promise.reject("boom")', 'async () => err({ _tag: "boom" })'])(
  "on Node, the default prints the failure and exits with 1, though a timer is running: %s",
  (value) => {
    expect(script(`setInterval(() => {}, 1000); acall(${value});`)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("boom"),
    });
  },
);

test("a success, or a handled failure, exits with 0", () => {
  expect(script("acall(() => ok(1)); acall(err(1), () => {});")).toEqual(SILENT_SUCCESS);
});

test("on any other host, the default only prints", () => {
  const elsewhere =
    'Object.defineProperty(globalThis, "process", { value: undefined }); await acall(err("boom")); console.log("alive");';
  expect(script(elsewhere)).toEqual({ status: 0, stdout: "alive\n", stderr: "boom\n" });
});
