/** `npm run bench` runs every benchmark; `npm run bench -- speed chain` runs one part of one. */
import { cpus } from "node:os";

const BENCHMARKS = {
  speed: "./speed.js",
  overhead: "./overhead.js",
  size: "./size.js",
  types: "./types/run.js",
  command: "./command.js",
  cache: "./cache.js",
  monorepo: "./monorepo.js",
  editing: "./editing.js",
  lint: "./lint/run.js",
};

const [name, ...parts] = process.argv.slice(2);
if (name !== undefined && !Object.hasOwn(BENCHMARKS, name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exit(1);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const module of name ? [BENCHMARKS[name]] : Object.values(BENCHMARKS)) {
  console.log();
  await (await import(module)).run(...parts);
}
