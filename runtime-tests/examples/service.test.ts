import { afterAll, expect, test } from "vitest";
import { submit } from "../../examples/service/client.js";
import { startServer } from "../../examples/service/server.js";
import { run, serve } from "../support.js";

const { url, stop } = await startServer();
afterAll(stop);

const order = { id: "1", sku: "kettle", quantity: 1, card: "4242" };
const post = (body: unknown): RequestInit => ({
  method: "POST",
  body: typeof body === "string" ? body : JSON.stringify(body),
});
const refused = (_tag: string, fields: object = {}) => ({ _tag: "Err", _schemaVersion: 1, error: { _tag, ...fields } });

test.each<[string, RequestInit, number, object]>([
  ["a good order", post(order), 201, { _tag: "Ok", value: { state: "paid", note: "charged $39.00" } }],
  ["a backorder", post({ ...order, id: "2", sku: "teapot", quantity: 3 }), 202, { value: { state: "backordered" } }],
  ["a declined card", post({ ...order, id: "3", card: "0002" }), 402, refused("CardDeclined", { last4: "0002" })],
  ["the item __proto__", post({ ...order, id: "4", sku: "__proto__" }), 404, refused("UnknownSku")],
  [
    "a wrong field",
    post({ ...order, quantity: -1 }),
    400,
    refused("BadRequest", { message: expect.stringMatching(/^quantity: /) }),
  ],
  ["broken JSON", post("{"), 400, refused("BadRequest", { message: expect.stringMatching(/not JSON/) })],
  ["a huge body", post(" ".repeat(10_001)), 413, refused("BadRequest")],
  ["a GET", {}, 404, refused("BadRequest")],
])("%s gets its status and its Result", async (_, request, status, body) => {
  const response = await fetch(`${url}/orders`, request);
  expect([response.status, await response.json()]).toMatchObject([status, body]);
});

test("an order that is sent again gets its first answer", async () => {
  const first = await submit(url, { ...order, id: "again" });
  expect(await submit(url, { ...order, id: "again", quantity: 2 })).toBe(first);
});

test("the client copes with a server that lies, babbles or stalls", async () => {
  const lying = await serve((_, response) => response.end(JSON.stringify(refused("Unheard"))));
  const babbling = await serve((_, response) => response.end("<html>"));
  const stalling = await serve(() => undefined);
  expect(await submit(lying, order)).toMatch(/^bad answer: error\._tag: /);
  expect(await submit(babbling, order)).toMatch(/^no answer: .*JSON/);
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
