import { describe, expect, test } from "vitest";
import { COMPILERS, IS_THOROUGH, node, SILENT_SUCCESS, tsc } from "../runtime-tests/support.js";

describe.each(IS_THOROUGH ? COMPILERS : ["typescript-5.4", "typescript-7"])("%s", (compiler) => {
  test.each(IS_THOROUGH || compiler === "typescript-7" ? ["true", "false"] : ["true"])(
    "passes the type tests with the two extra-strict options %s",
    (on) => {
      const options = ["--exactOptionalPropertyTypes", on, "--noUncheckedIndexedAccess", on];
      expect(tsc(compiler, ["-p", "tsconfig.types.json", ...options])).toEqual(SILENT_SUCCESS);
    },
  );
});

test("tsd passes on the built declarations", () => {
  const args = ["--typings", "dist/index.d.ts", "--files", "type-tests/built/*.test-d.ts"];
  expect(node(["node_modules/tsd/dist/cli.js", ...args])).toEqual(SILENT_SUCCESS);
});

test("the examples and the tests themselves compile", () => {
  for (const project of ["examples", "runtime-tests"])
    expect(tsc(IS_THOROUGH ? "typescript" : "typescript-7", ["-p", project])).toEqual(SILENT_SUCCESS);
});
