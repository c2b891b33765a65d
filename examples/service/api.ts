/** What the server and the client agree on. */
import { createError, type EffectContract, type ErrorOf, TaggedError } from "canfail";
import { z } from "zod";
import type { UnknownSku } from "../checkout/inventory.js";
import type { Order, Placed, TooMany } from "../checkout/order.js";
import type { CardDeclined } from "../checkout/payment.js";

export const BadRequest = createError("BadRequest").withFields<{ status: number; message: string }>();
export type BadRequest = ErrorOf<typeof BadRequest>;

/** Its `cause` is the driver's error, which is for the log alone. */
export class DbDown extends TaggedError("DbDown") {}

export type Checkout = EffectContract<Order, Placed, TooMany | UnknownSku | CardDeclined | DbDown>;

/** Every problem that may cross the network, with the fields that a client may read. */
export const Problem = z.discriminatedUnion("type", [
  z.object({ type: z.literal("/problems/bad-request"), detail: z.string() }),
  z.object({ type: z.literal("/problems/too-many"), limit: z.number() }),
  z.object({ type: z.literal("/problems/unknown-sku"), sku: z.string() }),
  z.object({ type: z.literal("/problems/card-declined"), last4: z.string() }),
  z.object({ type: z.literal("/problems/unavailable") }),
]);
export type Problem = z.infer<typeof Problem>;
