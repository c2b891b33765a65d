/** Reading orders from a JSON file. */
import { readFileSync } from "node:fs";
import { createError, fromSchema, fromThrowable } from "canfail";
import { Order } from "./order.js";

const BadOrdersFile = createError("BadOrdersFile").withFields<{ message: string }>();

const because = (problem: string) => (cause: unknown) =>
  BadOrdersFile({ message: `${problem}: ${cause instanceof Error ? cause.message : String(cause)}` });

/** UTF-16 if a byte-order mark says so, as PowerShell writes it, and else UTF-8. The decoder drops the mark. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

const parseOrders = fromSchema(Order.array());

export const readOrders = (path: string) =>
  fromThrowable(() => readFileSync(path), because("cannot be read"))
    .andThen((bytes) => fromThrowable(() => decode(bytes), because("must be saved as UTF-8")))
    .andThen((text) => fromThrowable((): unknown => JSON.parse(text), because("is not JSON")))
    .andThen((json) => parseOrders(json).mapErr(because("is not a list of orders")));
