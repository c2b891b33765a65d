/** Starts the workspace's own `canfail lsp` for each folder, at the first file that has canfail installed. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import {
  commands,
  type Diagnostic,
  type ExtensionContext,
  type TextDocument,
  type Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from "vscode";
import { LanguageClient, type ServerOptions, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
/** The rules that put a compiler error in our words. */
const RETOLD = ["undeclared-effect", "unhandled-effect", "unknown-tag"];

/** By the URI of its folder. `undefined` stands for a folder whose canfail has no server. */
const clients = new Map<string, LanguageClient | undefined>();

const above = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...above(dirname(folder))];

/** How to start the nearest canfail at or above `folder`. `"old"` for one that has no server. */
function serverFor(folder: string, cwd: string, args: string[]): ServerOptions | "old" | undefined {
  for (const one of above(folder)) {
    const dist = join(one, "node_modules", "canfail", "dist");
    if (existsSync(join(dist, "cli-lsp.js")))
      return { module: join(dist, "cli.js"), args, transport: TransportKind.stdio, options: { cwd } };
    if (existsSync(dist)) return "old";
    const inArchive = existsSync(join(one, ".pnp.cjs")) ? underPlugAndPlay(one, folder) : undefined;
    if (inArchive) return { command: "node", args: [...inArchive, ...args], options: { cwd } };
  }
  return undefined;
}

/** Node's arguments for the canfail that Yarn gives the files in `folder`, if it gives them one. */
function underPlugAndPlay(root: string, folder: string): string[] | undefined {
  const [hook, loader] = [join(root, ".pnp.cjs"), join(root, ".pnp.loader.mjs")];
  const load = createRequire(hook);
  try {
    // An install may have changed it since the last start.
    Reflect.deleteProperty(load.cache, hook);
    const pnp = load(hook) as { resolveToUnqualified(name: string, issuer: string): string };
    const script = join(pnp.resolveToUnqualified("canfail", folder + sep), "dist", "cli.js");
    return ["--require", hook, ...(existsSync(loader) ? ["--loader", pathToFileURL(loader).href] : []), script];
  } catch {
    // It is no dependency of that package, or the install is broken.
    return undefined;
  }
}

/** A hover lists its squiggles by where they start. So ours starts a blank earlier than the compiler's many lines about the same fault. */
function aheadOfTheCompiler(document: TextDocument | undefined, diagnostic: Diagnostic): Diagnostic {
  const { range, code } = diagnostic;
  if (!document || typeof code !== "string" || !RETOLD.includes(code)) return diagnostic;
  const start = document.positionAt(document.offsetAt(range.start) - 1);
  return Object.assign(diagnostic, { range: range.with({ start }) });
}

function clientFor(folder: WorkspaceFolder, server: ServerOptions): LanguageClient {
  return new LanguageClient("canfail", "canfail", server, {
    // A fix may edit a file of another folder, so the server must have the unsaved text of those too.
    documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })),
    initializationOptions: { sendsEveryDocument: true },
    workspaceFolder: folder,
    middleware: {
      handleDiagnostics(uri, diagnostics, next) {
        const document = workspace.textDocuments.find((one) => one.uri.toString() === uri.toString());
        const own = outermostFolderOf(uri)?.uri.toString() === folder.uri.toString() ? diagnostics : [];
        next(
          uri,
          own.map((one) => aheadOfTheCompiler(document, one)),
        );
      },
    },
  });
}

/** One folder may lie inside another, whose server then sees the files of both. */
const outermostFolderOf = (uri: Uri): WorkspaceFolder | undefined =>
  (workspace.workspaceFolders ?? [])
    .filter((one) => uri.toString().startsWith(one.uri.toString().replace(/\/?$/, "/")))
    .sort((a, b) => a.uri.path.length - b.uri.path.length)[0];

async function serve({ uri, languageId }: TextDocument): Promise<void> {
  const folder = outermostFolderOf(uri);
  if (!folder || uri.scheme !== "file" || !LANGUAGES.includes(languageId) || clients.has(folder.uri.toString())) return;
  const project = workspace.getConfiguration("canfail", folder).get<string>("project");
  const server = serverFor(dirname(uri.fsPath), folder.uri.fsPath, ["lsp", ...(project ? ["--project", project] : [])]);
  if (server === undefined) return;
  const client = server === "old" ? undefined : clientFor(folder, server);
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
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("canfail") && restart()),
    commands.registerCommand("canfail.restart", restart),
  );
  await restart();
}
