/** Runs `canfail check` on a copy of an example, with one line added. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export interface Experiment {
  readonly example: string;
  /** The files to check. The first is the one that gains the line. */
  readonly files: readonly [string, ...string[]];
  readonly line: string;
  /** The line that it goes above. */
  readonly above: string;
  /** Whether to run `canfail lock` before the edit. */
  readonly isLocked: boolean;
}

export function checkWith({ example, files, line, above, isLocked }: Experiment): {
  status: number | null;
  output: string;
} {
  // Inside the package, where the name `canfail` resolves to the build.
  mkdirSync(join(root, ".tmp"), { recursive: true });
  const copy = mkdtempSync(join(root, ".tmp/example-"));
  const canfail = (command: string) =>
    spawnSync(process.execPath, [join(root, "dist/cli.js"), command, "-p", copy], { encoding: "utf8" });
  try {
    cpSync(join(root, "examples", example), copy, { recursive: true });
    writeFileSync(join(copy, "tsconfig.json"), JSON.stringify({ extends: "../../tsconfig.json", files, include: [] }));
    if (isLocked) canfail("lock");
    const path = join(copy, files[0]);
    writeFileSync(path, readFileSync(path, "utf8").replace(above, `${line}\n${above}`));
    const { status, stdout, stderr } = canfail("check");
    return { status, output: stdout + stderr };
  } finally {
    rmSync(copy, { recursive: true });
  }
}
