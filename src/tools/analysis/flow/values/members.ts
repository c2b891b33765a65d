/** From a member of an object, a list or an instance to its values. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isLibraryFile } from "../../models/library.js";
import { nameOf } from "../../program/tree.js";
import { absent, giveUp } from "../endings.js";
import { ELEMENT, ERR, type Query, member, type Move, move, OK, type Access } from "../query.js";

/** `owner.name`, where the fields of a Result, and of its JSON form, are its channels. */
export function partNamed(name: string, declarations: readonly TS.Node[]): Access {
  const isChannel = (one: TS.Node): boolean =>
    isLibraryFile(one.getSourceFile()) &&
    /^(?:Ok|Err|ResultJSON)$/.test(nameOf(one.parent) ?? nameOf(one.parent.parent.parent) ?? "");
  if ((name !== "error" && name !== "value") || !declarations.some(isChannel)) return member(name, declarations);
  return name === "error" ? ERR : OK;
}

export function fromObject(checker: Checker, query: Query, node: TS.ObjectLiteralExpression): Move[] {
  const [part, ...path] = query.path;
  if (part !== ELEMENT && part?.kind !== "member") return giveUp(checker, query, "lost");
  const moves: Move[] = [];
  // A later property replaces an earlier one.
  for (const property of [...node.properties].reverse()) {
    const name = nameOf(property);
    if (ts.isSpreadAssignment(property)) {
      const isThere = part.kind !== "member" || mayHave(checker, property.expression, part.name);
      if (isThere) moves.push(...move(property.expression, query.path));
    } else if (part.kind !== "member" || name === undefined) moves.push(...move(property, path));
    else if (name === part.name) return [...moves, ...move(property, path)];
  }
  return moves.length > 0 ? moves : absent(path);
}

export function mayHave(checker: Checker, node: TS.Node, name: string): boolean {
  const type = checker.typeAt(node);
  const members = type.flags & ts.TypeFlags.Union ? checker.partsOf(type) : [type];
  return members.some(
    (one) =>
      one.flags & (ts.TypeFlags.Any | ts.TypeFlags.InstantiableNonPrimitive) ||
      (one.flags & ts.TypeFlags.StructuredType && (checker.property(one, name) ?? checker.indexTypes(one)[0])),
  );
}

export function fromArray(checker: Checker, query: Query, node: TS.ArrayLiteralExpression): Move[] {
  const [part, ...path] = query.path;
  if (part !== ELEMENT && part?.kind !== "member") return giveUp(checker, query, "lost");
  if (part.kind === "member" && !node.elements.some(ts.isSpreadElement))
    return move(node.elements[Number(part.name)], path);
  return node.elements.flatMap((one) =>
    ts.isSpreadElement(one) ? move(one.expression, [ELEMENT, ...path]) : move(one, path),
  );
}
