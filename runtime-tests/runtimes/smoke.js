/** Runs in Node, Bun and Deno, on the build. It asserts what depends on the engine, and prints our values. */
import assert from "node:assert/strict";
import { err, fromJSON, fromPromise, none, ok, ResultAsync, safeFn, some, Timeout } from "../../dist/index.js";
import { retry, withTimeout } from "../../dist/boundary.js";
import { expectErr } from "../../dist/testing.js";
import { safe } from "../../dist/union.js";

const steps = [];
const load = safeFn(async function* () {
  try {
    return ok(yield* fromPromise(Promise.reject(new Error("down"))).finally(() => steps.push("finally")));
  } finally {
    await null;
    steps.push("cleanup");
  }
});
assert.deepEqual(fromJSON(JSON.parse(JSON.stringify(await load()))).error.cause, { name: "Error", message: "down" });
assert.deepEqual(steps, ["finally", "cleanup"]);
assert(expectErr(await withTimeout((signal) => retry(err, { times: Infinity, signal }), 5)) instanceof Timeout);
assert(safe(() => new URL("?")) instanceof Error);

console.log(ok(1), err({ _tag: "Gone" }), some(1), none(), ResultAsync.ok(1));
