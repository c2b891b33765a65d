/**
 * From `TABLE[key]` to the member that each call picks, so that one which nobody picks is in no answer:
 *
 *     const fail = (key: keyof typeof CODES) => err(new Fault(CODES[key]));
 */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT, member } from "../../models/accesses.js";
import { lifeOf } from "../../program/references.js";
import { declarationsAt } from "../../program/symbols.js";
import { alternatives, closest, isConstant, isName, type MemberAccess, rootOf } from "../../program/tree.js";
import { type Flow, fromEach, symbolic, to } from "../edges.js";
import { type Access, isPhase, type Path, soughtBy } from "../query.js";

export type Key = Extract<Access, { kind: "key" }>;

/** To any member of the table. The later slots of an error are left out, as each would be of any member too. */
export function fromWholeTable({ table }: Key, path: Path): Flow {
  const sought = soughtBy(path, "constant");
  const later = sought?.later.filter(({ role, literal, part }) => role === "discriminant" || (part ?? literal));
  return to(table, [ELEMENT, ...(sought && later ? [...path.slice(0, -1), { ...sought, later }] : path)]);
}

/** For a table at the top of a file, which is the same in every call. `undefined` for any other access. */
export function fromTable(checker: Checker, node: MemberAccess, path: Path): Flow | undefined {
  if (!ts.isElementAccessExpression(node) || !isName(node.expression)) return undefined;
  const [declaration] = declarationsAt(checker, rootOf(node.expression));
  const isFixed = declaration && isConstant(declaration) && !closest(declaration, ts.isFunctionLike);
  const isForError = !path.some((access) => isPhase(access) || ["passed", "body", "key"].includes(access.kind));
  return isFixed && isForError
    ? to(node.argumentExpression, [{ kind: "key", table: node.expression }, ...path])
    : undefined;
}

/** For a query whose node is the key. */
export function fromKey(checker: Checker, node: TS.Node, key: Key, path: Path): Flow {
  const name = checker.literalOf(checker.typeAt(node));
  if (name !== undefined && !ts.isAssertionExpression(node)) return to(key.table, [member(name), ...path]);
  const branches = alternatives(node);
  if (branches.length > 0) return fromEach(branches, (one) => to(one, [key, ...path]));
  const parameter = ts.isIdentifier(node) ? declarationsAt(checker, node).find(ts.isParameter) : undefined;
  const isAsGiven = parameter && !parameter.initializer && lifeOf(checker, parameter).assignments.length === 0;
  return isAsGiven ? symbolic(parameter, [key, ...path]) : fromWholeTable(key, path);
}
