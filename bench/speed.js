/** Run time beside the peers. The rounds are interleaved, so that a noisy moment hits every library alike. */
import { inProcess, round, verdict } from "./report.js";

const ROUNDS = 11;
const PEERS = ["neverthrow", "better-result", "true-myth", "byethrow", "effect"];
const TARGETS = {
  chain: 1.1,
  tags: 2.5,
  keptTags: 2.5,
  ownTags: undefined,
  generator: 0.7,
  asyncGenerator: undefined,
  safeFn: 0.15,
  all: 0.6,
  async: 1.3,
  asyncMaps: 1.3,
  asyncWrapped: 1.3,
  plainError: undefined,
  classError: undefined,
};

/** The rows in which one side runs the work of another row. */
const OURS = { ownTags: "tags" };
const THEIRS = { keptTags: "tags", safeFn: "generator" };

function compare(work) {
  const libraries = ["canfail", ...PEERS];
  const times = new Map(libraries.map((library) => [library, []]));
  const answers = new Set();
  for (let i = 0; i < ROUNDS; i++) {
    for (const library of [...libraries.slice(i % libraries.length), ...libraries.slice(0, i % libraries.length)]) {
      const run = inProcess("worker.js", [library, (library === "canfail" ? OURS : THEIRS)[work] ?? work]);
      if (!run) libraries.splice(libraries.indexOf(library), 1);
      if (!run) continue;
      times.get(library).push(run.ns);
      answers.add(run.answer);
    }
  }
  if (answers.size !== 1) throw new Error(`The libraries disagree on "${work}": ${[...answers].join(", ")}`);

  const bests = [...times].filter(([, runs]) => runs.length > 0).map(([library, runs]) => [library, Math.min(...runs)]);
  const [ours, ...theirs] = bests.map(([, ns]) => ns);
  const shown = Object.fromEntries(bests.map(([library, ns]) => [library, round(ns)]));
  return { ...shown, ...verdict(ours / Math.min(...theirs), TARGETS[work]) };
}

export function run(only) {
  console.log(
    `Nanoseconds for each call (the mean of the best of ${ROUNDS} rounds), and our cost against the best peer's`,
  );
  console.table(Object.fromEntries((only ? [only] : Object.keys(TARGETS)).map((work) => [work, compare(work)])));
}
