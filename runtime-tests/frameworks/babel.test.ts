/** Generators as Babel compiles them for React Native, whose engine, Hermes, has no `Symbol.asyncIterator`. */
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { userProject } from "../packed.js";
import { toolPath } from "./support.js";

const PROGRAM = `
  import { err, ok, ResultAsync, safeFn, safeTry } from "canfail";
  const log = [];
  const add = safeFn(async function* (step) {
    try {
      return ok((yield* ResultAsync.ok(1)) + (yield* await Promise.resolve(ok(2))) + (yield* step));
    } finally {
      log.push(await "cleaned");
    }
  });
  const sync = safeTry(function* () { return ok(yield* err("now")); });
  const all = [add(ok(3)), add(ResultAsync.err("late")), add(err("soon")), sync];
  Promise.all(all).then((results) => done([results.map((one) => one.value ?? one.error), log.length]), done);`;

const WITHOUT_THE_SYMBOL = `
  const Whole = globalThis.Symbol;
  var Symbol = Object.assign((name) => Whole(name), { for: Whole.for, iterator: Whole.iterator, toStringTag: Whole.toStringTag });`;

test.each([
  ["has", ""],
  ["lacks", WITHOUT_THE_SYMBOL],
])("an async generator runs on an engine that %s the symbol", async (_, prelude) => {
  const stdin = { contents: PROGRAM, resolveDir: userProject({}) };
  const [bundle] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
  const { code } = createRequire(import.meta.url)(toolPath("@babel/core")).transformSync(bundle?.text, {
    configFile: false,
    presets: [[toolPath("@babel/preset-env"), { targets: "ie 11" }]],
  });
  const answer = await new Promise((done) => {
    runInNewContext(`(function () {${prelude}\n${String(code)}\n})()`, { done });
  });
  expect(answer).toEqual([[6, "late", "soon", "now"], 3]);
});
