/** What the benchmarks share: child processes and verdicts. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Runs a script of this folder in a new process, and reads the JSON that it prints. */
export const inProcess = (script, args = [], flags = []) =>
  JSON.parse(execFileSync(process.execPath, [...flags, here(script), ...args], { encoding: "utf8" }));

export const round = (number) => Number(number.toPrecision(3));

export const verdict = (ratio, target) => ({ ratio: round(ratio), ...(target && { target, met: ratio <= target }) });

/** Our figure beside the one that it is measured against. */
export const row = (ours, base, target) => ({ ours: round(ours), base: round(base), ...verdict(ours / base, target) });
