import assert from "node:assert/strict";
import { QueryClient, QueryObserver } from "@tanstack/query-core";
import { ok, ResultAsync } from "canfail";
import { userQuery } from "./recipes/user-query.js";

const getUser = (id) => (id === "0" ? ResultAsync.err({ _tag: "NotFound" }) : ResultAsync.ok({ id }));
const client = new QueryClient({ defaultOptions: { queries: { retry: 1, retryDelay: 0 } } });
const observe = (options) => new QueryObserver(client, options).refetch();

assert.deepEqual((await observe(userQuery(getUser, "7"))).data, { id: "7" });
const { status, error, failureCount } = await observe(userQuery(getUser, "0"));
assert.deepEqual([status, error, failureCount], ["error", { _tag: "NotFound" }, 2]);

// Why the recipe is needed: the data is a Result, where the types say a ResultAsync.
assert.deepEqual((await observe({ queryKey: ["bare"], queryFn: () => getUser("7") })).data, ok({ id: "7" }));
client.clear();
console.log("done");
