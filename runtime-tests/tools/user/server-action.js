import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { ok } from "canfail";
import { renderToPipeableStream } from "react-server-dom-webpack/server.node";
import { rename } from "./recipes/actions.js";

/** What React sends for the return value of an action. */
async function send(value) {
  const payload = await text(renderToPipeableStream(value, {}).pipe(new PassThrough()));
  return JSON.parse(/^0:(.*)/m.exec(payload)[1]);
}

assert.deepEqual(await send(await rename("Ada")), { _tag: "Ok", _schemaVersion: 1, value: "Ada" });
assert.equal((await send(await rename(""))).error._tag, "Empty");
// Why the recipe is needed. A development build warns of an object with toJSON, but not of this.
const warn = console.error;
console.error = () => undefined;
assert.deepEqual(await send(ok("Ada")), []);
console.error = warn;
console.log("done");
