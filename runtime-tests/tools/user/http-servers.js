import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { serve } from "@hono/node-server";
import { ok } from "canfail";
import { requestBooking } from "./recipes/booking-client.js";
import * as express from "./recipes/express-app.js";
import * as fastify from "./recipes/fastify-app.js";
import * as hono from "./recipes/hono-app.js";

const SECRET = "postgres://app:hunter2@db1";
const db = {
  async claim(slot) {
    if (slot === 3) throw new Error(`Cannot reach ${SECRET}`);
    return slot === 2 ? { takenBy: "ada" } : {};
  },
};
const logged = [];
const log = (error) => logged.push(error);

const listening = async (server) => (await once(server, "listening"), server);
const SERVERS = [
  () => listening(serve({ fetch: hono.create(db, log).fetch, port: 0, hostname: "127.0.0.1" })),
  () => listening(express.create(db, log).listen(0, "127.0.0.1")),
  async () => {
    const app = fastify.create(db, log);
    await app.listen({ port: 0, host: "127.0.0.1" });
    return app.server;
  },
];
const urlOf = (server) => `http://127.0.0.1:${server.address().port}`;

for (const start of SERVERS) {
  const server = await start();
  const url = urlOf(server);
  const post = async (slot) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/bookings`, { method: "POST", headers, body: JSON.stringify({ slot }) });
    return [response.status, response.headers.get("content-type").split(";")[0], await response.json()];
  };
  const problem = (body) => [body.status, "application/problem+json", body];

  assert.deepEqual(await post(1), [201, "application/json", { slot: 1 }]);
  assert.deepEqual(
    await post(2),
    problem({ type: "/problems/slot-taken", title: "That slot is taken", status: 409, slot: 2 }),
  );
  assert.deepEqual(await post(3), problem({ type: "/problems/unavailable", title: "Try again later", status: 503 }));
  assert.ok(logged.at(-1).cause.message.includes(SECRET));

  assert.deepEqual(await requestBooking(url, { slot: 1 }), ok({ slot: 1 }));
  assert.deepEqual((await requestBooking(url, { slot: 2 })).error, { _tag: "SlotTaken", slot: 2 });
  assert.deepEqual((await requestBooking(url, { slot: 3 })).error, { _tag: "Unavailable" });
  const { error } = await requestBooking(url, { slot: "one" });
  assert.equal(error._tag, "InputRefused");
  assert.match(error.detail, /^slot: /);
  server.close().closeAllConnections();
}

const UNREADABLE = [
  [201, '{"slot":"one"}'],
  [400, '{"type":"/problems/unheard-of"}'],
  [502, "<html>"],
];
for (const [status, body] of UNREADABLE) {
  const server = await listening(
    createServer((_, response) => response.writeHead(status).end(body)).listen(0, "127.0.0.1"),
  );
  assert.equal((await requestBooking(urlOf(server), { slot: 1 })).error._tag, "BadAnswer");
  server.close().closeAllConnections();
}
const hangingUp = await listening(createServer(({ socket }) => socket.destroy()).listen(0, "127.0.0.1"));
assert.equal((await requestBooking(urlOf(hangingUp), { slot: 1 })).error._tag, "NoAnswer");
hangingUp.close();
console.log("done");
