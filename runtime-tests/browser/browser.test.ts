import { expect, test } from "vitest";
import { startChromium } from "../chromium.js";
import { read } from "../pages.js";
import { serve } from "../support.js";

test("the three runtime entry points work in Chromium, and acall alerts", async () => {
  const url = await serve(({ url: path = "" }, response) => {
    if (path === "/") response.setHeader("content-type", "text/html").end(read("runtime-tests/browser/page.html"));
    else if (/^\/dist\/[\w-]+\.js$/.test(path)) response.setHeader("content-type", "text/javascript").end(read(path));
    else if (path !== "/stall") response.writeHead(204).end();
  });
  const browser = await startChromium();
  const page = await browser.newPage();
  const uncaught: Error[] = [];
  page.on("pageerror", (error) => uncaught.push(error));
  await page.goto(url);

  expect(await page.evaluate("answers()")).toEqual({
    generator: 3,
    json: { name: "Error", message: "boom" },
    timeout: "Timeout",
    nonError: "NonError",
    foreign: true,
    union: "SyntaxError",
  });

  const alerts: string[] = [];
  page.on("dialog", (dialog) => (alerts.push(`${dialog.type()}: ${dialog.message()}`), dialog.dismiss()));
  const [logged] = await Promise.all([page.waitForEvent("console"), page.waitForEvent("dialog"), page.click("button")]);
  expect([logged.type(), alerts, uncaught]).toEqual(["error", ["alert: The draft was not saved"], []]);
});
