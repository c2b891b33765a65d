/** Adding an effect to the contract that lacks it. That is a decision, so only an editor offers it. */
import type * as TS from "typescript";
import { listOf } from "../../support/text.js";
import { type Explanation, shortText } from "../analysis/diagnosis/explanation.js";
import { namesOf } from "../analysis/identity/effect-names.js";
import { ownName } from "../analysis/models/library.js";
import { isLibraryFile } from "../analysis/program/packages.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { joiningUnion } from "./declare-effects.js";
import { writtenType } from "./effect-types.js";
import type { Fix } from "./fix.js";
import { isWritten } from "./imports.js";

/** What a type that is written by a name stands for. */
function meaningsOf(checker: Checker, node: TS.Node): readonly TS.Declaration[] {
  if (ts.isTypeReferenceNode(node)) return declarationsAt(checker, node.typeName);
  if (node.kind === ts.SyntaxKind.ExpressionWithTypeArguments)
    return declarationsAt(checker, (node as TS.ExpressionWithTypeArguments).expression);
  if (!ts.isIndexedAccessTypeNode(node)) return [];
  const field = checker.property(
    checker.typeAt(node.objectType),
    checker.literalOf(checker.typeAt(node.indexType)) ?? "",
  );
  return field ? checker.declarationsOf(field) : [];
}

/** The third argument of the `EffectContract` that `contract` leads to. A generic alias is shared, and is left alone. */
function effectsNodeOf(checker: Checker, contract: TS.Node): TS.Node | undefined {
  const pending = new Set([contract]);
  for (const node of pending) {
    for (const meaning of meaningsOf(checker, node)) {
      if (isLibraryFile(meaning.getSourceFile()) && ownName(meaning) === "EffectContract")
        return (node as TS.NodeWithTypeArguments).typeArguments?.[2];
      const { type, typeParameters, heritageClauses } = meaning as Partial<
        Pick<TS.TypeAliasDeclaration, "type"> & Omit<TS.InterfaceDeclaration, "kind">
      >;
      if (typeParameters) continue;
      for (const next of type ? [type] : (heritageClauses?.[0]?.types ?? [])) pending.add(next);
    }
  }
  return undefined;
}

export function addingToContract(checker: Checker, { contract, source, names }: Explanation): Fix[] {
  const union = contract && effectsNodeOf(checker, contract);
  if (!union || !source) return [];
  const effects = source.effects.filter((effect) => namesOf(checker, effect).some((name) => names.includes(name)));
  const added = effects.map((effect) => writtenType(checker, union.getSourceFile(), effect));
  if (!added.every(isWritten)) return [];
  const name = ts.isTypeReferenceNode(contract) && !contract.typeArguments ? ` ${shortText(contract) ?? ""}` : "";
  const distinct = [...new Map(added.map((one) => [one.text, one])).values()];
  return [{ title: `Add ${listOf(names)} to the contract${name}`.trim(), edits: joiningUnion(union, distinct) }];
}
