import { err, fromSchema, fromSchemaAsync, ok, parseResult, ResultAsync, toSchema, ValidationFailed } from "canfail";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { a, bug, NON_ERRORS, throwing, settle, untyped, watchConsole } from "../support.js";

describe.each([
  {
    vendor: "zod",
    user: z.object({ name: z.string("Name it").transform((name) => name.trim()) }),
    gone: z.object({ _tag: z.literal("Gone") }),
    slow: z.string().refine(async (name) => name !== "taken", "Taken"),
  },
  {
    vendor: "valibot",
    user: v.object({ name: v.pipe(v.string("Name it"), v.trim()) }),
    gone: v.object({ _tag: v.literal("Gone") }),
    slow: v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name !== "taken", "Taken"),
    ),
  },
])("$vendor", ({ user, gone, slow }) => {
  const schemas = { value: user, error: gone };

  test("a schema becomes a function that gives its output, or its issues", async () => {
    expect([fromSchema(user)({ name: " Ada " }), await fromSchemaAsync(user)({ name: "Ada" })]).toEqual([
      ok({ name: "Ada" }),
      ok({ name: "Ada" }),
    ]);
    const error = fromSchema(user)({ name: 1 }).expectErr("it is invalid");
    expect([error instanceof ValidationFailed, error.message, error.issues.length]).toEqual([true, "name: Name it", 1]);
  });

  test("an async schema needs fromSchemaAsync", async () => {
    expect((await fromSchemaAsync(slow)("taken").expectErr("it is taken")).message).toBe("Taken");
    expect(() => fromSchema(slow)("free")).toThrow("fromSchema: expected a sync value (use fromSchemaAsync)");
  });

  test("going there and back keeps the schema's own issues", () => {
    const ours = toSchema(fromSchema(user))["~standard"];
    expect(ours.validate({ name: "Ada" })).toEqual({ value: { name: "Ada" } });
    expect(ours.validate({ name: 1 }).issues).toEqual(untyped(user["~standard"].validate({ name: 1 })).issues);
  });

  test("parseResult checks each payload with its own schema", () => {
    expect(parseResult(ok({ name: " Ada " }).toJSON(), schemas)).toEqual(ok({ name: "Ada" }));
    expect(parseResult(err({ _tag: "Gone" }).toJSON(), schemas)).toEqual(err({ _tag: "Gone" }));
    expect(untyped(parseResult(ok({ name: 1 }).toJSON(), schemas)).error.message).toBe("value.name: Name it");
    expect(untyped(parseResult(err(a).toJSON(), schemas)).error.message).toMatch(/^error\._tag: /);
    expect(untyped(parseResult({ _tag: "Ok", _schemaVersion: 2 }, schemas)).error.message).toBe(
      "parseResult: expected _schemaVersion 1, got 2",
    );
  });

  test("no input makes parseResult throw", async () => {
    // zod answers a throw with a rejected promise, which is reported.
    watchConsole();
    const refuses = (input: unknown) => untyped(parseResult(input, schemas)).error instanceof ValidationFailed;
    const trapped = Object.defineProperty({}, "name", { get: throwing() });
    expect([...NON_ERRORS, { _tag: "Ok", value: trapped }].map(refuses)).not.toContain(false);
    fc.assert(
      fc.property(
        fc.oneof(fc.anything(), fc.record({ _tag: fc.constantFrom("Ok", "Err"), value: fc.integer() })),
        refuses,
      ),
    );
    expect(untyped(parseResult(ok("free").toJSON(), { value: slow, error: gone })).error.message).toContain(
      "use a sync schema",
    );
    await settle();
  });
});

test("our schema works inside a zod and a valibot pipeline", () => {
  const even = toSchema((input) => (Number(input) % 2 === 0 ? ok(input) : err("Must be even")))["~standard"];
  const inZod = z.number().superRefine((n, context) =>
    even.validate(n).issues?.forEach(({ message }) => {
      context.addIssue(message);
    }),
  );
  const inValibot = v.pipe(
    v.number(),
    v.rawCheck(({ dataset, addIssue }) =>
      even.validate(dataset.value).issues?.forEach(({ message }) => {
        addIssue({ message });
      }),
    ),
  );
  expect([inZod.safeParse(1).error?.issues[0]?.message, v.safeParse(inValibot, 1).issues?.[0].message]).toEqual([
    "Must be even",
    "Must be even",
  ]);
  expect([inZod.parse(2), v.parse(inValibot, 2), even.version, even.vendor]).toEqual([2, 2, 1, "canfail"]);
});

test.each<[unknown, string[]]>([
  ["late", ["late"]],
  [bug, ["bug"]],
  [a, ['{"_tag":"A","a":1}']],
  [
    ["first", { message: "second" }],
    ["first", "second"],
  ],
  [[], ["[]"]],
  [undefined, ["undefined"]],
])("the error %j has readable issues", (error, messages) => {
  expect(toSchema(err(error))["~standard"].validate(0)).toEqual({ issues: messages.map((message) => ({ message })) });
});

test("an async source makes an async schema", async () => {
  expect(await toSchema((input) => ResultAsync.ok([input]))["~standard"].validate(1)).toEqual({ value: [1] });
});

test("a bug in a schema propagates, and what is no schema is refused", async () => {
  const broken = toSchema(throwing());
  expect(() => fromSchema(broken)(0)).toThrow(bug);
  await expect(fromSchemaAsync(broken)(0)).rejects.toBe(bug);
  expect(() => fromSchema(untyped({}))).toThrow("fromSchema: expected a Standard Schema, got {}");
  expect(() => parseResult(0, untyped({ value: broken }))).toThrow(
    "parseResult: expected a Standard Schema, got undefined",
  );
  expect(() => toSchema(untyped(1))).toThrow("toSchema: expected a Result, got 1");
});

test("a sync schema that throws gets a message that names both causes, and its throw is reported", async () => {
  const reported = watchConsole();
  const json = z.string().transform((text): unknown => JSON.parse(text));
  const both = "got a promise: the schema is async, or it threw, as a transform may";
  expect(() => fromSchema(json)("{")).toThrow(`fromSchema: expected a sync value (use fromSchemaAsync), ${both}`);
  expect(parseResult(ok("{").toJSON(), { value: json, error: json }).expectErr("it threw")).toMatchObject({
    message: expect.stringContaining(both),
  });
  await settle();
  expect(reported.mock.calls).toEqual([[expect.any(SyntaxError)], [expect.any(SyntaxError)]]);
});
