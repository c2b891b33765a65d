/** What the server and the client agree on. */
import type { Assert, EffectContract, ErrorOf } from "canfail";
import { createError } from "canfail";
import { z } from "zod";
import type { UnknownSku } from "../checkout/inventory.js";
import type { Order, Placed, TooMany } from "../checkout/order.js";
import type { CardDeclined } from "../checkout/payment.js";

export const BadRequest = createError("BadRequest").withFields<{ status: number; message: string }>();
export type BadRequest = ErrorOf<typeof BadRequest>;

export type Checkout = EffectContract<Order, Placed, TooMany | UnknownSku | CardDeclined>;

/** Every error that may cross the network. */
export const WireError = z.discriminatedUnion("_tag", [
  z.object({ _tag: z.literal("BadRequest"), message: z.string() }),
  z.object({ _tag: z.literal("TooMany"), limit: z.number() }),
  z.object({ _tag: z.literal("UnknownSku"), sku: z.string() }),
  z.object({ _tag: z.literal("CardDeclined"), last4: z.string() }),
]);

export type WireCoversTheContract = Assert<
  Checkout["effects"] | BadRequest extends z.infer<typeof WireError> ? true : false
>;
