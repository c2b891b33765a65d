/** Builds the runtime entry points: `tsc` compiles each module, and Rollup joins them. */
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Plugin, rollup, type RollupLog } from "rollup";
import { dts } from "rollup-plugin-dts";

const EMITTED = resolve(".tmp/compiled");

const ENTRIES = {
  index: join(EMITTED, "index"),
  boundary: join(EMITTED, "boundary/index"),
  union: join(EMITTED, "union/index"),
  testing: join(EMITTED, "testing/index"),
};

/** The entries share one copy of the core. esbuild would turn each `const` into a `var`, which V8 reads at each use. */
async function bundleCode(): Promise<void> {
  const input = Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `${path}.js`]));
  const build = await rollup({ input, onLog: failUnlessCycle });
  for (const [format, extension] of [
    ["es", "js"],
    ["cjs", "cjs"],
  ] as const) {
    await build.write({
      dir: "dist",
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunk-[hash].${extension}`,
    });
  }
}

/** Result, ResultAsync and Option refer to each other by design. */
function failUnlessCycle(_level: string, { code, message }: RollupLog): void {
  if (code !== "CIRCULAR_DEPENDENCY") throw new Error(message);
}

/** The modules whose types the root entry exports. The other entries import those from it, and hold no copy. */
const ROOT_TYPES = ["core/result.js", "core/result-async.js", "errors/built-in-errors.js"].map((module) =>
  join(EMITTED, module),
);

const fromRoot: Plugin = {
  name: "from-root",
  resolveId: (id, importer = "") =>
    ROOT_TYPES.includes(resolve(importer, "..", id)) ? { id: "canfail", external: true } : null,
};

/**
 * One file for each entry. A shared chunk would export the helper types, and a user's own declarations would then name
 * them by a path that the package does not export (TS2742), instead of spelling them out.
 *
 * The CommonJS file holds the declarations, and the ES module re-exports them, so that a Result has one type in a program
 * that mixes the two. `testing` is written twice, as each copy augments the test runner's declarations in its own format.
 */
async function bundleDeclarations(name: string, path: string): Promise<void> {
  const build = await rollup({ input: `${path}.d.ts`, plugins: [name !== "index" && fromRoot, dts()] });
  await build.write({ file: `dist/${name}.d.cts`, paths: { canfail: "./index.cjs" } });
  if (name === "testing") await build.write({ file: `dist/${name}.d.ts`, paths: { canfail: "./index.js" } });
  else writeFileSync(`dist/${name}.d.ts`, `export * from "./${name}.cjs";\n`);
}

export async function buildLibrary(): Promise<void> {
  rmSync(EMITTED, { recursive: true, force: true });
  const emit = ["--noEmit", "false", "--declaration", "--rootDir", "src", "--outDir", EMITTED];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", ".", ...emit], { stdio: "inherit" });
  await bundleCode();
  for (const [name, path] of Object.entries(ENTRIES)) await bundleDeclarations(name, path);
}
