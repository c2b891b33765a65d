import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";

function findChromium() {
  const onPath = process.env.PATH?.split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath?.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("Chromium was not found: install it, or set CHROMIUM to its path.");
  return path;
}

/** It lasts for one test, and can reach no host but this one. */
export async function startChromium() {
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  onTestFinished(() => browser.close());
  return browser;
}
