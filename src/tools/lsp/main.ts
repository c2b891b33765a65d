/** `canfail lsp`. The connection ends the process when the editor says so, or has gone; the compilers end with it. */
import { createConnection, StreamMessageWriter } from "vscode-languageserver/node";
import { refusingFaults } from "./lifecycle.js";
import { Server } from "./server.js";

export function serve(project: string | undefined): void {
  // One writer, so that no two messages are interleaved.
  const writer = new StreamMessageWriter(process.stdout);
  const messageStrategy = refusingFaults(writer);
  new Server(createConnection(process.stdin, writer as never, { messageStrategy }), project).listen();
}
