/** The compiler errors of `check` are those of the real `tsc`, on seeded layouts. CANFAIL_SEEDS asks for more of them. */
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMPILERS, SEEDS, USUAL_COMPILERS, tsc, writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";

const rarely = fc.nat(6).map((n) => n === 3);
const member = fc.record({
  options: fc.record(
    {
      noUncheckedIndexedAccess: fc.boolean(),
      stripInternal: fc.boolean(),
      exactOptionalPropertyTypes: fc.boolean(),
      noUnusedLocals: fc.boolean(),
      emitDeclarationOnly: fc.boolean(),
      lib: fc.constantFrom(["es5"], ["es2015"]),
    },
    { requiredKeys: [] },
  ),
  /** Whether it references, and imports, each earlier member. */
  uses: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
  byPackageName: fc.boolean(),
  hasAmbientFile: fc.boolean(),
  /** Whether it has the lines whose errors depend on its options. Without them, it often has no error. */
  isTouchy: fc.boolean(),
  hasDeclarationError: rarely,
  hasSyntaxError: rarely,
  hasOptionError: rarely,
  isNotComposite: rarely,
});
const layout = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 4 }),
  state: fc.constantFrom("unbuilt", "built", "stale"),
  isNested: fc.boolean(),
  isCircular: fc.nat(11).map((n) => n === 5),
});
type Layout = typeof layout extends fc.Arbitrary<infer Made> ? Made : never;
type Member = Layout["members"][number];

const BASE = { strict: true, target: "es2022", module: "nodenext", types: [], lib: ["es5"], skipLibCheck: true };
const usedBy = ({ uses }: Member, i: number) => uses.flatMap((isUsed, j) => (isUsed && j < i ? [j] : []));

const TOUCHY = `
  const unused = 1;
  export const indexed: number = [1][0 + 0];
  export const optional: { at?: number } = { at: undefined };
  export const found = [1].find(Boolean);`;

/** What a member's importers see depends on its options and its ambient file. `value` tells a stale build from a fresh one. */
function sourceOf(one: Member, i: number, value: string) {
  const imports = usedBy(one, i).map((j) => {
    const from = one.byPackageName ? `m${j}` : `../../m${j}/src/index.js`;
    return `import * as m${j} from "${from}";
      export const from${j}: [number, number, number] = [m${j}.first, m${j}.hidden, m${j}.value];
      export const ambient${j}: number = m${j}.ambient;`;
  });
  return `${imports.join("\n")}
    export const first = [1][0 + 0];
    export const ambient = ${one.hasAmbientFile ? `VERSION${i}` : "1"};
    export const value = ${value};
    /** @internal */
    export const hidden = 1;`;
}

function filesOf({ members, isNested, isCircular }: Layout, value: string) {
  const reference = (j: number) => ({ path: `../m${j}` });
  const files = members.flatMap((one, i) => {
    const options = {
      ...one.options,
      ...(one.hasOptionError && { checkJs: true, allowJs: false }),
      composite: !one.isNotComposite,
      rootDir: "src",
      outDir: "dist",
    };
    const references = [...usedBy(one, i), ...(isCircular && i === 0 ? [members.length - 1] : [])].map(reference);
    return Object.entries({
      "package.json": JSON.stringify({ name: `m${i}`, type: "module", exports: "./dist/index.js" }),
      "tsconfig.json": JSON.stringify(
        { extends: "../base.json", compilerOptions: options, include: ["src"], references },
        null,
        2,
      ),
      "src/index.ts": sourceOf(one, i, value),
      "src/touchy.ts": one.isTouchy ? TOUCHY : "",
      "src/common.cts": one.isTouchy ? "declare const load: 1;\nconst require = load;\nexport = require;" : "",
      "src/ambient.d.ts": one.hasAmbientFile ? `declare const VERSION${i}: string;` : "",
      "src/declared.ts": one.hasDeclarationError ? "export const Hidden = class { private secret = 1; };" : "",
      "src/syntax.ts": one.hasSyntaxError ? "export const broken = ;" : "",
    }).map(([name, text]) => [`m${i}/${name}`, text]);
  });
  const solution = (paths: string[]) => JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });
  const paths = members.map((_, i) => `m${i}`);
  return {
    ...Object.fromEntries(files),
    "base.json": JSON.stringify({ compilerOptions: BASE }),
    "tsconfig.all.json": solution(paths),
    "tsconfig.json": solution(isNested ? ["tsconfig.all.json"] : paths),
  };
}

/** `file:line:column code`. The compiler gives some errors no place, and `check` puts those at a tsconfig. */
const entry = (file: string | undefined, line: unknown, column: unknown, code: string | undefined) =>
  file === undefined || file.endsWith(".json")
    ? String(code)
    : `${file}:${String(line)}:${String(column)} ${String(code)}`;

const errorsOfTsc = (compiler: string, args: string[], folder: string) =>
  [...tsc(compiler, args, folder).stdout.matchAll(/^(?:(.+)\((\d+),(\d+)\): )?error (TS\d+)/gm)].map(
    ([, file, line, column, code]) => entry(file, line, column, code),
  );

async function ourFindings(folder: string) {
  const { status, stdout, stderr } = await inProcess(folder, "check", "--format", "json");
  expect(stderr).toBe("");
  const findings: any[] = JSON.parse(stdout).findings;
  expect(status).toBe(findings.length > 0 ? 1 : 0);
  return findings;
}

const entriesOf = (findings: any[]) =>
  findings.map(({ file, line, column, message }) => entry(file, line, column, /^TS\d+/.exec(message)?.[0]));
const distinct = (entries: string[]) => [...new Set(entries)].sort();

const snapshotOf = (folder: string) =>
  readdirSync(folder)
    .filter((name) => /^m\d$/.test(name))
    .flatMap((name) =>
      readdirSync(join(folder, name), { recursive: true, encoding: "utf8" }).map((path) => join(folder, name, path)),
    )
    .map((path) => `${path} ${statSync(path).mtimeMs}`);

/** TypeScript 5.4 builds nothing that references a project with an error, where `check` goes on as later versions do. */
function isBuiltBy54({ members }: Layout, findings: any[], i: number): boolean {
  const hasErrors = (j: number) => findings.some(({ file }) => file.startsWith(`m${j}/`));
  const isSound = (j: number): boolean => !hasErrors(j) && usedBy(members[j] as Member, j).every(isSound);
  return usedBy(members[i] as Member, i).every(isSound);
}

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  const seed = 18 + COMPILERS.indexOf(compiler);

  test.each(fc.sample(layout, { seed, numRuns: SEEDS }))(
    "references are checked as tsc -b checks them: %#",
    async (made) => {
      const folder = project(filesOf(made, made.state === "stale" ? '"old"' : "1"), compiler);
      made.members.forEach((_, i) => {
        symlinkSync(join(folder, `m${i}`), join(folder, `node_modules/m${i}`));
      });
      if (made.state !== "unbuilt") tsc(compiler, ["-b"], folder);
      if (made.state === "stale") writeFiles(folder, filesOf(made, "1"));

      const before = snapshotOf(folder);
      const findings = await ourFindings(folder);
      expect(snapshotOf(folder)).toEqual(before);
      const isCompared = ({ file, message }: any) =>
        compiler !== "typescript-5.4" || message.startsWith("TS6202") || isBuiltBy54(made, findings, Number(file[1]));
      expect(distinct(entriesOf(findings.filter(isCompared)))).toEqual(
        distinct(errorsOfTsc(compiler, ["-b", "--force"], folder)),
      );
    },
  );

  test.each(fc.sample(member, { seed, numRuns: SEEDS }))(
    "one project is checked as tsc --noEmit checks it: %#",
    async (one) => {
      const made: Layout = { members: [one], state: "unbuilt", isNested: false, isCircular: false };
      const folder = join(project(filesOf(made, "1"), compiler), "m0");
      expect(distinct(entriesOf(await ourFindings(folder)))).toEqual(
        distinct(errorsOfTsc(compiler, ["--noEmit"], folder)),
      );
    },
  );

  test.each([
    [
      "a deprecated option in a root with no files",
      { files: [], references: [{ path: "lib" }] },
      compiler === "typescript-5.4" ? { target: "es3" } : { baseUrl: "." },
    ],
    ["emitDeclarationOnly with no declaration", { files: ["a.cts"] }, { emitDeclarationOnly: true }],
    ["a name that only emitting reserves", { files: ["a.cts"] }, {}],
    ["an error in the declarations alone", { files: ["b.ts"] }, { declaration: true }],
  ])("%s is as in tsc --noEmit", async (_, config, options) => {
    const folder = project(
      {
        "tsconfig.json": JSON.stringify({ ...config, compilerOptions: { ...BASE, ...options } }),
        "lib/tsconfig.json": JSON.stringify({ compilerOptions: { ...BASE, composite: true } }),
        "lib/a.ts": "export {};",
        "a.cts": "declare const load: 1;\nconst require = load;\nexport = require;",
        "b.ts": "export const Hidden = class { private secret = 1; };",
      },
      compiler,
    );
    expect(distinct(entriesOf(await ourFindings(folder)))).toEqual(
      distinct(errorsOfTsc(compiler, ["--noEmit"], folder)),
    );
  });
});
