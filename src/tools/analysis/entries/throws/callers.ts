/** Whether code outside the project may call a function that the project declares. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { dependencyCalledBy } from "../../flow/calls/callees.js";
import { builtInOwner } from "../../models/library.js";
import { supertypesOf, usesOfMember } from "../../program/implementations.js";
import { isInTests, isLibraryFile, isOwnCode } from "../../program/packages.js";
import { exportedNamesOf, referencesTo } from "../../program/references.js";
import { declarationsAt, declarationsOfKey } from "../../program/symbols.js";
import {
  closest,
  contains,
  hasModifier,
  isConstruction,
  isPublic,
  isTag,
  isWrapper,
  keyOfMember,
  unwrap,
  wrapped,
} from "../../program/tree.js";
import { isOffered } from "./offered.js";

export const isMember = (node: TS.Node): boolean =>
  !ts.isSourceFile(node) && (ts.isClassLike(node.parent) || ts.isObjectLiteralExpression(node.parent));

/** The places outside tests, generated files and itself that name a declaration or a member that it stands in for. */
export const usesOfDeclaration = memoIn((checker: Checker, declaration: TS.Node): readonly TS.Node[] => {
  const references = isMember(declaration) ? usesOfMember(checker, declaration) : referencesTo(checker, declaration);
  const isOfItself = (node: TS.Node): boolean => !ts.isClassLike(declaration) && contains(declaration, node);
  const counts = (file: TS.SourceFile): boolean =>
    !isInTests(file) && (file === declaration.getSourceFile() || !checker.references.isIgnored(file));
  return references.filter((node) => !isOfItself(node) && counts(node.getSourceFile()));
});

const isUsedElsewhere = (checker: Checker, declaration: TS.Node): boolean =>
  usesOfDeclaration(checker, declaration).some((node) => node.getSourceFile() !== declaration.getSourceFile());

/** The declaration at the top of a file that `node` is or lies in. */
export const topOf = (node: TS.Node): TS.Node =>
  closest(
    node,
    (one) =>
      ts.isSourceFile(one.parent) || (ts.isVariableDeclaration(one) && ts.isSourceFile(one.parent.parent.parent)),
  ) ?? node;

export const isExported = (checker: Checker, node: TS.Node): boolean =>
  exportedNamesOf(checker, topOf(node)).length > 0;

/** In a file with no import or export, every name is a global. */
const isInScript = (checker: Checker, node: TS.Node): boolean => !checker.symbolAt(node.getSourceFile());

/** Whether it is exported for the sake of others than the project's own files. */
const isForOutside = (checker: Checker, top: TS.Node): boolean =>
  exportedNamesOf(checker, top).length > 0 &&
  !(isInScript(checker, top) && usesOfDeclaration(checker, top).length > 0) &&
  (isOffered(checker, top) || !isUsedElsewhere(checker, top));

function isDecoratedByDependency(checker: Checker, member: TS.Node): boolean {
  const { modifiers = [] } = member as Partial<TS.MethodDeclaration>;
  return [...modifiers].filter(ts.isDecorator).some(({ expression }) => {
    const declarations = declarationsAt(checker, ts.isCallExpression(expression) ? expression.expression : expression);
    return declarations.some((one) => !isOwnCode(checker, one));
  });
}

/** As the `canActivate` of a guard, or the `_transform` of a stream. */
function isOfDependencysType(checker: Checker, member: TS.Node, owner: TS.ClassLikeDeclaration): boolean {
  const isForeign = (one: TS.Node): boolean => !isOwnCode(checker, one) && !isLibraryFile(one.getSourceFile());
  return supertypesOf(checker, owner).some((type) =>
    declarationsOfKey(checker, type, keyOfMember(member) ?? "").some(isForeign),
  );
}

/** Whether an object's members are reached without their names: it is a table, or what a dependency is given. */
function isReachedWhole(checker: Checker, object: TS.Node): boolean {
  const { parent } = wrapped(object);
  const isIndexed = (node: TS.Node): boolean => ts.isElementAccessExpression(wrapped(node).parent);
  if (ts.isPropertyAssignment(parent)) return isReachedWhole(checker, parent.parent);
  if (ts.isArrayLiteralExpression(parent)) return isReachedWhole(checker, parent);
  if (isConstruction(parent))
    return (
      dependencyCalledBy(checker, parent) !== undefined ||
      declarationsAt(checker, unwrap(parent.expression)).some((one) => isLibraryFile(one.getSourceFile()))
    );
  const isHeld = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return isIndexed(object) || (isHeld && usesOfDeclaration(checker, parent).some(isIndexed));
}

/** As `hooks` in `register(hooks)`, or in `serve({ hooks })`. */
function isGivenByName(checker: Checker, object: TS.Node): boolean {
  const isPart = ({ parent }: TS.Node): boolean =>
    isWrapper(parent) ||
    isMember(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent);
  const takerOf = (node: TS.Node): TS.Node => (isPart(node) ? takerOf(node.parent) : node.parent);
  const isGiven = (use: TS.Node): boolean => {
    const taker = takerOf(use);
    return isConstruction(taker) && !builtInOwner(checker, taker) && dependencyCalledBy(checker, taker) !== undefined;
  };
  const holder = takerOf(object);
  return ts.isVariableDeclaration(holder) && usesOfDeclaration(checker, holder).some(isGiven);
}

function isMemberCalledFromOutside(checker: Checker, member: TS.Node): boolean {
  const { parent: owner } = member;
  if (
    ts.isClassLike(owner) &&
    (isDecoratedByDependency(checker, member) || isOfDependencysType(checker, member, owner))
  )
    return true;
  if (hasModifier(member, ts.ModifierFlags.Private) || keyOfMember(member)?.startsWith("#")) return false;
  if (isOffered(checker, member)) return true;
  if (ts.isObjectLiteralExpression(owner) && isGivenByName(checker, owner)) return true;
  if (ts.isObjectLiteralExpression(owner) && isReachedWhole(checker, owner)) return false;
  const uses = usesOfDeclaration(checker, member);
  if (uses.length === 0 || uses.some(isTag)) return true;
  return isPublic(member) && isForOutside(checker, topOf(member)) && !isUsedElsewhere(checker, member);
}

/** Whether a function, a method or a class's constructor is an entry point by who calls it. */
export const isCalledFromOutside = memoIn((checker: Checker, declaration: TS.Node): boolean => {
  if (isMember(declaration)) return isMemberCalledFromOutside(checker, declaration);
  if (closest(declaration.parent, ts.isFunctionLike) || ts.isParameter(declaration)) return false;
  if (isForOutside(checker, declaration)) return true;
  const uses = usesOfDeclaration(checker, declaration);
  if (!ts.isClassLike(declaration)) return uses.some(isTag);
  // A container makes the instances of a class that it is given.
  const isBuilt = ({ parent }: TS.Node): boolean =>
    ts.isNewExpression(parent) || ts.isExpressionWithTypeArguments(parent);
  return (
    !uses.some(isBuilt) &&
    uses.some((node) => !ts.isPropertyAccessExpression(node.parent) && !ts.isBinaryExpression(node.parent))
  );
});

/** Whether it is an entry point only because no other file uses it. It may then be a helper that is exported for its tests. */
export const isMerelyUnused = (checker: Checker, declaration: TS.Node): boolean =>
  !isMember(declaration) && !isOffered(checker, declaration) && !usesOfDeclaration(checker, declaration).some(isTag);
