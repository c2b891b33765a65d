/** `npm run test:runtimes`: the smoke test under each runtime. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";

const here = (path) => join(import.meta.dirname, path);
const RUNTIMES = {
  Node: [process.execPath],
  Bun: [here("node_modules/.bin/bun")],
  Deno: [here("node_modules/.bin/deno"), "run", "--no-remote", "--no-lock"],
};
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

for (const [name, [command, ...args]] of Object.entries(RUNTIMES)) {
  const output = stripVTControlCharacters(
    execFileSync(command, [...args, here("smoke.js")], { encoding: "utf8", env }),
  );
  assert.match(
    output,
    /^Ok\(1\) Err\(\{\s+_tag: ['"]Gone['"],?\s+\}\) Some\(1\) None ResultAsync\n$/,
    `${name}: ${output}`,
  );
  console.log(`${name} passes the smoke test`);
}
