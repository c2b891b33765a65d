/** `canfail check` beside `tsc --noEmit`, on generated modules with a lock. */
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { generate } from "./lint/generate.js";
import { here, round, verdict } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/command-benchmark");
const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

function measure(args, status, rounds) {
  const runs = Array.from({ length: rounds }, () => {
    const started = performance.now();
    const run = spawnSync(process.execPath, ["--import", PEAK, ...args], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1e9,
    });
    if (run.status !== status) throw new Error(`${args.join(" ")}: ${run.stdout.slice(0, 500)}${run.stderr}`);
    return {
      seconds: (performance.now() - started) / 1000,
      megabytes: Number(run.stderr.trim().split("\n").at(-1)) / 1024,
    };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

function useCompiler(name) {
  rmSync(`${folder}/node_modules`, { recursive: true, force: true });
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(here(`../node_modules/${name}`), `${folder}/node_modules/typescript`);
}

/** Each module has one fault, so `check` exits with 1. */
function checkWith(modules, compilers, rounds = 2) {
  generate(folder, modules);
  useCompiler("typescript-7");
  measure([here("../dist/cli.js"), "lock"], 0, 1);
  return compilers.map((name) => (useCompiler(name), measure([here("../dist/cli.js"), "check"], 1, rounds)));
}

export function run() {
  const [small] = checkWith(100, ["typescript"]);
  const [six, seven] = checkWith(1000, ["typescript", "typescript-7"]);
  const tsc = measure([here("../node_modules/typescript/bin/tsc"), "--noEmit"], 0, 2);
  rmSync(folder, { recursive: true });
  const row = (ours, base, target) => ({ ours: round(ours), base: round(base), ...verdict(ours / base, target) });
  console.table({
    "seconds for check on TypeScript 6, against tsc 6": row(six.seconds, tsc.seconds, 1.4),
    "seconds for check on TypeScript 7, against tsc 6": row(seven.seconds, tsc.seconds, 1),
    "seconds for 1,000 modules, against 100": row(six.seconds, small.seconds, 10.5),
    "peak megabytes for 1,000 modules, against 100": row(six.megabytes, small.megabytes, 10.5),
  });
}
