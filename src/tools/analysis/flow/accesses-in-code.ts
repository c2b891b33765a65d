/** The access that a piece of syntax stands for. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isNothing } from "../identity/shapes.js";
import { ELEMENT, ERR, member, OK, type PlainAccess } from "../models/accesses.js";
import { isLibraryFile } from "../program/packages.js";
import { memberNamedBy } from "../program/project-index.js";
import { isMapped, isStructured, membersOf } from "../program/result-types.js";
import { declarationsAt, declarationsOfKey, declarationsOfMember } from "../program/symbols.js";
import { fieldReadBy, isInGenericCode, type MemberAccess, nameOf } from "../program/tree.js";

/** `owner.name`, where the fields of a Result, and of its JSON form, are its channels. */
function accessNamed(name: string, declarations: readonly TS.Node[]): PlainAccess {
  const isChannel = (one: TS.Node): boolean =>
    isLibraryFile(one.getSourceFile()) &&
    /^(?:Ok|Err|ResultJSON)$/.test(nameOf(one.parent) ?? nameOf(one.parent.parent.parent) ?? "");
  if ((name !== "error" && name !== "value") || !declarations.some(isChannel)) return member(name, declarations);
  return name === "error" ? ERR : OK;
}

/** A place in a tuple stays what it is. In any other list, `sort` or `shift` may bring any element there. */
function accessAtIndex(checker: Checker, list: TS.Type, index: string): PlainAccess {
  const hasPlace = (type: TS.Type): boolean =>
    isNothing(type) || (isStructured(type) && checker.property(type, index) !== undefined);
  return membersOf(checker, list).every(hasPlace) ? member(index) : ELEMENT;
}

/** What `a.name` or `a[key]` takes from `a`. */
export function accessAt(checker: Checker, node: MemberAccess): PlainAccess {
  if (ts.isPropertyAccessExpression(node)) return accessNamed(node.name.text, declarationsAt(checker, node));
  const key = node.argumentExpression;
  if (ts.isNumericLiteral(key)) return accessAtIndex(checker, checker.typeAt(node.expression), key.text);
  const name = memberNamedBy(node) ?? checker.literalOf(checker.typeAt(key));
  return name === undefined
    ? ELEMENT
    : accessNamed(name, declarationsOfKey(checker, checker.typeAt(node.expression), name));
}

/** What an element of a pattern takes from the value. One with `...` takes a copy of the rest, and has none. */
export function accessOfElement(checker: Checker, element: TS.BindingElement): PlainAccess | undefined {
  const pattern = element.parent;
  if (element.dotDotDotToken) return undefined;
  if (ts.isArrayBindingPattern(pattern)) {
    const { initializer } = pattern.parent;
    const isOwnValue = initializer && ts.isVariableDeclaration(pattern.parent);
    return accessAtIndex(
      checker,
      checker.typeAt(isOwnValue ? initializer : pattern),
      String(pattern.elements.indexOf(element)),
    );
  }
  const name = fieldReadBy(element);
  return name === undefined ? ELEMENT : accessNamed(name, declarationsOfMember(checker, element));
}

export function mayHave(checker: Checker, node: TS.Node, name: string): boolean {
  const isOpenEnded = ts.TypeFlags.Any | ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.NonPrimitive;
  return membersOf(checker, checker.typeAt(node)).some(
    (one) =>
      one.flags & isOpenEnded ||
      // `Partial<T>` lists no member of what T will be.
      (isMapped(checker, one) && isInGenericCode(node)) ||
      (isStructured(one) && (name.startsWith("@@") || (checker.property(one, name) ?? checker.indexTypes(one)[0]))),
  );
}
