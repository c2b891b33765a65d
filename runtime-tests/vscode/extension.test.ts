/** The packed extension and the packed package, in VS Code. With SCREENSHOT set to a path, it takes the manual's picture. */
import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { startChromium } from "../chromium.js";
import { ENV, inProcess, project } from "../cli/support.js";
import { ROOT, run, scratch } from "../support.js";
import { CODE_SERVER } from "./paths.js";

const FILES = {
  "src/users.ts": `import { createError, err, type ErrorOf, ok } from "canfail";

export const NotFound = createError("NotFound");
export type NotFound = ErrorOf<typeof NotFound>;
export const Forbidden = createError("Forbidden");
export type Forbidden = ErrorOf<typeof Forbidden>;

export function getUser(id: string) {
  if (id === "") return err(NotFound());
  if (id === "root") return err(Forbidden());
  return ok({ name: id });
}
`,
  "src/profile.ts": `import type { Result } from "canfail";
import { getUser, type NotFound } from "./users.js";

export function getName(id: string) {
  return getUser(id).map((user) => user.name);
}

export function greet(id: string): Result<string, NotFound> {
  return getName(id).map((name) => \`Hello, \${name}\`);
}
`,
};

const SETTINGS = {
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.activityBar.location": "hidden",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "breadcrumbs.enabled": false,
  "git.enabled": false,
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
};

const PATIENT = { timeout: 60_000, interval: 200 };

async function openEditor(folder: string, ...flags: string[]) {
  const home = scratch({ "User/settings.json": JSON.stringify(SETTINGS), "config.yaml": "auth: none" });
  const args = [join(CODE_SERVER, "out/node/entry.js"), "--config", join(home, "config.yaml"), "--user-data-dir", home];
  const env = { ...ENV, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...args, "--install-extension", join(ROOT, "editors/vscode/canfail.vsix")], { env });
  const quiet = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const server = spawn(process.execPath, [...args, ...quiet, ...flags], { env, detached: true });
  onTestFinished(() => void process.kill(-(server.pid ?? NaN), "SIGKILL"));
  let log = "";
  server.stdout.on("data", (chunk) => (log += String(chunk)));
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0], PATIENT);

  const page = await (
    await startChromium()
  ).newPage({ viewport: { width: 1000, height: 640 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(PATIENT.timeout);
  onTestFinished(() => page.screenshot({ path: join(ROOT, ".tmp/vscode-at-the-end.png") }).then(() => undefined));
  const file = `vscode-remote://${new URL(url).host}${join(folder, "src/profile.ts")}`;
  await page.goto(`${url}/?folder=${folder}&payload=${JSON.stringify([["openFile", file]])}`);
  await page.getByText("Hello").waitFor();
  return page;
}

const serversIn = (folder: string) =>
  run("ps", ["-A", "-o", "args="])
    .stdout.split("\n")
    .filter((line) => line.includes(folder) && line.includes(" lsp"));

test("VS Code shows a hint, a hover and a diagnostic, and applies a fix", async () => {
  const folder = project(FILES, "typescript");
  const page = await openEditor(folder, "--disable-workspace-trust");
  const lines = page.locator(".editor-instance .view-lines");
  const shows = (text: RegExp) =>
    vi.waitUntil(async () => text.test((await lines.innerText()).replaceAll("\u00a0", " ")), PATIENT);
  await shows(/getName\(id: string\)\s+fails with Forbidden \| NotFound/);
  expect(serversIn(folder)).toHaveLength(1);

  await page.keyboard.press("Control+B");
  await page.keyboard.press("Control+Shift+M");
  await page.getByPlaceholder("Filter").fill("undeclared-effect");
  await page.getByText("greet can fail with Forbidden, which its return type does not declare.").waitFor();

  await lines.getByText("getName").last().hover();
  await page.locator(".monaco-hover a", { hasText: "src/users.ts:10" }).click();
  await shows(/getUser\(id: string\)\s+fails with/);
  await page.locator(".statusbar").getByText("Ln 10, Col 29").waitFor();
  await page.getByRole("tab", { name: /profile\.ts/ }).click();

  await lines.getByText("return").last().click();
  await page.mouse.move(0, 0);
  await page.keyboard.press("Control+.");
  const fix = page.locator(".action-widget").getByText("Add Forbidden to the annotation of greet");
  await fix.waitFor();
  await page.locator(".action-widget").getByText("Handle Forbidden with catchTag").waitFor();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await page.keyboard.press("Enter");
  await shows(/Result<string, NotFound \| Forbidden>/);
  await vi.waitUntil(async () => (await page.locator(".squiggly-error").count()) === 0, PATIENT);
  await page.keyboard.press("Control+S");
  await vi.waitUntil(() => readFileSync(join(folder, "src/profile.ts"), "utf8").includes("Forbidden"), PATIENT);
  expect(await inProcess(folder, "check")).toMatchObject({ status: 0 });
});

test("it starts nothing until the workspace is trusted", async () => {
  const folder = project(FILES, "typescript");
  const page = await openEditor(folder);
  await page.locator(".statusbar").getByText("Restricted Mode").click();
  const trust = page.getByRole("button", { name: /^Trust/ }).first();
  await trust.waitFor();
  expect(serversIn(folder)).toEqual([]);
  await trust.click();
  await vi.waitUntil(() => serversIn(folder).length === 1, PATIENT);
});
