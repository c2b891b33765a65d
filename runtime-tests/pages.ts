import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support.js";

export const PAGES = ["README.md", "llms.txt", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

export const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** The code of each `ts` block. */
export const blocksIn = (markdown: string) => markdown.match(/(?<=^```ts\n)[^]*?(?=^```)/gm) ?? [];
