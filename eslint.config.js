import js from "@eslint/js";
import canfail from "canfail/eslint";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const GLOBALS = ["console", "fetch", "module", "performance", "process", "require", "structuredClone", "URL"];
const off = (...names) => Object.fromEntries(names.map((name) => [`@typescript-eslint/${name}`, "off"]));

/** The layers of the analysis, lowest first. */
const LAYERS = ["program", "identity", "models", "flow", "entries", "{rules,diagnosis}"];
const importsRunDown = LAYERS.slice(0, -1).map((layer, i) => {
  const above = LAYERS.slice(i + 1).flatMap((names) => names.match(/\w+/g));
  const pattern = { regex: `/(?:${above.join("|")})/`, message: "Imports run down: see docs/architecture.md." };
  return {
    files: [`src/tools/analysis/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
});

export default defineConfig(
  globalIgnores(["**/dist", "**/.tmp"]),
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: {
      parserOptions: {
        project: [
          "tsconfig.json",
          "tsconfig.types.json",
          "{editors/vscode,examples,runtime-tests,type-tests/built}/tsconfig.json",
        ],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_$", ignoreRestSiblings: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    // The types are the product. These rules object to idioms that they rest on: `& unknown` to flatten a hover, `{}` to
    // ask whether any key is required, `void` as "no input", `Ok<T, never>` spelled out, and the type parameter `_`.
    files: ["src/**/*.ts", "type-tests/**/*.ts"],
    rules: off(
      "no-redundant-type-constituents",
      "no-generated-empty-object-type",
      "no-invalid-void-type",
      "no-unnecessary-type-arguments",
      "no-unnecessary-type-parameters",
    ),
  },
  {
    // Tests misuse the library as plain JavaScript would, and need async functions and generators that do nothing.
    files: ["runtime-tests/**/*.ts", "type-tests/**/*.ts"],
    rules: {
      ...off(
        "no-explicit-any",
        "no-unsafe-argument",
        "no-unsafe-assignment",
        "no-unsafe-call",
        "no-unsafe-member-access",
        "no-unsafe-return",
      ),
      ...off("no-misused-spread", "prefer-promise-reject-errors", "require-await"),
      "require-yield": "off",
    },
  },
  {
    // Type tests are compiled and never run.
    files: ["type-tests/**/*.types.ts", "type-tests/fixtures.ts"],
    rules: off(
      "no-duplicate-type-constituents",
      "no-floating-promises",
      "no-unnecessary-condition",
      "no-unnecessary-type-parameters",
      "no-unused-vars",
    ),
  },
  importsRunDown,
  {
    // The others write, watch or keep the cache.
    files: ["src/tools/**"],
    ignores: ["src/tools/{disk/*,workspace/{files,glob,watcher},check/cache-file,lsp/files}.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          paths: [{ name: "node:fs", message: "Read through disk/disk.ts, so that the cache and --watch know of it." }],
        },
      ],
    },
  },
  // The flags of one compiler are passed to another.
  { files: ["src/tools/compiler/*.ts"], rules: off("no-unsafe-enum-assignment") },
  { files: ["**/*.cjs"], rules: off("no-require-imports") },
  { ...canfail.configs.recommended, files: ["examples/**/*.ts"] },
  {
    files: ["**/*.{js,cjs}"],
    extends: [tseslint.configs.disableTypeChecked],
    languageOptions: {
      globals: Object.fromEntries(GLOBALS.map((name) => [name, "readonly"])),
    },
  },
);
