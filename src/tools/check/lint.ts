/** The rules' reports on one file, as findings. */
import type * as TS from "typescript";
import type { Checker } from "../compiler/checker.js";
import { type Finding, placeOf } from "../analysis/findings.js";
import { RULES, type RuleName, runRule } from "../analysis/rules/all-rules.js";
import { disabledIn } from "./disable-comments.js";
import type { RuleOptions } from "../analysis/rules/rule.js";

export type RuleSettings = Partial<
  Record<RuleName, { readonly level: "off" | "warn" | "error"; readonly options: RuleOptions }>
>;

export function lint(checker: Checker, root: string, file: TS.SourceFile, settings: RuleSettings): Finding[] {
  let isDisabled: ReturnType<typeof disabledIn> | undefined;
  return Object.entries(RULES).flatMap(([name, rule]) => {
    const { level = "error", options = {} } = settings[name as RuleName] ?? {};
    if (level === "off") return [];
    return runRule(rule, checker, file, options)
      .filter(({ node }) => !(isDisabled ??= disabledIn(file))(name, node.getStart()))
      .map(({ node, messageId, data = {}, effects = [] }): Finding => ({
        rule: name,
        severity: level === "warn" ? "warning" : "error",
        ...placeOf(root, node),
        message: (rule.messages[messageId] ?? "").replace(/\{\{(\w+)\}\}/g, (_, key: string) => data[key] ?? ""),
        effects,
        traces: [],
      }));
  });
}
