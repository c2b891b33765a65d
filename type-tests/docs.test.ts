/** The manual cannot drift from the code. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { blocksIn, fileOf, PAGES, read } from "../runtime-tests/pages.js";
import { ROOT, scratchProject, SILENT_SUCCESS, tsc, tsconfig } from "../runtime-tests/support.js";

const ENTRIES = {
  canfail: "index",
  "canfail/boundary": "boundary",
  "canfail/union": "union",
  "canfail/testing": "testing",
};
const declarationsOf = (entry: keyof typeof ENTRIES) => join(ROOT, `dist/${ENTRIES[entry]}.d.cts`);
const entries = Object.keys(ENTRIES) as (keyof typeof ENTRIES)[];

const program = ts.createProgram(entries.map(declarationsOf), { types: [] });
const checker = program.getTypeChecker();

function exportsOf(entry: keyof typeof ENTRIES) {
  const file = program.getSourceFile(declarationsOf(entry));
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${entry} is not built`);
  return checker.getExportsOfModule(module);
}

const compile = (files: Record<string, string>) =>
  tsc(
    "typescript",
    [],
    scratchProject({
      ...files,
      "tsconfig.json": tsconfig({ types: ["node"], skipLibCheck: true, moduleDetection: "force" }),
    }),
  );

test("every ts block of the README and the docs compiles, or fails with the error that it shows", () => {
  // A recipe names its file, so that another can import it. runtime-tests/frameworks has Next, and compiles its recipe.
  const blocks = PAGES.flatMap((page) =>
    blocksIn(read(page))
      .filter((code) => !/from "(?:next|@sveltejs)\//.test(code))
      .map((code, i) => ({ file: fileOf(code) ?? `${page.replace("/", "-")}-${i}.ts`, code })),
  );
  expect(blocks.length).toBeGreaterThan(PAGES.length);
  const { stdout } = compile(Object.fromEntries(blocks.map(({ file, code }) => [file, code])));

  // A comment such as `// error TS2344: ... text ...` promises that error on the line above it.
  const promised = blocks.flatMap(({ file, code }) =>
    code.split("\n").flatMap((line, i) => {
      const parts = /^\s*\/\/ (error TS.*)/.exec(line)?.[1]?.split("...");
      return parts ? [[`${file}(${i},`, ...parts.map((part) => part.trim())]] : [];
    }),
  );
  const errors = stdout.split(/^(?=\S)/m).filter(Boolean);
  const fits = (error: string, parts: string[]) => parts.every((part) => error.includes(part));
  expect(errors.filter((error) => !promised.some((parts) => fits(error, parts)))).toEqual([]);
  expect(promised.filter((parts) => !errors.some((error) => fits(error, parts)))).toEqual([]);
});

test("every example in a doc comment compiles", () => {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".ts"),
  );
  const files = sources.flatMap((path) =>
    blocksIn(read(`src/${path}`).replace(/^ *\* ?/gm, "")).map((code, i) => {
      // An example may use any export without an import. Of two with one name, it gets that of the earlier entry.
      const taken = new Set([...code.matchAll(/^import \{ (\w+) \}/gm)].map((match) => match[1]));
      const imports = entries.map((entry) => {
        const names = exportsOf(entry).flatMap(({ name }) => (taken.has(name) ? [] : [name]));
        for (const name of names) taken.add(name);
        return `import { ${names.join(", ")} } from "${entry}";`;
      });
      return [`${path.replace(/\W/g, "-")}-${i}.ts`, `${imports.join("\n")}\n${code}`] as const;
    }),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(compile(Object.fromEntries(files))).toEqual(SILENT_SUCCESS);
});

test.each(entries)("the API reference lists exactly the exports of %s", (entry) => {
  const section =
    read("docs/api.md")
      .split(/^## /m)
      .find((text) => text.startsWith(`\`${entry}\`\n`)) ?? "";
  const firstCells = section.match(/^\|[^|]*/gm)?.join() ?? "";
  const listed = new Set([...firstCells.matchAll(/`(\w+)/g)].map((match) => match[1]));
  expect([...listed].sort()).toEqual(
    exportsOf(entry)
      .map(({ name }) => name)
      .sort(),
  );
});

test("the API reference lists every method", () => {
  const methods = readFileSync(declarationsOf("canfail"), "utf8")
    .match(/^interface (Result|ResultAsync|Option)Methods \{[^]*?^\}/gm)
    ?.join()
    .match(/(?<=^ {4})\w+(?=[<(:])/gm);
  expect(methods?.length).toBeGreaterThan(100);
  expect(methods?.filter((name) => !new RegExp(`\`${name}[\`(]`).test(read("docs/api.md")))).toEqual([]);
});

test.each(entries)("every export of %s keeps its doc comment in the declarations", (entry) => {
  const bare = exportsOf(entry).filter(
    (symbol) => checker.getAliasedSymbol(symbol).getDocumentationComment(checker).length === 0,
  );
  expect(bare.map(({ name }) => name)).toEqual([]);
});
