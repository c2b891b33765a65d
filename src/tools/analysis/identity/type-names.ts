/** What version 2 of the lock calls an effect's type. No name depends on the compiler, or on the order of fields. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isLibraryFile } from "../program/packages.js";
import { isStructured } from "../program/result-types.js";
import { nameOf } from "../program/tree.js";
import { sortFields, sortUnions } from "./effect-names.js";
import { discriminantsIn, shapeOf } from "./shapes.js";

export const STEP = " > ";

/** The class or interface of which `type` is the JSON form. Its fields still lead to their declarations. */
function originalOf(checker: Checker, type: TS.Type): string | undefined {
  const symbol = isStructured(type) ? checker.symbolOfType(type) : undefined;
  const [made] = symbol ? checker.declarationsOf(symbol) : [];
  if (made?.kind !== ts.SyntaxKind.MappedType || !isLibraryFile(made.getSourceFile())) return undefined;
  const owners = checker.properties(type).flatMap((field) => {
    const [declaration] = checker.declarationsOf(field);
    const owner = declaration && (ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
    return owner ?? [];
  });
  const depthOf = (owner: TS.Node): number =>
    ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner)
      ? shapeOf(checker, checker.typeAt(owner)).lineage.length
      : 0;
  const [nearest] = [...new Set(owners)].sort((a, b) => depthOf(b) - depthOf(a));
  return (
    nearest && (nameOf(nearest) ?? (ts.isTypeAliasDeclaration(nearest.parent) ? nameOf(nearest.parent) : undefined))
  );
}

export const typeName = memoIn((checker: Checker, type: TS.Type): string => {
  const { kind, name, lineage, discriminants } = shapeOf(checker, type);
  if (kind === "class" && name !== undefined) return name;
  const isJoined = (type.flags & ts.TypeFlags.Intersection) !== 0;
  const base = kind === "object" ? (name ?? (isJoined ? lineage[0] : undefined)) : undefined;
  if (base === undefined) return originalOf(checker, type) ?? sortUnions(sortFields(sortUnions(checker.print(type))));
  // As the `reason` of an error in the style of canfail/union.
  const fixed = discriminantsIn({ discriminants }).flatMap((key) =>
    key !== "_tag" && discriminants[key]?.length === 1 ? discriminants[key] : [],
  );
  return [base, ...fixed.filter((text) => text.startsWith('"'))].join(STEP);
});
