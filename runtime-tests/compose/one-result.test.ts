import * as C from "canfail";
import { expect, test } from "vitest";
import { untyped } from "../support.js";

const { ResultAsync: Later } = C;
const TAKERS = Object.entries({
  ...{ all: C.all, allSettled: C.allSettled, any: C.any, collect: C.collect, forEach: C.forEach },
  ...{ partition: C.partition, traverse: C.traverse, zipOrAccumulate: C.zipOrAccumulate },
  ...Object.fromEntries(
    ["all", "allSettled", "any", "traverse", "zipOrAccumulate"].map((name) => [
      `ResultAsync.${name}`,
      untyped(Later)[name],
    ]),
  ),
});

test.each(TAKERS)("%s refuses one Result, ResultAsync or Option in place of a collection", (name, take) => {
  for (const one of [C.ok([C.err("lost")]), C.err("lost"), Later.ok([]), C.some([]), C.none()]) {
    expect(() => untyped(take)(one, C.ok)).toThrow(TypeError);
    expect(() => untyped(take)(one, C.ok)).toThrow(
      new RegExp(`^${name}: expected (a collection|an array|an iterable)`),
    );
  }
});
