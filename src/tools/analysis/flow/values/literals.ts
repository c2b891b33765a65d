/** From a part of an object literal or an array literal to its values. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isNothing } from "../../identity/shapes.js";
import { ELEMENT, ERR, member, OK, type PlainAccess } from "../../models/accesses.js";
import { isLibraryFile } from "../../program/packages.js";
import { memberNamedBy } from "../../program/project-index.js";
import { isStructured, membersOf } from "../../program/result-types.js";
import { declarationsAt, declarationsOfKey, declarationsOfMember } from "../../program/symbols.js";
import { fieldReadBy, isFunctionNode, keyOfMember, type MemberAccess, nameOf } from "../../program/tree.js";
import { type Flow, fromEach, join, none, to, toArgument } from "../edges.js";
import { absent } from "../made.js";
import {
  type Access,
  argumentsIn,
  calling,
  isCall,
  isElementAccess,
  partOf,
  type Path,
  type Query,
  REJECTED,
} from "../query.js";
import { unknown } from "../unknown.js";
import { writtenBySelf } from "../writes/fields.js";
import { enter } from "./functions.js";
import { fromProtocol } from "./protocols.js";

/** `owner.name`, where the fields of a Result, and of its JSON form, are its channels. */
export function accessNamed(name: string, declarations: readonly TS.Node[]): PlainAccess {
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
      (isStructured(one) && (name.startsWith("@@") || (checker.property(one, name) ?? checker.indexTypes(one)[0]))),
  );
}

/** A getter runs when it is read, with its object as `this`. */
function fromProperty(checker: Checker, property: TS.Node, path: Path): Flow {
  if (!ts.isGetAccessorDeclaration(property) || !isFunctionNode(property)) return to(property, path);
  return enter(checker, property, { ...calling(), receiver: partOf(property.parent) }, path);
}

function fromProperties(checker: Checker, node: TS.ObjectLiteralExpression, access: Access, rest: Path): Flow {
  const wanted = access.kind === "member" ? access.name : undefined;
  const flows: Flow[] = [];
  // A later property replaces an earlier one.
  for (const property of [...node.properties].reverse()) {
    const key = keyOfMember(property);
    if (ts.isSpreadAssignment(property)) {
      if (wanted === undefined || mayHave(checker, property.expression, wanted))
        flows.push(to(property.expression, [access, ...rest]));
    } else if (
      !ts.isSetAccessorDeclaration(property) &&
      (wanted === undefined || key === undefined || key === wanted)
    ) {
      flows.push(fromProperty(checker, property, rest));
      if (key !== undefined && key === wanted) break;
    }
  }
  const own = flows.length > 0 ? fromEach(flows, (flow) => flow) : absent(rest, "the literal has no such property");
  return join(own, writtenBySelf(checker, node, [access, ...rest]));
}

export function fromObject(checker: Checker, query: Query, node: TS.ObjectLiteralExpression): Flow {
  const [access, ...rest] = query.path;
  const keys = node.properties.map(keyOfMember);
  const byProtocol = fromProtocol(checker, query.path, (key) => keys.includes(key), { node, path: [] });
  if (byProtocol) return byProtocol;
  if (access === REJECTED) return none("it has no `then`");
  const isOwn = access === ELEMENT || access?.kind === "member";
  return access && isOwn && !keys.includes("__proto__")
    ? fromProperties(checker, node, access, rest)
    : unknown(checker, query, "lost");
}

export function fromArray(checker: Checker, query: Query, node: TS.ArrayLiteralExpression): Flow {
  const [access, ...rest] = query.path;
  if (isCall(access)) return none("a list is no function");
  if (!isElementAccess(access)) return unknown(checker, query, "lost");
  if (access?.kind === "member" && !node.elements.some(ts.isSpreadElement)) {
    const element = node.elements[Number(access.name)];
    return element ? to(element, rest) : absent(rest, "the list is shorter");
  }
  return fromEach(argumentsIn([...node.elements]), (element) => toArgument(element, rest));
}
