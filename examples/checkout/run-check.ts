/** Runs `canfail check` on a copy of the examples, with one file edited. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export function checkWith(file: string, edit: (source: string) => string): { status: number | null; output: string } {
  // Inside the package, where the name `canfail` resolves to the build.
  mkdirSync(join(root, ".tmp"), { recursive: true });
  const copy = mkdtempSync(join(root, ".tmp/example-"));
  try {
    cpSync(join(root, "examples/checkout"), copy, { recursive: true });
    writeFileSync(
      join(copy, "tsconfig.json"),
      '{ "extends": "../../tsconfig.json", "files": ["payment.ts", "order.ts"], "include": [] }',
    );
    writeFileSync(join(copy, file), edit(readFileSync(join(copy, file), "utf8")));
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, "dist/cli.js"), "check", "-p", copy], {
      encoding: "utf8",
    });
    return { status, output: stdout + stderr };
  } finally {
    rmSync(copy, { recursive: true });
  }
}
