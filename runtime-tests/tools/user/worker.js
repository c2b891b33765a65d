import assert from "node:assert/strict";
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { createError, err, fromJSON, ok, some, Timeout } from "canfail";

const results = [ok(some(1n)), err(createError("Gone")({ id: 7 })), err(new Timeout({ ms: 5, retry: () => 1 }))];
if (isMainThread) {
  const [{ posted, cloned }] = await once(new Worker(new URL(import.meta.url)), "message");
  const [option, gone, late] = posted.map((json) => fromJSON(json).merge());
  assert.deepEqual([option.value, gone.id, late._tag, late.ms], [1n, 7, "Timeout", 5]);
  // Without toJSON(), the clone of an Error has lost its tag.
  assert.equal(fromJSON(cloned).error._tag, undefined);
  console.log("done");
} else {
  parentPort.postMessage({ posted: results.map((result) => result.toJSON()), cloned: err(new Timeout()) });
}
