/** The compiler's work beside the peers, and how it grows. */
import { verdict } from "../report.js";
import { countInstantiations } from "./count.js";
import { ASYNC_MODULES, MODULES } from "./generate.js";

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
}
