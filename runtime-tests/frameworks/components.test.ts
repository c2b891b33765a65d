/** The ESLint plugin under the parsers that hand the compiler only a component's scripts. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { node, ROOT, tsconfig } from "../support.js";
import { installed, loader } from "./support.js";

const SCRIPT = `
  import { load } from "./load.js";
  /* 🙂 */ load("a");
  const read = (text: string) => load(text).map((id) => JSON.parse(id) as number);
`;
const COMPONENTS = {
  vue: `<template>\n  <p>{{ read("1") }}</p>\n</template>\n\n<script lang="ts">\nexport const one = 1;\n</script>\n<script setup lang="ts">${SCRIPT}</script>\n`,
  svelte: `<p>{read("1")}</p>\n\n<script lang="ts" module>\nexport const one = 1;\n</script>\n<script lang="ts">${SCRIPT}</script>\n`,
};

const config = (kind: string) => `
  import canfail from "canfail/eslint";
  import * as parser from "${kind}-eslint-parser";
  import tseslint from "typescript-eslint";
  const parserOptions = { parser: tseslint.parser, projectService: true, extraFileExtensions: [".${kind}"] };
  export default [{ ...canfail.configs.recommended, files: ["*.${kind}"], languageOptions: { parser, parserOptions } }];`;

test.each([
  ["vue", "\n"],
  ["vue", "\r\n"],
  ["svelte", "\n"],
  ["svelte", "\r\n"],
] as const)("reports and suggestions are in place in a .%s file with %j", (kind, lineEnd) => {
  const text = COMPONENTS[kind].replaceAll("\n", lineEnd);
  const folder = userProject(
    {
      [`App.${kind}`]: text,
      "load.ts": loader("Gone"),
      "eslint.config.js": config(kind),
      "tsconfig.json": tsconfig({ skipLibCheck: true }),
    },
    ["typescript", "typescript-eslint", ...installed(kind, `${kind}-eslint-parser`)],
  );
  const eslint = join(ROOT, "node_modules/eslint/bin/eslint.js");
  const { stdout, stderr } = node([eslint, "--format", "json", `App.${kind}`], folder);
  expect(stderr).toBe("");
  const messages: any[] = JSON.parse(stdout)[0].messages;
  const marked = ({ line, column, endColumn }: any) => text.split(lineEnd)[line - 1]?.slice(column - 1, endColumn - 1);
  expect(messages.map((one) => [one.ruleId, marked(one)])).toEqual([
    ["canfail/must-use-result", 'load("a")'],
    ["canfail/no-untracked-throw", "JSON.parse(id)"],
  ]);
  const { range, text: inserted } = messages[0].suggestions[0].fix;
  expect(text.slice(0, range[0]) + String(inserted) + text.slice(range[1])).toBe(
    text.replace('load("a")', 'void load("a")'),
  );
});
