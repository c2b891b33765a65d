/** The recipes for a service, and what its clients see, under each compiler. */
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { RECIPES } from "../pages.js";
import { USUAL_COMPILERS, SILENT_SUCCESS, tsc, tsconfig } from "../support.js";

const TOOLS = ["hono", "express", "@types/express", "fastify", "zod", "kysely", "@tanstack/query-core", "expect-type"];
const ROUTES = ["recipes/hono-app.ts", "recipes/express-app.ts", "recipes/fastify-app.ts"];

const USER = `
  import { QueryClient, QueryObserver } from "@tanstack/query-core";
  import { type EffectOf, fromJSON, type InferOk, type Result, type ResultAsync, type Tagged, type TagsOf, type Unexpected } from "canfail";
  import { expectTypeOf } from "expect-type";
  import { Hono } from "hono";
  import { hc } from "hono/client";
  import { requestBooking } from "./recipes/booking-client.js";
  import { transfer } from "./recipes/transfer.js";
  import { userQuery } from "./recipes/user-query.js";

  expectTypeOf<TagsOf<EffectOf<typeof requestBooking>>>().toEqualTypeOf<"InputRefused" | "SlotTaken" | "Unavailable" | "BadAnswer" | "NoAnswer">();
  expectTypeOf(transfer).returns.toEqualTypeOf<ResultAsync<{ cents: number }, Tagged<"Frozen"> | Unexpected>>();

  const { data, error } = new QueryObserver(new QueryClient(), userQuery(null!, "7")).getCurrentResult();
  expectTypeOf([data, error] as const).toEqualTypeOf<readonly [{ id: string } | undefined, { _tag: "NotFound" } | Error | null]>();

  declare const first: Result<number, { _tag: "A" }>, second: Result<number, { _tag: "B"; at: number }>;
  const app = new Hono().get("/", (c) => (c.req.query("first") ? c.json(first.toJSON()) : c.json(second.toJSON(), 202)));
  const answer = fromJSON(await (await hc<typeof app>("/").index.$get()).json());
  expectTypeOf<InferOk<typeof answer>>().toEqualTypeOf<number>();
  expectTypeOf<EffectOf<typeof answer>>().toEqualTypeOf<{ _tag: "A" } | { _tag: "B"; at: number }>();`;

const project = (files: Record<string, string>, include: string[]) => {
  const config = { ...JSON.parse(tsconfig({ skipLibCheck: true })), include };
  return userProject({ ...RECIPES, ...files, "tsconfig.json": JSON.stringify(config) }, TOOLS);
};

test.each(USUAL_COMPILERS)("%s compiles the recipes, and their clients see every effect", (compiler) => {
  expect(tsc(compiler, [], project({ "user.ts": USER }, ["user.ts", ...ROUTES]))).toEqual(SILENT_SUCCESS);
});

test.each(USUAL_COMPILERS)("%s refuses each route when an effect has no row, and names it", (compiler) => {
  const booking = RECIPES["recipes/booking.ts"]?.replace(
    "ok({ slot })",
    '(slot ? ok({ slot }) : err(createError("Closed")()))',
  );
  const errors = tsc(compiler, [], project({ "recipes/booking.ts": String(booking) }, ROUTES)).stdout.split(/^(?=\S)/m);
  for (const route of ROUTES) expect(errors.find((error) => error.startsWith(route))).toContain('"Closed"');
  // TypeScript 5.4 spells a mismatch out only the first time.
  expect(errors.join()).toContain("'Closed' is missing");
});
