/** `canfail check` beside `tsc --noEmit`, on generated modules with a lock. */
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { generate } from "./lint/generate.js";
import { here, round, verdict } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/command-benchmark");
const ROUNDS = 4;
const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

function measure(args, status) {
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
}

function useCompiler(name) {
  rmSync(`${folder}/node_modules`, { recursive: true, force: true });
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(here(`../node_modules/${name}`), `${folder}/node_modules/typescript`);
}

/** Each module has one fault, so `check` exits with 1. */
const checkOn = (compiler) => () => (useCompiler(compiler), measure([here("../dist/cli.js"), "check"], 1));
const typeCheck = () => measure([here("../node_modules/typescript/bin/tsc"), "--noEmit"], 0);

/** The best time of each of `jobs`. The rounds are interleaved, so that a noisy minute hits every job alike. */
function compare(modules, jobs) {
  generate(folder, modules);
  useCompiler("typescript-7");
  measure([here("../dist/cli.js"), "lock"], 0);
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((job) => job()));
  return jobs.map((_, job) => rounds.map((runs) => runs[job]).sort((a, b) => a.seconds - b.seconds)[0]);
}

export function run() {
  const [small] = compare(100, [checkOn("typescript")]);
  const [six, seven, tsc] = compare(1000, [checkOn("typescript"), checkOn("typescript-7"), typeCheck]);
  rmSync(folder, { recursive: true });
  const row = (ours, base, target) => ({ ours: round(ours), base: round(base), ...verdict(ours / base, target) });
  console.table({
    "seconds for check on TypeScript 6, against tsc 6": row(six.seconds, tsc.seconds, 1.4),
    "seconds for check on TypeScript 7, against tsc 6": row(seven.seconds, tsc.seconds, 1),
    "seconds for 1,000 modules, against 100": row(six.seconds, small.seconds, 10.5),
    "peak megabytes for 1,000 modules, against 100": row(six.megabytes, small.megabytes, 10.5),
  });
}
