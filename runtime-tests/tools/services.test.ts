/** The packed package among the tools of a service. Each script in user/ asserts for itself, and prints "done". */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { read, RECIPES_AS_SCRIPTS } from "../pages.js";
import { node, ROOT } from "../support.js";

const TOOLS = [
  ...["arktype", "axios", "devalue", "pino", "react", "react-dom", "react-server-dom-webpack", "seroval", "valibot"],
  ...["winston", "@reduxjs/toolkit", "@sentry/core", "@trpc/client", "@trpc/server", "@tanstack/query-core", "zod"],
  ...["hono", "@hono/node-server", "express", "fastify", "kysely", "drizzle-orm", "@electric-sql/pglite"],
];

test.each(readdirSync(join(ROOT, "runtime-tests/tools/user")))("%s", (script) => {
  const project = userProject({ ...RECIPES_AS_SCRIPTS, [script]: read(`runtime-tests/tools/user/${script}`) }, TOOLS);
  const flags = script === "server-action.js" ? ["--conditions=react-server"] : [];
  expect(node([...flags, script], project)).toEqual({ status: 0, stdout: "done\n", stderr: "" });
});
