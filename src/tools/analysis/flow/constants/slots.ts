/** What an error is given where it is made, in whatever field or argument. */
import type * as TS from "typescript";
import { compareText } from "../../../../support/text.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isMessageKey, isQuantityKey, readsAsCode, roleOf, stringIn } from "../../identity/constants.js";
import { classOf } from "../../identity/effect-names.js";
import { isNothing, literalText, openDiscriminantsOf, type Shape } from "../../identity/shapes.js";
import { member } from "../../models/accesses.js";
import { calledDeclaration } from "../../models/library.js";
import { assignmentTo } from "../../program/assignments.js";
import { checkerAt } from "../../program/counterparts.js";
import { lifeOf } from "../../program/references.js";
import { hasProperty, isStructured, isVague, membersOf } from "../../program/result-types.js";
import {
  closest,
  contains,
  isConstant,
  isFunctionNode,
  isInvocation,
  keyOfMember,
  nameNodeOf,
  nameOf,
  parametersOf,
  unwrap,
  wrapped,
} from "../../program/tree.js";
import { selfWritesOf } from "../../program/writes.js";
import { inside } from "../calls/operands.js";
import { type Argument, type Call, callAt, type Query, type Slot } from "../query.js";

/** How deep in an argument's objects to look, as for the `code` of `{ extensions: { code } }`. */
const MAX_NESTING = 3;
/** Each slot that is searched may multiply the errors. */
const MAX_SEARCHED = 4;

function slotFor(checker: Checker, key: string, value: Argument, type: TS.Type): Slot[] {
  const types = membersOf(checker, type).filter((one) => !isNothing(one));
  const literals = types.flatMap((one) => literalText(checker, one) ?? []);
  const isListed = types.length > 1 && literals.length === types.length;
  const role = roleOf(key, isListed);
  // An assertion may say anything.
  const isWritten = membersOf(checker, type).length === 1 && !ts.isAssertionExpression(value.node);
  const literal = isWritten ? literals[0] : undefined;
  const mayBeString = types.some(({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.TypeParameter));
  const mayBeNumber = types.some(({ flags }) => flags & ts.TypeFlags.NumberLike) && !isQuantityKey(key);
  if (!(mayBeString || mayBeNumber || (role === "code" && isVague(type)))) return [];
  if (isMessageKey(key) && !isListed && !readsAsCode(stringIn(literal ?? "") ?? "")) return [];
  return [{ key, role, value, literal, ...(isListed && { isListed }) }];
}

/** The fields of an object that is written elsewhere, as `LOCKED` in `new Fault(LOCKED)`. */
function slotsInObject(checker: Checker, given: Argument, type: TS.Type): Slot[] {
  const [plain, ...others] = membersOf(checker, type).filter((one) => !isNothing(one));
  if (!plain || !isStructured(plain) || isVague(plain) || checker.elements(plain)) return [];
  if ([plain, ...others].some((one) => classOf(checker, one) ?? hasProperty(checker, one, "stack"))) return [];
  const fields = checker.properties(others.length > 0 ? type : plain).toSorted((a, b) => compareText(a.name, b.name));
  return fields.flatMap((field) => {
    const value = inside(given, [member(field.name, checker.declarationsOf(field))]);
    return slotFor(checker, field.name, value, checker.typeOfSymbol(field));
  });
}

function slotsIn(checker: Checker, key: string, given: Argument, depth: number): Slot[] {
  if (given.path.length > 0 || !ts.isExpression(given.node)) return [];
  const node = unwrap(given.node);
  if (isFunctionNode(node) || ts.isArrayLiteralExpression(node)) return [];
  if (ts.isObjectLiteralExpression(node)) return depth < MAX_NESTING ? slotsOfLiteral(checker, node, given, depth) : [];
  const type = checker.typeAt(given.node);
  const own = slotFor(checker, key, given, type);
  return own.length > 0 || depth > 0 || key === "cause" ? own : slotsInObject(checker, given, type);
}

/** In `{ ...gone(), code: "late" }`, the code of `gone` is overwritten. */
const slotsOfLiteral = (
  checker: Checker,
  { properties }: TS.ObjectLiteralExpression,
  given: Argument,
  depth: number,
): Slot[] =>
  properties.flatMap((one, i) => {
    const later = ts.isSpreadAssignment(one) ? properties.slice(i + 1).map(keyOfMember) : [];
    return slotsOfProperty(checker, one, given, depth).filter(({ key }) => !later.includes(key));
  });

function slotsOfProperty(checker: Checker, property: TS.Node, object: Argument, depth: number): Slot[] {
  const at = (node: TS.Node): Argument => ({ ...object, node });
  if (ts.isSpreadAssignment(property)) return slotsIn(checker, "", at(property.expression), 0);
  const value = ts.isPropertyAssignment(property) ? property.initializer : nameNodeOf(property);
  const isValue = ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
  return isValue ? slotsIn(checker, keyOfMember(property) ?? "", at(value), depth + 1) : [];
}

function slotsOfCall(checker: Checker, { args = [], site }: Call, signature?: TS.Node): Slot[] {
  const declaration = signature ?? (site && calledDeclaration(checkerAt(checker, site), site));
  const parameters = declaration && ts.isFunctionLike(declaration) ? parametersOf(declaration) : [];
  return args.flatMap((given, i) => {
    const parameter = parameters[i];
    return given ? slotsIn(checkerAt(checker, given.node), (parameter && nameOf(parameter)) ?? "", given, 0) : [];
  });
}

function slotsOfSetter(checker: Checker, call: TS.CallExpression): Slot[] {
  const method = calledDeclaration(checker, call);
  const writes = method ? selfWritesOf(method.parent).filter(({ node }) => contains(method, node)) : [];
  return slotsOfCall(checker, callAt(call)).map((slot) => ({
    ...slot,
    sets: writes.find(({ node }) => assignmentTo(node)?.value?.getText() === slot.key)?.name,
  }));
}

/** What it is given at once after it is made: `new Fault().withStatus(409)`, or `const e = new Fault(); e.status = 409`. */
function slotsSetAfter(checker: Checker, site: TS.Node): Slot[] {
  const { parent } = wrapped(site);
  const chained = ts.isPropertyAccessExpression(parent) ? parent.parent : undefined;
  if (chained && ts.isCallExpression(chained) && chained.expression === parent)
    return [...slotsOfSetter(checker, chained), ...slotsSetAfter(checker, chained)];
  if (!isConstant(parent)) return [];
  return [...lifeOf(checker, parent).uses].flatMap((use) => {
    const field = wrapped(use).parent;
    const isBeside = closest(use, ts.isFunctionLike) === closest(site, ts.isFunctionLike);
    const value = isBeside && ts.isPropertyAccessExpression(field) ? assignmentTo(field)?.value : undefined;
    return value ? slotsIn(checker, nameOf(field) ?? "", { node: value, path: [] }, 1) : [];
  });
}

function withDiscriminants({ node, path }: Query, shape: Shape, all: readonly Slot[]): Slot[] {
  const keys = openDiscriminantsOf(shape);
  const discriminants = keys.map((key): Slot => {
    const isListed = (shape.discriminants[key]?.length ?? 0) > 1;
    return { key, role: "discriminant", value: { node, path: [...path, member(key)] }, ...(isListed && { isListed }) };
  });
  // The `name` of an Error tells it apart. That of a plain object is mostly data.
  const ignored = ["_tag", "_namespace", ...(shape.lineage.includes("Error") ? [] : ["name"])];
  const given = all.filter(({ key }) => keys.includes(key) || !ignored.includes(key));
  const searched = given.filter(({ literal }) => literal === undefined);
  const kept = searched.toSorted((a, b) => Number(a.role === "other") - Number(b.role === "other"));
  return [...discriminants, ...given.filter((one) => !searched.includes(one)), ...kept.slice(0, MAX_SEARCHED)];
}

/** The slots of the error that the expression `node` makes. */
export function slotsAt(checker: Checker, node: TS.Node, shape: Shape): Slot[] {
  if (shape.kind === "primitive") return [];
  const given = isInvocation(node) ? slotsOfCall(checker, callAt(node)) : slotsIn(checker, "", { node, path: [] }, 0);
  const hasOwnCode = openDiscriminantsOf(shape).length > 0;
  // In `{ ...error, message }`, nothing would keep the other fields of each error with its code.
  const isCopied = ({ role, literal, value }: Slot): boolean =>
    hasOwnCode && role === "other" && literal === undefined && ts.isSpreadAssignment(value.node.parent);
  // A discriminant that is set later makes an error of its own (writes/written.ts).
  const after = slotsSetAfter(checker, node).filter(({ key }) => !Object.hasOwn(shape.discriminants, key));
  return withDiscriminants({ node, path: [] }, shape, [...given.filter((slot) => !isCopied(slot)), ...after]);
}

/** The same for one `call` of a class that was found as a value. */
export function slotsOfNew(checker: Checker, node: TS.Node, call: Call, shape: Shape, signature?: TS.Node): Slot[] {
  return withDiscriminants({ node, path: [call] }, shape, slotsOfCall(checker, call, signature));
}
