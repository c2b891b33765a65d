import assert from "node:assert/strict";
import { once } from "node:events";
import { createTRPCClient, httpLink } from "@trpc/client";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { fromJSON, ok } from "canfail";
import { router } from "./recipes/trpc-router.js";

const server = createHTTPServer({ router }).listen(0, "127.0.0.1");
await once(server, "listening");
const client = createTRPCClient({ links: [httpLink({ url: `http://127.0.0.1:${server.address().port}` })] });
assert.deepEqual(fromJSON(await client.user.query("7")), ok({ id: "7" }));
assert.deepEqual(fromJSON(await client.user.query("0")).error, { _tag: "NotFound", id: "0" });
server.close().closeAllConnections();
console.log("done");
