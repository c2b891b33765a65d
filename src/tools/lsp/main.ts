/** `canfail lsp`. The connection ends the process when the editor says so, or has gone; the compilers end with it. */
import { createConnection } from "vscode-languageserver/node";
import { Server } from "./server.js";

export function serve(project: string | undefined): void {
  new Server(createConnection(process.stdin, process.stdout), project).listen();
}
