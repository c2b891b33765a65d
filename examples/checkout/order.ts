/** Placing an order: the contracts of inventory and payment, composed. */
import {
  type Assert,
  type ComposeContracts,
  createErrorGroup,
  type EffectContract,
  err,
  type ErrorOf,
  type Implementation,
  ok,
  safeFn,
  type SatisfiesContract,
} from "canfail";
import { z } from "zod";
import { quote, type Quote } from "./inventory.js";
import { charge, type Charge } from "./payment.js";

export const Ordering = createErrorGroup("Ordering");
export const TooMany = Ordering.create("TooMany", "Too many of one item", { limit: 10 });
export type TooMany = ErrorOf<typeof TooMany>;

export const Order = z.object({ id: z.string(), sku: z.string(), quantity: z.int().positive(), card: z.string() });
export type Order = z.infer<typeof Order>;

export const Placed = z.object({ state: z.enum(["paid", "backordered", "invoiced"]), note: z.string() });
export type Placed = z.infer<typeof Placed>;

type CheckLimit = EffectContract<Order, Order, TooMany>;
type Price = ComposeContracts<CheckLimit, Quote>;
export type PlaceOrder = EffectContract<Order, Placed, Price["effects"] | Charge["effects"]>;

export const dollars = (cents: number): string => `$${(cents / 100).toFixed(2)}`;

const checkLimit: Implementation<CheckLimit> = (order) =>
  order.quantity > TooMany().limit ? err(TooMany()) : ok(order);

const price: Implementation<Price> = (order) => checkLimit(order).andThen(quote);

export const placeOrder = safeFn(function* (order: Order) {
  const { cents } = yield* price(order);
  const receipt = yield* charge(order.card, cents);
  return ok<Placed>({ state: "paid", note: `charged ${dollars(receipt.cents)}` });
});

export type PlaceOrderKeepsItsContract = Assert<SatisfiesContract<typeof placeOrder, PlaceOrder>>;
