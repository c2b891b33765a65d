/** Starts the workspace's own `canfail lsp` for each folder, at the first file that has canfail installed. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { commands, type ExtensionContext, type TextDocument, window, workspace, type WorkspaceFolder } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

/** By the URI of its folder. `undefined` stands for a folder whose canfail has no server. */
const clients = new Map<string, LanguageClient | undefined>();

/** The `dist` of the nearest canfail at or above `folder`. */
function installedFor(folder: string): string | undefined {
  const dist = join(folder, "node_modules", "canfail", "dist");
  if (existsSync(dist)) return dist;
  return dirname(folder) === folder ? undefined : installedFor(dirname(folder));
}

function clientFor(folder: WorkspaceFolder, dist: string): LanguageClient {
  const server = {
    module: join(dist, "cli.js"),
    args: ["lsp"],
    transport: TransportKind.stdio,
    options: { cwd: folder.uri.fsPath },
  };
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  const documentSelector = LANGUAGES.map((language) => ({ scheme: "file", language, pattern }));
  return new LanguageClient("canfail", "canfail", server, { documentSelector, workspaceFolder: folder });
}

async function serve({ uri, languageId }: TextDocument): Promise<void> {
  // One folder may lie inside another, whose server then sees the files of both.
  const [folder] = (workspace.workspaceFolders ?? [])
    .filter((one) => uri.toString().startsWith(one.uri.toString().replace(/\/?$/, "/")))
    .sort((a, b) => a.uri.path.length - b.uri.path.length);
  if (!folder || uri.scheme !== "file" || !LANGUAGES.includes(languageId) || clients.has(folder.uri.toString())) return;
  const dist = installedFor(dirname(uri.fsPath));
  if (dist === undefined) return;
  const client = existsSync(join(dist, "cli-lsp.js")) ? clientFor(folder, dist) : undefined;
  clients.set(folder.uri.toString(), client);
  if (client) await client.start();
  else void window.showWarningMessage(`The canfail in ${folder.name} has no language server: update the package.`);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()].filter((client) => client !== undefined);
  clients.clear();
  // One that never started cannot be stopped, and has already said why.
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  await Promise.all(workspace.textDocuments.map(serve));
}

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidSaveTextDocument(serve),
    workspace.onDidChangeWorkspaceFolders(restart),
    commands.registerCommand("canfail.restart", restart),
  );
  await restart();
}
