/** `canfail check` beside a cold `tsc -b`, on generated projects that reference each other. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileOf, OPTIONS } from "./lint/generate.js";
import { bestOf, measure, roundsOr, useCompiler } from "./processes.js";
import { here, row } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/monorepo-benchmark");
const MODULES = 20;
const ROUNDS = roundsOr(3);
const HEAP_MB = 192;

/** Each project references the one before it, and a chain of helpers runs through them all. */
function generate(projects) {
  rmSync(folder, { recursive: true, force: true });
  const names = Array.from({ length: projects }, (_, i) => `p${i}`);
  for (const [i, name] of names.entries()) {
    mkdirSync(`${folder}/${name}`, { recursive: true });
    const compilerOptions = { ...OPTIONS, composite: true, rootDir: ".", outDir: `../out/${name}` };
    const references = i > 0 ? [{ path: `../p${i - 1}` }] : [];
    writeFileSync(`${folder}/${name}/tsconfig.json`, JSON.stringify({ compilerOptions, references }));
    for (let id = i * MODULES; id < (i + 1) * MODULES; id++) {
      const before = id % MODULES === 0 ? `../p${i - 1}` : ".";
      writeFileSync(`${folder}/${name}/m${id}.ts`, fileOf(id, before));
    }
  }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ files: [], references: names.map((path) => ({ path })) }));
  useCompiler(folder, "typescript-7");
  measure(folder, [here("../dist/cli.js"), "lock"], 0);
}

function cold(compiler, args, status) {
  rmSync(`${folder}/out`, { recursive: true, force: true });
  useCompiler(folder, compiler);
  return measure(folder, args, status);
}
/** Each module has one fault, so `check` exits with 1. */
const checkOn = (compiler) => () => cold(compiler, [here("../dist/cli.js"), "check"], 1);
/** V8 collects late while it has room, so only a limit shows how much memory is in use. Over it, the run fails. */
const checkInSmallHeap = () =>
  cold("typescript", [`--max-old-space-size=${HEAP_MB}`, here("../dist/cli.js"), "check"], 1);
const buildOn = (compiler) => () => cold(compiler, [here(`../node_modules/${compiler}/bin/tsc`), "-b"], 0);

export function run() {
  generate(10);
  const [few, fewLimited] = bestOf(ROUNDS, [checkOn("typescript"), checkInSmallHeap]);
  generate(50);
  const jobs = ["typescript", "typescript-7"].flatMap((compiler) => [checkOn(compiler), buildOn(compiler)]);
  const [six, buildSix, seven, buildSeven, limited] = bestOf(ROUNDS, [...jobs, checkInSmallHeap]);
  rmSync(folder, { recursive: true });
  console.table({
    "seconds for 50 projects on TypeScript 6, against its tsc -b": row(six.seconds, buildSix.seconds, 1.3),
    "seconds for 50 projects on TypeScript 7, against its tsc -b": row(seven.seconds, buildSeven.seconds, 1.3),
    "peak megabytes on 6, against tsc -b": row(six.megabytes, buildSix.megabytes),
    "peak megabytes on 6, against 10 projects": row(six.megabytes, few.megabytes, 1.3),
    [`the same, in a heap of ${HEAP_MB} MB`]: row(limited.megabytes, fewLimited.megabytes, 1.3),
  });
}
