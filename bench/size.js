/** The bundle of a program that makes a Result and chains on it, beside the peers. */
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { here } from "./report.js";

const PROGRAMS = {
  canfail: 'export { ok, err } from "../dist/index.js";',
  neverthrow: 'export { ok, err } from "neverthrow";',
  "better-result": 'import { Result } from "better-result"; export const { ok, err } = Result;',
  "true-myth": 'export { ok, err } from "true-myth/result";',
  byethrow:
    'import { Result as R } from "@praha/byethrow"; export default [R.succeed, R.fail, R.map, R.andThen, R.orElse, R.pipe];',
  "effect/Result": 'export { succeed, fail, map, flatMap, orElse } from "effect/Result";',
  "effect/Effect": 'export { succeed, fail, map, flatMap, catchTags, runPromise } from "effect/Effect";',
};

function bytesOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: here(".") },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

export function run() {
  console.log("Bytes, minified and gzipped");
  console.table({
    bundle: Object.fromEntries(Object.entries(PROGRAMS).map(([name, program]) => [name, bytesOf(program)])),
  });
}
