import { inspect } from "node:util";
import { err, none, ok, ResultAsync, some } from "canfail";
import { assert, expect, test } from "vitest";
import { untyped } from "../support.js";

test.each<[unknown, string]>([
  [ok(1), "Ok(1)"],
  [ok(), "Ok(undefined)"],
  [err({ _tag: "Gone" }), "Err({ _tag: 'Gone' })"],
  [some(null), "Some(null)"],
  [none(), "None"],
  [ResultAsync.ok(1), "ResultAsync"],
  [ResultAsync.from(ok(1)), "ResultAsync"],
  [ok([err("a"), some(ok(1))]), "Ok([ Err('a'), Some(Ok(1)) ])"],
])("Node and chai print $1", (value, text) => {
  expect(inspect(value)).toBe(text);
  expect(() => {
    assert.isNull(value);
  }).toThrow(`expected ${text} to equal null`);
});

test("the printer's depth and colours reach the payload", () => {
  expect(inspect({ a: ok({ b: { c: {} } }) }, { depth: 1 })).toBe("{ a: Ok({ b: [Object] }) }");
  expect(inspect(ok(1), { colors: true })).toBe(`Ok(${inspect(1, { colors: true })})`);
});

test("a cycle through a Result ends, and a Result that recurs is printed again", () => {
  const node: { parent?: unknown } = {};
  node.parent = some(node);
  expect(inspect(node.parent, { depth: null })).toBe("Some({ parent: [Circular] })");
  const one = ok(1);
  expect(inspect([one, one])).toBe("[ Ok(1), Ok(1) ]");
});

test("a printer that passes its inspect among the options works too", () => {
  expect(untyped(ok(1))[inspect.custom](2, { inspect })).toBe("Ok(1)");
});
