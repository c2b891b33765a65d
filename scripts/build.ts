/** Builds `dist` from nothing. */
import { rmSync } from "node:fs";
import { build } from "tsup";
import { buildLibrary } from "./library.js";
import { writeLicenses } from "./licenses.js";

rmSync("dist", { recursive: true, force: true });
await Promise.all([build({ silent: true }), buildLibrary()]);
writeLicenses(["dist/cli-worker.js", "dist/cli-lsp.js", "dist/cli-analyst.js"], "dist/cli-licenses.md");
