import assert from "node:assert/strict";
import { type } from "arktype";
import { fromSchema } from "canfail";
import * as v from "valibot";

const schemas = [
  v.object({ rows: v.array(v.object({ age: v.number() })), password: v.string() }),
  type({ rows: type({ age: "number" }).array(), password: "string" }),
];
for (const schema of schemas) {
  const parse = fromSchema(schema);
  const input = { rows: Array.from({ length: 300 }, () => ({ age: "x" })), password: "hunter2", id: 1n };
  const result = parse(input);
  const text = JSON.stringify(result);
  assert.doesNotMatch(text, /hunter2/);
  assert(text.length < 100_000);
  const { issues } = JSON.parse(text).error;
  assert.equal(issues.length, 300);
  assert.deepEqual(issues[0], { message: result.error.issues[0].message, path: ["rows", 0, "age"] });
  assert(Object.keys(result.error.issues[0]).length > 2);
  assert.deepEqual(parse({ rows: [], password: "" }).value, { rows: [], password: "" });
}
console.log("done");
