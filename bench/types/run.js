/** The compiler's work beside the peers, and how it grows. */
import { inProcess, round, verdict } from "../report.js";
import { countInstantiations } from "./count.js";
import { ASYNC_MODULES, MODULES } from "./generate.js";

const ROUNDS = 5;

/** The best time to check the 200 modules of each library, each in a new process, over interleaved rounds. */
function checkTimes() {
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.keys(MODULES).map((library) => inProcess("types/worker.js", [library])),
  );
  return Object.fromEntries(
    Object.keys(MODULES).map((library, i) => [library, round(Math.min(...rounds.map((times) => times[i])))]),
  );
}

export function run() {
  const counts = Object.fromEntries(
    Object.keys(MODULES).map((library) => [library, countInstantiations(library, 200)]),
  );
  const { canfail, ...peers } = counts;
  const tenfold = countInstantiations("canfail", 2000);
  const [ours, neverthrow] = Object.keys(ASYNC_MODULES).map((library) =>
    countInstantiations(library, 200, ASYNC_MODULES),
  );
  console.log("Type instantiations");
  console.table({
    "200 modules": { ...counts, ...verdict(canfail / Math.min(...Object.values(peers)), 0.9) },
    "200 async modules": { canfail: ours, neverthrow, ...verdict(ours / neverthrow) },
    "2,000 modules, against 200": { canfail: tenfold, ...verdict(tenfold / canfail, 10.5) },
  });
  console.table({ "seconds to check 200 modules": checkTimes() });
}
