/** `check --cache` beside a cold `check` and `tsc`, on generated modules or on a copy of an application. */
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { generate } from "./lint/generate.js";
import { bestOf, measure, roundsOr, useCompiler } from "./processes.js";
import { here, row } from "./report.js";

// Inside the package, where the name `canfail` resolves to the build.
const folder = here("../.tmp/cache-benchmark");
const CLI = here("../dist/cli.js");
const [MODULES, ROUNDS] = [300, roundsOr(2)];

/** Nothing imports the last module, and it calls into all the others. */
const GENERATED = {
  make: () => generate(folder, MODULES),
  file: `m${MODULES - 1}.ts`,
  callee: "normalize",
  packages: [],
  tscStatus: 0,
};

function application(root, file) {
  if (file === undefined || ![file, "tsconfig.json", "node_modules"].every((name) => existsSync(join(root, name))))
    throw new Error("Name a folder that has a tsconfig.json and its packages, and then the file in it to edit.");
  const installed = readdirSync(join(root, "node_modules")).filter((name) => !/^(?:\.|typescript$)/.test(name));
  const isCopied = (path) => !/^(?:node_modules|\.git|canfail\.\w+\.json)$/.test(basename(path));
  function make() {
    rmSync(folder, { recursive: true, force: true });
    cpSync(root, folder, { recursive: true, filter: isCopied });
  }
  const packages = installed.map((name) => join(root, "node_modules", name));
  // It may have compiler errors, which the baseline accepts.
  return { make, file, callee: "String", packages, tscStatus: [0, 1, 2] };
}

const addCallOf = (callee) => (text, n) =>
  `${text}function more${n}(text: string) { return ${callee}(text).length; }\n`;

function changeFunction(text, n) {
  const start = /^ +return /m.exec(text)?.index;
  if (start === undefined) throw new Error("No line of the file to edit starts with `return`.");
  return `${text.slice(0, start)}void ${n};\n${text.slice(start)}`;
}

/** With `stableTypeOrdering`, TypeScript 6 need not check every file after an edit. */
const SET_UPS = [
  { on: "6", compiler: "typescript" },
  { on: "6, stable order", compiler: "typescript", options: { stableTypeOrdering: true } },
  { on: "7", compiler: "typescript-7" },
];

function addOptions(compilerOptions) {
  renameSync(join(folder, "tsconfig.json"), join(folder, "tsconfig.own.json"));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ extends: "./tsconfig.own.json", compilerOptions }));
}

function compare({ make, file, callee, packages, tscStatus }, { on, compiler, options }) {
  make();
  if (options) addOptions(options);
  useCompiler(folder, compiler, packages);
  for (const command of ["baseline", "lock"]) measure(folder, [CLI, command], 0);
  const check = (...flags) => measure(folder, [CLI, "check", ...flags], 0);
  check("--cache");
  let edits = 0;
  const after = (edit) => () => {
    writeFileSync(join(folder, file), edit(readFileSync(join(folder, file), "utf8"), edits++));
    return check("--cache");
  };
  const tscOf = (name) => () => measure(folder, [here(`../node_modules/${name}/bin/tsc`), "--noEmit"], tscStatus);
  const [cold, added, changed, unchanged, tscSix, tscSeven] = bestOf(ROUNDS, [
    check,
    after(addCallOf(callee)),
    after(changeFunction),
    () => check("--cache"),
    tscOf("typescript"),
    tscOf("typescript-7"),
  ]).map(({ seconds }) => seconds);

  const [coldTarget, baseName, base, target] =
    compiler === "typescript" ? [1.3, "a cold check", cold, 1 / 3] : [0.8, "tsc 7", tscSeven, 1.5];
  return {
    [`seconds on ${on}: cold, against tsc 6`]: row(cold, tscSix, coldTarget),
    [`seconds on ${on}: no change, against ${baseName}`]: row(unchanged, base),
    [`seconds on ${on}: a new function, against ${baseName}`]: row(added, base, target),
    [`seconds on ${on}: a changed function, against ${baseName}`]: row(changed, base, target),
  };
}

/** With a `root`, it measures that application, and edits a copy of its `file`. */
export function run(root, file) {
  const project = root === undefined ? GENERATED : application(resolve(root), file);
  const rows = Object.assign({}, ...SET_UPS.map((setUp) => compare(project, setUp)));
  rmSync(folder, { recursive: true });
  console.table(rows);
}
