import { afterAll, expect, onTestFinished, test } from "vitest";
import { OrderStore } from "../../examples/service/checkout.js";
import { submit } from "../../examples/service/client.js";
import { startServer } from "../../examples/service/server.js";
import { run, serve, watchConsole } from "../support.js";

const { url, stop } = await startServer();
afterAll(stop);

const order = { id: "1", sku: "kettle", quantity: 1, card: "4242" };
const post = (body: unknown): RequestInit => ({
  method: "POST",
  body: typeof body === "string" ? body : JSON.stringify(body),
});
const problem = (name: string, title: string, status: number, fields: object = {}) => ({
  type: `/problems/${name}`,
  title,
  status,
  ...fields,
});
const bad = (status: number, detail: RegExp) =>
  problem("bad-request", "Bad request", status, { detail: expect.stringMatching(detail) });

test.each<[string, RequestInit, number, object]>([
  ["a good order", post(order), 201, { state: "paid", note: "charged $39.00" }],
  [
    "a backorder",
    post({ ...order, id: "2", sku: "teapot", quantity: 3 }),
    202,
    { state: "backordered", note: expect.any(String) },
  ],
  [
    "a declined card",
    post({ ...order, id: "3", card: "0002" }),
    402,
    problem("card-declined", "The card was declined", 402, { last4: "0002" }),
  ],
  [
    "the item __proto__",
    post({ ...order, id: "4", sku: "__proto__" }),
    404,
    problem("unknown-sku", "No such item", 404, { sku: "__proto__" }),
  ],
  ["a wrong field", post({ ...order, quantity: -1 }), 400, bad(400, /^quantity: /)],
  ["broken JSON", post("{"), 400, bad(400, /not JSON/)],
  ["a huge body", post(" ".repeat(10_001)), 413, bad(413, /at most/)],
  ["a GET", {}, 404, bad(404, /Only POST/)],
])("%s gets its status, and just the fields that are named", async (_, request, status, body) => {
  const response = await fetch(`${url}/orders`, request);
  const type = status < 400 ? "application/json" : "application/problem+json";
  expect([response.status, response.headers.get("content-type"), await response.json()]).toEqual([status, type, body]);
});

test("the cause of a DbDown goes to the log, and not to the client", async () => {
  const logged = watchConsole();
  const cause = new Error("Cannot reach postgres://app:hunter2@db1");
  const down = await startServer(new OrderStore(() => Promise.reject(cause)));
  onTestFinished(async () => {
    await down.stop();
  });
  expect(await (await fetch(`${down.url}/orders`, post(order))).json()).toEqual(
    problem("unavailable", "Try again later", 503),
  );
  expect(logged.mock.calls[0]?.[0].cause).toBe(cause);
  expect(await submit(down.url, order)).toBe("unavailable: try again later");
});

test("an order that is sent again gets its first answer", async () => {
  const first = await submit(url, { ...order, id: "again" });
  expect(await submit(url, { ...order, id: "again", quantity: 2 })).toBe(first);
});

test("the client copes with a server that lies, babbles or stalls", async () => {
  const lying = await serve((_, response) =>
    response.writeHead(400).end(JSON.stringify(problem("unheard", "Unheard", 400))),
  );
  const babbling = await serve((_, response) => response.end("<html>"));
  const stalling = await serve(() => undefined);
  expect(await submit(lying, order)).toMatch(/^bad answer: type: /);
  expect(await submit(babbling, order)).toMatch(/^bad answer: .*JSON/);
  expect(await submit(stalling, order, 20)).toBe("no answer in time");
});

test("its npm script sends an order for each tag, and ends", () => {
  const { status, stdout } = run("npm", ["run", "--silent", "start:service"]);
  expect(status).toBe(0);
  expect(stdout.match(/(?<=A-\d {2})[^:]+/g)).toEqual([
    "paid",
    "backordered",
    "invoiced",
    "refused",
    "refused",
    "refused",
    "bad request",
  ]);
});
