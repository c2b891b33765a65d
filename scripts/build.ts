/** Builds `dist` from nothing. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "tsup";
import { ROOT_TYPES } from "../tsup.config.js";

rmSync("dist", { recursive: true, force: true });
await build({ silent: true });

for (const [declarations, root] of [
  [".d.ts", "./index.js"],
  [".d.cts", "./index.cjs"],
] as const) {
  for (const file of [`dist/boundary${declarations}`, `dist/union${declarations}`, `dist/testing${declarations}`]) {
    const linked = readFileSync(file, "utf8").replace(/(?<=^import .* from ')[^']+/gm, (specifier) => {
      if (!ROOT_TYPES.test(specifier.replace(/\.cjs$/, ".js"))) throw new Error(`${file} imports ${specifier}`);
      return root;
    });
    writeFileSync(file, linked);
  }
}
