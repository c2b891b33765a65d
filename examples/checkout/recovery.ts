/** Failures that the shop can work around, as handlers that any flow may reuse. */
import { composeHandlers, createHandler, type EffectHandler, ok } from "canfail";
import type { OutOfStock } from "./inventory.js";
import { dollars, type Placed } from "./order.js";
import type { GatewayBusy } from "./payment.js";

const backorder = createHandler({
  OutOfStock: ({ sku, missing }: OutOfStock) =>
    ok<Placed>({ state: "backordered", note: `waiting for ${missing} more of ${sku}` }),
});

const invoice: EffectHandler<GatewayBusy, Placed> = {
  _tag: "invoice",
  tags: ["GatewayBusy"],
  handle: ({ cents }) => ok({ state: "invoiced", note: `${dollars(cents)} to pay later` }),
};

export const recover = composeHandlers(backorder, invoice);
