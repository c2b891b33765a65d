/** The way out: one table from an effect to an RFC 9457 body, which has only the fields that are named here. */
import { createMatcher, type ValidationFailed } from "canfail";
import type { UnknownSku } from "../checkout/inventory.js";
import type { TooMany } from "../checkout/order.js";
import type { CardDeclined } from "../checkout/payment.js";
import type { BadRequest, Problem } from "./api.js";

type Body = Problem & { readonly title: string; readonly status: number };

export const toProblem = createMatcher({
  BadRequest: ({ status, message }: BadRequest): Body => ({
    type: "/problems/bad-request",
    title: "Bad request",
    status,
    detail: message,
  }),
  ValidationFailed: ({ message }: ValidationFailed): Body => ({
    type: "/problems/bad-request",
    title: "Bad request",
    status: 400,
    detail: message,
  }),
  TooMany: ({ limit }: TooMany): Body => ({
    type: "/problems/too-many",
    title: "Too many of one item",
    status: 422,
    limit,
  }),
  UnknownSku: ({ sku }: UnknownSku): Body => ({
    type: "/problems/unknown-sku",
    title: "No such item",
    status: 404,
    sku,
  }),
  CardDeclined: ({ last4 }: CardDeclined): Body => ({
    type: "/problems/card-declined",
    title: "The card was declined",
    status: 402,
    last4,
  }),
  DbDown: (): Body => ({ type: "/problems/unavailable", title: "Try again later", status: 503 }),
});
