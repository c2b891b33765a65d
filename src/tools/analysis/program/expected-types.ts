/** The type that the place of a function gives it. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import type { Checker } from "../../compiler/checker.js";
import { supertypesOf } from "./implementations.js";
import { membersOf, propertyType } from "./result-types.js";
import { nameOf } from "./tree.js";

/** The types that a function, or the name of one, is expected to have. */
export function expectedTypesOf(checker: Checker, node: TS.Node): TS.Type[] {
  const isValue = ts.isExpression(node);
  const own = isValue && !ts.isShorthandPropertyAssignment(node.parent) ? checker.contextualType(node) : undefined;
  if (own) return [own];
  // A member has the type that its object's interface, or its class's, gives it.
  const holder = isValue ? node.parent : node;
  const owner = holder.parent;
  const expected = ts.isObjectLiteralExpression(owner) ? checker.contextualType(owner) : undefined;
  const owners = ts.isClassLike(owner) ? supertypesOf(checker, owner) : expected ? membersOf(checker, expected) : [];
  return owners.flatMap((type) => propertyType(checker, type, nameOf(holder) ?? "") ?? []);
}
