/** The fixes that a finding may have. Whether one of them compiles is for a trial to show. */
import { addTo } from "../../support/groups.js";
import { listOf } from "../../support/text.js";
import type { Explanation, Mismatch } from "../analysis/diagnosis/explanation.js";
import { noUntrackedThrow } from "../analysis/rules/no-untracked-throw.js";
import type { Report, Rule } from "../analysis/rules/rule.js";
import type { Checker } from "../compiler/checker.js";
import { capturing } from "./capture-throw.js";
import { catchingEffects } from "./catch-effects.js";
import { addingToContract } from "./contracts.js";
import { type Declaring, declaring } from "./declare-effects.js";
import { compatible, type Fix } from "./fix.js";
import { addingCases, correctingTag } from "./tables.js";

export interface Offer {
  /** Ways to do one thing, the best first. */
  readonly ways: readonly Fix[];
  /** If it may add an effect, which annotations must then declare: what its title says of those. */
  readonly whenDeclared?: string;
}

const IN_CALLERS = ", and in every caller";
const WHERE_NEEDED = ", and declare the effect";

function addingToAnnotation(checker: Checker, mismatch: Mismatch, names: readonly string[]): Fix[] {
  const byOwner = new Map<string, Declaring[]>();
  for (const fix of declaring(checker, mismatch, () => true))
    if (fix.reason === undefined) addTo(byOwner, fix.owner, fix);
  return [...byOwner].map(([owner, fixes]) => ({
    title: `Add ${listOf(names)} to the annotation of ${owner}`,
    edits: compatible(fixes).flatMap(({ edits }) => edits),
  }));
}

export function offersForExplanation(checker: Checker, explanation: Explanation): Offer[] {
  const { table, mismatch, names } = explanation;
  if (table) return [{ ways: addingCases(checker, table) }];
  return [
    { ways: correctingTag(checker, explanation) },
    { ways: mismatch ? addingToAnnotation(checker, mismatch, names) : [], whenDeclared: IN_CALLERS },
    { ways: addingToContract(checker, explanation), whenDeclared: IN_CALLERS },
    { ways: catchingEffects(checker, explanation) },
  ];
}

/** A report's own suggestion, which ESLint shows too. A throw has fixes that may need an import. */
export function offersForReport(checker: Checker, rule: Rule, { node, suggestion }: Report): Offer[] {
  if (rule === noUntrackedThrow) return [{ ways: capturing(checker, node), whenDeclared: WHERE_NEEDED }];
  if (!suggestion) return [];
  const { messageId, range, text, file = node.getSourceFile() } = suggestion;
  const title = (rule.messages[messageId] ?? "").replaceAll("`", "").replace(/\.$/, "");
  return [
    {
      ways: [{ title, edits: [{ fileName: file.fileName, start: range[0], end: range[1], text }] }],
      whenDeclared: WHERE_NEEDED,
    },
  ];
}
