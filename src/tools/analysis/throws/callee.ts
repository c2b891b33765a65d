/** From the expression that is called to the function that runs. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type FunctionNode, isFunctionNode, unwrap } from "../tree.js";
import { isLibraryFile, libraryName } from "../library.js";
import { isResultLike, returnTypesOf } from "../result-types.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../sources.js";
import { declarationsAt } from "../symbols.js";
import { captures } from "./capturing.js";

/** The expression that a declaration stands for, if that is fixed. */
function valueOf(declaration: TS.Node): TS.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  return ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

export interface Body {
  readonly fn: FunctionNode;
  /** True behind `safeFn`, which runs a generator to its end as part of the call. */
  readonly driven: boolean;
}

/** A function of this project; or one of a referenced project, by its declaration here. */
export type Target = Body | { readonly built: TS.Node };

/** What a declaration stands for. */
function targetAt(checker: Checker, declaration: TS.Node, seen: Set<TS.Node>): Target | undefined {
  if (isBuilt(checker, declaration)) return builtTarget(checker, declaration);
  if (isProjectFunction(declaration))
    return ts.isAccessor(declaration) ? undefined : { fn: declaration, driven: false };
  const value = valueOf(declaration);
  return value && targetOf(checker, value, seen);
}

/** The same in the project that a built declaration was made from, with that project's checker. */
export function targetInSource(checker: Checker, built: TS.Node): { checker: Checker; target: Target } | undefined {
  for (const source of sourcesOf(checker, built)) {
    const owner = checkerAt(checker, source);
    const target = targetAt(owner, source, new Set());
    if (target) return { checker: owner, target };
  }
  return undefined;
}

/** One that returns a Result answers for its own throws, so its project need not be opened. */
export function isBuiltAndTracked(checker: Checker, built: TS.Node): boolean {
  const { name } = built as TS.NamedDeclaration;
  return name !== undefined && returnTypesOf(checker, checker.typeAt(name)).some((type) => isResultLike(checker, type));
}

function builtTarget(checker: Checker, built: TS.Node): Target | undefined {
  const hasBody = (): boolean => isBuiltAndTracked(checker, built) || targetInSource(checker, built) !== undefined;
  return rememberFor(checker, built, "body", hasBody) ? { built } : undefined;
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
    return target && "fn" in target ? { fn: target.fn, driven: true } : target;
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return undefined;
  for (const declaration of declarationsAt(checker, node)) {
    const target = targetAt(checker, declaration, seen);
    if (target) return target;
  }
  return undefined;
}

const isProjectFunction = (node: TS.Node): node is FunctionNode =>
  isFunctionNode(node) && !isLibraryFile(node.getSourceFile());

/** The function behind a signature, for constructors, and for closures that no name leads to. */
export function targetOfSignature(checker: Checker, declaration: TS.Node | undefined): Target | undefined {
  if (declaration && ts.isConstructorDeclaration(declaration) && isBuilt(checker, declaration))
    return builtTarget(checker, declaration);
  const candidates =
    declaration && ts.isConstructorDeclaration(declaration)
      ? declaration.parent.members.filter(ts.isConstructorDeclaration)
      : [declaration];
  const fn = candidates.find((candidate) => candidate && isProjectFunction(candidate)) as FunctionNode | undefined;
  return fn && { fn, driven: false };
}
