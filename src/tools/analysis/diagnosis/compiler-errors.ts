/** Every compiler error as a finding: a sentence if it is about effects, and otherwise the compiler's own words. */
import type * as TS from "typescript";
import type { Checker, Problem, Project } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { relativePath } from "../../../support/paths.js";
import { type Diagnosed, type Finding, placeAt, spanOf } from "../findings.js";
import { errorsAmong } from "../entries/lost-errors.js";
import { tracesOf } from "../entries/paths.js";
import { nodeAt } from "../program/tree.js";
import { explainBareYield } from "./bare-yield.js";
import type { Explanation } from "./explanation.js";
import { explainUnhandled, explainUnknownTag } from "./handling.js";
import { explainInferredUnion } from "./inferred-union.js";
import { explainMissingCase } from "./missing-case.js";
import { explainTwoCopies } from "./two-copies.js";
import { explainContract, explainMismatch } from "./undeclared.js";
import { explainUntypedThis } from "./untyped-this.js";

const UNSATISFIED_CONSTRAINT = 2344;
const NO_OVERLOAD = 2769;
const UNTYPED_YIELD = 7057;
/** "Is of type unknown", and "implicitly has type any". */
const UNTYPED = new Set([2571, 2683]);
/** The forms of "is not assignable", "does not satisfy" and "did you mean". */
const MISMATCHES = new Set([1360, 2322, 2345, 2353, 2375, 2379, 2412, 2416, 2418, 2561, 2719, 2739, 2740, 2741, 2820]);

/** Of those, the first that knows the cause is heard. */
const EXPLAINERS = [
  explainBareYield,
  explainUnknownTag,
  explainMissingCase,
  explainInferredUnion,
  explainMismatch,
  explainTwoCopies,
];

/** The nodes that an error may be about, outermost first. It may mark only a keyword, or the head of a function. */
function nodesAt(file: TS.SourceFile, { start, end }: Problem): TS.Node[] {
  const innermost = nodeAt(file, start);
  const exact: TS.Node[] = [];
  for (let node = innermost; !ts.isSourceFile(node) && node.getStart() === start; node = node.parent) {
    if (node.end === end || (node.end > end && ts.isFunctionLike(node) && innermost.end !== end)) exact.unshift(node);
  }
  return exact.length > 0 ? exact : [innermost];
}

function explain(checker: Checker, node: TS.Node, problem: Problem): Explanation[] {
  if (problem.code === UNSATISFIED_CONSTRAINT) return explainContract(checker, node);
  if (UNTYPED.has(problem.code)) return explainUntypedThis(checker, node);
  if (problem.code === NO_OVERLOAD && !ts.isSourceFile(node)) return explainMissingCase(checker, node);
  if (problem.code === UNTYPED_YIELD) return explainBareYield(checker, node);
  if (!MISMATCHES.has(problem.code) || ts.isSourceFile(node)) return [];
  if (ts.isCallExpression(node) && problem.message.startsWith("Argument of type '[]'"))
    return explainUnhandled(checker, node);
  for (const explainer of EXPLAINERS) {
    const found = explainer(checker, node);
    if (found.length > 0) return found;
  }
  return [];
}

const fileOf = (project: Project, { fileName }: Problem): TS.SourceFile | undefined =>
  fileName === undefined || fileName.endsWith(".json") ? undefined : project.fileNamed(fileName);

export function explanationsFor(project: Project, problem: Problem): Explanation[] {
  const file = fileOf(project, problem);
  const each = file ? nodesAt(file, problem).map((node) => explain(project.checker, node, problem)) : [];
  return each.find((found) => found.length > 0) ?? [];
}

export function findingsFor(project: Project, root: string, problem: Problem): Diagnosed[] {
  const { checker, configPath } = project;
  const [file, explanations] = [fileOf(project, problem), explanationsFor(project, problem)];
  const findings = explanations.map(({ rule, node, message, advice, names, source }): Diagnosed => ({
    finding: {
      rule,
      severity: "error",
      ...spanOf(root, node),
      message,
      advice,
      effects: names,
      traces: source ? tracesOf(checker, root, source, names) : [],
    },
    errors: source && (() => errorsAmong(checker, source, names)),
  }));
  if (explanations.length > 0 && explanations.every(({ isWhole }) => isWhole)) return findings;

  const place = file
    ? placeAt(root, file, problem.start)
    : { file: relativePath(root, problem.fileName ?? configPath), line: problem.line, column: problem.column };
  const name = `TS${problem.code}`;
  const message = `${name}: ${problem.message}`;
  const finding: Finding = { rule: "typescript", severity: "error", ...place, message, effects: [], traces: [] };
  return [...findings, { finding, errors: () => [{ name }] }];
}
