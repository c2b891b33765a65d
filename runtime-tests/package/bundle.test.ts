/** What reaches a user's bundle. size-limit guards the byte counts. */
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support.js";

async function bundle(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0]?.text;
}

test("an unused import adds nothing", async () => {
  const imports = ["canfail", "canfail/boundary", "canfail/union"].map(
    (entry, i) => `import * as unused${i} from "${entry}";`,
  );
  expect(await bundle(imports.join(""))).toBe("");
});

test("an export brings only what it needs", async () => {
  expect(await bundle('export { hasTag, createError } from "canfail";')).not.toMatch(/andThen|Unexpected/);
  expect(await bundle('export { ok, err } from "canfail";')).not.toMatch(/Unexpected|concurrency|identity/);
});
