import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import axios from "axios";
import { fromPromise } from "canfail";
import * as devalue from "devalue";

const server = createServer((_, response) => response.writeHead(500).end("down")).listen(0, "127.0.0.1");
await once(server, "listening");
const url = `http://127.0.0.1:${server.address().port}`;
const get = () => axios.get(url, { proxy: false });

const refused = await fromPromise(get());
assert.equal(JSON.parse(JSON.stringify(refused)).error.cause.status, 500);
// The response has no toJSON, and holds the socket.
const withResponse = await fromPromise(get(), ({ response }) => ({ _tag: "Refused", response }));
assert.equal(JSON.parse(JSON.stringify(withResponse)).error.response.data, "down");

server.close().closeAllConnections();
await once(server, "close");
const offline = [await fromPromise(get()), await fromPromise(fetch(url))];
for (const result of offline) assert.match(JSON.stringify(result), /ECONNREFUSED|ECONNRESET/);

for (const result of [refused, withResponse, ...offline])
  assert.doesNotMatch(JSON.stringify(result), /"stack"|\\n +at /);
for (const result of [refused, ...offline]) {
  assert.deepEqual(devalue.parse(devalue.stringify(result.toJSON())), structuredClone(result.toJSON()));
}
console.log("done");
