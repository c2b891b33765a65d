/** Costs that have no peer: dispatch through many handlers, and the memory of a Result. */
import { do_not_optimize, measure } from "mitata";
import { composeHandlers, createHandler, err, ok, transformEffects } from "../dist/index.js";
import { inProcess, round, verdict } from "./report.js";

/** One pass sends 1,000 errors, spread over every tag, through `count` handlers that are nested two by two. */
function dispatching(count) {
  const tags = Array.from({ length: count }, (_, i) => `Tag${i}`);
  const handler = tags
    .map((tag, i) => createHandler({ [tag]: () => ok(i) }))
    .reduce((left, right) => composeHandlers(left, right));
  const results = Array.from({ length: 1000 }, (_, i) => err({ _tag: tags[i % count] }));
  return () => {
    for (const result of results) do_not_optimize(transformEffects(result, handler));
  };
}

async function dispatch() {
  const passes = [dispatching(2), dispatching(1000)];
  const best = [Infinity, Infinity];
  for (let i = 0; i < 22; i++)
    best[i % 2] = Math.min(best[i % 2], (await measure(passes[i % 2], { min_cpu_time: 2e8 })).avg / 1000);
  return { base: round(best[0]), ours: round(best[1]), ...verdict(best[1] / best[0], 2) };
}

/** 100,000 rows as text, inside an Ok and bare. */
function writing(rowOf) {
  const rows = Array.from({ length: 100_000 }, (_, id) => rowOf(id));
  const best = [Infinity, Infinity];
  for (let i = 0; i < 42; i++) {
    const started = performance.now();
    do_not_optimize(JSON.stringify(i % 2 ? ok(rows) : rows));
    best[i % 2] = Math.min(best[i % 2], performance.now() - started);
  }
  return { base: round(best[0]), ours: round(best[1]), ...verdict(best[1] / best[0], 2) };
}

export async function run() {
  const bytes = (kind) => inProcess("memory.js", [kind], ["--expose-gc"]);
  const base = bytes("plain");
  const memory = (ours) => ({ base, ours, ...verdict(ours / base, 1) });
  console.table({
    "ns through 1,000 handlers, against 2": await dispatch(),
    "ms to stringify flat rows in an Ok, against bare": writing((id) => ({
      id,
      name: `user ${id}`,
      active: id % 2 === 0,
    })),
    "ms to stringify nested rows in an Ok, against bare": writing((id) => ({
      id,
      name: `user ${id}`,
      tags: ["a", "b"],
      address: { city: "Oslo", zip: id },
    })),
    "bytes of an Ok, against a plain object": memory(bytes("ok")),
    "bytes of an Err, against a plain object": memory(bytes("err")),
  });
}
