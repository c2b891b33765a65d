/** A Result of one installed copy of canfail, where one of another is expected. The compiler takes 60 lines to say so. */
import type * as TS from "typescript";
import { listOf, sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isLibraryFile, manifestIn, packageFolderOf } from "../program/packages.js";
import { membersOf, returnTypesOf, settled } from "../program/result-types.js";
import { isFunctionNode, returnedExpressions } from "../program/tree.js";
import type { Explanation } from "./explanation.js";

/** The folder of the copy that each Result is of, among those that `type` is, gives or promises. */
function copiesIn(checker: Checker, type: TS.Type | undefined): string[] {
  const given = type ? [type, ...returnTypesOf(checker, type)] : [];
  return given
    .flatMap((one) => [...membersOf(checker, one), ...settled(checker, one)])
    .flatMap((one) => checker.property(one, "~errChannel") ?? [])
    .flatMap((channel) => checker.declarationsOf(channel).map((one) => one.getSourceFile()))
    .filter(isLibraryFile)
    .map(({ fileName }) => packageFolderOf(fileName));
}

function valuesAt(node: TS.Node): TS.Node[] {
  const { expression } = ts.isReturnStatement(node) ? node : { expression: undefined };
  const holder = (node.parent as TS.NamedDeclaration).name === node ? node.parent : undefined;
  const value = expression ?? (holder as Partial<TS.VariableDeclaration> | undefined)?.initializer ?? node;
  return [value, ...(isFunctionNode(value) ? returnedExpressions(value) : [])];
}

function describe(folder: string): string {
  const version = /"version":\s*"([^"]*)"/.exec(manifestIn(folder) ?? "")?.[1] ?? "of no version";
  const place = /node_modules\/.*/.exec(folder)?.[0];
  return place === undefined ? `${version} that is linked in` : `${version} in ${place}`;
}

export function explainTwoCopies(checker: Checker, node: TS.Node): Explanation[] {
  const values = valuesAt(node).filter(ts.isExpression);
  const types = values.flatMap((value) => [checker.typeAt(value), checker.contextualType(value)]);
  // In `result.andThen(load)`, it is the receiver that asks for its own kind.
  const callee = ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee)) types.push(checker.typeAt(callee.expression));
  const copies = sortedSet(types.flatMap((type) => copiesIn(checker, type)));
  if (copies.length < 2) return [];
  const message = `This mixes the Results of two copies of canfail: ${listOf(copies.map(describe).sort())}.`;
  const advice = "Install one version, as with npm dedupe. A package that returns Results lists canfail as a peer.";
  return [{ rule: "typescript", node, message, advice, names: [], isWhole: true }];
}
