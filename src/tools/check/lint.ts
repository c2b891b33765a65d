/** The rules' reports on one file, as findings. */
import type * as TS from "typescript";
import { type Diagnosed, spanOf } from "../analysis/findings.js";
import { RULES, type RuleName, runRule } from "../analysis/rules/all-rules.js";
import type { Checker } from "../compiler/checker.js";
import { commentsOf } from "./eslint-comments.js";
import { atLevel, levelOf, overridden, type Settings, throwOptionsOf } from "./settings.js";
import type { Report } from "../analysis/rules/rule.js";

/** A rule's report, and the finding that it is. */
export interface Linted extends Diagnosed {
  readonly report: Report;
}

export function lint(
  checker: Checker,
  root: string,
  file: TS.SourceFile,
  given: Settings,
  names = Object.keys(RULES) as RuleName[],
): Linted[] {
  const comments = commentsOf(file);
  const settings = overridden(given, comments.settings);
  return names.flatMap((name) => {
    const [rule, level] = [RULES[name], levelOf(settings, name)];
    if (level === "off") return [];
    return runRule(
      rule,
      checker,
      file,
      name === "undeclared-throw" ? throwOptionsOf(settings) : (settings[name]?.options ?? {}),
    )
      .filter(({ node }) => !comments.isDisabled(name, node.getStart()))
      .flatMap((report) => {
        const { node, messageId, data = {}, effects = [] } = report;
        const message = (rule.messages[messageId] ?? "").replace(/\{\{(\w+)\}\}/g, (_, key: string) => data[key] ?? "");
        return atLevel(level, {
          rule: name,
          severity: "error",
          ...spanOf(root, node),
          message,
          effects,
          traces: report.traces?.(root) ?? [],
        }).map((finding) => ({ report, finding, about: report.about ?? [node], errors: report.errors }));
      });
  });
}
