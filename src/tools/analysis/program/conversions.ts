/**
 * The types that an object comes to be seen as. Nothing need say that it implements an interface:
 *
 *     const disk = new Disk();
 *     serve(disk); // Here it becomes a Store.
 */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { referencesTo, referencesToImport, selfReferencesIn } from "./references.js";
import { settled } from "./result-types.js";
import { alternatives, isBinary, isMemberAccess, isWrapper } from "./tree.js";

export interface Conversions {
  /** Those that the places which it is put in ask for. */
  readonly types: readonly TS.Type[];
  /** Whether it goes somewhere, and so may be seen as any other type that it fits. */
  readonly escapes: boolean;
}

function conversionsFrom(checker: Checker, starts: readonly TS.Node[]): Conversions {
  const types = new Set<TS.Type>();
  let escapes = false;
  const values = new Set(starts);
  for (const node of values) {
    const { parent } = node;
    if (ts.isBindingElement(node)) escapes = true;
    if (!ts.isExpression(node) || isMemberAccess(parent) || ts.isExpressionStatement(parent)) continue;
    if (ts.isSpreadAssignment(parent)) values.add(parent.parent);
    else if (isWrapper(parent) || alternatives(parent).some((one) => one === node)) values.add(parent);
    const isSpreadOrPassedOn = values.has(parent) || ts.isSpreadAssignment(parent);
    const expected = checker.contextualType(node);
    for (const type of expected ? settled(checker, expected) : []) types.add(type);
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && !parent.type)
      for (const reference of referencesTo(checker, parent)) values.add(reference);
    else if (!isSpreadOrPassedOn) escapes = true;
  }
  return { types: [...types], escapes };
}

const isCreation = (reference: TS.Node): boolean =>
  ts.isNewExpression(reference.parent) && reference.parent.expression === reference;

/** A subclass has conversions of its own, and a test or a static call makes no instance. */
const isIdle = ({ parent }: TS.Node): boolean =>
  ts.isExpressionWithTypeArguments(parent) ||
  isMemberAccess(parent) ||
  isBinary(parent, ts.SyntaxKind.InstanceOfKeyword);

function ofInstances(checker: Checker, node: TS.ClassLikeDeclaration): Conversions {
  const references = referencesTo(checker, node);
  const made = conversionsFrom(checker, [
    ...references.filter(isCreation).map(({ parent }) => parent),
    ...selfReferencesIn(node).filter((self) => !isCreation(self)),
  ]);
  // Whoever is given the class may make one: `container.bind(STORE).to(Disk)`, or a decorator.
  const isHandedOver =
    !ts.isClassDeclaration(node) ||
    (node.modifiers?.some(ts.isDecorator) ?? false) ||
    references.some((one) => !isCreation(one) && !isIdle(one));
  return { types: made.types, escapes: made.escapes || isHandedOver };
}

/** For an object literal, the instances of a class, or the module that `import * as name` or `import()` gives. */
export const conversionsOf = memoIn((checker: Checker, node: TS.Node): Conversions => {
  if (ts.isClassLike(node)) return ofInstances(checker, node);
  if (ts.isNamespaceImport(node)) return conversionsFrom(checker, referencesToImport(checker, node));
  return ts.isObjectLiteralExpression(node) ? conversionsFrom(checker, [node]) : { types: [], escapes: true };
});

/** For a class itself, whose static members may stand in for an interface. */
export const conversionsOfStatics = memoIn((checker: Checker, node: TS.Node): Conversions =>
  conversionsFrom(
    checker,
    referencesTo(checker, node).filter((one) => !isCreation(one) && !isIdle(one)),
  ),
);
