/** Code that runs with no call in sight: accessors, disposers, and what turns an object into text. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { member } from "../../models/accesses.js";
import { assignmentTo } from "../../program/assignments.js";
import { isBuilt } from "../../program/counterparts.js";
import { implementationsOf } from "../../program/implementations.js";
import { isOwnCode } from "../../program/packages.js";
import { isAccessorName, memberNamedBy, membersNamed } from "../../program/project-index.js";
import { isStructured, membersOf } from "../../program/result-types.js";
import { declarationsOfKey } from "../../program/symbols.js";
import { isBinary, isConstant, isFunctionNode, type MemberAccess, nameOf } from "../../program/tree.js";
import { accessAt, accessOfElement } from "../accesses-in-code.js";
import { enter } from "../calls/entering.js";
import { type Flow, fromEach, join, none, shown, to } from "../edges.js";
import { type Call, calling, partOf, type Path, type Phase, REJECTED, RETURNED, soughtBy, THROWN } from "../query.js";

function accessorsAmong(
  checker: Checker,
  declared: readonly TS.Node[],
  { isRead, isSet }: { isRead: boolean; isSet: boolean },
): TS.Node[] {
  const all = [...declared, ...declared.flatMap((one) => implementationsOf(checker, one).stated)];
  return all.filter(
    (one) =>
      (isFunctionNode(one) || isBuilt(checker, one)) &&
      ((isRead && ts.isGetAccessorDeclaration(one)) || (isSet && ts.isSetAccessorDeclaration(one))),
  );
}

function thrownByAccessors(
  checker: Checker,
  node: TS.Node,
  accessors: readonly TS.Node[],
  call: Call,
  rest: Path,
): Flow {
  return fromEach(accessors, (accessor) => {
    const flow = isFunctionNode(accessor)
      ? enter(checker, accessor, call, [THROWN, ...rest])
      : to(accessor, [RETURNED, THROWN, ...rest]);
    return shown(node, flow, { role: "call", name: nameOf(accessor) ?? "" });
  });
}

/** The getter that reading a member runs, or the setter that assigning to it does. */
function atMember(
  checker: Checker,
  node: MemberAccess | TS.BindingElement,
  name: string,
  rest: Path,
): Flow | undefined {
  if (!isAccessorName(checker, name)) return undefined;
  const access = ts.isBindingElement(node) ? accessOfElement(checker, node) : accessAt(checker, node);
  const assignment = ts.isBindingElement(node) ? undefined : assignmentTo(node);
  const isRead = !assignment || !isBinary(assignment.node, ts.SyntaxKind.EqualsToken);
  const declared = access?.kind === "member" ? access.declarations : [];
  // An object with no type may be any that has such an accessor.
  const meant = declared.length > 0 || soughtBy(rest, "throwSite") ? declared : membersNamed(checker, name);
  const call = {
    ...calling(partOf(assignment?.value)),
    receiver: partOf(ts.isBindingElement(node) ? undefined : node.expression),
  };
  return thrownByAccessors(
    checker,
    node,
    accessorsAmong(checker, meant, { isRead, isSet: assignment !== undefined }),
    call,
    rest,
  );
}

/** The object that `node` reads members of, without naming each in an access: `{ ...object }`, `object[key]`, or a pattern. */
function objectReadBy(node: TS.Node): TS.Node | undefined {
  if (ts.isSpreadAssignment(node) || ts.isElementAccessExpression(node)) return node.expression;
  if (isBinary(node, ts.SyntaxKind.EqualsToken))
    return ts.isObjectLiteralExpression(node.left) ? node.right : undefined;
  const isRest = ts.isBindingElement(node) && node.dotDotDotToken && ts.isObjectBindingPattern(node.parent);
  return isRest ? (node.parent.parent.initializer ?? node.parent.parent) : undefined;
}

/** Any of its getters may run. */
function atAnyMember(checker: Checker, node: TS.Node, object: TS.Node, rest: Path): Flow {
  const declared = membersOf(checker, checker.typeAt(object))
    .filter((type) => isStructured(type) && !checker.elements(type))
    .flatMap((type) => checker.properties(type).filter(({ name }) => isAccessorName(checker, name)))
    .flatMap((property) => checker.declarationsOf(property));
  const accessors = accessorsAmong(checker, declared, { isRead: true, isSet: assignmentTo(node) !== undefined });
  return thrownByAccessors(checker, node, accessors, { ...calling(undefined), receiver: partOf(object) }, rest);
}

/** What the method `key` of `object` fails with in those phases, if the project may have one there. */
export function thrownByMethod(
  checker: Checker,
  object: TS.Node,
  key: string,
  phases: readonly Phase[],
  rest: Path,
): Flow {
  if (membersNamed(checker, key).length === 0) return none("the project has no such method");
  const declarations = declarationsOfKey(checker, checker.typeAt(object), key);
  // Every object has a `toString`, but few that are printed have one of their own.
  if (!declarations.some((one) => key.startsWith("@@") || isOwnCode(checker, one)))
    return none("its type has no such method");
  const call = { ...calling(), receiver: partOf(object) };
  const flow = fromEach(phases, (phase) => to(object, [member(key, declarations), call, phase, ...rest]));
  return shown(object, flow, { role: "call", name: key.replace("@@", "") });
}

/** `using file = open()` disposes of it at the end of the block. */
function atUsing(checker: Checker, value: TS.Expression, isAwaited: boolean, rest: Path): Flow {
  const disposing = thrownByMethod(checker, value, "@@dispose", [THROWN], rest);
  return join(disposing, isAwaited && thrownByMethod(checker, value, "@@asyncDispose", [THROWN, REJECTED], rest));
}

export function thrownByImplicitCalls(checker: Checker, node: TS.Node, rest: Path): Flow | undefined {
  const name = memberNamedBy(node);
  if (name !== undefined) return atMember(checker, node as MemberAccess | TS.BindingElement, name, rest);
  if (ts.isVariableDeclaration(node) && node.initializer && node.parent.flags & ts.NodeFlags.Using)
    return atUsing(checker, node.initializer, isConstant(node), rest);
  // The rest are rare, and would cost a question for each template and each spread of the program.
  if (soughtBy(rest, "throwSite")) return undefined;
  if (ts.isTemplateSpan(node)) return thrownByMethod(checker, node.expression, "toString", [THROWN], rest);
  if (isBinary(node, ts.SyntaxKind.PlusToken))
    return fromEach([node.left, node.right], (side) => thrownByMethod(checker, side, "toString", [THROWN], rest));
  const object = objectReadBy(node);
  return object ? atAnyMember(checker, node, object, rest) : undefined;
}
