/** The packed package in workspaces that pnpm and Yarn install, with no network. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tarball } from "../packed.js";
import { ROOT, scratch, tsconfig, writeFiles } from "../support.js";
import { manager, packed, YARN_FILES, yarnIn } from "./managers.js";
import { loader } from "./support.js";

const APP = `import { load } from "core";
import type { Result } from "canfail";
export const show = (id: string): Result<string, { readonly _tag: "Gone" }> => load(id);
`;

/** `app` references `core`, which is not built. The root has no tsconfig. */
function workspace(typescript: string, files: Record<string, string>, root: object = {}) {
  const tools = { canfail: tarball(), typescript };
  const manifest = (fields: object) => JSON.stringify({ type: "module", devDependencies: tools, ...fields });
  const options = JSON.parse(tsconfig({ noEmit: false, composite: true, rootDir: "src", outDir: "dist" }));
  return scratch({
    "package.json": manifest({ name: "root", private: true, ...root }),
    "packages/core/package.json": manifest({ name: "core", exports: "./dist/index.js" }),
    "packages/core/tsconfig.json": JSON.stringify(options),
    "packages/core/src/index.ts": loader("Gone"),
    "packages/app/package.json": manifest({ name: "app", dependencies: { core: "workspace:*" } }),
    "packages/app/tsconfig.json": JSON.stringify({ ...options, references: [{ path: "../core" }] }),
    "packages/app/src/index.ts": APP,
    ...files,
  });
}

function expectToGuard(folder: string, exec: ReturnType<typeof manager>) {
  expect(exec(["canfail", "lock"])).toMatchObject({ status: 0, stdout: expect.stringContaining("2 functions") });
  for (const cwd of [".", "packages/app"])
    expect(exec(["canfail", "check"], cwd)).toMatchObject({ status: 0, stdout: expect.stringContaining("the lock.") });

  writeFiles(folder, { "packages/core/src/index.ts": loader("Gone", "Late") });
  const { stdout } = exec(["canfail", "check", "--format", "json"]);
  const findings: any[] = JSON.parse(stdout.slice(0, stdout.lastIndexOf("}") + 1)).findings;
  expect(findings.map(({ rule, file, effects, trace }) => [rule, file, effects, trace.at(-1).file])).toEqual([
    ["undeclared-effect", "packages/app/src/index.ts", ["Late"], "packages/core/src/index.ts"],
    ["lock", "packages/core/src/index.ts", ["Late"], "packages/core/src/index.ts"],
  ]);
  expect(exec(["canfail", "check"], "packages/core").status).toBe(1);
  expect(existsSync(join(folder, "packages/core/dist"))).toBe(false);
}

test.each(["typescript-5.4", "typescript", "typescript-7"])("a pnpm workspace on %s", (compiler) => {
  const folder = workspace(`link:${join(ROOT, "node_modules", compiler)}`, {
    "pnpm-workspace.yaml": "packages:\n  - packages/*\nstoreDir: .store\nupdateNotifier: false\n",
  });
  const pnpm = manager("pnpm/bin/pnpm.cjs", folder);
  expect(pnpm(["install", "--offline", "--no-frozen-lockfile"])).toMatchObject({ status: 0 });
  expectToGuard(folder, pnpm);
});

test.each(["typescript-5.4", "typescript"])("Yarn Plug'n'Play on %s", (compiler) => {
  const folder = workspace(`file:${packed(compiler)}`, YARN_FILES, { workspaces: ["packages/*"] });
  const yarn = yarnIn(folder);
  expect(yarn(["install"])).toMatchObject({ status: 0 });
  expect(existsSync(join(folder, "node_modules"))).toBe(false);
  expectToGuard(folder, yarn);
});

test("migrate finds both libraries under Yarn Plug'n'Play", () => {
  const devDependencies = {
    canfail: tarball(),
    typescript: `file:${packed("typescript")}`,
    neverthrow: `file:${packed("neverthrow-7")}`,
  };
  const folder = scratch({
    "package.json": JSON.stringify({ type: "module", devDependencies }),
    ...YARN_FILES,
    "tsconfig.json": tsconfig({ skipLibCheck: true }),
    "a.ts": 'import { okAsync } from "neverthrow";\nexport const one = okAsync(1);\n',
  });
  const yarn = yarnIn(folder);
  expect(yarn(["install"])).toMatchObject({ status: 0 });
  expect(yarn(["canfail", "migrate", "neverthrow"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("ResultAsync.ok(1)"),
  });
});
