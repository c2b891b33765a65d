/** What the protocol says of a message that comes before `initialize` or after `shutdown`, or lacks a parameter. */
import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-languageserver";

const PARAMETERS = new Map([
  ["textDocument/hover", ["textDocument", "position"]],
  ["textDocument/inlayHint", ["textDocument", "range"]],
  ["textDocument/codeAction", ["textDocument", "range", "context"]],
]);

function faultOfParameters({ method, params }: RequestMessage): ResponseMessage["error"] {
  const missing = PARAMETERS.get(method)?.find((name) => !(params as Record<string, unknown> | undefined)?.[name]);
  return missing === undefined
    ? undefined
    : { code: ErrorCodes.InvalidParams, message: `${method} lacks "${missing}".` };
}

/** A request with such a fault gets an error. A notification out of its time is dropped, unless it is `exit`. */
export function refusingFaults(writer: MessageWriter): MessageStrategy {
  let state: "waiting" | "running" | "shut down" = "waiting";

  function faultOf(method: string): ResponseMessage["error"] {
    if (state === "waiting" && method !== "initialize")
      return { code: ErrorCodes.ServerNotInitialized, message: "The server is not initialized." };
    if (state === "running" && method === "initialize")
      return { code: ErrorCodes.InvalidRequest, message: "The server is already initialized." };
    if (state === "shut down") return { code: ErrorCodes.InvalidRequest, message: "The server is shut down." };
    return undefined;
  }

  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && state !== "running" && message.method !== "exit") return;
      if (!Message.isRequest(message)) return next(message);
      const error = faultOf(message.method) ?? faultOfParameters(message);
      if (error) return writer.write({ jsonrpc: "2.0", id: message.id, error } as ResponseMessage);
      state = message.method === "shutdown" ? "shut down" : "running";
      return next(message);
    },
  };
}
