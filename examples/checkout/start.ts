/** `npm start [-- FILE]`: processes orders, and shows `canfail check` explaining a broken contract, a new error and a new throw. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readOrders } from "./orders-file.js";
import { respond } from "./responses.js";
import { checkWith, type Experiment } from "./run-check.js";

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

function show(title: string, experiment: Experiment): void {
  console.log(`\n${title}, with one more line in ${experiment.files[0]}:\n\n ${experiment.line}\n`);
  const { status, output } = checkWith(experiment);
  if (status !== 1) stop(output);
  console.log(output.trimEnd());
}

show("2. Running canfail check against a contract", {
  example: "checkout",
  files: ["payment.ts", "order.ts"],
  line: '  if (cents > 50_000) return err(Payment.create("FraudSuspected")());',
  above: "  return ok({ cents });",
  isLocked: false,
});

show("3. Running canfail check against the lock", {
  example: "refunds",
  files: ["gateway.ts", "routes.ts"],
  line: '  if (cents > 50_000) return err({ code: "needs-approval" });',
  above: "  return ok(cents);",
  isLocked: true,
});

show("4. Running canfail check on code that throws", {
  example: "stock",
  files: ["stock.ts", "routes.ts"],
  line: "  if (left === 0) throw new HTTPException(409);",
  above: "  shelf.set(item, left - 1);",
  isLocked: true,
});
