/** Prints the seconds that it takes to load and check 200 modules of one library. */
import { countInstantiations } from "./count.js";

const started = performance.now();
countInstantiations(process.argv[2], 200);
console.log((performance.now() - started) / 1000);
