/** Calls the service, and trusts nothing that comes back. */
import { createError, err, fromPromise, fromSchema, ok, tagBy } from "canfail";
import { withTimeout } from "canfail/boundary";
import { Placed } from "../checkout/order.js";
import { Problem } from "./api.js";

/** This client cannot read what came back, which is not the same as the server's refusing what was sent. */
const BadAnswer = createError("BadAnswer").withFields<{ message: string }>();
const unreadable = ({ message }: Error) => BadAnswer({ message });

const parsePlaced = fromSchema(Placed);
const parseProblem = fromSchema(Problem);

const read = (response: Response) =>
  fromPromise(response.json())
    .mapErr(unreadable)
    .andThen((body) =>
      response.ok
        ? parsePlaced(body).mapErr(unreadable)
        : parseProblem(body)
            .mapErr(unreadable)
            .andThen((problem) => err(problem).mapErr(tagBy("type"))),
    );

const post = (url: string, order: unknown, signal: AbortSignal) =>
  fromPromise(fetch(`${url}/orders`, { method: "POST", body: JSON.stringify(order), signal })).andThen(read);

/** Sends an order, and says in one line what became of it. */
export const submit = (url: string, order: unknown, ms = 5000): Promise<string> =>
  withTimeout((signal) => post(url, order, signal), ms)
    .map(({ state, note }) => `${state}: ${note}`)
    .catchAllTags({
      "/problems/too-many": ({ cause }) => ok(`refused: at most ${cause.limit} of one item`),
      "/problems/unknown-sku": ({ cause }) => ok(`refused: no such item as ${cause.sku}`),
      "/problems/card-declined": ({ cause }) => ok(`refused: the card ending in ${cause.last4} was declined`),
      "/problems/bad-request": ({ cause }) => ok(`bad request: ${cause.detail}`),
      "/problems/unavailable": () => ok("unavailable: try again later"),
      BadAnswer: ({ message }) => ok(`bad answer: ${message}`),
      Unexpected: ({ message }) => ok(`no answer: ${message}`),
      Timeout: () => ok("no answer in time"),
    })
    .run();
