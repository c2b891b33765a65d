import assert from "node:assert/strict";
import Fastify from "fastify";
import { Hono } from "hono";
import { bookOrThrow } from "./recipes/book-or-throw.js";
import { book } from "./recipes/booking.js";

const db = { claim: async () => ({ takenBy: "ada" }) };
const advised = () => bookOrThrow(db, { slot: 2 });
const bare = () => book(db, { slot: 2 }).orDie();

const hono = new Hono()
  .get("/advised", advised)
  .get("/bare", bare)
  .onError((error, c) => c.text(`${error.message}: ${error.cause._tag}`, 500));
assert.equal(await (await hono.request("/advised")).text(), "The booking failed: SlotTaken");
// Why the recipe is needed: `onError` is skipped.
await assert.rejects(async () => hono.request("/bare"), { _tag: "SlotTaken" });

const lines = [];
const stream = { write: (line) => lines.push(JSON.parse(line)) };
const fastify = Fastify({ logger: { level: "error", stream } })
  .get("/advised", advised)
  .get("/bare", bare);
const answer = await fastify.inject("/advised");
assert.deepEqual([answer.statusCode, answer.json().message], [500, "The booking failed"]);
assert.doesNotMatch(answer.body, /ada/);
assert.equal(lines.pop().err.message, "The booking failed");
console.log("done");
