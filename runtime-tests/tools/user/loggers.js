import assert from "node:assert/strict";
import { Writable } from "node:stream";
import { createError, err, none, ok, TaggedError } from "canfail";
import pino from "pino";
import winston from "winston";
import { serializers } from "./recipes/pino-serializers.js";

const NotFound = createError("NotFound", "No such user");
class DbDown extends TaggedError("DbDown") {}
const lines = [];
const sink = () => new Writable({ write: (line, _, done) => (lines.push(JSON.parse(line)), done()) });
const logged = (log) => (log(), lines.pop());

// Why the recipe is needed: pino writes a mark on the error.
assert.throws(() => pino(sink()).error({ err: NotFound() }), /not extensible/);

const log = pino({ serializers }, sink());
assert.deepEqual(logged(() => log.error({ err: NotFound({ id: 7 }) })).err, { ...NotFound({ id: 7 }) });
assert.match(logged(() => log.error({ err: new DbDown({ message: "refused" }) })).err.stack, /^DbDown: refused/);
assert.match(logged(() => log.error({ err: new DbDown({ cause: NotFound() }) })).err.message, /No such user/);
assert.equal(logged(() => log.error({ err: new DbDown({ inner: NotFound() }) })).err.inner._tag, "NotFound");
assert.equal(
  logged(() => log.error({ err: new AggregateError([NotFound()]) })).err.aggregateErrors[0]._tag,
  "NotFound",
);
assert.equal(logged(() => log.error({ err: "late" })).err, "late");

const other = winston.createLogger({ transports: new winston.transports.Stream({ stream: sink() }) });
for (const result of [ok(1), none(), err(NotFound()), err(new DbDown({ cause: new Error("inner") }))]) {
  assert.deepEqual(logged(() => log.info({ result })).result, result.toJSON());
  assert.deepEqual(logged(() => other.info("saved", { result })).result, result.toJSON());
}
assert.equal(logged(() => other.error("failed", { error: NotFound() })).error._tag, "NotFound");
// winston, too, writes on the object that it is given.
assert.throws(() => other.error(NotFound()), /not extensible/);
console.log("done");
