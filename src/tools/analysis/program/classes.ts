/** Small questions about a class's syntax. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { type FunctionNode, isFunctionNode, isSuper, ownNodesOf } from "./tree.js";

export const constructorOf = (node: TS.ClassLikeDeclaration): FunctionNode | undefined =>
  node.members.flatMap((one): TS.Node[] => (ts.isConstructorDeclaration(one) ? [one] : [])).find(isFunctionNode);

/** The `super(...)` of a class's constructor. None if the class has no constructor, and hands its arguments on. */
export function superCallsOf(node: TS.ClassLikeDeclaration): TS.CallExpression[] | undefined {
  const maker = constructorOf(node);
  return maker && ownNodesOf(maker, ts.isCallExpression).filter(({ expression }) => isSuper(expression));
}
