/** The checkout domain as an async service. */
import { setImmediate } from "node:timers/promises";
import { type AsyncImplementation, fromSafePromise, ok, safeFn, transformEffects } from "canfail";
import { type Order, placeOrder, type Placed } from "../checkout/order.js";
import { recover } from "../checkout/recovery.js";
import type { Checkout } from "./api.js";

/** Where placed orders are kept. It answers later, as a database would. */
export class OrderStore {
  private readonly orders = new Map<string, Placed>();

  find(id: string) {
    return fromSafePromise(setImmediate()).map(() => this.orders.get(id));
  }

  save(id: string, placed: Placed) {
    return fromSafePromise(setImmediate()).map(() => void this.orders.set(id, placed));
  }
}

/** An order that is sent again gets its first answer. */
export const createCheckout = (store: OrderStore) =>
  safeFn(async function* (order: Order) {
    const known = yield* store.find(order.id);
    if (known) return ok(known);
    const placed = yield* transformEffects(placeOrder(order), recover);
    yield* store.save(order.id, placed);
    return ok(placed);
  }) satisfies AsyncImplementation<Checkout>;
