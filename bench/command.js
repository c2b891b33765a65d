/** `canfail check` beside `tsc --noEmit`, on generated modules with a lock. */
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { generate, throwingFileOf, wideFileOf } from "./lint/generate.js";
import { bestOf, measure, roundsOr, useCompiler } from "./processes.js";
import { here, row } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/command-benchmark");
const ROUNDS = roundsOr(4);

/** Each module that has Results has one fault, so `check` exits with 1. */
const checkOn =
  (compiler, status = 1) =>
  () => (useCompiler(folder, compiler), measure(folder, [here("../dist/cli.js"), "check"], status));
const tscOf = (compiler) => () => measure(folder, [here(`../node_modules/${compiler}/bin/tsc`), "--noEmit"], 0);
const typeCheck = tscOf("typescript");

function compare(modules, jobs, textOf) {
  generate(folder, modules, textOf);
  useCompiler(folder, "typescript-7");
  measure(folder, [here("../dist/cli.js"), "lock"], 0);
  return bestOf(ROUNDS, jobs);
}

const lockKilobytes = () => statSync(join(folder, "canfail.lock.json")).size / 1000;

export function run() {
  const [small] = compare(100, [checkOn("typescript")]);
  const jobs = [checkOn("typescript"), checkOn("typescript-7"), typeCheck];
  const [six, seven, tsc, tscSeven] = compare(1000, [...jobs, tscOf("typescript-7")]);
  const [wideSmall] = compare(100, [checkOn("typescript")], wideFileOf);
  const smallLock = lockKilobytes();
  const [wide, wideSeven, wideTsc] = compare(1000, jobs, wideFileOf);
  const largeLock = lockKilobytes();
  const [throwingSmall] = compare(100, [checkOn("typescript", 0)], throwingFileOf);
  const smallThrows = lockKilobytes();
  const throwingJobs = [checkOn("typescript", 0), checkOn("typescript-7", 0), typeCheck];
  const [throwing, throwingSeven, throwingTsc] = compare(1000, throwingJobs, throwingFileOf);
  const largeThrows = lockKilobytes();
  rmSync(folder, { recursive: true });
  console.table({
    "seconds for check on TypeScript 6, against tsc 6": row(six.seconds, tsc.seconds, 1.3),
    "seconds for check on TypeScript 7, against tsc 6": row(seven.seconds, tsc.seconds, 0.8),
    "seconds for check on TypeScript 7, against tsc 7": row(seven.seconds, tscSeven.seconds),
    "seconds for 1,000 modules, against 100": row(six.seconds, small.seconds, 10.5),
    "peak megabytes for 1,000 modules, against 100": row(six.megabytes, small.megabytes, 10.5),
    "with wide errors and routes: seconds on 6, against tsc 6": row(wide.seconds, wideTsc.seconds, 1.6),
    "with wide errors and routes: seconds on 7, against tsc 6": row(wideSeven.seconds, wideTsc.seconds, 1.6),
    "with wide errors and routes: 1,000 modules, against 100": row(wide.seconds, wideSmall.seconds, 10.5),
    "with wide errors and routes: kilobytes of the lock, against 100": row(largeLock, smallLock, 10.5),
    "with throws: seconds on 6, against tsc 6": row(throwing.seconds, throwingTsc.seconds),
    "with throws: seconds on 7, against tsc 6": row(throwingSeven.seconds, throwingTsc.seconds),
    "with throws: 1,000 modules, against 100": row(throwing.seconds, throwingSmall.seconds, 10.5),
    "with throws: peak megabytes, against 100": row(throwing.megabytes, throwingSmall.megabytes, 10.5),
    "with throws: kilobytes of the lock, against 100": row(largeThrows, smallThrows, 10.5),
  });
}
