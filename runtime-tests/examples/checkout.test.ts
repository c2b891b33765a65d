import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOrders } from "../../examples/checkout/orders-file.js";
import { ROOT, run, scratch } from "../support.js";

const start = (...args: string[]) => run("npm", ["start", "--silent", "--", ...args]);
const sample = readFileSync(join(ROOT, "examples/checkout/orders.json"), "utf8");

test("npm start prints each outcome, and the traces that the README shows", () => {
  const { status, stdout } = start();
  expect(status).toBe(0);
  expect(stdout.match(/A-\d .*/g)).toEqual([
    "A-1  201  paid: charged $78.00",
    "A-2  202  backordered: waiting for 3 more of teapot",
    "A-3  202  invoiced: $640.00 to pay later",
    "A-4  402  the card ending in 0002 was declined",
    "A-5  404  we do not sell théière",
    "A-6  422  at most 10 of one item",
  ]);
  const shown = readFileSync(join(ROOT, "README.md"), "utf8").match(/(?<=^```text\n)[^]*?(?=^```)/gm) ?? [];
  expect(shown).toEqual([
    expect.stringMatching(/undeclared-effect[^]*FraudSuspected/),
    expect.stringContaining("is thrown out of"),
  ]);
  for (const text of shown) expect(stdout).toContain(text);
  expect(stdout).toMatch(/"needs-approval" } is new here[^]*app.post\("\/refunds\/:cents"\)/);
});

test.each<[string, string | Buffer | undefined, RegExp]>([
  ["missing", undefined, /cannot be read: ENOENT/],
  ["not JSON", '[\n  { "id": }\n]', /is not JSON: /],
  ["not UTF-8", Buffer.from(sample, "latin1"), /must be saved as UTF-8/],
  ["of the wrong shape", sample.replace('"quantity": 5', '"quantity": "5"'), /is not a list of orders: 1\.quantity: /],
])("a file that is %s gets one line that names the cause", (_, content, cause) => {
  const { status, stdout, stderr } = start(join(scratch(content ? { "orders.json": content } : {}), "orders.json"));
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([1, "", 1]);
  expect(stderr).toMatch(cause);
});

test("a byte-order mark is accepted", () => {
  const marked = `\uFEFF${sample}`;
  const files = { utf8: marked, little: Buffer.from(marked, "utf16le"), big: Buffer.from(marked, "utf16le").swap16() };
  const folder = scratch(files);
  for (const name of Object.keys(files)) expect(readOrders(join(folder, name)).orDie()).toEqual(JSON.parse(sample));
});
