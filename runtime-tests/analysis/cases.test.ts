/**
 * Each file of `cases/` is a module. A comment above an export says what the analysis must answer for it:
 * `// errors: Gone, ?` for its labels in the lock, less `Problem > `, and `// throws: Denied` or `// throws: nothing`.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../cli/support.js";
import { read } from "../pages.js";
import { ROOT, tsconfig, COMPILER_OF_EACH_API, writeFiles } from "../support.js";
import { answersIn, PACKAGE } from "./support.js";

const FOLDER = "runtime-tests/analysis/cases";
const FILES = Object.fromEntries(
  readdirSync(join(ROOT, FOLDER)).map((name) => [name.replace(/\.txt$/, ""), read(`${FOLDER}/${name}`)]),
);

const CASE = /^((?:\/\/ (?:errors|throws): .*\n)+)export (?:async )?(?:function\*?|const) (\w+)/gm;

/** A line for each expectation of some files, as `a.ts#load errors: Gone`. */
const expectationsIn = (files: Record<string, string>) =>
  Object.entries(files).flatMap(([file, text]) =>
    [...text.matchAll(CASE)].flatMap(([, comments = "", name = ""]) =>
      comments
        .trim()
        .split("\n")
        .map((comment) => `${file}#${name} ${comment.slice("// ".length)}`),
    ),
  );

async function expectCases(files: Record<string, string>, compiler: string, options: object) {
  const folder = project(
    {
      ...files,
      "tsconfig.json": tsconfig({ skipLibCheck: true, lib: ["es2023", "esnext.disposable", "dom"], ...options }),
    },
    compiler,
  );
  writeFiles(folder, PACKAGE);
  const expected = expectationsIn(files);
  expect(expected).toHaveLength(
    Object.values(files)
      .join("\n")
      .match(/^\/\/ (?:errors|throws):/gm)?.length ?? -1,
  );
  const answers = await answersIn(folder, (name) => expected.some((line) => line.startsWith(`${name} `)));
  const found = expected.map((line) => {
    const [name = "", question = ""] = line.split(/:? /);
    const labels = answers
      .get(name)
      ?.[question as "errors" | "throws"]?.map((label) => label.replace(/^Problem > /, ""));
    return `${name} ${question}: ${labels?.length === 0 ? "nothing" : (labels?.join(", ") ?? "no entry")}`;
  });
  expect(found).toEqual(expected);
}

const { "older-decorators.ts": OLDER_DECORATORS = "", ...STANDARD } = FILES;

test.each(COMPILER_OF_EACH_API)("%s answers each case", (compiler) => expectCases(STANDARD, compiler, {}));

test.each(COMPILER_OF_EACH_API)("%s follows experimental decorators too", (compiler) =>
  expectCases({ "errors.ts": FILES["errors.ts"] ?? "", "main.ts": OLDER_DECORATORS }, compiler, {
    experimentalDecorators: true,
  }),
);
