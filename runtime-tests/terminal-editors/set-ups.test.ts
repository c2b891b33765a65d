/** The manual's lines for Neovim and Helix, in those editors. `nvim`, `hx` and `tmux` must be on the path. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ENV, project } from "../cli/support.js";
import { installIn } from "../packed.js";
import { read } from "../pages.js";
import { scratch, tsconfig } from "../support.js";

const FAULTY = `import { err, type Result } from "canfail";
export const greet = (): Result<string, "gone"> =>
err("late");
`;

const linesIn = (language: string) => read("docs/editor.md").split(`\`\`\`${language}\n`)[1]?.split("```")[0] ?? "";

async function expectOurDiagnostic(folder: string, command: string) {
  const home = scratch();
  const env = { ...ENV, XDG_CONFIG_HOME: home, XDG_STATE_HOME: home, XDG_CACHE_HOME: home };
  const tmux = (...args: string[]) =>
    execFileSync("tmux", ["-S", join(home, "tmux"), ...args], { cwd: folder, env, encoding: "utf8" });
  tmux("new-session", "-d", "-x", "250", "-y", "20", command);
  onTestFinished(() => void tmux("kill-server"));
  await vi.waitFor(
    () => {
      expect(tmux("capture-pane", "-p")).toContain('greet can fail with "late"');
    },
    { timeout: 60_000, interval: 200 },
  );
}

test("Neovim starts the canfail of a package below the root", async () => {
  const folder = scratch({
    "init.lua": `${linesIn("lua")}vim.diagnostic.config({ virtual_text = true })\n`,
    "package.json": "{}",
    "app/package.json": '{ "type": "module" }',
    "app/tsconfig.json": tsconfig({ skipLibCheck: true }),
    "app/greet.ts": FAULTY,
  });
  installIn(join(folder, "app"), ["typescript"]);
  await expectOurDiagnostic(folder, "nvim -u init.lua app/greet.ts");
});

test.each(["greet.ts", "greet.tsx"])("Helix shows a finding in %s", async (name) => {
  const folder = project({
    ".helix/languages.toml": linesIn("toml"),
    "tsconfig.json": tsconfig({ skipLibCheck: true, jsx: "preserve" }),
    [name]: FAULTY,
  });
  // It shows only the message under the cursor.
  await expectOurDiagnostic(folder, `hx ${name}:3:1`);
});
