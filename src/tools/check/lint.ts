/** The rules' reports on one file, as findings. */
import type * as TS from "typescript";
import { type Finding, placeOf } from "../analysis/findings.js";
import { RULES, type RuleName, runRule } from "../analysis/rules/all-rules.js";
import type { Checker } from "../compiler/checker.js";
import { commentsOf } from "./eslint-comments.js";
import { atLevel, levelOf, overridden, type Settings } from "./settings.js";

export function lint(checker: Checker, root: string, file: TS.SourceFile, given: Settings): Finding[] {
  const comments = commentsOf(file);
  const settings = overridden(given, comments.settings);
  return (Object.keys(RULES) as RuleName[]).flatMap((name) => {
    const [rule, level] = [RULES[name], levelOf(settings, name)];
    if (level === "off") return [];
    return runRule(rule, checker, file, settings[name]?.options ?? {})
      .filter(({ node }) => !comments.isDisabled(name, node.getStart()))
      .flatMap(({ node, messageId, data = {}, effects = [] }) =>
        atLevel(level, {
          rule: name,
          severity: "error",
          ...placeOf(root, node),
          message: (rule.messages[messageId] ?? "").replace(/\{\{(\w+)\}\}/g, (_, key: string) => data[key] ?? ""),
          effects,
          traces: [],
        }),
      );
  });
}
