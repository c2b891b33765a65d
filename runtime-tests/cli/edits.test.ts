/** Every kind of edit, on seeded files in every style, with comments wherever a list or a statement can have one. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { format, type Options } from "prettier";
import { expect, test } from "vitest";
import { startEditor } from "../lsp/client.js";
import { SEEDS, tsc, writeFiles } from "../support.js";
import { ANY_COMPILER, inProcess, project } from "./support.js";

const DEEP = `import { err, ok } from "canfail";
export class Gone { readonly _tag = "Gone"; }
export class Late { readonly _tag = "Late"; }
export class Busy { readonly _tag = "Busy"; }
export const load = (n = 0) => (n > 1 ? err(new Gone()) : n ? err(new Late()) : n < 0 ? err(new Busy()) : ok(1));
export const same = (n = 0) => [n].map((one) => one);
`;
/** A union that has it needs a line for each member. */
const LONG = "Long".repeat(22);

// `«` may become a comment before the next word, `»` one after the last, `¶` one at the end of its line, and `§` one
// about a whole declaration.
const FOR_FIX = [
  `«import { «type Result» } from "canfail";¶\nimport {\n«Busy»,¶\n«load»¶\n} from "./deep.js";¶
«export const get = (): Result<number, «Busy» | «"x"»> => load();¶\n`,
  `import type { Result } from "canfail";¶\n«import { load } from "./again.js";¶\n«import type { ${LONG} } from "./long.js";¶
type Errors =\n«| ${LONG}»¶\n«| "some other error with a long name"»;¶\nexport const get = (): Result<number, Errors> => load();
export function other(): Result<number,\n«"x"»¶\n> { return load(); }\n`,
  `import type { Result } from "canfail";\nimport { load } from "./again.js";¶\nimport type { ${LONG} } from "./long.js";
export function get(): Result<number,\n«| ${LONG}»¶\n«| "some other error with a long name"»¶\n> { return load(); }\n`,
];
const FOR_MIGRATE = [
  `«import {\n«err»,¶\nokAsync,\n«ok»,¶\nResult\n} from "neverthrow";¶
export const a = okAsync(«1»).andThen(() => Result.combine([«ok(1)», err("x")]));¶\n`,
  `«import * as neverthrow from "neverthrow";¶\n«export const a = neverthrow.fromThrowable(«decodeURI»);§\n`,
];
const FOR_THE_EDITOR = [
  `import { «ok» } from "canfail";¶\nimport { load } from "./deep.js";\nexport const a = load().catchAllTags({\n«Gone: () => ok(1),¶\n«Late: () => ok(2)¶\n});§\n`,
  `import { «ok» } from "canfail";¶\nexport function a(text: string) {\n«const url = text ? new URL(text) : undefined;¶\n«return ok(url);¶\n}\n`,
  `import { «ok» } from "canfail";¶\nexport function a(text: string) {\nconst url = new URL(text);§\n«return ok(url);¶\n}\n`,
  `import { «ok» } from "canfail";¶\nexport function a(text: string) {\n«if (text) throw new RangeError(«text»);¶\nreturn ok(1);\n}\n`,
  `import { load } from "./deep.js";¶\n«const loaded = load();\nexport const a = loaded.run();§\n`,
];

const anyStyle = fc.record({
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  useTabs: fc.boolean(),
  arrowParens: fc.constantFrom("always", "avoid"),
  endOfLine: fc.constantFrom("lf", "crlf"),
}) as fc.Arbitrary<Options>;
const anyChoices = fc.array(fc.nat(3), { minLength: 40, maxLength: 40 });

function commented(template: string, choices: number[]) {
  let n = 0;
  return template.replace(/[«»¶§]/g, (mark, at: number) => {
    const choice = choices[n++];
    if (!choice) return "";
    if (mark === "§") return ` // whole${n}`;
    if (mark === "»") return ` /* after${n} */`;
    if (mark === "¶") return choice === 1 ? ` /* after${n} */` : ` // after${n}`;
    return at === 0 || template[at - 1] === "\n" ? `// before${n}\n` : `/* before${n} */ `;
  });
}

/** Each comment, with the word that it is about. */
function attachments(text: string) {
  const words: string[] = text.replace(/neverthrow/g, "canfail").match(/\w+/g) ?? [];
  const isComment = (word: string) => /^(?:before|after|whole)\d+$/.test(word);
  return words
    .flatMap((word, i) => {
      if (word.startsWith("whole")) return `${word} ${String(words[words.lastIndexOf("const", i) + 1])}`;
      const around = word.startsWith("after") ? words.slice(0, i).reverse() : words.slice(i);
      return isComment(word) ? `${word} ${String(around.find((one) => !isComment(one)))}` : [];
    })
    .sort();
}

const pretty = (text: string, style: Options) => format(text, { ...style, parser: "typescript", printWidth: 120 });

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  "with seed %i, each comment stays with its word, the file compiles and keeps its style, and a second run changes nothing",
  async (seed) => {
    const files: Record<string, string> = {};
    const styles = new Map<string, Options>();
    const templates = { fix: FOR_FIX, migrate: FOR_MIGRATE, editor: FOR_THE_EDITOR };
    for (const [i, [style, choices]] of fc.sample(fc.tuple(anyStyle, anyChoices), { seed, numRuns: 4 }).entries()) {
      files[`${i}/deep.ts`] = await pretty(DEEP, style);
      files[`${i}/long.ts`] = `export type ${LONG} = "long";`;
      files[`${i}/again.ts`] = await pretty('export { load } from "./deep.js";', style);
      for (const [kind, all] of Object.entries(templates))
        for (const [n, template] of all.entries()) {
          const [name, text] = [`${i}/${kind}${n}.ts`, commented(template, i % 4 === 0 ? [] : choices)];
          // Half of the files are as they were typed.
          files[name] = i % 2 === 0 ? await pretty(await pretty(text, style), style) : text;
          if (i % 2 === 0) styles.set(name, style);
        }
    }
    const folder = project(files, ANY_COMPILER, ["neverthrow"]);
    const textOf = (name: string) => readFileSync(join(folder, name), "utf8");
    const edited = Object.keys(files).filter((name) => /\d\.ts$/.test(name));
    const editAll = async () => {
      await inProcess(folder, "migrate", "neverthrow", "--write");
      await inProcess(folder, "check", "--fix");
      return edited.map(textOf);
    };

    const editor = await startEditor(folder);
    const fixed: Record<string, string> = {};
    for (const name of edited.filter((one) => one.includes("editor"))) {
      await editor.open(name);
      Object.assign(fixed, (await editor.fixes(name))[0]?.files);
      await editor.close(name);
    }
    writeFiles(folder, fixed);
    const once = await editAll();
    expect(tsc(ANY_COMPILER, [], folder).stdout).toBe("");
    for (const name of edited) {
      const [before = "", after] = [files[name], textOf(name)];
      const story = `${name}\n${before}\nbecame\n${after}`;
      expect.soft(after, story).not.toBe(before);
      expect.soft(attachments(after), story).toEqual(attachments(before));
      const style = styles.get(name);
      const isTooWide = after.split("\n").some((line) => line.length > 120 && !before.includes(line));
      if (style && !isTooWide) expect.soft(after, story).toBe(await pretty(after, style));
    }
    expect(await editAll()).toEqual(once);
  },
);
