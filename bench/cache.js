/** `check --cache` beside a cold `check` and `tsc`, on generated modules and on a copy of canfail's own source. */
import { appendFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { generate } from "./lint/generate.js";
import { bestOf, measure, useCompiler } from "./processes.js";
import { here, round, verdict } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/cache-benchmark");
const CLI = here("../dist/cli.js");
const [MODULES, ROUNDS] = [300, 2];

function copyOwnSource() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const part of ["support", "tools"]) cpSync(here(`../src/${part}`), `${folder}/src/${part}`, { recursive: true });
  // It would take `typescript` for the compiler that is being measured.
  const paths = { typescript: [here("../node_modules/typescript/lib/typescript.d.ts")] };
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ extends: here("../tsconfig.json"), compilerOptions: { paths }, include: ["src"] }),
  );
}

/** Each edit is to a file that nothing imports. In the generated modules, that file calls into all the others. */
const PROJECTS = {
  modules: {
    make: () => generate(folder, MODULES),
    file: `m${MODULES - 1}.ts`,
    addition: (n) => `function more${n}(text: string) { return normalize(text).length; }\n`,
  },
  source: {
    make: copyOwnSource,
    file: "src/tools/cli/worker.ts",
    addition: (n) => `send({ progress: inert("${n}") });\n`,
  },
};

function compare({ make, file, addition }, compiler) {
  make();
  useCompiler(folder, compiler);
  measure(folder, [CLI, "lock"], 0);
  measure(folder, [CLI, "baseline"], 0);
  const check = (...flags) => measure(folder, [CLI, "check", ...flags], 0);
  check("--cache");
  let edits = 0;
  const tscOf = (name) => () => measure(folder, [here(`../node_modules/${name}/bin/tsc`), "--noEmit"], 0);
  const [cold, edited, unchanged, tscSix, tsc] = bestOf(ROUNDS, [
    check,
    () => (appendFileSync(`${folder}/${file}`, addition(edits++)), check("--cache")),
    () => check("--cache"),
    tscOf("typescript"),
    tscOf("typescript-7"),
  ]).map(({ seconds }) => seconds);
  const target = compiler === "typescript" ? verdict(edited / cold, 1 / 3) : verdict(edited / tsc, 1.5);
  return {
    cold: round(cold),
    edited: round(edited),
    unchanged: round(unchanged),
    "tsc 6": round(tscSix),
    "tsc 7": round(tsc),
    ...target,
  };
}

/** `part` is `modules` or `source`. */
export function run(part) {
  const rows = {};
  for (const [name, project] of Object.entries(PROJECTS).filter(([one]) => one === (part ?? one))) {
    rows[`${name} on 6: seconds, and edited against cold`] = compare(project, "typescript");
    rows[`${name} on 7: seconds, and edited against tsc 7`] = compare(project, "typescript-7");
  }
  rmSync(folder, { recursive: true });
  console.table(rows);
}
