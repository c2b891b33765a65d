/** Installs VS Code, as code-server, below `.tmp`. Its own install script downloads from hosts other than the registry. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CODE_SERVER, HOME } from "./paths.js";

/** The last release for Node 20. */
const VERSION = "4.96.4";

const editor = join(CODE_SERVER, "lib/vscode");
const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], { cwd, stdio: "inherit" });

if (!existsSync(join(editor, "node_modules.asar"))) {
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), "{}");
  npm(HOME, "install", "--ignore-scripts", `code-server@${VERSION}`);
  // It pins one package to git.
  rmSync(join(editor, "npm-shrinkwrap.json"));
  for (const folder of [editor, join(editor, "extensions")]) npm(folder, "install", "--ignore-scripts", "--omit=dev");
  const headers = `--nodedir=${dirname(dirname(process.execPath))}`;
  npm(editor, "rebuild", "@vscode/spdlog", "native-watchdog", headers);
  npm(HOME, "rebuild", "argon2", headers);
  symlinkSync("node_modules", join(editor, "node_modules.asar"));
}
