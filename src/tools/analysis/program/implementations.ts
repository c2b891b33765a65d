/** The project's functions that a call of a member may run: those that implement it, or override it. */
import type * as TS from "typescript";
import { type Checker, isOwnFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { membersNamed } from "./project-index.js";
import { isResultLike, isStructured, membersOf, returnTypesOf, settled } from "./result-types.js";
import { declarationsAt } from "./symbols.js";
import { hasModifier, nameOf } from "./tree.js";

/** The types that a class extends or implements, at any distance. */
export const supertypesOf = memoIn((checker: Checker, node: TS.ClassLikeDeclaration): readonly TS.Type[] => {
  const found = new Set<TS.Type>();
  const add = ({ heritageClauses }: TS.ClassLikeDeclaration | TS.InterfaceDeclaration): void => {
    for (const clause of heritageClauses ?? []) for (const base of clause.types) found.add(checker.typeAt(base));
  };
  add(node);
  for (const type of found) {
    const symbol = isStructured(type) ? checker.symbolOfType(type) : undefined;
    for (const one of symbol ? checker.declarationsOf(symbol) : [])
      if (ts.isClassLike(one) || ts.isInterfaceDeclaration(one)) add(one);
  }
  return [...found];
});

/** The types that the owner of `candidate` is stated to have. */
function statedTypes(checker: Checker, { parent: owner }: TS.Node): readonly TS.Type[] {
  if (ts.isClassLike(owner)) return supertypesOf(checker, owner);
  const expected = checker.contextualType(owner);
  return expected ? settled(checker, expected) : [];
}

function declares(checker: Checker, type: TS.Type, name: string, declaration: TS.Node): boolean {
  const property = isStructured(type) ? checker.property(type, name) : undefined;
  return property !== undefined && checker.declarationsOf(property).some((one) => one === declaration);
}

/** Nothing need say that an object implements an interface. A match by chance is unlikely only where Results are involved. */
function mayBeImplementedSilently(checker: Checker, declaration: TS.Node): boolean {
  const { name } = declaration as TS.NamedDeclaration;
  if (!name || ts.isClassLike(declaration.parent)) return false;
  return returnTypesOf(checker, checker.typeAt(name)).some((type) => isResultLike(checker, type));
}

/** A class that is given the interface uses it. A wrapper that also stands in for it would say so. */
const isClientOf = (checker: Checker, owner: TS.Node, declaration: TS.Node): boolean =>
  ts.isClassLike(owner) &&
  owner.members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => [...parameters])
    .some(({ name }) => declares(checker, checker.typeAt(name), nameOf(declaration) ?? "", declaration));

function fitsSilently(checker: Checker, candidate: TS.Node, declaration: TS.Node): boolean {
  if (isClientOf(checker, candidate.parent, declaration)) return false;
  const [own, wanted] = [checker.typeAt(candidate.parent), checker.typeAt(declaration.parent)];
  if (!(declaration.parent as Partial<TS.InterfaceDeclaration>).typeParameters)
    return membersOf(checker, own).some((type) => checker.isAssignable(type, wanted));
  // A generic interface fits nothing until it has its arguments, so its members' names must do.
  return checker
    .properties(wanted)
    .every(({ name, flags }) => flags & ts.SymbolFlags.Optional || checker.property(own, name));
}

/** The members, and the assigned values, that stand in for the member `declaration`. */
export const implementationsOf = memoIn((checker: Checker, declaration: TS.Node): readonly TS.Node[] => {
  const name = nameOf(declaration);
  const isClosed =
    ts.isObjectLiteralExpression(declaration.parent) ||
    hasModifier(declaration, ts.ModifierFlags.Private | ts.ModifierFlags.Static);
  if (name === undefined || isClosed || !isOwnFile(checker, declaration.getSourceFile())) return [];
  const others = membersNamed(checker, name).filter(
    (one) => one.parent !== declaration.parent && !hasModifier(one, ts.ModifierFlags.Abstract),
  );
  const isSilent = others.length > 0 && mayBeImplementedSilently(checker, declaration);
  return others.flatMap((candidate) => {
    if (ts.isPropertyAccessExpression(candidate)) {
      const isSame = declarationsAt(checker, candidate.name).some((one) => one === declaration);
      return isSame ? [(candidate.parent as TS.BinaryExpression).right] : [];
    }
    const isStated = statedTypes(checker, candidate).some((type) => declares(checker, type, name, declaration));
    return isStated || (isSilent && fitsSilently(checker, candidate, declaration)) ? [candidate] : [];
  });
});
