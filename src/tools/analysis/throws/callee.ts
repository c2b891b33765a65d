/** From the expression that is called to the function that runs. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type FunctionNode, isFunctionNode, unwrap } from "../tree.js";
import { isLibraryFile, libraryName } from "../library.js";
import { declarationsAt } from "../symbols.js";
import { captures } from "./capturing.js";

/** The expression that a declaration stands for, if that is fixed. */
function valueOf(declaration: TS.Declaration): TS.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  return ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

export interface Target {
  readonly fn: FunctionNode;
  /** True behind `safeFn`, which runs a generator to its end as part of the call. */
  readonly driven: boolean;
}

/**
 * The project's function that `expression` refers to. It follows the value, not the type: under an annotation such as
 * `Implementation<C>`, the type no longer leads to a body.
 */
export function targetOf(checker: Checker, expression: TS.Node, seen = new Set<TS.Node>()): Target | undefined {
  const node = unwrap(expression as TS.Expression);
  if (seen.has(node) || isLibraryFile(node.getSourceFile())) return undefined;
  seen.add(node);
  if (isFunctionNode(node)) return { fn: node, driven: false };

  if (ts.isCallExpression(node) && libraryName(checker, node) === "unify")
    return node.arguments[0] && targetOf(checker, node.arguments[0], seen);
  if (ts.isCallExpression(node) && libraryName(checker, node) === "safeFn") {
    const body = captures("safeFn", node) ? undefined : node.arguments[0];
    const target = body && targetOf(checker, body, seen);
    return target && { fn: target.fn, driven: true };
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return undefined;
  for (const declaration of declarationsAt(checker, node)) {
    if (isProjectFunction(declaration) && !ts.isAccessor(declaration)) return { fn: declaration, driven: false };
    const value = valueOf(declaration);
    const target = value && targetOf(checker, value, seen);
    if (target) return target;
  }
  return undefined;
}

const isProjectFunction = (node: TS.Node): node is FunctionNode =>
  isFunctionNode(node) && !isLibraryFile(node.getSourceFile());

/** The function behind a signature, for constructors, and for closures that no name leads to. */
export function targetOfSignature(declaration: TS.Node | undefined): Target | undefined {
  const candidates =
    declaration && ts.isConstructorDeclaration(declaration)
      ? declaration.parent.members.filter(ts.isConstructorDeclaration)
      : [declaration];
  const fn = candidates.find((candidate) => candidate && isProjectFunction(candidate)) as FunctionNode | undefined;
  return fn && { fn, driven: false };
}
