/** Timing whole commands. */
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { here } from "./report.js";

const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** The usual number of rounds, unless `ROUNDS` has another. */
export function roundsOr(usual) {
  const { ROUNDS = String(usual) } = process.env;
  if (!/^[1-9]\d*$/.test(ROUNDS)) throw new Error(`ROUNDS must be a count, and is "${ROUNDS}".`);
  return Number(ROUNDS);
}

/** `status` is the exit code that the command must have, or a list of those that it may. */
export function measure(folder, args, status) {
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--import", PEAK, ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  if (![status].flat().includes(run.status))
    throw new Error(`${args.join(" ")}: ${run.stdout.slice(0, 500)}${run.stderr}`);
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(run.stderr.trim().split("\n").at(-1)) / 1024,
  };
}

/** Gives `folder` that compiler, and links to the other `packages`. */
export function useCompiler(folder, name, packages = []) {
  rmSync(`${folder}/node_modules`, { recursive: true, force: true });
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(here(`../node_modules/${name}`), `${folder}/node_modules/typescript`);
  for (const path of packages) symlinkSync(path, `${folder}/node_modules/${basename(path)}`);
}

/** The best time of each of `jobs`. The rounds are interleaved, so that a noisy minute hits every job alike. */
export function bestOf(count, jobs) {
  const rounds = Array.from({ length: count }, () => jobs.map((job) => job()));
  return jobs.map((_, job) => rounds.map((runs) => runs[job]).sort((a, b) => a.seconds - b.seconds)[0]);
}
