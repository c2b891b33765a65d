/** What `canfail/testing` promises. The same cases run on the source, and on the package under Vitest and Jest. */
module.exports = function cases({ test, expect, fn }, { err, none, ok, some, ResultAsync, TaggedError }) {
  class Locked extends TaggedError("Locked") {}
  class Gone extends TaggedError("Gone") {}
  class Point {
    x = 1;
  }
  const passes = (assertion) => {
    try {
      return (assertion(), true);
    } catch (failure) {
      if (failure instanceof TypeError || failure instanceof RangeError) throw failure;
      return false;
    }
  };
  const messageOf = (assertion) => {
    try {
      return assertion();
    } catch (failure) {
      return require("node:util").stripVTControlCharacters(failure.message);
    }
  };

  const PAIRS = [
    [1, 1],
    [1, 2],
    [new Locked(), new Gone()],
    [new Gone({ message: "a" }), new Gone({ message: "a" })],
    [{ id: 1, at: 5 }, { id: 1 }],
    [{ id: 1 }, { id: 1, at: 5 }],
    [{ id: 1, at: undefined }, { id: 1 }],
    [{ deep: { id: 1, at: 5 } }, { deep: { id: 1 } }],
    [new Point(), { x: 1 }],
    [new Set([1]), new Set([2])],
    [new Map([[1, 2]]), new Map([[1, 2]])],
    [{ id: 1 }, { id: expect.any(Number) }],
    [{ id: 1 }, { id: expect.any(String) }],
  ];
  const COMPARISONS = {
    toEqual: (a, b) => expect(a).toEqual(b),
    toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
    toMatchObject: (a, b) => expect(a).toMatchObject(b),
    toHaveBeenCalledWith(a, b) {
      const spy = fn();
      spy(a);
      expect(spy).toHaveBeenCalledWith(b);
    },
  };

  for (const [name, compare] of Object.entries(COMPARISONS)) {
    test(`${name} compares payloads as it would outside a Result`, () => {
      const verdicts = (wrap) => PAIRS.map(([a, b]) => passes(() => compare(wrap(a), wrap(b))));
      const outside = verdicts((value) => ({ value }));
      expect(new Set(outside).size).toBe(2);
      for (const wrap of [ok, err, some, (value) => [ok(some(value))]]) expect(verdicts(wrap)).toEqual(outside);
    });
    test(`${name} tells variants and ResultAsyncs apart`, () => {
      const later = ResultAsync.ok(1);
      const pairs = [
        [ok(1), err(1)],
        [ok(1), some(1)],
        [some(undefined), none()],
        [later, ResultAsync.ok(1)],
        [ok(1), later],
      ];
      expect(pairs.filter(([a, b]) => passes(() => compare([a], [b])))).toEqual([]);
      compare([later, none()], [later, none()]);
    });
  }

  test("a cycle through a Result ends", () => {
    const loop = (id) => {
      const node = { id };
      return (node.self = ok(node));
    };
    const [first, second] = [loop(1), loop(2)];
    expect(first).toEqual(loop(1));
    expect(first).not.toEqual(second);
    expect(first).not.toEqual(second);
  });

  test("the matchers pass and fail, with not, resolves and asymmetric matchers", async () => {
    const gone = err(new Gone({ message: "left", user: { id: 7, name: "ada" } }));
    expect(ok(1)).toBeOk();
    expect(ok({ id: 1 })).toBeOk({ id: expect.any(Number) });
    expect(ok(1)).not.toBeOk(undefined);
    expect(ok({ id: 1, at: 2 })).not.toBeOk({ id: 1 });
    expect(ok(new Set([1]))).not.toBeOk(new Set([2]));
    expect(ok(ok(new Set([1])))).not.toBeOk(ok(new Set([2])));
    expect(gone).not.toBeOk();
    expect(err("late")).toBeErr("late");
    expect(err("late")).not.toBeErr("early");
    expect(gone).toBeErr();
    expect(ok(1)).not.toBeErr();
    expect(gone).toBeErrTagged("Gone");
    expect(gone).toBeErrTagged(expect.stringMatching(/^G/));
    expect(gone).toBeErrTagged("Gone", { message: "left", user: { id: 7 } });
    expect(gone).toBeErrTagged("Gone", expect.objectContaining({ message: "left" }));
    expect(gone).not.toBeErrTagged("Gone", expect.objectContaining({ message: "stayed" }));
    expect(gone).not.toBeErrTagged("Gone", { user: { id: 8 } });
    expect(gone).not.toBeErrTagged("Gone", { absent: undefined });
    for (const other of [gone, err(null), ok({ _tag: "Locked" })]) expect(other).not.toBeErrTagged("Locked", { id: 1 });
    await expect(ResultAsync.ok(1)).resolves.toBeOk(1);
    await expect(ResultAsync.ok(1)).resolves.not.toBeErr();
    expect({ saved: ok(1) }).toEqual({ saved: expect.toBeOk(1) });
  });

  test("a failure shows what the Result held, with a diff", () => {
    expect(messageOf(() => expect(ok({ id: 1 })).toBeOk({ id: 2 }))).toMatch(
      /expected Ok\([^]*-\s+"id": 2,\n\+\s+"id": 1/,
    );
    expect(messageOf(() => expect(err(new Gone({ id: 7 }))).toBeOk())).toMatch(
      /Err\([^]*"Gone"[^]*"id": 7[^]*\) to be an Ok$/,
    );
    expect(messageOf(() => expect(ok(1)).toBeErr(2))).toBe("expected Ok(1) to be Err(2)");
    expect(messageOf(() => expect(ok(1)).not.toBeOk(1))).toBe("expected Ok(1) not to be Ok(1)");
    expect(messageOf(() => expect(err(new Gone())).toBeErrTagged("Locked"))).toMatch(
      /-\s+"_tag": "Locked",\n\+\s+"_tag": "Gone"/,
    );
  });

  test("what is no Result fails with not too", () => {
    expect(() => expect(ResultAsync.ok(1)).not.toBeErr()).toThrow(
      "toBeErr: expected a Result (await it, or use .resolves)",
    );
    expect(() => expect({ _tag: "Ok" }).not.toBeOk()).toThrow("toBeOk: expected a Result, got");
    expect(() => expect(err(1)).not.toBeErrTagged(Gone)).toThrow("toBeErrTagged: expected a tag");
    expect(() => expect(err(1)).not.toBeErrTagged("Gone", 7)).toThrow("toBeErrTagged: expected an object");
  });
};
