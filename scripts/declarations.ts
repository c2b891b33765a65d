/**
 * Bundles the declarations of the runtime entry points, one file for each. A shared chunk would export the helper types,
 * and a user's own declarations would then name them by a path that the package does not export (TS2742), instead of
 * spelling them out.
 */
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Plugin, rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const EMITTED = resolve(".tmp/declarations");

/** The modules whose types the root entry exports. The other entries import those from it, and hold no copy. */
const ROOT_TYPES = ["core/result.js", "core/result-async.js", "errors/built-in-errors.js"].map((module) =>
  join(EMITTED, "src", module),
);

const fromRoot: Plugin = {
  name: "from-root",
  resolveId: (id, importer = "") =>
    ROOT_TYPES.includes(resolve(importer, "..", id)) ? { id: "canfail", external: true } : null,
};

async function bundle(name: string, source: string): Promise<void> {
  const build = await rollup({
    input: join(EMITTED, source.replace(".ts", ".d.ts")),
    plugins: [name !== "index" && fromRoot, dts()],
  });
  await build.write({ file: `dist/${name}.d.ts`, paths: { canfail: "./index.js" } });
  await build.write({ file: `dist/${name}.d.cts`, paths: { canfail: "./index.cjs" } });
}

export async function writeDeclarations(entries: Readonly<Record<string, string>>): Promise<void> {
  rmSync(EMITTED, { recursive: true, force: true });
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", EMITTED];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", ".", ...emit], { stdio: "inherit" });
  for (const [name, source] of Object.entries(entries)) await bundle(name, source);
}
