/** Builds `editors/vscode/canfail.vsix`. */
import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { writeLicenses } from "./licenses.js";

const HOME = "editors/vscode";
const BUNDLE = `${HOME}/dist/extension.cjs`;

rmSync(`${HOME}/dist`, { recursive: true, force: true });
await build({
  entryPoints: [`${HOME}/src/extension.ts`],
  outfile: BUNDLE,
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
writeLicenses([BUNDLE], `${HOME}/dist/licenses.md`);
copyFileSync("LICENSE", `${HOME}/dist/LICENSE`);
const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", "canfail.vsix"];
execFileSync(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...flags], {
  cwd: HOME,
  stdio: "inherit",
});
