/** The command in the projects that `npm create vite` makes. */
import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { canfail } from "../cli/support.js";
import { installIn } from "../packed.js";
import { scratch, writeFiles } from "../support.js";
import { installed, loader, toolPath } from "./support.js";

function template(name: string, compiler: string, tools: string[]) {
  const folder = scratch({ "src/load.ts": loader("Gone") });
  cpSync(toolPath(`create-vite/template-${name}`), folder, { recursive: true });
  return installIn(folder, [`typescript=${compiler}`, ...installed("vite", "@types/node", ...tools)]);
}

function expectLockToHold(folder: string, lastLine: string) {
  expect(canfail(folder, ["lock"])).toMatchObject({ status: 0, stderr: "" });
  const passing = canfail(folder, ["check"]);
  expect(passing).toMatchObject({ status: 0, stdout: expect.stringContaining("1 function match the lock") });
  expect(passing.stdout.trimEnd().split("\n").at(-1)).toContain(lastLine);
  writeFiles(folder, { "src/load.ts": loader("Gone", "Late") });
  expect(canfail(folder, ["check"])).toMatchObject({ status: 1, stdout: expect.stringContaining("Late") });
}

describe.each(["typescript", "typescript-7"])("on %s", (compiler) => {
  test("React's is checked whole", () => {
    const tools = ["react", "react-dom", "@types/react", "@types/react-dom", "@vitejs/plugin-react"];
    expectLockToHold(template("react-ts", compiler, tools), "Nothing to fix in 4 files");
  });

  test("Svelte's is locked, and its components are said to be left out", () => {
    const tools = ["svelte", "@tsconfig/svelte", "@sveltejs/vite-plugin-svelte"];
    expectLockToHold(template("svelte-ts", compiler, tools), "2 .svelte files were not checked.");
  });

  test("Vue's is locked once the setting that the refusal names is made", () => {
    const folder = template("vue-ts", compiler, ["vue", "@vue/tsconfig", "@vitejs/plugin-vue"]);
    const refusal = canfail(folder, ["lock"]);
    expect(refusal.status).toBe(1);
    const setting = /set (".*) in package\.json/.exec(refusal.stderr)?.[1];
    writeFiles(folder, { "package.json": `{ "type": "module", ${String(setting)} }` });
    expect(canfail(folder, ["check"]).stdout).toContain("2 .vue files were not checked.");
    expectLockToHold(folder, "Compiler errors are off");
  });
});
