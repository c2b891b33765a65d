/** From an order to a response. A new effect anywhere below stops this file from compiling until it has a case here. */
import { ok, transformEffects } from "canfail";
import { type Order, placeOrder } from "./order.js";
import { recover } from "./recovery.js";

export const respond = (order: Order): { status: number; text: string } =>
  transformEffects(placeOrder(order), recover)
    .map(({ state, note }) => ({ status: state === "paid" ? 201 : 202, text: `${state}: ${note}` }))
    .catchAllTags({
      TooMany: ({ limit }) => ok({ status: 422, text: `at most ${limit} of one item` }),
      UnknownSku: ({ sku }) => ok({ status: 404, text: `we do not sell ${sku}` }),
      CardDeclined: ({ last4 }) => ok({ status: 402, text: `the card ending in ${last4} was declined` }),
    })
    .run();
