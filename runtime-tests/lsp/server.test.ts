import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { BIN, canfail, inProcess, project } from "../cli/support.js";
import { childrenOf, expectEnded } from "../processes.js";
import { USUAL_COMPILERS, ROOT, scratch, SILENT_SUCCESS, tsc, tsconfig, writeFiles } from "../support.js";
import { startEditor, TAKES_FIXES_AND_PATHS } from "./client.js";
import { ERRORS } from "./fix-cases.js";

const MAIN = `import { ok, type Result } from "canfail";
import { load, type NotFound } from "./errors.js";
export const get = (id: string): Result<string, NotFound> => load(id);
`;
const UNDECLARED = ["undeclared-effect load(id)"];
const FILES = { "errors.ts": ERRORS, "main.ts": MAIN };

async function editing(folder: string, ...names: string[]) {
  const editor = await startEditor(folder);
  for (const name of names) await editor.open(name);
  return editor;
}

describe.each(USUAL_COMPILERS)("under %s", (compiler) => {
  test("diagnostics are those of check on the unsaved text, and follow every change", async () => {
    const folder = project(FILES, compiler);
    const editor = await editing(folder, "main.ts");
    const [diagnostic] = await editor.diagnostics("main.ts");
    expect(diagnostic).toMatchObject({ source: "canfail", code: "undeclared-effect", severity: 1 });
    expect(diagnostic?.message).toMatch(
      /^get can fail with Forbidden, which its return type does not declare\. Handle/,
    );
    const trace = diagnostic?.relatedInformation?.map(
      ({ location, message }) => `${editor.textAt(location.uri, location.range)}: ${message}`,
    );
    expect(trace).toEqual(["main.ts load: load(id)", "errors.ts err: err(Forbidden())"]);

    // The compiler's own errors are the editor's to show, and so is a half-typed line.
    await editor.type(
      "main.ts",
      "export const get",
      '/* 😀\u2028😀 */ const n: 1 = 2; load("😀");\r\nexport const get',
    );
    expect(await editor.marks("main.ts")).toEqual(['must-use-result load("😀")', ...UNDECLARED]);
    await editor.type("main.ts", 'load("😀");', "load(( {");
    expect(await editor.marks("main.ts")).toEqual([]);
    await editor.type("main.ts", "load(( {", "");
    expect(await editor.marks("main.ts")).toEqual(UNDECLARED);

    // Another file's unsaved text counts until it is closed, and its saved text from then on.
    await editor.open("errors.ts", ERRORS.replace("err(Forbidden())", "ok(id)"));
    await editor.until("main.ts", []);
    await editor.close("errors.ts");
    await editor.until("main.ts", UNDECLARED);
    writeFiles(folder, { "errors.ts": ERRORS.replace("err(Forbidden())", "ok(id)") });
    await editor.until("main.ts", []);
    writeFiles(folder, { "errors.ts": ERRORS });
    await editor.until("main.ts", UNDECLARED);

    renameSync(join(folder, "main.ts"), join(folder, "moved.ts"));
    await editor.until("main.ts", []);
    await editor.open("moved.ts");
    expect(await editor.marks("moved.ts")).toEqual(UNDECLARED);
    rmSync(join(folder, "errors.ts"));
    await editor.until("moved.ts", ["no-ambiguous-effects get"]);
    writeFiles(folder, { "errors.ts": ERRORS });
    await editor.until("moved.ts", UNDECLARED);

    writeFiles(folder, { "tsconfig.json": "{ broken" });
    await editor.until("moved.ts", []);
    await editor.type("moved.ts", "get", "find");
    await editor.diagnostics("moved.ts");
    writeFiles(folder, { "tsconfig.json": tsconfig({ skipLibCheck: true }) });
    await editor.until("moved.ts", UNDECLARED);
    expect(editor.messages).toEqual([expect.stringMatching(/^canfail: tsconfig.json cannot be used/)]);

    await editor.close("moved.ts");
    await vi.waitFor(() => {
      expect(editor.published.get("moved.ts")?.diagnostics).toEqual([]);
    });
    const compilers = childrenOf(editor.server.pid);
    expect(await editor.stop()).toBe(0);
    await expectEnded(compilers);
  });

  test("hints and hovers show inferred effects", async () => {
    const main = `import { err, ok, type Result, safeFn } from "canfail";
import { load, type NotFound } from "./errors.js";
/* 😀 */ export function get(id: string /* ) */,) { return load(id); }
export const later = async id => load(id as string);
export const steps = safeFn(function* () { return ok(yield* load("")); });
export class Users { find() { return load("").catchTag("Forbidden", ok); } }
export const many = (n: number) => n ? load("") : n > 1 ? err({ _tag: "Timeout" }) : err({ _tag: "Unavailable" });
export const declared = (): Result<string, NotFound> => new Users().find();
export const safe = () => ok(1);
export const lacking = load("").catchAllTags({ NotFound: ok });
export const inline = [""].map((id) => load(id).catchTags({ NotFound: () => load("") }));
export const three = () => (load("").isOk() ? load("") : err({ _tag: "Unexpected" }));
export const odd = () => err({ _tag: "[a](b) \`<i>\\n" });
`;
    const editor = await editing(project({ ...FILES, "main.ts": main }, compiler), "main.ts");
    expect(await editor.hints("main.ts")).toEqual([
      "/* 😀 */ export function get(id: string /* ) */,) «fails with Forbidden | NotFound»",
      "export const later = async id «fails with Forbidden | NotFound»",
      "export const steps = safeFn(function* () «fails with Forbidden | NotFound»",
      "export class Users { find() «fails with NotFound»",
      "export const many = (n: number) «fails with Forbidden | NotFound | 2 more»",
      "export const three = () «fails with Forbidden | NotFound | Unexpected»",
      "export const odd = () «fails with [a](b) `<i>\\n»",
    ]);
    const notFound = "- `NotFound`\n  - [errors.ts:6](/errors.ts#L6,50) `err(NotFound())`";
    const both = `can fail with:\n\n- \`Forbidden\`\n  - [errors.ts:6](/errors.ts#L6,84) \`err(Forbidden())\`\n${notFound}`;
    expect(await editor.hover("main.ts", "get(")).toBe(`\`get\` ${both}`);
    expect(await editor.hover("main.ts", "load(id)")).toBe(`\`load\` ${both}`);
    expect(await editor.hover("main.ts", "catchTag")).toBe(`\`catchTag\` can fail with:\n\n${notFound}`);
    expect(await editor.hover("main.ts", "declared")).toBe(`\`declared\` can fail with:\n\n${notFound}`);
    expect(await editor.hover("main.ts", "safe =")).toBe("`safe` has no effects.");
    expect(await editor.hover("main.ts", "odd")).toContain("- `` [a](b) `<i>\\n ``\n");
    expect(await editor.hover("main.ts", "number")).toBeUndefined();
    expect(await editor.hover("main.ts", "catchAllTags")).toBeUndefined();
  });

  test("a hover on a function, a call or a catch lists what can be thrown there", async () => {
    const main = `import { ok } from "canfail";
class Gone extends Error {}
async function find(text: string) { if (JSON.parse(text)) throw new Gone(); }
export async function show() { try { await find("a"); } catch (error) { return error; } }
export const quiet = () => find("b").catch(() => 0);
export const mixed = () => ok(decodeURI(String(1)));
export function plain() { try { return 1; } catch /* nothing */ { return 2; } }
`;
    const editor = await editing(project({ "main.ts": main }, compiler), "main.ts");
    const list = [
      "\n\n- `Gone`\n  - [main.ts:3](/main.ts#L3,59) `throw new Gone()`",
      "\n- `SyntaxError`\n  - [main.ts:3](/main.ts#L3,41) `JSON.parse(text)`",
    ].join("");
    for (const place of ["find(text", 'find("a")'])
      expect(await editor.hover("main.ts", place)).toBe(`\`find\` can throw:${list}`);
    for (const place of ["catch (error)", "error) {", "catch(() =>"])
      expect(await editor.hover("main.ts", place)).toBe(`This \`catch\` can get:${list}`);
    expect(await editor.hover("main.ts", "mixed")).toMatch(/^`mixed` has no effects.\n\nIt can throw:\n\n- `URIError`/);
    expect(await editor.hover("main.ts", "catch /*")).toBe("Nothing is known to be thrown into this `catch`.");
    expect(await editor.hover("main.ts", "show")).toBeUndefined();
  });
});

test("settings, disable comments, the baseline and the lock count as in check, and are read again when they change", async () => {
  const main = `${MAIN}// eslint-disable-next-line canfail/must-use-result\nload("a");\n`;
  const folder = project({ ...FILES, "main.ts": main });
  const editor = await editing(folder, "main.ts");
  expect(await editor.marks("main.ts")).toEqual(UNDECLARED);
  await inProcess(folder, "baseline");
  await editor.until("main.ts", []);
  expect((await inProcess(folder, "lock")).status).toBe(0);
  await editor.type("main.ts", "// eslint", 'export const more = () => load("");\nload("b");\n// eslint');
  expect(await editor.marks("main.ts")).toEqual(["lock more", 'must-use-result load("b")']);
  writeFiles(folder, {
    "package.json": '{ "type": "module", "canfail": { "rules": { "lock": "off", "must-use-result": "warn" } } }',
  });
  await editor.until("main.ts", ['must-use-result load("b")']);
  expect(await editor.diagnostics("main.ts")).toMatchObject([{ severity: 2 }]);
});

test.each(["typescript", "typescript-7"])("under %s, an edit and a fix cross project references", async (compiler) => {
  const config = (...paths: string[]) =>
    JSON.stringify({
      ...JSON.parse(tsconfig({ noEmit: false, composite: true, outDir: "dist", skipLibCheck: true })),
      references: paths.map((path) => ({ path })),
    });
  const top = MAIN.replace("./errors", "core/errors")
    .replace("load, ", "")
    .replace("load(id)", "get(id)")
    .replace("const get", "const top");
  const folder = project(
    {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
      ...{ "core/tsconfig.json": config(), "core/errors.ts": ERRORS, "core/main.ts": MAIN },
      ...{ "app/tsconfig.json": config("../core"), "app/top.ts": `import { get } from "core/main.js";\n${top}` },
    },
    compiler,
  );
  writeFiles(folder, { "core/package.json": '{ "name": "core", "type": "module", "exports": { "./*": "./dist/*" } }' });
  symlinkSync(join(folder, "core"), join(folder, "node_modules/core"));
  const editor = await editing(folder, "app/top.ts", "core/main.ts");
  expect(await editor.marks("app/top.ts")).toEqual([]);
  const [fix] = await editor.fixes("core/main.ts");
  expect(fix?.title).toBe("Add Forbidden to the annotation of get, and in every caller");
  await editor.type("core/main.ts", MAIN, fix?.files["core/main.ts"] ?? "");
  await editor.until("app/top.ts", ["undeclared-effect get(id)"]);
  expect(await editor.hover("app/top.ts", "get(id)")).toContain("[core/errors.ts:6]");
  writeFiles(folder, fix?.files ?? {});
  expect(await inProcess(folder, "check")).toMatchObject({ status: 0 });
});

test("a compiler that dies is started again, and that is said once", async () => {
  const editor = await editing(project(FILES), "main.ts");
  await editor.diagnostics("main.ts");
  const [compiler = NaN] = childrenOf(editor.server.pid);
  process.kill(compiler, "SIGKILL");
  for (const name of ["get", "getA"]) {
    await editor.type("main.ts", name, `${name}A`);
    expect(await editor.marks("main.ts")).toEqual(UNDECLARED);
  }
  expect(editor.messages).toEqual([expect.stringMatching(/^canfail: The compiler stopped .* started again\.$/)]);

  // An editor that crashes sends no `exit`.
  const compilers = childrenOf(editor.server.pid);
  expect(compilers).toHaveLength(1);
  editor.server.stdin.end();
  await editor.exited;
  await expectEnded(compilers);
});

test("a compiler that takes its thread with it is started again", async () => {
  const folder = project(FILES, "typescript");
  const typescript = join(ROOT, "node_modules/typescript");
  rmSync(join(folder, "node_modules/typescript"));
  writeFiles(folder, {
    "node_modules/typescript/package.json": '{ "version": "6.0.3" }',
    "node_modules/typescript/index.js": `if (require("node:fs").existsSync("dies")) process.exit(1);
      module.exports = require(${JSON.stringify(typescript)});`,
    dies: "",
  });
  const editor = await editing(folder, "main.ts");
  expect(await editor.marks("main.ts")).toEqual([]);
  await editor.type("main.ts", "get", "find");
  expect(await editor.marks("main.ts")).toEqual([]);
  rmSync(join(folder, "dies"));
  await editor.type("main.ts", "find", "get");
  expect(await editor.marks("main.ts")).toEqual(UNDECLARED);
  expect(editor.messages).toEqual([expect.stringMatching(/^canfail: The compiler stopped/)]);
});

test("a project that does not use canfail starts no compiler", async () => {
  const bin = join(project({}), BIN);
  const folder = scratch({
    "tsconfig.json": "{ broken",
    "package.json": "{}",
    "main.ts": "export const n = () => 1;",
    "node_modules/.keep": "",
  });
  symlinkSync(join(ROOT, "node_modules/typescript-7"), join(folder, "node_modules/typescript"));
  const editor = await startEditor(folder, { bin });
  await editor.open("main.ts");
  expect([await editor.marks("main.ts"), await editor.hints("main.ts"), editor.messages]).toEqual([[], [], []]);
  expect(childrenOf(editor.server.pid)).toEqual([]);
});

test("a plain editor, in a folder that is a link, gets plain text and its own paths", async () => {
  const link = join(scratch(), "the link");
  symlinkSync(project({ "a (b)/errors.ts": ERRORS, "a (b)/main.ts": MAIN }), link);
  const editor = await startEditor(link, {
    capabilities: { textDocument: { ...TAKES_FIXES_AND_PATHS, hover: { contentFormat: ["plaintext"] } } },
  });
  await editor.open("a (b)/main.ts");
  const [diagnostic] = await editor.diagnostics("a (b)/main.ts");
  const origin = diagnostic?.relatedInformation?.at(-1)?.location;
  expect(origin && editor.textAt(origin.uri, origin.range)).toBe("a (b)/errors.ts err");
  expect(await editor.hover("a (b)/main.ts", "load(id)")).toContain(
    "- Forbidden\n  - a (b)/errors.ts:6 err(Forbidden())",
  );
  expect(Object.keys((await editor.fixes("a (b)/main.ts"))[0]?.files ?? {})).toEqual(["a (b)/main.ts"]);
});

test("lsp takes no other way to talk", () => {
  expect(canfail(project({}), ["lsp", "--socket"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no flag --socket"),
  });
});

test("the source of a linked package is followed for one question after another, and again after it changes", async () => {
  const source = `import { err, type Result } from "canfail";
export const pay = (): Result<1, { code: string }> => err({ code: "late" });
export const refund = () => pay();`;
  const main = 'import { pay, refund } from "billing";\npay();\nrefund();\n';
  const options = {
    noEmit: false,
    declarationMap: true,
    declaration: true,
    outDir: "dist",
    rootDir: "src",
    skipLibCheck: true,
  };
  const folder = project({
    "app/tsconfig.json": tsconfig({ skipLibCheck: true }),
    "app/main.ts": main,
    "billing/package.json": '{ "name": "billing", "type": "module", "types": "dist/index.d.ts" }',
    "billing/tsconfig.json": tsconfig(options),
    "billing/src/index.ts": source,
  });
  rmSync(join(folder, "tsconfig.json"));
  symlinkSync(join(folder, "billing"), join(folder, "node_modules/billing"));
  expect(tsc("typescript-7", ["-p", "billing"], folder)).toEqual(SILENT_SUCCESS);
  const editor = await editing(folder, "app/main.ts");
  for (const call of ["pay()", "refund()"])
    expect(await editor.hover("app/main.ts", call)).toContain('{ code: "late" }');
  writeFiles(folder, { "billing/src/index.ts": source.replace("late", "lost") });
  await vi.waitFor(async () => {
    expect(await editor.hover("app/main.ts", "refund()")).toContain('{ code: "lost" }');
  }, 60_000);
  expect(editor.messages).toEqual([]);
});

test("--project names a tsconfig that would not be found, and a document on no disk harms nothing", async () => {
  const folder = project(FILES);
  renameSync(join(folder, "tsconfig.json"), join(folder, "tsconfig.app.json"));
  const editor = await startEditor(folder, { flags: ["--project", "tsconfig.app.json"] });
  editor.connection.onNotification("textDocument/publishDiagnostics", () => undefined);
  for (const uri of ["untitled:Untitled-1", "file:///a%2Fb.ts"]) {
    const textDocument = { uri, languageId: "typescript", version: 1, text: MAIN };
    await editor.connection.sendNotification("textDocument/didOpen", { textDocument });
  }
  await editor.open("main.ts");
  expect(await editor.hover("main.ts", "load(id)")).toContain("Forbidden");
});
