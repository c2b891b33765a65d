import assert from "node:assert/strict";
import { allSettled, err, fromJSON, ok, some, TaggedError } from "canfail";
import * as devalue from "devalue";
import { serialize } from "seroval";

class Missing extends TaggedError("Missing") {}
const settled = allSettled([ok(some(new Date(0))), err(new Missing({ cause: new Error("inner") }))]);

const [first, second] = fromJSON(devalue.parse(devalue.stringify(settled.toJSON()))).value;
assert.deepEqual(first.value.value, new Date(0));
assert.equal(fromJSON(second).error._tag, "Missing");
assert.doesNotMatch(serialize(settled.toJSON()), /stack/);
assert.throws(() => devalue.stringify(settled), /non-POJO/);
console.log("done");
