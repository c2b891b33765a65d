import { err, TaggedError } from "canfail";
import { expect, test } from "vitest";

class Missing extends TaggedError("Missing")<{ id: string }> {
  override get message() {
    return `No user ${this.id.toUpperCase()}`;
  }
}

test("a subclass's getter gives the message, in JSON too", () => {
  class Inheriting extends Missing {}
  for (const error of [new Missing({ id: "a" }), new Inheriting({ id: "a", message: "unused" })]) {
    expect(Error.prototype.toString.call(error)).toBe("Missing: No user A");
    expect(err(error).toJSON()).toMatchObject({ error: { message: "No user A" } });
  }
});

test("so does a base class's, and getters for name and cause work too", () => {
  class Base extends Error {
    override get message() {
      return "from the base";
    }
  }
  class Odd extends TaggedError("Odd", Base) {
    override get name() {
      return "Own name" as const;
    }
    override get cause() {
      return "own cause";
    }
  }
  const { name, message, cause } = new Odd({ cause: "given" });
  expect([name, message, cause]).toEqual(["Own name", "from the base", "own cause"]);
});

test("a plain value on a prototype hides nothing", () => {
  class Plain extends TaggedError("Plain") {}
  Plain.prototype.message = "default";
  expect(new Plain({ message: "given" }).message).toBe("given");
});
