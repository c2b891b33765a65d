/** The rules by name, and running them on a file. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { valueNodesOf } from "../program/tree.js";
import { mustUseResult } from "./must-use-result.js";
import { noAmbiguousEffects } from "./no-ambiguous-effects.js";
import { noEffectCast } from "./no-effect-cast.js";
import { noResultOnTheWire } from "./no-result-on-the-wire.js";
import { noUntrackedThrow } from "./no-untracked-throw.js";
import type { Report, Rule, RuleOptions } from "./rule.js";
import { undeclaredThrow } from "./undeclared-throw.js";

export type RuleName =
  | "must-use-result"
  | "no-untracked-throw"
  | "no-ambiguous-effects"
  | "no-effect-cast"
  | "no-result-on-the-wire"
  | "undeclared-throw";

export const RULES: Readonly<Record<RuleName, Rule>> = {
  "must-use-result": mustUseResult,
  "no-untracked-throw": noUntrackedThrow,
  "no-ambiguous-effects": noAmbiguousEffects,
  "no-effect-cast": noEffectCast,
  "no-result-on-the-wire": noResultOnTheWire,
  "undeclared-throw": undeclaredThrow,
};

export function runRule(rule: Rule, checker: Checker, file: TS.SourceFile, options: RuleOptions): Report[] {
  const reports: Report[] = [];
  const visit = rule.visitor({ checker, file, options, report: (report) => reports.push(report) });
  for (const node of valueNodesOf(file)) visit(node);
  return reports;
}
