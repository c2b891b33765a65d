/** Lints a folder with typescript-eslint's `recommendedTypeChecked`, with or without our rules, and prints the time. */
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import canfail from "../../dist/eslint.js";

const [cwd, variant] = process.argv.slice(2);
const overrideConfig = [
  ...tseslint.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: cwd } } },
  ...(variant === "ours" ? [canfail.configs.recommended] : []),
];

const started = performance.now();
const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("*.ts");
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ seconds, reports: results.flatMap(({ messages }) => messages).length }));
