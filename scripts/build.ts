/** Builds `dist` from nothing. */
import { rmSync } from "node:fs";
import { build } from "tsup";
import { entry } from "../tsup.config.js";
import { writeDeclarations } from "./declarations.js";

rmSync("dist", { recursive: true, force: true });
await Promise.all([build({ silent: true }), writeDeclarations(entry)]);
