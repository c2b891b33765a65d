/** Whether code outside the project may call a function that the project declares. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { dependencyCalledBy } from "../../flow/calls/callees.js";
import { supertypesOf, usesOfMember } from "../../program/implementations.js";
import { isLibraryFile, isOwnCode } from "../../program/packages.js";
import { exportedNamesOf, referencesTo } from "../../program/references.js";
import { declarationsAt, declarationsOfKey } from "../../program/symbols.js";
import {
  closest,
  contains,
  hasModifier,
  isConstruction,
  isPublic,
  keyOfMember,
  unwrap,
  wrapped,
} from "../../program/tree.js";
import { offeredDeclarationsOf } from "./offered.js";

export const isMember = (node: TS.Node): boolean =>
  !ts.isSourceFile(node) && (ts.isClassLike(node.parent) || ts.isObjectLiteralExpression(node.parent));

/** The places outside tests, and outside itself, that name a declaration or a member that it stands in for. */
export const usesOfDeclaration = memoIn((checker: Checker, declaration: TS.Node): readonly TS.Node[] => {
  const references = isMember(declaration) ? usesOfMember(checker, declaration) : referencesTo(checker, declaration);
  return ts.isClassLike(declaration) ? references : references.filter((node) => !contains(declaration, node));
});

/** As the `Page` of `<Page />`, which the framework calls. */
const isTag = (node: TS.Node): boolean => (node.parent as Partial<TS.JsxOpeningElement>).tagName === node;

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

/** Whether it is exported for the sake of others than the project's own files. */
const isForOutside = (checker: Checker, top: TS.Node): boolean =>
  exportedNamesOf(checker, top).length > 0 &&
  (offeredDeclarationsOf(checker).has(top) || !isUsedElsewhere(checker, top));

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

function isMemberCalledFromOutside(checker: Checker, member: TS.Node): boolean {
  const { parent: owner } = member;
  if (
    ts.isClassLike(owner) &&
    (isDecoratedByDependency(checker, member) || isOfDependencysType(checker, member, owner))
  )
    return true;
  if (hasModifier(member, ts.ModifierFlags.Private) || keyOfMember(member)?.startsWith("#")) return false;
  const top = topOf(member);
  if (isPublic(member) && offeredDeclarationsOf(checker).has(top)) return true;
  if (ts.isObjectLiteralExpression(owner) && isReachedWhole(checker, owner)) return false;
  const uses = usesOfDeclaration(checker, member);
  if (uses.length === 0 || uses.some(isTag)) return true;
  return isPublic(member) && isForOutside(checker, top) && !isUsedElsewhere(checker, member);
}

/** Whether a function, a method or a class's constructor is an entry point by who calls it. */
export const isCalledFromOutside = memoIn((checker: Checker, declaration: TS.Node): boolean => {
  if (isMember(declaration)) return isMemberCalledFromOutside(checker, declaration);
  if (closest(declaration.parent, ts.isFunctionLike)) return false;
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
