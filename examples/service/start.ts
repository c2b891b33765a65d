/** `npm run start:service`: starts the server, sends it the sample orders and a malformed one, and stops it. */
import orders from "../checkout/orders.json" with { type: "json" };
import { submit } from "./client.js";
import { startServer } from "./server.js";

const { url, stop } = await startServer();
console.log(`Serving ${url}/orders`);
for (const order of [...orders, { id: "A-7", sku: "kettle", quantity: "two", card: "4242424242424242" }]) {
  console.log(`${order.id}  ${await submit(url, order)}`);
}
await stop();
