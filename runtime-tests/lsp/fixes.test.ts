import { expect, test } from "vitest";
import { findingsIn, project } from "../cli/support.js";
import { USUAL_COMPILERS, SILENT_SUCCESS, tsc } from "../support.js";
import { startEditor } from "./client.js";
import { type Case, CASES, ERRORS } from "./fix-cases.js";

const inFolder = (folder: string, files: Record<string, string>) =>
  Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text] as const);
const filesOf = ({ main, others }: Case) => ({ "errors.ts": ERRORS, "main.ts": main, ...others });

test.each(USUAL_COMPILERS)("under %s, each fix leaves code that compiles, and clears its finding", async (compiler) => {
  const cases = Object.entries(CASES).map(([name, one], i) => ({ name, folder: `case${i}`, ...one }));
  const editor = await startEditor(
    project(Object.fromEntries(cases.flatMap((one) => inFolder(one.folder, filesOf(one)))), compiler),
  );
  const fixed: (readonly [string, string])[] = [];
  const reminders: string[] = [];
  for (const { name, folder, ...one } of cases) {
    await editor.open(`${folder}/main.ts`);
    const fixes = await editor.fixes(`${folder}/main.ts`);
    await editor.close(`${folder}/main.ts`);
    expect
      .soft(
        fixes.map(({ title }) => title),
        name,
      )
      .toEqual(Object.keys(one.fixes));
    for (const [i, { title, files }] of fixes.entries()) {
      const texts = Object.values(files).join("");
      expect.soft(texts, `${name}: ${title}`).toContain(one.fixes[title]);
      if (one.main.includes("\r\n")) expect(texts).not.toMatch(/[^\r]\n/);
      if (texts.includes("throw error")) reminders.push(`${folder}-${i}/main.ts no-untracked-throw`);
      const changed = Object.entries(files).map(([path, text]) => [path.replace(`${folder}/`, ""), text]);
      fixed.push(...inFolder(`${folder}-${i}`, { ...filesOf(one), ...Object.fromEntries(changed) }));
    }
  }
  expect(editor.messages).toEqual([]);
  const after = project(Object.fromEntries(fixed), compiler);
  expect(tsc(compiler, ["-p", after])).toEqual(SILENT_SUCCESS);
  // A stub that throws stays marked until the user has written it.
  const left = new Set((await findingsIn(after)).map((finding) => finding.replace(/:\d+/, "")));
  expect([...left].sort()).toEqual(reminders.sort());
});
