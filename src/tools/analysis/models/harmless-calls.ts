/** The calls of a known thrower that cannot throw, for their arguments or for a test before them. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { lifeOf } from "../program/references.js";
import { declarationsAt } from "../program/symbols.js";
import { effectsOf, isStructured, isResultType, membersOf, signaturesOf } from "../program/result-types.js";
import {
  rootOf,
  isConstant,
  isVariable,
  dottedName,
  isBinary,
  isConstruction,
  isMemberAccess,
  keyOfMember,
  unwrap,
} from "../program/tree.js";

/** Built-ins that are often given constants, which can be tried here and now. */
const TRIALS = new Map<string, (first: string, second?: string) => unknown>([
  ["URL", (url, base) => new URL(url, base)],
  ["BigInt", (digits) => BigInt(digits)],
  ["RegExp", (pattern, flags) => new RegExp(pattern, flags)],
]);

function passesTrial(name: string, args: readonly TS.Expression[]): boolean {
  const literals = args.filter((arg) => ts.isStringLiteralLike(arg) || ts.isNumericLiteral(arg));
  const [first, second] = literals.map((literal) => literal.text);
  if (first === undefined || literals.length < args.length) return false;
  try {
    return TRIALS.get(name)?.(first, second) !== undefined;
  } catch {
    return false;
  }
}

/** Whether `test` coming out as `truth` means that `isWanted` holds of one of its parts. */
function implies(test: TS.Expression, truth: boolean, isWanted: (node: TS.Expression) => boolean): boolean {
  const node = unwrap(test);
  const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = ts.SyntaxKind;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ExclamationToken)
    return implies(node.operand, !truth, isWanted);
  if (isBinary(node, truth ? AmpersandAmpersandToken : BarBarToken))
    return [node.left, node.right].some((side) => implies(side, truth, isWanted));
  return truth && isWanted(node);
}

function alwaysLeaves(statement: TS.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  const { ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement } = ts.SyntaxKind;
  return last !== undefined && [ReturnStatement, ThrowStatement, ContinueStatement, BreakStatement].includes(last.kind);
}

/** The tests that decide whether `node` runs at all, as its parent has them, each with how it must have come out. */
function testsBefore(node: TS.Node): [test: TS.Expression, truth: boolean][] {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [[parent.expression, node === parent.thenStatement]];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [[parent.condition, node === parent.whenTrue]];
  const isAnd = isBinary(parent, ts.SyntaxKind.AmpersandAmpersandToken);
  if ((isAnd || isBinary(parent, ts.SyntaxKind.BarBarToken)) && node === parent.right) return [[parent.left, isAnd]];
  const earlier = ts.isBlock(parent) ? parent.statements.filter(({ end }) => end <= node.pos) : [];
  return earlier.flatMap((one) =>
    ts.isIfStatement(one) && alwaysLeaves(one.thenStatement)
      ? [[one.expression, false] as [TS.Expression, boolean]]
      : [],
  );
}

const isSetAfter = (checker: Checker, name: TS.Node, test: TS.Node): boolean =>
  declarationsAt(checker, name)
    .filter(isVariable)
    .some((variable) => lifeOf(checker, variable).assignments.some(({ node }) => node.pos >= test.end));

/** Whether `URL.canParse` has passed the same arguments. */
function isBehindCanParse(checker: Checker, callee: TS.Node, args: readonly TS.Expression[]): boolean {
  const textOf = (all: readonly TS.Expression[]): string => all.map((one) => one.getText()).join();
  const isItsTest = (node: TS.Expression): boolean =>
    ts.isCallExpression(node) &&
    dottedName(node.expression) === "URL.canParse" &&
    textOf(node.arguments) === textOf(args) &&
    !args.some((one) => isSetAfter(checker, rootOf(one), node));
  for (let node = callee; !ts.isSourceFile(node); node = node.parent)
    if (testsBefore(node).some(([test, truth]) => implies(test, truth, isItsTest))) return true;
  return false;
}

/** Whether the code spells out each text in a value, or its type does. */
function isWrittenOut(checker: Checker, given: TS.Expression, isFollowed = false): boolean {
  const node = unwrap(given);
  const isPart = (part: TS.Expression): boolean => isWrittenOut(checker, part, isFollowed);
  if (ts.isSpreadElement(node)) return isPart(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPart);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((one) => {
      if (ts.isSpreadAssignment(one)) return isPart(one.expression);
      return ts.isPropertyAssignment(one)
        ? isPart(one.initializer)
        : ts.isShorthandPropertyAssignment(one) && isPart(one.name);
    });
  const types = membersOf(checker, checker.typeAt(node));
  if (!types.some((type) => isStructured(type) || type.flags & (ts.TypeFlags.String | ts.TypeFlags.Any))) return true;
  const value = isFollowed ? undefined : declarationsAt(checker, node).find(isConstant)?.initializer;
  return value?.getSourceFile() === node.getSourceFile() && isWrittenOut(checker, value, true);
}

/** For a built-in on the list. A format throws on a locale or a currency that is none, and those that are written out are right. */
export function isHarmlessBuiltIn(
  checker: Checker,
  name: string,
  callee: TS.Node,
  args: readonly TS.Expression[],
): boolean {
  if (name.startsWith("Intl.")) return isConstruction(callee.parent) && args.every((one) => isWrittenOut(checker, one));
  return passesTrial(name, args) || (name === "URL" && isBehindCanParse(checker, callee, args));
}

/** For a package's function on the list: it gives its error to a callback, or is told not to throw. */
export function isHarmlessOfPackage(checker: Checker, name: string, args: readonly TS.Expression[]): boolean {
  const [last] = args.slice(-1).map(unwrap);
  if (!last) return false;
  if (/^(?:verify|sign)$/.test(name)) return args.length > 2 && signaturesOf(checker, checker.typeAt(last)).length > 0;
  const isQuiet = (one: TS.Node): boolean =>
    keyOfMember(one) === "throwIfNoEntry" &&
    ts.isPropertyAssignment(one) &&
    one.initializer.kind === ts.SyntaxKind.FalseKeyword;
  return ts.isObjectLiteralExpression(last) && last.properties.some(isQuiet);
}

/** `expect` and `orDie` have nothing to throw where no effect is left. */
export function hasNothingToThrow(checker: Checker, callee: TS.Expression): boolean {
  const access = unwrap(callee);
  if (!isMemberAccess(access) || !/(?:^|\.)(?:expect|orDie)$/.test(dottedName(access))) return false;
  const type = checker.typeAt(access.expression);
  return isResultType(checker, type) && effectsOf(checker, type).length === 0;
}
