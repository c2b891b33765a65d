/** `POST /orders`, on loopback. Every answer is the JSON form of a Result. */
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { err, fromPromise, fromSchema, matchError, ok } from "canfail";
import { acall } from "canfail/boundary";
import { Order } from "../checkout/order.js";
import { BadRequest } from "./api.js";
import { createCheckout, OrderStore } from "./checkout.js";

const MAX_BYTES = 10_000;

const refuse = (status: number, message: string) => err(BadRequest({ status, message }));

function checkHead({ method, url, headers }: IncomingMessage) {
  if (method !== "POST" || url !== "/orders") return refuse(404, "Only POST /orders is served");
  // Node reads no more than the declared length, so this bounds the body.
  const length = Number(headers["content-length"]);
  return length <= MAX_BYTES ? ok() : refuse(413, `The body must declare a length of at most ${MAX_BYTES} bytes`);
}

const parseOrder = fromSchema(Order);

const readOrder = (request: IncomingMessage) =>
  checkHead(request)
    .asyncAndThen(() => fromPromise(json(request)))
    .andThen(parseOrder)
    .catchTags({
      Unexpected: ({ message }) => refuse(400, `The body is not JSON: ${message}`),
      ValidationFailed: ({ message }) => refuse(400, message),
    });

/** Listens on a free port. */
export async function startServer(): Promise<{ url: string; stop: () => Promise<unknown> }> {
  const checkout = createCheckout(new OrderStore());
  const server = createServer((request, response) => {
    const answer = async (): Promise<void> => {
      const result = await readOrder(request).andThen(checkout);
      const status = result.match(
        ({ state }) => (state === "paid" ? 201 : 202),
        (error) =>
          matchError(error, {
            BadRequest: (bad) => bad.status,
            TooMany: () => 422,
            UnknownSku: () => 404,
            CardDeclined: () => 402,
          }),
      );
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(result));
    };
    void acall(answer, (bug) => {
      console.error(bug);
      response.writeHead(500).end();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, stop: () => once(server.close(), "close") };
}
