import { ESLint } from "eslint";
import plugin from "canfail/eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { blocksIn, read } from "../pages.js";
import { node, scratchProject, tsconfig } from "../support.js";

const sectionsOf = (page: string) =>
  read(page)
    .split(/^## /m)
    .slice(1)
    .map((text) => [text.split("\n")[0] ?? "", blocksIn(text)] as const);

test.each(sectionsOf("docs/coming-from.md"))(
  "the code for users of %s prints what its comments say",
  (_, [after = ""]) => {
    const expected = after.match(/(?<=console\.log\(.*\); \/\/ ).*/g) ?? [];
    expect(expected).not.toEqual([]);
    const script = ts.transpile(after, { target: ts.ScriptTarget.ES2022 });
    expect(node(["--input-type=module", "-e", script])).toEqual({
      status: 0,
      stdout: `${expected.join("\n")}\n`,
      stderr: "",
    });
  },
);

test("each rule reports its wrong example, and no rule reports a right one", async () => {
  const rules = sectionsOf("docs/eslint.md").filter(([heading]) => Object.hasOwn(plugin.rules, heading));
  expect(rules.map(([name]) => name)).toEqual(Object.keys(plugin.rules));
  const files = Object.fromEntries(
    rules.flatMap(([name, [wrong = "", right = ""]]) => [
      [`${name}.wrong.ts`, wrong],
      [`${name}.right.ts`, right],
    ]),
  );
  const cwd = scratchProject({ ...files, "tsconfig.json": tsconfig() });
  const languageOptions = { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } };
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [
      { languageOptions },
      plugin.configs.recommended,
      { rules: { "canfail/undeclared-throw": "error" } },
    ],
  });
  const reports = (await eslint.lintFiles("*.ts")).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${filePath.slice(cwd.length + 1)} ${String(ruleId)}`),
  );
  expect([...new Set(reports)].sort()).toEqual(rules.map(([name]) => `${name}.wrong.ts canfail/${name}`).sort());
});
