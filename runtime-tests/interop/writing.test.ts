import { allSettled, createError, createErrorGroup, err, none, ok, some, TaggedError, ValidationFailed } from "canfail";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bug, throwing, untyped } from "../support.js";

const CUT = "[Truncated]";
const wire = (value: unknown) => JSON.parse(JSON.stringify(value));
const written = (error: unknown) => wire(err(error)).error;

function nest(depth: number, wrap: (inner: unknown) => unknown = (inner) => ({ inner })) {
  let value: unknown = "core";
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

function clique(size: number) {
  const nodes = Array.from({ length: size }, (): Record<string, unknown> => ({}));
  for (const node of nodes) nodes.forEach((other, i) => (node[`n${i}`] = other));
  return nodes[0];
}

class Socket {
  owner: unknown = this;
  port = 80;
  onData = () => 1;
}

test("a cycle in an error is cut, whatever it runs through", () => {
  const list: unknown[] = [];
  const error = Object.assign(new Error("down"), { socket: new Socket(), list, again: {} });
  list.push(list, error);
  error.again = ok(some(error));
  const expected = {
    name: "Error",
    message: "down",
    socket: { owner: CUT, port: 80 },
    list: [CUT, CUT],
    again: { _tag: "Ok", _schemaVersion: 1, value: { _tag: "Some", _schemaVersion: 1, value: CUT } },
  };
  expect(err(error).toJSON()).toStrictEqual({ _tag: "Err", _schemaVersion: 1, error: expected });
  expect(wire(ok({ failures: [error] })).value.failures).toEqual([expected]);
});

test("an error's own toJSON decides, and the error keeps its identity and loses its stack", () => {
  class Refused extends TaggedError("Refused")<{ user: string; password: string }> {
    toJSON() {
      return { user: this.user, stack: "anything", inner: { stack: this.stack, cause: bug } };
    }
  }
  const refused = new Refused({ user: "ada", password: "secret" });
  const expected = { _tag: "Refused", user: "ada", inner: { cause: { name: "Error", message: "bug" } } };
  expect(err(refused).toJSON()).toStrictEqual({ _tag: "Err", _schemaVersion: 1, error: expected });
  expect(written(new Error("outer", { cause: refused })).cause).toEqual(expected);
  expect(wire(ok([refused])).value).toEqual([expected]);

  const grouped = createErrorGroup("Auth").create("Bad")({ password: "secret", toJSON: () => ({ hint: "no" }) });
  expect(written(grouped)).toEqual({ _tag: "Bad", _namespace: "Auth", hint: "no" });
  expect(written({ url: new URL("https://example.com") })).toEqual({ url: "https://example.com/" });
});

test("a toJSON that returns the error itself gives its fields", () => {
  const error = Object.assign(new Error("same"), { toJSON: (): unknown => error });
  expect(written(error)).toEqual({ name: "Error", message: "same" });
});

test("a field that only has the name stack stays", () => {
  expect(written(createError("Deploy", "failed")({ stack: "production" })).stack).toBe("production");
});

test("what cannot be read is cut in an error, with no fallback to its fields, and throws in a success", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const getter = Object.defineProperty({}, "broken", { get: throwing(), enumerable: true });
  const parts = { proxy, getter, hidden: { password: "secret", toJSON: throwing() }, fine: 1 };
  expect(written(parts)).toEqual({ proxy: CUT, getter: CUT, hidden: CUT, fine: 1 });
  expect(() => JSON.stringify(ok(getter))).toThrow(bug);
});

test("a BigInt in an error is its digits in text, and stays a BigInt in toJSON() and in a success", () => {
  expect(written({ wei: 10n ** 20n })).toEqual({ wei: "100000000000000000000" });
  expect(untyped(err({ wei: 1n }).toJSON()).error.wei).toBe(1n);
  expect(() => JSON.stringify(ok({ wei: 1n }))).toThrow(/BigInt/);
});

test("a Date, a Map and a Set stay as they are, and so does any instance in a success", () => {
  const kept = { at: new Date(0), byId: new Map([[1, 2]]), ids: new Set([1]) };
  expect(untyped(err(kept).toJSON()).error).toStrictEqual(kept);
  for (const instance of [new Socket(), { toJSON: () => 1 }])
    expect(untyped(ok([instance]).toJSON()).value[0]).toBe(instance);
});

test.each([clique(11), clique(100), nest(60, (inner) => [inner, inner])])(
  "much sharing gives a bounded text: %#",
  (graph) => {
    const text = JSON.stringify(err(graph));
    expect(text).toContain(CUT);
    expect(text.length).toBeLessThan(10_000_000);
    expect(ok(graph).toJSON()._tag).toBe("Ok");
  },
);

test("a long string that recurs counts against the budget", () => {
  const shared = { text: "x".repeat(100_000) };
  expect(JSON.stringify(err(Array(10_000).fill(shared))).length).toBeLessThan(10_000_000);
});

test("a part that merely recurs is written again, in one error and in many", () => {
  const context = { user: "ada", note: "x".repeat(100) };
  const issues = Array.from({ length: 20_000 }, (_, row) => ({ row, context }));
  expect(written(issues)).toEqual(issues);
  const large = { text: "x".repeat(10_000) };
  expect(JSON.stringify(allSettled(Array.from({ length: 1000 }, () => err(large))))).not.toContain(CUT);
});

test("an error that makes new parts without end is cut", () => {
  const endless = (): object => ({ toJSON: () => ({ text: "x".repeat(10_000), left: endless(), right: endless() }) });
  expect(JSON.stringify(err(endless()))).toContain(CUT);
});

test("a success is as deep as JSON allows, and an error is cut before that", () => {
  const deep = nest(3000);
  expect(JSON.stringify(ok(deep))).toBe(`{"_tag":"Ok","_schemaVersion":1,"value":${JSON.stringify(deep)}}`);
  expect(ok(nest(100_000)).toJSON()._tag).toBe("Ok");
  expect(JSON.stringify(err(nest(2000)))).toContain("core");
  expect(JSON.stringify(err(nest(100_000)))).toContain(CUT);
});

test("an Error is found at any depth of a success", () => {
  for (const depth of [0, 30, 31, 32, 33, 100])
    expect(JSON.stringify(ok(nest(depth, (inner) => (inner === "core" ? [bug] : [inner]))))).toContain(
      depth ? "bug" : "core",
    );
});

test("nested Results and Options are plain data, and a look-alike is left as it is", () => {
  const lookAlike = { "~kind": "Object", _tag: "Err", at: 1 };
  expect(ok([ok(1), err(bug), some(none()), lookAlike]).toJSON()).toStrictEqual({
    _tag: "Ok",
    _schemaVersion: 1,
    value: [
      { _tag: "Ok", _schemaVersion: 1, value: 1 },
      { _tag: "Err", _schemaVersion: 1, error: { name: "Error", message: "bug" } },
      { _tag: "Some", _schemaVersion: 1, value: { _tag: "None", _schemaVersion: 1 } },
      lookAlike,
    ],
  });
});

test("toJSON() gives a copy, so changing it leaves the Result alone", () => {
  const user = { name: "ada", roles: ["admin"], bare: Object.assign(Object.create(null), { bug }) };
  const { value } = untyped(ok(user).toJSON());
  value.roles.pop();
  expect([user.roles, value.bare.bug]).toStrictEqual([["admin"], { name: "Error", message: "bug" }]);
});

test("__proto__ is a key like any other in an error", () => {
  const text = '{"__proto__":{"admin":true}}';
  expect(JSON.stringify(written(JSON.parse(text)))).toBe(text);
  expect(JSON.stringify(untyped(ok(JSON.parse(text)).toJSON()).value)).toBe(text);
});

test("issues are written as message and path, and stay whole on the error", () => {
  const input = { password: "secret" };
  const path = [{ key: "age", input }, 0, Symbol("id"), { key: input }, { key: null }];
  const issues = untyped([{ message: "Wrong", path, input }, { message: "Late" }]);
  const error = new ValidationFailed({ issues, message: "Bad", cause: "why" });
  expect(untyped(err(error).toJSON()).error).toStrictEqual({
    _tag: "ValidationFailed",
    name: "ValidationFailed",
    message: "Bad",
    cause: "why",
    issues: [{ message: "Wrong", path: ["age", 0, "Symbol(id)", "[object]", "null"] }, { message: "Late" }],
  });
  expect(error.issues).toBe(issues);
  expect(new ValidationFailed({ issues: [] })).not.toHaveProperty("cause");
  expect(untyped(err(new ValidationFailed({ issues: [] })).toJSON()).error).not.toHaveProperty("cause");
});

const NODES = {
  record: () => ({}),
  list: () => [],
  instance: () => new Socket(),
  error: () => new Error("node"),
  tagged: () => new (TaggedError("Node"))(),
  secretive: () =>
    Object.assign(new Error("node"), {
      password: "secret",
      toJSON(this: Error & { password: string }) {
        const { password, ...fields } = this;
        return { ...fields, stack: this.stack };
      },
    }),
};
const graphs = fc
  .record({
    kinds: fc.array(fc.constantFrom(...Object.values(NODES)), { minLength: 1, maxLength: 7 }),
    edges: fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(),
        fc.constantFrom("cause", "errors", "a", "b"),
        fc.constantFrom(ok, err, some, Object),
      ),
      { maxLength: 16 },
    ),
  })
  .map(({ kinds, edges }) => {
    const nodes = kinds.map((make) => untyped(make()));
    for (const [from, to, key, wrap] of edges) {
      const node = nodes[from % nodes.length];
      node[Array.isArray(node) ? node.length : key] = untyped(wrap)(nodes[to % nodes.length]);
    }
    return { root: nodes[0] };
  });

test("any graph in an Err is written as plain data, without a stack or a secret", () => {
  fc.assert(
    fc.property(graphs, ({ root }) => {
      const text = JSON.stringify(err(root));
      expect(text).not.toMatch(/stack|secret/);
      expect(err(root).toJSON()).toStrictEqual(JSON.parse(text));
    }),
  );
});

test("a part that a success shares is copied once, and whole", () => {
  const shared = { bug };
  const [first, second] = untyped(ok([shared, shared]).toJSON()).value;
  expect(first).toStrictEqual({ bug: { name: "Error", message: "bug" } });
  expect(second).toBe(first);
});

test("a class instance in a success stays itself each time that it appears", () => {
  const link = new URL("https://example.com");
  const [first, second] = untyped(ok([link, link]).toJSON()).value;
  expect([first === link, second === link]).toEqual([true, true]);
});

test("an error is cut below 2,500 levels", () => {
  let nested: unknown = {};
  for (let i = 0; i < 2600; i++) nested = { error: nested };
  let [part, depth] = [untyped(err(nested).toJSON()), 0];
  for (; typeof part === "object"; depth++) part = part.error;
  expect([part, depth]).toEqual(["[Truncated]", 2501]);
});

test("an Error keeps a tag that it inherits, and a tag that is no string is written as any field is", () => {
  class Gone extends Error {
    get _tag() {
      return "Gone";
    }
  }
  expect(JSON.parse(JSON.stringify(err(new Gone()))).error._tag).toBe("Gone");
  expect(JSON.parse(JSON.stringify(err({ _tag: 1n }))).error).toEqual({ _tag: "1" });
});
