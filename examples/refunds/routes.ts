/** A route that answers every code that it does not know with a 500. The lock says when there is a new one. */
import { Hono } from "hono";
import { payBack } from "./gateway.js";

const refund = (amount: string) => payBack(Number(amount)).map((cents) => ({ cents }));

export const app = new Hono();

app.post("/refunds/:cents", (c) =>
  refund(c.req.param("cents")).match(
    (paid) => c.json(paid),
    ({ code }) => c.json({ code }, code === "bad-amount" ? 400 : 500),
  ),
);
