/**
 * Where a route, a procedure, a listener or a job begins, and what it is called: by the constants and the keys that it is
 * registered under, or else by its function. Any other function counts for the code that it stands in.
 */
import type * as TS from "typescript";
import { sortedSet } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isSentence } from "../identity/constants.js";
import { libraryCall, libraryName } from "../models/library.js";
import { referencesTo } from "../program/references.js";
import { declarationsAt } from "../program/symbols.js";
import { HOLE, textsOf } from "../program/texts.js";
import {
  closest,
  type Construction,
  dottedName,
  functionOf,
  isAssignment,
  isConstruction,
  isFunctionNode,
  isMemberAccess,
  isName,
  keyOfMember,
  nameNodeOf,
  nameOf,
  receiverOf,
  rootOf,
  unwrap,
  wrapped,
} from "../program/tree.js";
import { calleeName, type StepText } from "./call-names.js";
import { keepsFunction, runsForCaller } from "./handing-over.js";

export interface WayIn {
  readonly name: string;
  readonly place: TS.Node;
  /** The code that belongs to it. */
  readonly parts: readonly TS.Node[];
}

/** The declaration or the way in that a node lies in. */
export interface Around extends Pick<WayIn, "name" | "parts"> {
  /** Whether what it receives is listed under its name. That of a function which returns Results is not. */
  readonly isHandler: boolean;
  /** Whether it is a way in, so that one inside it takes on its name. */
  readonly isRegistered: boolean;
}

export const TOP_LEVEL = "(top level)";

export const within = ({ name }: Pick<Around, "name">, own: string): string =>
  name.endsWith(TOP_LEVEL) ? name.slice(0, -TOP_LEVEL.length) + own : `${name}.${own}`;

/** The constants in an argument, as code writes them. Those of an object are its own fields'. */
function constantsIn(checker: Checker, expression: TS.Expression, isField = false): string[] {
  const node = unwrap(expression);
  if (node.kind === ts.SyntaxKind.RegularExpressionLiteral) return [node.getText()];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((one) => constantsIn(checker, one, true));
  if (ts.isObjectLiteralExpression(node)) {
    const fields = isField ? [] : node.properties.filter(ts.isPropertyAssignment);
    const texts = fields.flatMap(({ initializer }) => constantsIn(checker, initializer, true));
    return sortedSet(texts.filter((text) => !isSentence(text)));
  }
  const [text = HOLE, ...others] = ts.isCallExpression(node) ? [] : textsOf(checker, node, true);
  if (text !== HOLE && others.length === 0) return [JSON.stringify(text)];
  // A member of a numeric enum, or a constant that is a symbol or a class.
  const isFixed = (one: TS.Node): boolean => ts.isEnumMember(one) || ts.isClassDeclaration(one);
  return !isField && isName(node) && declarationsAt(checker, node).some(isFixed) ? [dottedName(node)] : [];
}

/** As `"/users"` and `"import <file>"` are, and a description is not. */
const isKey = (text: string): boolean => !isSentence(text.replace(/ [<[].*/, ""));

/** The `authenticate` of `app.use(authenticate)`, and the `limit` of `app.use(limit(10))`. */
function functionNameIn(argument: TS.Expression | undefined): string {
  const node = argument && unwrap(argument);
  return node ? dottedName(ts.isCallExpression(node) ? node.expression : node) : "";
}

/** The name of a call that is given a function, and whether there is a constant in it. */
function registrationAt(checker: Checker, call: Construction): { name: string; isConstant: boolean } {
  const args = [...(call.arguments ?? [])];
  const leading = args.slice(0, args.findIndex((one) => keepsFunction(checker, one)) + 1);
  const constants = leading.flatMap((one) => constantsIn(checker, one));
  const textOf: StepText = ({ arguments: [only] }) =>
    (only && !ts.isObjectLiteralExpression(only) ? constantsIn(checker, only) : []).find(isKey);
  // As `app[route.method](...)`.
  const callee = calleeName(call, textOf) || `${dottedName(rootOf(call.expression))}[]`;
  const name = constants.length > 0 ? `${callee}(${constants.join(", ")})` : callee;
  const isConstant = name.includes("(");
  const given = isConstant ? "" : functionNameIn(leading.at(-1));
  return { name: given ? `${name}(${given})` : name, isConstant };
}

function isStatement(node: TS.Node): boolean {
  const { parent } = wrapped(node);
  const isPassedOn =
    ts.isAwaitExpression(parent) ||
    parent.kind === ts.SyntaxKind.VoidExpression ||
    ((ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) && parent.expression === wrapped(node));
  return ts.isExpressionStatement(parent) || (isPassedOn && isStatement(parent));
}

function ofCall(checker: Checker, call: Construction, around: Around): WayIn | undefined {
  const parts = [...(call.arguments ?? [])];
  if (!parts.some((one) => keepsFunction(checker, one)) || runsForCaller(checker, call)) return undefined;
  const { name, isConstant } = registrationAt(checker, call);
  const receiver = receiverOf(call);
  // In `app.get("/users", traced("users", handler))`, the inner call is a part of the route.
  const isWrapper = around.isRegistered && around.parts.includes(wrapped(call));
  if (isWrapper && !(isConstant && receiver && keepsFunction(checker, receiver))) return undefined;
  if (isConstant) return { name: around.isRegistered ? within(around, name) : name, place: call, parts };
  const isOwn = (): boolean => declarationsAt(checker, unwrap(call.expression)).some((one) => functionOf(one));
  const isApart = !around.isHandler || (isStatement(call) && (around.name.endsWith(TOP_LEVEL) || !isOwn()));
  return isApart ? { name: within(around, name), place: call, parts } : undefined;
}

/** Whether an object is what a function returns, perhaps through a call, as in `() => router({ ... })`. */
function isReturned(node: TS.Node): boolean {
  const { parent } = wrapped(node);
  return ts.isReturnStatement(parent) || isFunctionNode(parent) || (isConstruction(parent) && isReturned(parent));
}

/** A member of an object or a class. In a list, its object goes by its constants. */
function ofMember(checker: Checker, member: TS.Node, around: Around): WayIn | undefined {
  const { parent: object } = member;
  const { parent: holder } = wrapped(object);
  const value = ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member) ? member.initializer : member;
  if (!value || ts.isSpreadAssignment(member) || !keepsFunction(checker, value)) return undefined;
  // The cases of `match` and `catchTags` are steps. What an Ok holds is handed on.
  if (isConstruction(holder) && libraryName(checker, holder) !== "ok" && libraryCall(checker, holder)) return undefined;
  const { name: written } = member as TS.NamedDeclaration;
  const computed = written && ts.isComputedPropertyName(written) ? textsOf(checker, written.expression, true) : [];
  const key = keyOfMember(member) ?? computed[0] ?? "constructor";
  const inList = ts.isArrayLiteralExpression(holder) && ts.isObjectLiteralExpression(object);
  const constants = inList ? constantsIn(checker, object) : [];
  const suffix =
    constants.length > 0 || (isReturned(object) && !around.name.endsWith(")")) ? `(${constants.join(", ")})` : "";
  const own = ts.isClassLike(object) ? `${nameOf(object) ?? "class"}.${key}` : key;
  return { name: within({ ...around, name: around.name + suffix }, own), place: nameNodeOf(member), parts: [value] };
}

/** A function or a constant inside a function. One that is only called there is a part of that. */
function ofLocal(
  checker: Checker,
  node: TS.FunctionDeclaration | TS.VariableDeclaration,
  around: Around,
): WayIn | undefined {
  const value = ts.isVariableDeclaration(node) ? node.initializer : node;
  const [name, scope] = [nameOf(node), closest(node.parent, ts.isFunctionLike)];
  if (!value || name === undefined || !scope || !keepsFunction(checker, value)) return undefined;
  const isCalledHere = (use: TS.Node): boolean =>
    ts.isCallExpression(use.parent) &&
    use.parent.expression === use &&
    [scope, functionOf(node)].includes(closest(use, ts.isFunctionLike));
  const inner = ts.isExpression(value) ? unwrap(value) : value;
  const isApart = functionOf(node)
    ? !referencesTo(checker, node).every(isCalledHere)
    : !isName(inner) && !(isConstruction(inner) && registrationAt(checker, inner).isConstant);
  return isApart ? { name: within(around, name), place: nameNodeOf(node), parts: [value] } : undefined;
}

export function wayInAt(checker: Checker, node: TS.Node, around: Around): WayIn | undefined {
  if (isConstruction(node)) return ofCall(checker, node, around);
  if (around.parts.includes(node)) return undefined;
  if (ts.isObjectLiteralExpression(node.parent) || ts.isClassLike(node.parent)) return ofMember(checker, node, around);
  if (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) return ofLocal(checker, node, around);
  // As `socket.onmessage = () => ...`.
  if (!isAssignment(node) || !isMemberAccess(node.left) || !keepsFunction(checker, node.right)) return undefined;
  if (/^(?:module\.)?exports\b/.test(dottedName(node.left))) return undefined;
  const key = ts.isElementAccessExpression(node.left) ? constantsIn(checker, node.left.argumentExpression) : undefined;
  const name = key ? `${dottedName(node.left.expression)}[${key.join()}]` : dottedName(node.left);
  return { name: within(around, name), place: node.left, parts: [node.right] };
}
