/** Builds the tools. `scripts/library.ts` builds the library. */
import { defineConfig, type Options } from "tsup";

const plugin = { eslint: "src/tools/eslint/index.ts" };

// `treeshake` has Rollup write the CJS files. The default converter would replace each `?.` with a slow helper.
const shared: Options = { format: ["esm", "cjs"], target: "es2022", treeshake: true };

// tsup sets `baseUrl` for its declaration build, which TypeScript 6 deprecates.
const compilerOptions = { ignoreDeprecations: "6.0" };

export default defineConfig([
  { ...shared, entry: plugin },
  { ...shared, entry: plugin, cjsInterop: true, dts: { only: true, compilerOptions } },
  {
    entry: {
      cli: "src/tools/cli/main.ts",
      "cli-worker": "src/tools/cli/worker.ts",
      "cli-lsp": "src/tools/lsp/main.ts",
      "cli-analyst": "src/tools/lsp/analyst-thread.ts",
      "cli-type-check": "src/tools/compiler/type-check-thread.ts",
    },
    format: "esm",
    target: "node20",
    splitting: false,
    // The YAML parser that is bundled in is CommonJS, and requires Node's modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  },
]);
