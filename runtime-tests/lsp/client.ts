/** An editor, as far as the server can tell: Microsoft's protocol client, on the installed command. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import {
  type CodeAction,
  createProtocolConnection,
  type Diagnostic,
  type Hover,
  type InlayHint,
  type PublishDiagnosticsParams,
  type Range,
  type TextDocumentEdit,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BIN, ENV } from "../cli/support.js";

const PATIENT = { timeout: 60_000, interval: 10 };
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
export const TAKES_FIXES_AND_PATHS = {
  publishDiagnostics: { relatedInformation: true },
  codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
};
const CAPABILITIES: object = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: TAKES_FIXES_AND_PATHS,
};

export type Editor = Awaited<ReturnType<typeof startEditor>>;

export async function startEditor(
  folder: string,
  {
    bin = join(folder, BIN),
    capabilities = CAPABILITIES,
    flags = [] as string[],
    root = ".",
    options = {},
    env = {},
  } = {},
) {
  const server = spawn(bin, ["lsp", "--stdio", `--clientProcessId=${process.pid}`, ...flags], {
    cwd: folder,
    env: { ...ENV, ...env },
  });
  const exited = once(server, "exit");
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const documents = new Map<string, TextDocument>();
  const published = new Map<string, PublishDiagnosticsParams>();
  const messages: string[] = [];
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const nameOf = (uri: string) => relative(folder, fileURLToPath(uri));
  const documentOf = (name: string) =>
    documents.get(name) ?? TextDocument.create(uriOf(name), "typescript", 0, readFileSync(join(folder, name), "utf8"));
  const about = (name: string) => ({ textDocument: { uri: uriOf(name) } });

  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => void published.set(nameOf(params.uri), params),
  );
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uriOf(root),
    capabilities,
    initializationOptions: options,
  });
  await connection.sendNotification("initialized", {});

  /** The diagnostics of the text that the document has now. */
  const diagnostics = (name: string): Promise<Diagnostic[]> =>
    vi.waitFor(() => {
      expect(published.get(name)?.version).toBe(documentOf(name).version);
      return published.get(name)?.diagnostics ?? [];
    }, PATIENT);
  const marks = async (name: string) =>
    (await diagnostics(name)).map(({ code, range }) => `${String(code)} ${documentOf(name).getText(range)}`);

  return {
    server,
    connection,
    messages,
    published,
    diagnostics,
    /** Each diagnostic, as its code and the text that it marks. */
    marks,
    /** Waits for a change that comes from elsewhere, and so has no new version. */
    until: (name: string, wanted: string[]) =>
      vi.waitFor(async () => {
        expect(await marks(name)).toEqual(wanted);
      }, PATIENT),
    textAt: (uri: string, range: Range) => `${nameOf(uri)} ${documentOf(nameOf(uri)).getText(range)}`,
    async open(name: string, text = documentOf(name).getText()) {
      documents.set(name, TextDocument.create(uriOf(name), "typescript", 1, text));
      const textDocument = { uri: uriOf(name), languageId: "typescript", version: 1, text };
      await connection.sendNotification("textDocument/didOpen", { textDocument });
    },
    /** Replaces the first `old`, as an editor sends it: by its range. */
    async type(name: string, old: string, text: string) {
      const document = documentOf(name);
      const start = document.getText().indexOf(old);
      expect(start).not.toBe(-1);
      const contentChanges = [
        { range: { start: document.positionAt(start), end: document.positionAt(start + old.length) }, text },
      ];
      const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
      await connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    },
    async close(name: string) {
      documents.delete(name);
      await connection.sendNotification("textDocument/didClose", about(name));
    },
    /** The file's lines that have a hint, with the hint written in. */
    async hints(name: string) {
      const hints = await connection.sendRequest<InlayHint[]>("textDocument/inlayHint", {
        ...about(name),
        range: WHOLE,
      });
      return hints.map(({ position, label }) => {
        const before = documentOf(name).getText({ start: { ...position, character: 0 }, end: position });
        return `${before.trim()} «${label as string}»`;
      });
    },
    async hover(name: string, text: string) {
      const position = documentOf(name).positionAt(documentOf(name).getText().indexOf(text));
      const hover = await connection.sendRequest<Hover | null>("textDocument/hover", { ...about(name), position });
      return (hover?.contents as { value: string } | undefined)?.value.replaceAll(uriOf("."), "");
    },
    /** Each fix of the file's first diagnostic, with the files as it leaves them. */
    async fixes(name: string) {
      const [diagnostic] = await diagnostics(name);
      const actions = await connection.sendRequest<CodeAction[]>("textDocument/codeAction", {
        ...about(name),
        range: { start: diagnostic?.range.start, end: diagnostic?.range.start },
        context: { diagnostics: [diagnostic] },
      });
      return actions.map(({ title, edit }) => {
        const changes = (edit?.documentChanges as TextDocumentEdit[] | undefined)?.map(
          ({ textDocument, edits }) => [textDocument.uri, edits] as const,
        );
        const files = (changes ?? Object.entries(edit?.changes ?? {})).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits as never),
        ]);
        return { title, files: Object.fromEntries(files) as Record<string, string> };
      });
    },
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return (await exited)[0] as number;
    },
    exited,
  };
}
