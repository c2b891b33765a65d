/** Which functions a call runs. It follows the value, not the type: an annotation would no longer lead to a body. */
import type * as TS from "typescript";
import { type Checker, isOwnFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { valuesAmong } from "./endings.js";
import { BODY, CALLED, type Path } from "./query.js";
import { errorsAt, parametersAt } from "./solver.js";
import { implementationsOf } from "../program/implementations.js";
import { isLibraryFile } from "../models/library.js";
import { declarationsAt } from "../program/symbols.js";
import { isFunctionNode, isName, unwrap } from "../program/tree.js";

/** A function that a caller passes in: the parameter itself, or the member `path` of it. */
export interface Callback {
  readonly parameter: TS.ParameterDeclaration;
  readonly path: Path;
}

export interface Callees {
  /** The project's functions, and the declarations that stand for those of a referenced project. */
  readonly bodies: readonly TS.Node[];
  readonly callbacks: readonly Callback[];
}

const NONE: Callees = { bodies: [], callbacks: [] };

export const isOwnCode = (checker: Checker, node: TS.Node): boolean =>
  isOwnFile(checker, node.getSourceFile()) && !isLibraryFile(node.getSourceFile());

/** What calling the member `path` of `node` may run. */
export function calleesWithin(checker: Checker, node: TS.Node, path: Path): Callees {
  const start = { node, path: [...path, CALLED, BODY] };
  const bodies = errorsAt(checker, [start]).flatMap(({ body }) => body ?? []);
  const callbacks = parametersAt(checker, start)
    .map(({ parameter, path: inner }) => ({ parameter, path: inner.slice(0, -2) }))
    // A method of a service that is passed around is one of its implementations, and no callback.
    .filter(({ path: inner }) => inner.length === 0 || (inner.length === 1 && bodies.length === 0));
  return { bodies, callbacks };
}

/** The function that a declaration is, or that a constant is set to. */
function functionIn(declaration: TS.Node): TS.Node | undefined {
  if (isFunctionNode(declaration)) return ts.isAccessor(declaration) ? undefined : declaration;
  const isConstant = ts.isVariableDeclaration(declaration) && (declaration.parent.flags & ts.NodeFlags.Const) !== 0;
  const value = isConstant && declaration.initializer ? unwrap(declaration.initializer) : undefined;
  return value && isFunctionNode(value) ? value : undefined;
}

export const calleesOf = memoIn((checker: Checker, expression: TS.Node): Callees => {
  const node = unwrap(expression as TS.Expression);
  if (isFunctionNode(node)) return { bodies: [node], callbacks: [] };
  // Most calls name a dependency's function, or the one body that there is.
  const declarations = isName(node) ? valuesAmong(declarationsAt(checker, node)) : [];
  if (declarations.length > 0 && !declarations.some((one) => isOwnCode(checker, one))) return NONE;
  const [only] = declarations.length === 1 ? declarations : [];
  const fn = only && functionIn(only);
  if (fn && !(ts.isClassLike(only.parent) && implementationsOf(checker, only).length > 0))
    return { bodies: [fn], callbacks: [] };
  return calleesWithin(checker, node, []);
});
