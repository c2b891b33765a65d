/** The packed package among test runners and frameworks. */
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { RECIPES, RECIPES_AS_SCRIPTS } from "../pages.js";
import { COMPILERS, node, SILENT_SUCCESS, tsc, tsconfig } from "../support.js";
import { installed } from "./support.js";

function expectToCompile(source: string, tools: string[]) {
  const options = { skipLibCheck: true, module: "preserve", moduleResolution: "bundler" };
  const project = userProject({ "user.ts": source, "tsconfig.json": tsconfig(options) }, [
    ...installed(...tools),
    "expect-type",
  ]);
  for (const compiler of COMPILERS) expect(tsc(compiler, [], project), compiler).toEqual(SILENT_SUCCESS);
}

test("in Vitest 5, a matcher gives a promise after resolves, and else nothing", () => {
  const source = `
    import { ok, ResultAsync } from "canfail";
    import { install } from "canfail/testing";
    import { expectTypeOf } from "expect-type";
    import { expect } from "vitest";
    install(expect);
    expectTypeOf(expect(ResultAsync.ok(1)).resolves.toBeOk(1)).toEqualTypeOf<Promise<void>>();
    expectTypeOf(expect(ResultAsync.ok(1)).resolves.not.toBeErr()).toEqualTypeOf<Promise<void>>();
    expectTypeOf(expect.poll(() => ok(1)).toBeErrTagged("Gone")).toEqualTypeOf<Promise<void>>();
    expectTypeOf(expect(ok(1)).toBeOk(1)).toEqualTypeOf<void>();`;
  expectToCompile(source, ["vitest"]);
});

test("a TanStack Start server function may return the JSON form of any of our errors", () => {
  const source = `
    import { createServerFn } from "@tanstack/start-client-core";
    import { err, fromJSON, type Result, TaggedError, type Timeout, type Unexpected, type ValidationFailed } from "canfail";
    import { expectTypeOf } from "expect-type";
    class Down extends TaggedError("Down")<{ host: string }> {}
    declare const result: Result<number, Unexpected | Timeout | ValidationFailed>;
    const down = createServerFn().handler(async () => err(new Down({ host: "db1" })).toJSON());
    createServerFn().handler(() => result.toJSON());
    expectTypeOf(fromJSON(await down()).expectErr("it is down").host).toEqualTypeOf<string>();
    // @ts-expect-error: the Result itself is refused, so the check is on
    createServerFn().handler(() => result);`;
  expectToCompile(source, ["@tanstack/start-client-core"]);
});

test("the recipe for Next lets a redirect through, and captures the rest", () => {
  expectToCompile(String(RECIPES["recipes/next-capture.ts"]), ["next"]);
  const script = `
    import assert from "node:assert/strict";
    import { fromPromise } from "canfail";
    import { notFound, redirect } from "next/navigation.js";
    import { capture } from "./recipes/next-capture.js";
    const leaving = async () => redirect("/login");
    await assert.rejects(capture(leaving()).toPromise(), { digest: /^NEXT_REDIRECT;.*\\/login/ });
    await assert.rejects(capture(Promise.resolve().then(notFound)).toPromise(), { digest: /404/ });
    assert.deepEqual((await capture(Promise.reject("down"))).error, { _tag: "LoadFailed", cause: "down" });
    // Why the recipe is needed.
    assert.equal((await fromPromise(leaving())).error._tag, "Unexpected");`;
  expect(node(["main.js"], userProject({ ...RECIPES_AS_SCRIPTS, "main.js": script }, installed("next")))).toEqual(
    SILENT_SUCCESS,
  );
});
