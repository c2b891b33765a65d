import plugin from "canfail/eslint";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { expect, test, vi } from "vitest";
import { escapesFromCallback } from "../../src/tools/analysis/flow/throws/escapes.js";
import * as symbols from "../../src/tools/analysis/program/symbols.js";
import { checkerOf } from "../../src/tools/compiler/classic-checker.js";
import { read } from "../pages.js";
import { scratchProject, untyped } from "../support.js";

vi.mock("../../src/tools/analysis/program/symbols.js", { spy: true });

test("the recommended config turns on every rule but undeclared-throw", () => {
  expect(plugin.configs.recommended.rules).toEqual({
    "canfail/must-use-result": "error",
    "canfail/no-untracked-throw": "error",
    "canfail/no-ambiguous-effects": "error",
    "canfail/no-effect-cast": "error",
    "canfail/no-result-on-the-wire": "error",
  });
});

test("the plugin knows its version", () => {
  expect(plugin.meta.version).toBe(JSON.parse(read("package.json")).version);
});

test.each([{}, { parser: tseslint.parser }])(
  "without type information, it names the option to set: %#",
  (languageOptions) => {
    const lint = (file: string) => new Linter().verify("1;", [{ languageOptions }, plugin.configs.recommended], file);
    expect(() => lint("a.ts")).toThrow(/^Error while loading rule .*parserOptions\.projectService to true\.\n/);
    expect(lint("eslint.config.js")).toEqual([]);
  },
);

test("each function is examined once, and a deep chain needs no stack", () => {
  const depth = 10_000;
  const chain = Array.from({ length: depth }, (_, i) => `function f${i}(): void { f${i + 1}(); f${i + 1}(); f0(); }`);
  const file = `${scratchProject({ "chain.ts": `${chain.join("\n")}\nfunction f${depth}(): void { throw 1; }` })}/chain.ts`;
  const program = ts.createProgram([file], { types: [] });
  const functions = untyped(program.getSourceFile(file)).statements;
  const lengths = [depth - 1, 0, 0].map(
    (i) => escapesFromCallback(checkerOf(program), functions[i].name, {})[0]?.names.length,
  );
  expect(lengths).toEqual([3, depth + 2, depth + 2]);
  // It is called once for each body that is walked.
  expect(symbols.prefetchCalleesIn).toHaveBeenCalledTimes(depth + 1);
});
