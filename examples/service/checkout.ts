/** The checkout domain as an async service. */
import { setImmediate } from "node:timers/promises";
import { type AsyncImplementation, fromPromise, ok, safeFn, transformEffects } from "canfail";
import { type Order, placeOrder, type Placed } from "../checkout/order.js";
import { recover } from "../checkout/recovery.js";
import { type Checkout, DbDown } from "./api.js";

/** Where placed orders are kept. `connect` stands in for a database, which answers later, or not at all. */
export class OrderStore {
  private readonly orders = new Map<string, Placed>();

  constructor(private readonly connect: () => Promise<unknown> = setImmediate) {}

  private open() {
    return fromPromise(this.connect(), (cause) => new DbDown({ cause }));
  }

  find(id: string) {
    return this.open().map(() => this.orders.get(id));
  }

  save(id: string, placed: Placed) {
    return this.open().map(() => void this.orders.set(id, placed));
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
