import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}index.ts`, import.meta.url));
/** The tests of the library alone. They run on the source. */
export const LIBRARY = "runtime-tests/{boundary,compose,core,effects,errors,interop,testing,union}/*.test.ts";
/** These and the type tests share their modules, and so a compiler that has warmed up. */
const COMMAND = "runtime-tests/{analysis,cli,lsp}/*.test.ts";
/** These share theirs too, but not with the command, which would change their syntax kinds. The plugin's test mocks a module. */
const RULES = "runtime-tests/eslint/!(plugin).test.ts";
const BROWSER = "runtime-tests/browser/*.test.ts";
/** These need the tools of their own package.json. */
const FRAMEWORKS = "runtime-tests/frameworks/*.test.ts";
const VSCODE = "runtime-tests/vscode/*.test.ts";
const TERMINAL_EDITORS = "runtime-tests/terminal-editors/*.test.ts";
/** These try the packed package with other tools, which takes long. CI runs them. */
const WITH_OTHER_TOOLS = "runtime-tests/{tools/*,examples/*,package/{tarball,mixed-formats}}.test.ts";

export const alias = [
  { find: /^canfail$/, replacement: source("") },
  { find: /^canfail\/eslint$/, replacement: source("tools/eslint/") },
  { find: /^canfail\/(\w+)$/, replacement: source("$1/") },
];

export default defineConfig({
  resolve: { alias },
  test: {
    // Many tests run a compiler or a package manager. The limit catches a hang, and is no measure of speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    setupFiles: ["runtime-tests/setup.ts"],
    projects: [
      { extends: true, test: { name: "library", include: [LIBRARY] } },
      {
        extends: true,
        test: {
          name: "runtime",
          include: ["runtime-tests/**/*.test.ts"],
          exclude: [
            BROWSER,
            COMMAND,
            FRAMEWORKS,
            VSCODE,
            TERMINAL_EDITORS,
            LIBRARY,
            RULES,
            "**/node_modules/**",
            ...(process.env.CANFAIL_THOROUGH ? [] : [WITH_OTHER_TOOLS]),
          ],
          globalSetup: "runtime-tests/pack.ts",
        },
      },
      {
        extends: true,
        test: { name: "command", include: [COMMAND], isolate: false, globalSetup: "runtime-tests/pack.ts" },
      },
      { extends: true, test: { name: "rules", include: [RULES], isolate: false } },
      { extends: true, test: { name: "frameworks", include: [FRAMEWORKS], globalSetup: "runtime-tests/pack.ts" } },
      { extends: true, test: { name: "vscode", include: [VSCODE], globalSetup: "runtime-tests/pack.ts" } },
      {
        extends: true,
        test: { name: "terminal-editors", include: [TERMINAL_EDITORS], globalSetup: "runtime-tests/pack.ts" },
      },
      { extends: true, test: { name: "types", include: ["type-tests/*.test.ts"], isolate: false } },
      { extends: true, test: { name: "browser", include: [BROWSER] } },
    ],
  },
});
