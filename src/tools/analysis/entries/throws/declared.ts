/** The functions that a file declares: at its top, or as the members of classes and objects. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { Query } from "../../flow/query.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  closest,
  functionOf,
  isConstant,
  isVariable,
  returnedExpressions,
  rootOf,
  unwrap,
} from "../../program/tree.js";
import { isMember } from "./callers.js";
import { functionsIn, isOwnFunction } from "./handed.js";

const isAtTop = (node: TS.Node): boolean => !closest(node.parent, ts.isFunctionLike);

function valueOf(node: TS.Node): TS.Expression | undefined {
  // `export default load` exports the declaration of `load`.
  if (ts.isExportAssignment(node)) return ts.isIdentifier(node.expression) ? undefined : node.expression;
  const isOwnName = ts.isShorthandPropertyAssignment(node) || ts.isBindingElement(node);
  const { name, initializer } = node as Partial<TS.VariableDeclaration>;
  return isOwnName && name && ts.isIdentifier(name) ? name : initializer;
}

/** Whether `value` is itself a function of the project's. In a function, one that was passed in is declared elsewhere. */
function isFunction(checker: Checker, value: TS.Expression): boolean {
  const isItself = ({ node, path }: Query): boolean =>
    path.length === 0 && closest(node, isMember) === closest(value, isMember);
  const isPassedIn = ({ node }: Query): boolean =>
    ts.isExpression(node) &&
    !isAtTop(node) &&
    declarationsAt(checker, rootOf(node)).some((one) => isVariable(one) && !isConstant(one));
  return functionsIn(checker, value).some((one) => isItself(one) && !isPassedIn(one) && isOwnFunction(checker, one));
}

/** Whether a node declares a function. A class stands for its constructor. */
export function declaresFunction(checker: Checker, node: TS.Node): boolean {
  if (ts.isSourceFile(node) || ts.isConstructorDeclaration(node)) return false;
  if (ts.isClassDeclaration(node)) return true;
  const isHolder = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isFunctionDeclaration(node);
  if (!isMember(node) && !ts.isExportAssignment(node) && !(isHolder && isAtTop(node))) return false;
  const value = valueOf(node);
  return (
    functionOf(node) !== undefined ||
    (value !== undefined && (ts.isClassLike(unwrap(value)) || isFunction(checker, value)))
  );
}

/** Whether such a function gives another, as `requireRole("staff")` does. */
export function givesFunction(checker: Checker, declaration: TS.Node): boolean {
  const fn = ts.isAccessor(declaration) ? undefined : functionOf(declaration);
  const mayBeFunction = (value: TS.Expression): boolean =>
    functionOf(unwrap(value)) !== undefined || ts.isIdentifier(unwrap(value));
  return (
    fn !== undefined && returnedExpressions(fn).some((value) => mayBeFunction(value) && isFunction(checker, value))
  );
}
