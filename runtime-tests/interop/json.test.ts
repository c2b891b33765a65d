import {
  createError,
  createErrorGroup,
  err,
  fromJSON,
  fromOptionJSON,
  isOption,
  none,
  ok,
  some,
  TaggedError,
} from "canfail";
import fc from "fast-check";
import { expect, test } from "vitest";
import { a, bug, foreignError, untyped } from "../support.js";
import stored from "./fixtures/version-1.json" with { type: "json" };

class DbDown extends TaggedError("DbDown")<{ host: string }> {}
const wire = (value: unknown) => JSON.parse(JSON.stringify(value));

// What users have stored. Add to the fixture, and never change it.
test("version 1 is what is written, and is read whole", () => {
  const loop = new Error("loop");
  loop.cause = loop;
  const values = {
    ok: ok({ id: 7, tags: ["a", null] }),
    okOfNothing: ok(),
    tagged: err(createErrorGroup("Http").create("Gone")({ id: "7" })),
    errorWithCause: err(new DbDown({ host: "db1", message: "refused", cause: new RangeError("port") })),
    cutCause: err(loop),
    some: some(0),
    someOfNothing: some(undefined),
    none: none(),
  };
  expect(wire(values)).toEqual(stored);
  for (const [name, json] of Object.entries(stored)) {
    const read = isOption(untyped(values)[name]) ? fromOptionJSON(json) : fromJSON(json);
    expect({ ...read, _schemaVersion: 1 }).toEqual(json);
  }
});

test("any JSON payload survives the round trip, with or without a version, and as a structured clone", () => {
  const payload = fc.oneof(fc.jsonValue({ maxDepth: 4 }).map(wire), fc.constant(undefined));
  fc.assert(
    fc.property(payload, (value) => {
      for (const original of [ok(value), err(value), some(value), none()]) {
        const read: (json: unknown) => unknown = isOption(original) ? fromOptionJSON : fromJSON;
        const { _schemaVersion, ...unversioned } = wire(original);
        for (const json of [wire(original), unversioned, structuredClone(original)])
          expect(read(json)).toEqual(original);
      }
    }),
  );
});

test("an Error keeps its name, message and fields, and never its stack, wherever it is", () => {
  const plain = { name: "Error", message: "bug" };
  const payload = {
    list: [bug],
    wrapped: createError("W")({ cause: bug }),
    inner: err(bug),
    foreign: foreignError,
    when: new Date(0),
  };
  expect(wire(ok(payload)).value).toEqual({
    list: [plain],
    wrapped: { _tag: "W", cause: plain },
    inner: { _tag: "Err", _schemaVersion: 1, error: plain },
    foreign: { name: "RangeError", message: "from another realm" },
    when: "1970-01-01T00:00:00.000Z",
  });
  expect(wire(err(new AggregateError([bug], "many"))).error).toEqual({
    name: "AggregateError",
    message: "many",
    errors: [plain],
  });
  expect(wire(some(Object.defineProperty(new Error("bug"), "stack", { enumerable: true }))).value).toEqual(plain);
  expect(wire(err(new DOMException("stop", "AbortError"))).error).toEqual({ name: "AbortError", message: "stop" });
});

test.each([(cause: unknown) => new Error("link", { cause }), (cause: unknown) => ({ cause })])(
  "a cause chain is cut after 32 links",
  (link) => {
    let chain: unknown = "root";
    for (let i = 0; i < 10_000; i++) chain = link(chain);
    let links = 0;
    let end = wire(err(chain)).error;
    for (; typeof end === "object"; end = end.cause) links++;
    expect([links, end]).toEqual([32, "[Truncated]"]);
  },
);

test("an error that appears twice is no cycle, and cyclic data is reported", () => {
  expect(wire(err([bug, bug])).error[1].message).toBe("bug");
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  expect(() => JSON.stringify(ok(cycle))).toThrow(/circular/);
});

test("__proto__ stays data in both directions", () => {
  const text = '{"_tag":"Ok","_schemaVersion":1,"value":{"__proto__":{"admin":true}}}';
  const read = fromJSON(JSON.parse(text));
  expect([JSON.stringify(read), untyped(read).value.admin]).toEqual([text, undefined]);
});

test.each<[unknown, string]>([
  [null, "an object, got null"],
  ['{"_tag":"Ok"}', 'an object, got "{\\"_tag\\":\\"Ok\\"}"'],
  [[], "_tag Ok or Err, got undefined"],
  [{ _tag: "Some", value: 1 }, '_tag Ok or Err, got "Some"'],
  [{ _tag: "Ok", _schemaVersion: 2, value: 1 }, "_schemaVersion 1, got 2"],
  [{ _tag: "Ok", _schemaVersion: "1", value: 1 }, '_schemaVersion 1, got "1"'],
  [{ _tag: "Ok", error: a }, 'no other key, got "error"'],
  [JSON.parse('{"_tag":"Ok","__proto__":{"value":1}}'), 'no other key, got "__proto__"'],
])("fromJSON refuses %j", (json, cause) => {
  expect(() => fromJSON(json)).toThrow(new TypeError(`fromJSON: expected ${cause}`));
});

test("fromOptionJSON refuses a Result, and a None with a value", () => {
  expect(() => fromOptionJSON(ok(1).toJSON())).toThrow('fromOptionJSON: expected _tag Some or None, got "Ok"');
  expect(() => fromOptionJSON({ _tag: "None", value: 1 })).toThrow(
    'fromOptionJSON: expected no other key, got "value"',
  );
});
