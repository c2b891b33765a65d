/** The rules by name, and running them on a file. */
import type * as TS from "typescript";
import type { Checker, Questions } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { hasModifier, isFunctionNode, walk } from "../tree.js";
import { mustUseResult } from "./must-use-result.js";
import { noAmbiguousEffects } from "./no-ambiguous-effects.js";
import { noEffectCast } from "./no-effect-cast.js";
import { noResultOnTheWire } from "./no-result-on-the-wire.js";
import { noUntrackedThrow } from "./no-untracked-throw.js";
import type { Report, Rule, RuleOptions } from "./rule.js";

export type RuleName =
  "must-use-result" | "no-untracked-throw" | "no-ambiguous-effects" | "no-effect-cast" | "no-result-on-the-wire";

export const RULES: Readonly<Record<RuleName, Rule>> = {
  "must-use-result": mustUseResult,
  "no-untracked-throw": noUntrackedThrow,
  "no-ambiguous-effects": noAmbiguousEffects,
  "no-effect-cast": noEffectCast,
  "no-result-on-the-wire": noResultOnTheWire,
};

/** What the rules ask of most files. */
function questionsAbout(nodes: readonly TS.Node[]): Questions {
  const calls = nodes.filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const args = calls
    .flatMap((call) => [...(call.arguments ?? [])])
    .filter((arg) => ts.isIdentifier(arg) || ts.isPropertyAccessExpression(arg));
  const declarations = nodes.filter((node) => ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node));
  return {
    calls,
    functions: nodes.filter(isFunctionNode),
    symbols: [...calls.map((call) => call.expression), ...args],
    types: [...nodes.flatMap((node) => (ts.isExpressionStatement(node) ? node.expression : [])), ...args],
    exports: declarations.flatMap((node) => (node.name && hasModifier(node, ts.ModifierFlags.Export) ? node.name : [])),
  };
}

/** The nodes of a file that are not types, parents first. */
const nodesOf = memoIn((checker: Checker, file: TS.SourceFile): readonly TS.Node[] => {
  const nodes: TS.Node[] = [file];
  walk(
    file,
    (node) =>
      !ts.isImportDeclaration(node) &&
      !ts.isTypeAliasDeclaration(node) &&
      !ts.isInterfaceDeclaration(node) &&
      nodes.push(node),
  );
  checker.prefetch(questionsAbout(nodes));
  return nodes;
});

export function runRule(rule: Rule, checker: Checker, file: TS.SourceFile, options: RuleOptions): Report[] {
  const reports: Report[] = [];
  const visit = rule.visitor({ checker, file, options, report: (report) => reports.push(report) });
  for (const node of nodesOf(checker, file)) visit(node);
  return reports;
}
