/** `POST /orders`, on loopback. A failure is answered from the table in problems.ts. */
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { err, fromPromise, fromSchema, ok } from "canfail";
import { acall } from "canfail/boundary";
import { Order } from "../checkout/order.js";
import { BadRequest } from "./api.js";
import { createCheckout, OrderStore } from "./checkout.js";
import { toProblem } from "./problems.js";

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
    .asyncAndThen(() => fromPromise(json(request), () => BadRequest({ status: 400, message: "The body is not JSON" })))
    .andThen(parseOrder);

/** Listens on a free port. */
export async function startServer(store = new OrderStore()): Promise<{ url: string; stop: () => Promise<unknown> }> {
  const checkout = createCheckout(store);
  const server = createServer((request, response) => {
    const send = (status: number, type: string, body: object): void => {
      response.writeHead(status, { "content-type": type }).end(JSON.stringify(body));
    };
    const answer = () =>
      readOrder(request)
        .andThen(checkout)
        .tapTag("DbDown", console.error)
        .mapErr(toProblem)
        .match(
          (placed) => {
            send(placed.state === "paid" ? 201 : 202, "application/json", placed);
          },
          (problem) => {
            send(problem.status, "application/problem+json", problem);
          },
        );
    void acall(answer, (bug) => {
      console.error(bug);
      response.writeHead(500).end();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, stop: () => once(server.close(), "close") };
}
