/** `canfail lsp`. It has no `run`, as the process itself becomes the server. */
import type { Usage } from "../command.js";

export const lsp: Usage = {
  usage: "",
  summary: "the language server, for an editor to start",
  operands: { min: 0, max: 0 },
  formats: [],
  switches: { stdio: "speak on stdin and stdout, as it does anyway" },
};
