import { err, ok, tagBy } from "canfail";
import { expect, test } from "vitest";
import { untyped } from "../support.js";

test("the key's value becomes the tag, and the error its cause", () => {
  const cause = Object.assign(new Error("busy"), { code: "busy" as const });
  const tagged = err(cause).mapErr(tagBy("code"));
  expect(tagged.merge()).toStrictEqual({ _tag: "busy", cause });
  expect(tagged.catchTag("busy", (error) => ok(error.cause)).run()).toBe(cause);
});

test("any key will do, and any text is a tag", () => {
  for (const key of [0, Symbol("code"), "__proto__"])
    expect(untyped(tagBy(key))({ [key]: "__proto__" })._tag).toBe("__proto__");
});

test("misuse names the key", () => {
  expect(() => tagBy(untyped(undefined))).toThrow(new TypeError("tagBy: expected a key, got undefined"));
  for (const error of [{ code: 404 }, null])
    expect(() => untyped(tagBy("code"))(error)).toThrow("tagBy: expected an error with a string in code, got");
});
