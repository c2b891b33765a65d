/** The packed extension and the packed package, in VS Code. With SCREENSHOT set to a path, it takes the manual's picture. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import type { Page } from "playwright-core";
import { startChromium } from "../chromium.js";
import { ENV, inProcess, project } from "../cli/support.js";
import { packed, YARN_FILES, yarnIn } from "../frameworks/managers.js";
import { serviceWithNewError } from "../lsp/service.js";
import { tarball } from "../packed.js";
import { ROOT, run, scratch, tsconfig } from "../support.js";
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

const TRUSTING = ["--disable-workspace-trust"];
const PATIENT = { timeout: 60_000, interval: 200 };

/** Opens `folder`, or a `workspace` file in it, and waits until the file `name` shows `word`. */
async function openEditor(
  folder: string,
  flags: string[] = [],
  { workspace = "", name = "src/profile.ts", word = "Hello" } = {},
) {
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
  const file = `vscode-remote://${new URL(url).host}${join(folder, name)}`;
  const place = workspace ? `workspace=${join(folder, workspace)}` : `folder=${folder}`;
  await page.goto(`${url}/?${place}&payload=${JSON.stringify([["openFile", file]])}`);
  await page.getByText(word).first().waitFor();
  return page;
}

const serversIn = (folder: string) =>
  run("ps", ["-A", "-o", "args="])
    .stdout.split("\n")
    .filter((line) => line.includes(folder) && line.includes(" lsp"));

test("VS Code shows a hint, a hover and a diagnostic, and applies a fix", async () => {
  const folder = project(FILES, "typescript");
  const page = await openEditor(folder, TRUSTING);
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

  // The compiler has a squiggle in the same place, with far more to say.
  const faults = page.locator(".monaco-hover .marker");
  await vi.waitUntil(async () => {
    await page.mouse.move(0, 0);
    await lines.getByText("return").last().hover();
    await page.waitForTimeout(1000);
    return (await faults.count()) === 2;
  }, PATIENT);
  await page.screenshot({ path: join(ROOT, ".tmp/vscode-hover.png") });
  expect(await faults.first().innerText()).toMatch(/^greet can fail with Forbidden/);

  await page.keyboard.press("Escape");
  await lines.getByText("return").last().click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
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

async function expectOurDiagnostic(folder: string) {
  const page = await openEditor(folder, TRUSTING);
  await page.keyboard.press("Control+Shift+M");
  await page.getByPlaceholder("Filter").fill("undeclared-effect");
  const sentence = page.getByText("greet can fail with Forbidden, which its return type does not declare.");
  await vi.waitFor(async () => {
    expect(await sentence.count()).toBe(1);
  }, PATIENT);
}

test("it starts the canfail that Yarn Plug'n'Play has installed", async () => {
  const devDependencies = { canfail: tarball(), typescript: `file:${packed("typescript")}` };
  const folder = scratch({
    ...FILES,
    ...YARN_FILES,
    "package.json": JSON.stringify({ type: "module", devDependencies }),
    "tsconfig.json": tsconfig({ skipLibCheck: true }),
  });
  expect(yarnIn(folder)(["install"])).toMatchObject({ status: 0 });
  expect(existsSync(join(folder, "node_modules"))).toBe(false);
  await expectOurDiagnostic(folder);
});

test("canfail.project names a tsconfig that would not be found", async () => {
  const settings = JSON.stringify({ "canfail.project": "tsconfig.app.json" });
  const folder = project({ ...FILES, ".vscode/settings.json": settings }, "typescript");
  renameSync(join(folder, "tsconfig.json"), join(folder, "tsconfig.app.json"));
  await expectOurDiagnostic(folder);
});

const textIn = async (page: Page) =>
  (await page.locator(".editor-instance .view-lines").innerText()).replaceAll("\u00a0", " ");

/** Picks a fix for the first squiggle on `word`, once the server has one. */
async function applyFix(page: Page, word: string, title: string) {
  const fix = page.locator(".action-widget").getByText(title);
  await vi.waitUntil(async () => {
    await page.keyboard.press("Escape");
    await page.locator(".editor-instance .view-lines").getByText(word).last().click();
    await page.mouse.move(0, 0);
    await page.keyboard.press("Control+.");
    await page.waitForTimeout(3000);
    return fix.isVisible();
  }, PATIENT);
  await page.screenshot({ path: join(ROOT, `.tmp/vscode-${word}.png`) });
  await page.keyboard.press("Enter");
}

async function saveAll(page: Page) {
  await page.waitForTimeout(1000);
  await page.keyboard.press("F1");
  await page.keyboard.type("File: Save All Files");
  await page.waitForTimeout(500);
  await page.keyboard.press("Enter");
}

test("with two folders, a fix goes to the right line of the other's unsaved file", async () => {
  const port = 'import type { Result } from "canfail";\nexport interface Port {\n  load(): Result<1, "x">;\n}\n';
  const folder = project(
    {
      "both.code-workspace": JSON.stringify({ folders: [{ path: "app" }, { path: "core" }] }),
      "app/tsconfig.json": tsconfig({ skipLibCheck: true }),
      "app/main.ts": `import { err } from "canfail";\nimport type { Port } from "../core/port.js";
export class Real implements Port {\n  load() { return err("late"); }\n}\n`,
      "core/tsconfig.json": tsconfig({ skipLibCheck: true }),
      "core/port.ts": port,
    },
    "typescript",
  );
  const page = await openEditor(folder, TRUSTING, {
    workspace: "both.code-workspace",
    name: "app/main.ts",
    word: "Real",
  });
  await page.locator(".editor-instance .view-lines").getByText("Port", { exact: true }).last().click();
  await vi.waitUntil(async () => {
    await page.keyboard.press("F12");
    await page.waitForTimeout(2000);
    return (await textIn(page)).includes("interface");
  }, PATIENT);
  await page.keyboard.press("Control+Home");
  await page.keyboard.type("\n\n");
  await page.getByRole("tab", { name: /main\.ts/ }).click();
  await applyFix(page, "load", 'Add "late" to the annotation of load');
  await saveAll(page);
  const saved = () => readFileSync(join(folder, "core/port.ts"), "utf8");
  await vi.waitUntil(() => saved() !== port, PATIENT);
  expect(saved()).toBe(`\n\n${port.replace('"x"', '"x" | "late"')}`);
});

test("in the manual's service, quick fixes and one filled stub lead from a new error to a green check", async () => {
  const folder = serviceWithNewError("typescript");
  const page = await openEditor(folder, TRUSTING, { name: "hono-app.ts", word: "Hono" });
  await page.getByRole("treeitem", { name: "booking.ts" }).dblclick();
  await applyFix(page, "asyncAndThen", "Add Closed to the annotation of book");
  await page.getByRole("tab", { name: /hono-app\.ts/ }).click();
  await applyFix(page, "toProblem", "Add the missing case for Closed");
  await page.getByRole("treeitem", { name: "problems.ts" }).dblclick();
  await page.locator(".editor-instance .view-lines").getByText("throw", { exact: true }).click();
  for (const key of ["Home", "Shift+End"]) await page.keyboard.press(key);
  await page.keyboard.insertText('return problem(409, "closed", "We are closed");');
  await page.screenshot({ path: join(ROOT, ".tmp/vscode-filled.png") });
  await saveAll(page);
  await vi.waitUntil(() => readFileSync(join(folder, "problems.ts"), "utf8").includes("We are closed"), PATIENT);
  expect(await inProcess(folder, "check")).toMatchObject({ status: 0 });
});
