import assert from "node:assert/strict";
import { normalize } from "@sentry/core";
import { createError, err, none, ok, TaggedError } from "canfail";
import { fromResult } from "canfail/union";

const NotFound = createError("NotFound", "No such user");
class DbDown extends TaggedError("DbDown") {}

for (const result of [ok({ id: 1 }), none(), err(NotFound()), err(new DbDown({ host: "db1" }))]) {
  assert.deepEqual(normalize({ result }).result, result.toJSON());
}
assert.equal(normalize(new DbDown({ host: "db1" })).host, "db1");
const reported = normalize(fromResult(err(NotFound({ id: 7 }))));
assert.deepEqual([reported._tag, reported.id, typeof reported.stack], ["NotFound", 7, "string"]);
console.log("done");
