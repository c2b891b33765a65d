/** Prints the heap bytes of one value of a kind, as the mean of a million. It needs `--expose-gc`. */
import { err, ok } from "../dist/index.js";

const make = { ok, err, plain: (value) => ({ _tag: "Ok", value }) }[process.argv[2]];

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const kept = Array.from({ length: 1e6 }, () => null);
const before = heap();
for (let i = 0; i < kept.length; i++) kept[i] = make(i);
console.log(Math.round((heap() - before) / kept.length));
