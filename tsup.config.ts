import { defineConfig, type Options } from "tsup";

const entry = {
  index: "src/index.ts",
  boundary: "src/boundary/index.ts",
  union: "src/union/index.ts",
  testing: "src/testing/index.ts",
};
const plugin = { eslint: "src/eslint/index.ts" };

// `treeshake` has Rollup write the CJS files. The default converter would replace each `?.` with a slow helper.
const shared: Options = { format: ["esm", "cjs"], target: "es2022", treeshake: true };

// tsup sets `baseUrl` for its declaration build, which TypeScript 6 deprecates.
const compilerOptions = { ignoreDeprecations: "6.0" };

/** The modules whose types the root entry exports. `scripts/build.ts` points imports of them at that entry. */
export const ROOT_TYPES = /^\.[./\w]*\/(?:result|result-async|built-in-errors)\.js$/;

/**
 * Each entry gets one declaration file. A shared chunk would export the helper types, and a user's own declarations
 * would then name them by a path that the package does not export (TS2742), instead of spelling them out.
 */
const declarations = Object.entries({ ...entry, ...plugin }).map(([name, file]): Options => ({
  ...shared,
  entry: { [name]: file },
  external: name === "index" ? [] : [ROOT_TYPES],
  cjsInterop: true,
  dts: { only: true, compilerOptions },
}));

export default defineConfig([
  // With splitting, the entry points share one copy of the core.
  { ...shared, entry, platform: "neutral", splitting: true },
  { ...shared, entry: plugin },
  {
    entry: { cli: "src/cli/main.ts", "cli-worker": "src/cli/worker.ts" },
    format: "esm",
    target: "node20",
    splitting: false,
  },
  ...declarations,
]);
