/** A comment turns a rule off for `check` exactly where it does for the real ESLint. */
import { relative } from "node:path";
import plugin from "canfail/eslint";
import { ESLint } from "eslint";
import fc from "fast-check";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { USUAL_COMPILERS, tsconfig } from "../support.js";
import { findingsIn, project } from "./support.js";

const RULE = "canfail/must-use-result";
const THROW = "canfail/no-untracked-throw";

const LISTS = [
  "",
  RULE,
  `"${RULE}"`,
  `${THROW}, ${RULE}`,
  `${THROW} ${RULE}`,
  THROW,
  "must-use-result",
  `${RULE} -- why`,
  "-- why",
  `${RULE}--why`,
  ",",
];
const LABELS = ["disable", "enable", "disable-line", "disable-next-line", "disabled", "disable-next"];
const SETTINGS = [
  '"off"',
  "off",
  "0",
  "1",
  '"warn"',
  "[2]",
  '["off"]',
  '"never"',
  '["warn", { "safe": [] }]',
  "off -- why",
  '"off',
];

const directive = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom(...LABELS), fc.constantFrom(...LISTS))
      .map(([label, list]) => `eslint-${label} ${list}`),
  },
  { weight: 1, arbitrary: fc.constantFrom(...SETTINGS).map((setting) => `eslint ${RULE}: ${setting}`) },
);

/** Real comments first, and then text that only looks like one. */
const FORMS = [
  (text: string) => `// ${text}`,
  (text: string) => `//${text}`,
  (text: string) => `/* ${text} */`,
  (text: string) => `/*${text}*/`,
  (text: string) => `/*\n  ${text}\n*/`,
  (text: string) => `/** ${text} */`,
  (text: string) => `/// ${text}`,
  (text: string) => `// /* ${text} */`,
  (text: string) => `/* // ${text}\n */`,
  (text: string) => `// Never write ${text}`,
  (text: string) => `void '/* ${text} */';`,
  (text: string) => `void \`\${1}// ${text}\`;`,
  (text: string) => `void \`\${1 /* ${text} */}\`;`,
  (text: string) => `void /[/*]/; /* ${text} */`,
  (text: string) => `void '//'; /* ${text} */`,
  (text: string) => `void (<p>/* ${text.replace(/[{}]/g, "")} */</p>);`,
  (text: string) => `void (<p>{/* ${text} */}</p>);`,
];
const comment = fc.tuple(fc.constantFrom(...FORMS), directive).map(([form, text]) => form(text));
const line = fc
  .tuple(comment, fc.constantFrom("%\nsave();", "save(); %", "% save();", "%\n\nsave();"))
  .map(([text, place]) => place.replace("%", () => text));
const body = fc
  .tuple(fc.array(line, { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\r\n"))
  .map(([lines, eol]) => lines.join("\n").replaceAll("\n", eol));

const CHOSEN = [
  "// /* eslint-disable */\nsave();",
  `/* eslint ${RULE}: "off" */\nsave();`,
  `save();\n/* eslint ${RULE}: 1 */\n/* eslint ${RULE}: 0 */`,
  `/* eslint ${THROW}: ["error", { "safe": ["JSON.parse"] }] */`,
  `/* eslint-disable */\nsave();\n/* eslint-enable ${RULE} */\nsave();`,
];

const sourceOf = (text: string) =>
  `import { err, ok } from "canfail";\nconst save = () => err({ _tag: "Full" });\n${text}\nsave();\nconst parse = () => ok(JSON.parse("") as 1);\n`;

test("comments of every form have the same effect in both", async () => {
  const bodies = [...CHOSEN, ...fc.sample(body, { seed: 18, numRuns: 400 })];
  const files = {
    ...Object.fromEntries(bodies.map((text, i) => [`case${i}.tsx`, sourceOf(text)])),
    "jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { p: object } }",
    "tsconfig.json": tsconfig({ jsx: "preserve", skipLibCheck: true }),
  };
  const cwd = project(files, "typescript");
  const languageOptions = { parser: tseslint.parser, parserOptions: { project: true, tsconfigRootDir: cwd } };
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [{ languageOptions }, plugin.configs.recommended],
  });
  const expected = (await eslint.lintFiles("*.tsx")).flatMap(({ filePath, messages }) =>
    messages
      .filter(({ messageId }) => messageId !== undefined)
      .map(
        ({ line, ruleId, severity }) =>
          `${relative(cwd, filePath)}:${line} ${String(ruleId?.slice(8))}${severity === 1 ? "?" : ""}`,
      ),
  );
  // Some reports are silenced, and some are not.
  const all = bodies.join().split("save()").length - 1 + 2 * bodies.length;
  expect(expected.length / all).toSatisfy((share: number) => share > 0.5 && share < 0.95);

  for (const compiler of USUAL_COMPILERS) {
    const found = (await findingsIn(project(files, compiler))).map((finding) =>
      finding.split(" ").slice(0, 2).join(" "),
    );
    expect(found.sort(), compiler).toEqual(expected.sort());
  }
});
