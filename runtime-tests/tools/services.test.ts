/** The packed package among the tools of a service. Each script in user/ asserts for itself, and prints "done". */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { blocksIn, read } from "../pages.js";
import { node, ROOT } from "../support.js";

const TOOLS = [
  ...["arktype", "axios", "devalue", "pino", "react", "react-dom", "react-server-dom-webpack", "seroval", "valibot"],
  ...["winston", "@reduxjs/toolkit", "@sentry/core", "@trpc/client", "@trpc/server"],
];

/** The manual's recipes, by the file name in their first line. */
const RECIPES = Object.fromEntries(
  blocksIn(read("docs/tools.md")).flatMap((code) => {
    const name = /^\/\/ ([\w-]+)\.ts\n/.exec(code)?.[1];
    return name ? [[`recipes/${name}.js`, ts.transpile(code, { target: ts.ScriptTarget.ES2022 })]] : [];
  }),
);

test.each(readdirSync(join(ROOT, "runtime-tests/tools/user")))("%s", (script) => {
  const project = userProject({ ...RECIPES, [script]: read(`runtime-tests/tools/user/${script}`) }, TOOLS);
  const flags = script === "server-action.js" ? ["--conditions=react-server"] : [];
  expect(node([...flags, script], project)).toEqual({ status: 0, stdout: "done\n", stderr: "" });
});
