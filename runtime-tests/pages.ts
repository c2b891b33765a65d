import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "./support.js";

export const PAGES = ["README.md", "llms.txt", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

export const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** The code of each `ts` block. */
export const blocksIn = (markdown: string) => markdown.match(/(?<=^```ts\n)[^]*?(?=^```)/gm) ?? [];

/** The file that a recipe names in its first line. */
export const fileOf = (code: string) => /^\/\/ ([\w-]+\.ts)\n/.exec(code)?.[1];

/** The manual's recipes, as files in `recipes/`. */
export const RECIPES: Record<string, string> = Object.fromEntries(
  PAGES.flatMap((page) => blocksIn(read(page))).flatMap((code) => {
    const file = fileOf(code);
    return file ? [[`recipes/${file}`, code]] : [];
  }),
);

export const RECIPES_AS_SCRIPTS = Object.fromEntries(
  Object.entries(RECIPES).map(([file, code]) => [
    file.replace(/ts$/, "js"),
    ts.transpile(code, { target: ts.ScriptTarget.ES2022 }),
  ]),
);
