/** From a declaration to the values that it may hold. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT, member } from "../../models/accesses.js";
import { isOwnCode } from "../../program/packages.js";
import { declarationsAt, exportNamed, importedByType } from "../../program/symbols.js";
import {
  closest,
  hasModifier,
  hasValue,
  isFunctionNode,
  isVariable,
  nameNodeOf,
  valuesAmong,
} from "../../program/tree.js";
import { fromSignature } from "../calls/dependencies.js";
import { type Flow, fromEach, join, none, to, toDeclarations } from "../edges.js";
import { isCall, isPhase, mayMeet, type Query } from "../query.js";
import { unknown } from "../unknown.js";
import { writtenThrough } from "../writes/holders.js";
import { fromClass } from "./classes.js";
import { fromFunction } from "./functions.js";
import { fromAnyImplementation, fromMember } from "./members.js";
import { fromVariable } from "./variables.js";

/** What `declare const read: typeof own` stands for. */
const aliasedByType = (checker: Checker, node: TS.VariableDeclaration): readonly TS.Node[] =>
  node.type && ts.isTypeQueryNode(node.type)
    ? declarationsAt(checker, node.type.exprName)
    : importedByType(checker, node);

const isAmbient = (node: TS.Node): boolean =>
  node.getSourceFile().isDeclarationFile ||
  closest(node, (one) => hasModifier(one, ts.ModifierFlags.Ambient)) !== undefined;

function fromAmbient(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  if (!ts.isVariableDeclaration(node)) return fromSignature(checker, query);
  const aliased = valuesAmong(aliasedByType(checker, node));
  return aliased.length > 0 && aliased.every((one) => isOwnCode(checker, one))
    ? toDeclarations(aliased, path)
    : fromSignature(checker, query);
}

/** A module or a namespace as an object, as `import * as sql` gives. */
function fromModule(checker: Checker, query: Query): Flow {
  const [access, ...rest] = query.path;
  const module = checker.symbolAt(nameNodeOf(query.node));
  if (!module || !access || (access !== ELEMENT && access.kind !== "member"))
    return isPhase(access) ? none("a module is no promise") : unknown(checker, query, "lost");
  const names = checker
    .exportsOf(module)
    .map(({ name }) => name)
    .filter((name) => mayMeet(member(name), access));
  return names.length > 0
    ? fromEach(names, (name) => toDeclarations(exportNamed(checker, module, name), rest))
    : unknown(checker, query, "lost");
}

/** The flow from a query whose node is a declaration or a function; `undefined` for any other expression. */
export function fromDeclaration(checker: Checker, query: Query): Flow | undefined {
  const { node, path } = query;
  if (isFunctionNode(node)) return fromFunction(checker, query, node);
  if (ts.isExpression(node) && !ts.isClassLike(node)) return undefined;
  if (ts.isSourceFile(node) || ts.isModuleDeclaration(node))
    return isOwnCode(checker, node) ? fromModule(checker, query) : unknown(checker, query, "declared");
  const isMember =
    !ts.isSourceFile(node.parent) && !isVariable(node) && !ts.isClassLike(node) && !ts.isFunctionDeclaration(node);
  if (isAmbient(node) && !(isMember && isOwnCode(checker, node))) return fromAmbient(checker, query);
  if (ts.isClassLike(node)) return fromClass(checker, query, node);
  if (isVariable(node)) return fromVariable(checker, node, path);
  if (ts.isPropertyAssignment(node)) return to(node.initializer, path);
  if (ts.isShorthandPropertyAssignment(node)) return to(node.name, path);
  if (ts.isExportAssignment(node)) return join(to(node.expression, path), writtenThrough(checker, node, path));
  if (ts.isPropertyDeclaration(node) && hasValue(node)) return fromMember(checker, node, path);
  return isMember && isCall(path[0])
    ? fromAnyImplementation(checker, query, true)
    : unknown(checker, query, "declared");
}
