/** An effect that the body of an overloaded function returns, and none of its signatures has. The compiler lets that pass. */
import type * as TS from "typescript";
import { listOf } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { errorsAmong } from "../entries/lost-errors.js";
import { tracesOf } from "../entries/paths.js";
import { type Diagnosed, type Finding, spanOf } from "../findings.js";
import { effectNames } from "../identity/effect-names.js";
import { ERR } from "../models/accesses.js";
import { effectsOf, isResultLike, isVague } from "../program/result-types.js";
import {
  functionName,
  type FunctionNode,
  isFunctionNode,
  leavesOf,
  nameOf,
  returnedExpressions,
  unwrap,
  walk,
} from "../program/tree.js";

function findingsIn(checker: Checker, root: string, fn: FunctionNode, signatures: readonly TS.Node[]): Diagnosed[] {
  const returned = signatures.flatMap((one) => checker.signatureOf(one) ?? []).map((one) => checker.returnType(one));
  const declared = returned.flatMap((type) => effectsOf(checker, type));
  // A generic signature may stand for any effect.
  if (!returned.some((type) => isResultLike(checker, type)) || [...returned, ...declared].some(isVague)) return [];
  const isDeclared = (effect: TS.Type): boolean =>
    isVague(effect) || declared.some((one) => checker.isAssignable(effect, one));
  return returnedExpressions(fn)
    .flatMap(leavesOf)
    .map(unwrap)
    .flatMap((node): Diagnosed[] => {
      const effects = effectsOf(checker, checker.typeAt(node));
      const names = effectNames(
        checker,
        effects.filter((effect) => !isDeclared(effect)),
      );
      if (names.length === 0) return [];
      const it = names.length > 1 ? "them" : "it";
      const source = { starts: [{ node, path: [ERR] }], effects };
      const finding: Finding = {
        rule: "undeclared-effect",
        severity: "error",
        ...spanOf(root, node),
        message: `${functionName(fn)} can fail with ${listOf(names)}, which none of its overloads declares.`,
        advice: `Handle ${it}, or add ${it} to an overload.`,
        effects: names,
        traces: tracesOf(checker, root, source, names),
      };
      return [{ finding, errors: () => errorsAmong(checker, source, names) }];
    });
}

export function overloadFindings(checker: Checker, root: string, file: TS.SourceFile): Diagnosed[] {
  const findings: Diagnosed[] = [];
  let signatures: TS.Node[] = [];
  walk(file, (node) => {
    if (!ts.isFunctionDeclaration(node) && !ts.isMethodDeclaration(node)) return !ts.isTypeNode(node);
    signatures = signatures.filter((one) => one.parent === node.parent && nameOf(one) === nameOf(node));
    if (!isFunctionNode(node)) signatures.push(node);
    else if (signatures.length > 0) findings.push(...findingsIn(checker, root, node, signatures.splice(0)));
    return true;
  });
  return findings;
}
