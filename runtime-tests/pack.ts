/** Packs and installs the package once for the whole run. `userProject` in packed.ts hands out copies. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    tarball: string;
    installed: string;
  }
}

export default function pack(project: TestProject) {
  const home = mkdtempSync(join(tmpdir(), "canfail-packed-"));
  const npm = (folder: string, ...args: string[]) =>
    execFileSync("npm", [...args, "--silent"], { cwd: join(home, folder), encoding: "utf8" }).trim();

  // Packing runs `prepare`, which would build again; so a copy without scripts is packed.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const path of [...manifest.files, "README.md", "LICENSE"])
    cpSync(path, join(home, "copy", path), { recursive: true });
  writeFileSync(join(home, "copy/package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = join(home, "copy", npm("copy", "pack"));

  mkdirSync(join(home, "user"));
  writeFileSync(join(home, "user/package.json"), "{}");
  npm("user", "install", "--offline", "--no-audit", tarball);
  project.provide("tarball", tarball);
  project.provide("installed", join(home, "user/node_modules"));
  return () => {
    rmSync(home, { recursive: true });
  };
}
