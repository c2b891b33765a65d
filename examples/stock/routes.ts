/** The lock says when a route can throw something new. */
import { Hono } from "hono";
import { reserve } from "./stock.js";

export const app = new Hono();

app.post("/orders/:item", (c) => c.json({ left: reserve(c.req.param("item")) }));
