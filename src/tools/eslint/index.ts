import type { ESLint, Linter, Rule } from "eslint";
import typescript from "typescript";
import { type RuleName, RULES } from "../analysis/rules/all-rules.js";
import { useSyntax } from "../compiler/syntax.js";
import { VERSION } from "../../support/version.js";
import { toESLintRule } from "./to-eslint-rule.js";

if (useSyntax(typescript).length > 0) {
  throw new Error(
    `canfail/eslint needs TypeScript 5.4 to 6, as typescript-eslint does, and found ${typescript.version}. Run \`canfail check\` instead: it applies the same rules, on TypeScript 7 too.`,
  );
}

const rules = Object.fromEntries(Object.entries(RULES).map(([name, rule]) => [name, toESLintRule(rule)])) as Record<
  RuleName,
  Rule.RuleModule
>;

const recommended: Linter.Config = {
  name: "canfail/recommended",
  files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
  rules: Object.fromEntries(
    Object.entries(RULES).flatMap(([name, { defaultLevel }]) => (defaultLevel ? [] : [[`canfail/${name}`, "error"]])),
  ),
};

/** Type-aware rules for what the compiler cannot see: dropped Results, throws, vague effects and casts. */
const plugin: {
  meta: { name: string; namespace: string; version: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
} = { meta: { name: "canfail", namespace: "canfail", version: VERSION }, rules, configs: { recommended } };

recommended.plugins = { canfail: plugin satisfies ESLint.Plugin };

export default plugin;
