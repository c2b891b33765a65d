"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.deactivate = deactivate;
exports.activate = activate;
/** Starts the workspace's own `canfail lsp` for each folder, at the first file that has canfail installed. */
const node_fs_1 = require("node:fs");
const node_path_1 = require("node:path");
const vscode_1 = require("vscode");
const node_1 = require("vscode-languageclient/node");
const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
/** By the URI of its folder. `undefined` stands for a folder whose canfail has no server. */
const clients = new Map();
/** The `dist` of the nearest canfail at or above `folder`. */
function installedFor(folder) {
  const dist = (0, node_path_1.join)(folder, "node_modules", "canfail", "dist");
  if ((0, node_fs_1.existsSync)(dist)) return dist;
  return (0, node_path_1.dirname)(folder) === folder ? undefined : installedFor((0, node_path_1.dirname)(folder));
}
function clientFor(folder, dist) {
  const server = {
    module: (0, node_path_1.join)(dist, "cli.js"),
    args: ["lsp"],
    transport: node_1.TransportKind.stdio,
    options: { cwd: folder.uri.fsPath },
  };
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  const documentSelector = LANGUAGES.map((language) => ({ scheme: "file", language, pattern }));
  return new node_1.LanguageClient("canfail", "canfail", server, { documentSelector, workspaceFolder: folder });
}
async function serve({ uri, languageId }) {
  // One folder may lie inside another, whose server then sees the files of both.
  const [folder] = (vscode_1.workspace.workspaceFolders ?? [])
    .filter((one) => uri.toString().startsWith(one.uri.toString().replace(/\/?$/, "/")))
    .sort((a, b) => a.uri.path.length - b.uri.path.length);
  if (!folder || uri.scheme !== "file" || !LANGUAGES.includes(languageId) || clients.has(folder.uri.toString())) return;
  const dist = installedFor((0, node_path_1.dirname)(uri.fsPath));
  if (dist === undefined) return;
  const client = (0, node_fs_1.existsSync)((0, node_path_1.join)(dist, "cli-lsp.js"))
    ? clientFor(folder, dist)
    : undefined;
  clients.set(folder.uri.toString(), client);
  if (client) await client.start();
  else
    void vscode_1.window.showWarningMessage(
      `The canfail in ${folder.name} has no language server: update the package.`,
    );
}
async function deactivate() {
  const running = [...clients.values()].filter((client) => client !== undefined);
  clients.clear();
  // One that never started cannot be stopped, and has already said why.
  await Promise.allSettled(running.map((client) => client.dispose()));
}
async function restart() {
  await deactivate();
  await Promise.all(vscode_1.workspace.textDocuments.map(serve));
}
async function activate(context) {
  context.subscriptions.push(
    vscode_1.workspace.onDidOpenTextDocument(serve),
    vscode_1.workspace.onDidSaveTextDocument(serve),
    vscode_1.workspace.onDidChangeWorkspaceFolders(restart),
    vscode_1.commands.registerCommand("canfail.restart", restart),
  );
  await restart();
}
