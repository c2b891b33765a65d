/** What the rules add to a type-aware lint, and how that grows. */
import { rmSync } from "node:fs";
import { here, inProcess, round, verdict } from "../report.js";
import { generate } from "./generate.js";

const ROUNDS = 3;

function compare(files) {
  // Inside the package, where the name `canfail` resolves to the build.
  const folder = here("../.tmp/lint-benchmark");
  generate(folder, files);
  const best = { base: Infinity, ours: Infinity };
  for (let i = 0; i < ROUNDS; i++) {
    for (const variant of Object.keys(best)) {
      const { seconds, reports } = inProcess("lint/worker.js", [folder, variant]);
      if (reports !== (variant === "ours" ? files : 0))
        throw new Error(`${variant}: ${reports} reports in ${files} files`);
      best[variant] = Math.min(best[variant], seconds);
    }
  }
  rmSync(folder, { recursive: true });
  return { without: round(best.base), with: round(best.ours), ...verdict(best.ours / best.base, 1.15) };
}

/** `only` is one number of files. */
export function run(only) {
  console.log(`Seconds for recommendedTypeChecked, without and with our rules (the best of ${ROUNDS} rounds)`);
  console.table(
    Object.fromEntries((only ? [Number(only)] : [200, 2000]).map((files) => [`${files} files`, compare(files)])),
  );
}
