/** Calls the service, and trusts nothing that comes back. */
import { fromPromise, ok, parseResult } from "canfail";
import { withTimeout } from "canfail/boundary";
import { Placed } from "../checkout/order.js";
import { WireError } from "./api.js";

const post = (url: string, order: unknown, signal: AbortSignal) =>
  fromPromise(fetch(`${url}/orders`, { method: "POST", body: JSON.stringify(order), signal }))
    .andThen((response) => fromPromise(response.json()))
    .andThen((body) => parseResult(body, { value: Placed, error: WireError }));

/** Sends an order, and says in one line what became of it. */
export const submit = (url: string, order: unknown, ms = 5000): Promise<string> =>
  withTimeout((signal) => post(url, order, signal), ms)
    .map(({ state, note }) => `${state}: ${note}`)
    .catchAllTags({
      TooMany: ({ limit }) => ok(`refused: at most ${limit} of one item`),
      UnknownSku: ({ sku }) => ok(`refused: no such item as ${sku}`),
      CardDeclined: ({ last4 }) => ok(`refused: the card ending in ${last4} was declined`),
      BadRequest: ({ message }) => ok(`bad request: ${message}`),
      ValidationFailed: ({ message }) => ok(`bad answer: ${message}`),
      Unexpected: ({ message }) => ok(`no answer: ${message}`),
      Timeout: () => ok("no answer in time"),
    })
    .run();
