/** The server in the layouts that people have, beside the tools that change their files, and with the least of editors. */
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { BIN, findingsIn, inProcess, project } from "../cli/support.js";
import { tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { startEditor } from "./client.js";
import { ERRORS } from "./fix-cases.js";
import { serviceWithNewError } from "./service.js";

const OPTIONS = { skipLibCheck: true, lib: ["es2022"], module: "preserve", moduleResolution: "bundler" };
const CONFIG = tsconfig(OPTIONS);
const dropping = (from: string) => `import { load } from "${from}";\nload("");\n`;
const DROP = ['must-use-result load("")'];
const declared = (type: string) => `export declare function load(id: string): ${type};`;
const [PLAIN, FALLIBLE] = [declared("void"), declared('import("canfail").Result<1, "late">')];

describe.each(USUAL_COMPILERS)("under %s", (compiler) => {
  test("it follows a generator, an install, a rebuild and the configs outside its folder", async () => {
    const folder = project(
      {
        "base.json": CONFIG,
        "app/tsconfig.json": '{ "extends": ["../base.json", "./.made/tsconfig.json"] }',
        "app/generated.ts": dropping("client"),
        "app/installed.ts": dropping("@shop/store"),
        "app/built.ts": dropping("sibling"),
        "app/loose.js": dropping("../sibling/dist/index.js"),
        "sibling/package.json": '{ "type": "module", "types": "dist/index.d.ts" }',
        "sibling/dist/index.d.ts": PLAIN,
      },
      compiler,
    );
    writeFiles(folder, {
      "node_modules/client/index.d.ts": 'export * from "../.generated/client/index.js";',
      "node_modules/.generated/client/index.d.ts": FALLIBLE,
      "node_modules/@shop/other/index.d.ts": "",
    });
    symlinkSync(join(folder, "sibling"), join(folder, "node_modules/sibling"));
    const editor = await startEditor(folder, { root: "app" });
    for (const name of ["generated.ts", "installed.ts", "built.ts", "loose.js"]) await editor.open(`app/${name}`);
    expect(await editor.marks("app/generated.ts")).toEqual([]);
    writeFiles(folder, { "app/.made/tsconfig.json": "{}" });
    await editor.until("app/generated.ts", DROP);
    writeFiles(folder, { "node_modules/.generated/client/index.d.ts": PLAIN });
    await editor.until("app/generated.ts", []);
    writeFiles(folder, { "node_modules/@shop/store/index.d.ts": FALLIBLE });
    await editor.until("app/installed.ts", DROP);
    rmSync(join(folder, "sibling/dist"), { recursive: true });
    await editor.type("app/built.ts", "load", "load");
    expect(await editor.marks("app/built.ts")).toEqual([]);
    writeFiles(folder, { "sibling/dist/index.d.ts": FALLIBLE });
    await editor.until("app/built.ts", DROP);
    writeFiles(folder, {
      "base.json": tsconfig({ ...OPTIONS, allowJs: true, checkJs: true }),
    });
    await editor.until("app/loose.js", DROP);
  });

  // Only Linux shows what a process watches.
  test.runIf(process.platform === "linux")(
    "a folder that git ignores gets no watchers, and is still seen",
    async () => {
      const data = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`data/${i}/rows.csv`, ""]));
      const folder = project({ ".gitignore": "data", "main.ts": 'load("");', ...data }, compiler);
      const editor = await startEditor(folder);
      await editor.open("main.ts");
      expect(await editor.marks("main.ts")).toEqual([]);
      const info = `/proc/${String(editor.server.pid)}/fdinfo`;
      const watches = readdirSync(info).flatMap(
        (name) => readFileSync(join(info, name), "utf8").match(/^inotify/gm) ?? [],
      );
      expect(watches.length).toBeGreaterThan(0);
      expect(watches.length).toBeLessThan(100);
      writeFiles(folder, { "data/7/globals.d.ts": FALLIBLE.replace("export ", "") });
      await editor.until("main.ts", DROP);
    },
  );

  test("a file in a linked source folder is checked, on its unsaved text", async () => {
    const folder = project({ "app/tsconfig.json": CONFIG, "shared/errors.ts": ERRORS, "shared/main.ts": "" }, compiler);
    symlinkSync(join(folder, "shared"), join(folder, "app/linked"));
    const editor = await startEditor(folder, { root: "app" });
    await editor.open("app/linked/main.ts", dropping("./errors.js"));
    expect(await editor.marks("app/linked/main.ts")).toEqual(DROP);
  });

  test("so is one that is opened by its real path, and check does not call it left out", async () => {
    const config = JSON.stringify({ compilerOptions: OPTIONS, include: ["src"] });
    const files = { "src/empty.ts": "", "shared/errors.ts": ERRORS, "shared/main.ts": "" };
    const folder = project({ "tsconfig.json": config, ...files }, compiler);
    symlinkSync(join(folder, "shared"), join(folder, "src/linked"));
    const editor = await startEditor(folder);
    await editor.open("shared/main.ts", dropping("./errors.js"));
    expect(await editor.marks("shared/main.ts")).toEqual(DROP);
    expect(await editor.fixes("shared/main.ts")).toMatchObject([
      { files: { "shared/main.ts": expect.stringContaining("void") } },
    ]);
    const { stdout } = await inProcess(folder, "check");
    expect(stdout).toMatch(/^Nothing to fix in 3 files.\nNo lock/);
  });
});

test("with no watcher left, it goes on, says so once, and still sees a change", async () => {
  const refusing = `import fs from "node:fs";\nimport { syncBuiltinESMExports } from "node:module";
    fs.watch = () => { throw Object.assign(new Error(), { code: "ENOSPC" }); };\nsyncBuiltinESMExports();`;
  const folder = project({ "full.mjs": refusing, "load.d.ts": FALLIBLE, "main.ts": dropping("./load.js") });
  const editor = await startEditor(folder, { env: { NODE_OPTIONS: `--import ${join(folder, "full.mjs")}` } });
  await editor.open("main.ts");
  expect(await editor.marks("main.ts")).toEqual(DROP);
  writeFiles(folder, { "load.d.ts": PLAIN });
  await editor.until("main.ts", []);
  expect(editor.messages).toEqual([expect.stringContaining("cannot be watched (ENOSPC)")]);
});

test("a tsconfig at the root that is only a base gives way to the package's own", async () => {
  const own = { ...OPTIONS, paths: { "@/*": ["./*"] } };
  const folder = project({
    "app/tsconfig.json": JSON.stringify({ extends: "../tsconfig.json", compilerOptions: own, include: ["."] }),
    "app/errors.ts": ERRORS,
    "app/main.ts": dropping("@/errors"),
    "script.ts": dropping("./app/errors.js"),
  });
  const editor = await startEditor(folder);
  for (const name of ["app/main.ts", "script.ts"]) {
    await editor.open(name);
    expect(await editor.marks(name)).toEqual(DROP);
  }
});

test("a fix edits a file of another folder only where the server has the text that the user sees", async () => {
  const port = 'import type { Result } from "canfail";\nexport interface Port {\n  load(): Result<1, "x">;\n}\n';
  const main = `import { err } from "canfail";\nimport type { Port } from "../core/port.js";
export const port: Port = { load: () => err("late") };\n`;
  const folder = project({ "app/tsconfig.json": CONFIG, "app/main.ts": main, "core/port.ts": port });
  const blind = await startEditor(folder, { root: "app" });
  await blind.open("app/main.ts");
  expect(await blind.fixes("app/main.ts")).toEqual([]);

  const editor = await startEditor(folder, { root: "app", options: { sendsEveryDocument: true } });
  const unsaved = `// one\n// two\n${port}${dropping("../app/main.js")}`;
  await editor.open("core/port.ts", unsaved);
  await editor.open("app/main.ts");
  const [fix] = await editor.fixes("app/main.ts");
  expect(fix?.files).toEqual({ "core/port.ts": unsaved.replace('"x"', '"x" | "late"') });
});

test("in the manual's service, a new error at the bottom is carried to the table by quick fixes, and its stub is a finding", async () => {
  const folder = serviceWithNewError();
  const editor = await startEditor(folder);
  const apply = async (name: string, title: string) => {
    await editor.open(name);
    const [fix] = await editor.fixes(name);
    expect(fix?.title).toBe(title);
    await editor.close(name);
    writeFiles(folder, fix?.files ?? {});
  };
  await apply("booking.ts", "Add Closed to the annotation of book (a handler then needs a case)");
  await editor.open("hono-app.ts");
  await editor.until("hono-app.ts", ["unhandled-effect toProblem"]);
  await apply("hono-app.ts", "Add the missing case for Closed");
  expect(await findingsIn(folder)).toEqual([
    expect.stringMatching(/^hono-app.ts:\d+ no-untracked-throw/),
    expect.stringMatching(/^problems.ts:\d+ no-untracked-throw/),
  ]);
  const stubbed = readFileSync(join(folder, "problems.ts"), "utf8");
  writeFiles(folder, { "problems.ts": stubbed.replace("throw error;", 'return problem(409, "closed", "Closed");') });
  expect(await findingsIn(folder)).toEqual([]);
});

test("a renamed file is told as check tells it", async () => {
  const folder = project({ "errors.ts": ERRORS });
  await inProcess(folder, "lock");
  renameSync(join(folder, "errors.ts"), join(folder, "moved.ts"));
  const editor = await startEditor(folder);
  await editor.open("moved.ts");
  const { findings } = JSON.parse((await inProcess(folder, "check", "--format", "json")).stdout);
  expect(findings).toHaveLength(1);
  expect(await editor.diagnostics("moved.ts")).toMatchObject([
    { message: expect.stringContaining(findings[0].message) },
  ]);
});

test("an editor that declares nothing gets no related information, and a fix as a command", async () => {
  const folder = project({ "errors.ts": ERRORS, "main.ts": dropping("./errors.js") });
  const editor = await startEditor(folder, { capabilities: {} });
  await editor.open("main.ts");
  const [diagnostic] = await editor.diagnostics("main.ts");
  expect(diagnostic).not.toHaveProperty("relatedInformation");
  const [command] = await editor.connection.sendRequest<any[]>("textDocument/codeAction", {
    textDocument: { uri: editor.published.get("main.ts")?.uri },
    range: diagnostic?.range,
    context: { diagnostics: [] },
  });
  const applied: unknown[] = [];
  editor.connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: applied.push(edit) > 0 }));
  await editor.connection.sendRequest("workspace/executeCommand", command);
  expect(JSON.stringify(applied)).toContain("void load(");
  editor.connection.onRequest("workspace/applyEdit", () => ({ applied: false, failureReason: "The file is locked." }));
  await expect(editor.connection.sendRequest("workspace/executeCommand", command)).rejects.toThrow(
    "The editor did not apply the fix. The file is locked.",
  );
});

test("a request before initialize, after shutdown or with no parameters gets the protocol's error", async () => {
  const server = spawn(join(project({}), BIN), ["lsp"]);
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  const hover = () =>
    connection.sendRequest("textDocument/hover", {
      textDocument: { uri: "file:///a.ts" },
      position: { line: 0, character: 0 },
    });
  const initialize = () => connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await hover()).toBeNull();
  await expect(connection.sendRequest("textDocument/hover", {})).rejects.toMatchObject({ code: -32602 });
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await connection.sendRequest("shutdown");
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
});
