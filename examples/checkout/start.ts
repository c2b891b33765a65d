/** `npm start [-- FILE]`: processes orders, and shows `canfail check` explaining a broken contract. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readOrders } from "./orders-file.js";
import { respond } from "./responses.js";
import { checkWith } from "./run-check.js";

const LAST_LINE = "  return ok({ cents });";
const NEW_LINE = '  if (cents > 50_000) return err(Payment.create("FraudSuspected")());';

function stop(reason: string): never {
  console.error(reason);
  process.exit(1);
}

// npm runs a script in the package's folder, and says in INIT_CWD where the user was.
const given = process.argv[2];
const path =
  given === undefined
    ? fileURLToPath(new URL("orders.json", import.meta.url))
    : resolve(process.env.INIT_CWD ?? ".", given);
const orders = readOrders(path).unwrapOrElse(({ message }) => stop(`${given ?? path} ${message}`.replace(/\s+/g, " ")));

console.log(`1. Processing ${orders.length} ${orders.length === 1 ? "order" : "orders"}`);
for (const order of orders) {
  const { status, text } = respond(order);
  console.log(`   ${order.id}  ${status}  ${text}`);
}

console.log(`\n2. Running canfail check, with one more line in charge() of payment.ts:\n\n ${NEW_LINE}\n`);
const { status, output } = checkWith("payment.ts", (source) => source.replace(LAST_LINE, `${NEW_LINE}\n${LAST_LINE}`));
if (status !== 1) stop(output);
console.log(output.trimEnd());
