/** Timing whole commands. */
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { here } from "./report.js";

const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

export function measure(folder, args, status) {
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

export function useCompiler(folder, name) {
  rmSync(`${folder}/node_modules`, { recursive: true, force: true });
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(here(`../node_modules/${name}`), `${folder}/node_modules/typescript`);
}

/** The best time of each of `jobs`. The rounds are interleaved, so that a noisy minute hits every job alike. */
export function bestOf(count, jobs) {
  const rounds = Array.from({ length: count }, () => jobs.map((job) => job()));
  return jobs.map((_, job) => rounds.map((runs) => runs[job]).sort((a, b) => a.seconds - b.seconds)[0]);
}
