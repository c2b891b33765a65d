import type { ESLint, Linter, Rule } from "eslint";
import { mustUseResult } from "./rules/must-use-result.js";
import { noAmbiguousEffects } from "./rules/no-ambiguous-effects.js";
import { noEffectCast } from "./rules/no-effect-cast.js";
import { noUntrackedThrow } from "./rules/no-untracked-throw.js";

type RuleName = "must-use-result" | "no-untracked-throw" | "no-ambiguous-effects" | "no-effect-cast";

// typescript-eslint and ESLint each describe a rule with types of their own.
const rules = {
  "must-use-result": mustUseResult,
  "no-untracked-throw": noUntrackedThrow,
  "no-ambiguous-effects": noAmbiguousEffects,
  "no-effect-cast": noEffectCast,
} satisfies Record<RuleName, unknown> as unknown as Record<RuleName, Rule.RuleModule>;

const recommended: Linter.Config = {
  name: "canfail/recommended",
  files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`canfail/${name}`, "error"])),
};

/** Type-aware rules for what the compiler cannot see: dropped Results, throws, vague effects and casts. */
const plugin: {
  meta: { name: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
} = { meta: { name: "canfail", namespace: "canfail" }, rules, configs: { recommended } };

recommended.plugins = { canfail: plugin satisfies ESLint.Plugin };

export default plugin;
