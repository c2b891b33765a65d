/** Times one kind of work in one library, in a process of its own, and prints the time and the answer. */
import { do_not_optimize, measure } from "mitata";
import { INPUTS } from "./workload.js";

const [library, name] = process.argv.slice(2);
const { works, lists } = await import(`./libraries/${library}.js`);
const work = works[name];
const inputs = name === "all" ? lists() : INPUTS;

// The answer depends on every output and on their order.
const mix = (answer, output) => (Math.imul(answer, 31) + output) | 0;

function pass() {
  let answer = 0;
  for (const input of inputs) answer = mix(answer, work(input));
  return answer;
}

async function passLater() {
  let answer = 0;
  for (const input of inputs) answer = mix(answer, await work(input));
  return answer;
}

if (work) {
  const isAsync = name.startsWith("async");
  const run = isAsync ? async () => do_not_optimize(await passLater()) : () => do_not_optimize(pass());
  await measure(run, { min_cpu_time: 1.5e8 });
  const { avg } = await measure(run, { min_cpu_time: 2e8 });
  console.log(JSON.stringify({ ns: avg / inputs.length, answer: isAsync ? await passLater() : pass() }));
} else {
  console.log("null");
}
