/** From a declaration or a function to the values that it may hold or give. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isResultLike } from "../../program/result-types.js";
import { alternatives, type FunctionNode, isFunctionNode, returnedExpressions, walk } from "../../program/tree.js";
import { isElementAccess } from "../calls/callbacks.js";
import { fromClass, fromField } from "./classes.js";
import { absent, foundBody, giveUp, toImplementations } from "../endings.js";
import { BODY, bound, ERR, type Query, type Move, move, type Path, RETURNED, THROWN } from "../query.js";
import { parametersOf } from "../calls/parameters.js";
import { thrownIn } from "../throws/thrown.js";
import { fromVariable, isVariable, lifeOf, storedInto } from "./variables.js";

function yieldsOf(fn: FunctionNode): TS.YieldExpression[] {
  const found: TS.YieldExpression[] = [];
  walk(fn.body, (node) => {
    if (ts.isYieldExpression(node)) found.push(node);
    return !ts.isFunctionLike(node);
  });
  return found;
}

function branchesOf(node: TS.Expression): readonly TS.Expression[] {
  if (ts.isParenthesizedExpression(node)) return branchesOf(node.expression);
  return ts.isConditionalExpression(node) ? alternatives(node).flatMap(branchesOf) : [node];
}

/** What the body of `fn` gives, whoever calls it. */
function fromBody(checker: Checker, fn: FunctionNode, path: Path): Move[] {
  const [part, ...rest] = path;
  if (part === THROWN) return thrownIn(checker, fn.body, rest);
  if (part?.kind === "stored") {
    const parameter = parametersOf(fn)[part.index];
    return parameter ? [...lifeOf(checker, parameter).uses].flatMap((use) => storedInto(checker, use, rest)) : [];
  }
  const yields = fn.asteriskToken ? yieldsOf(fn) : [];
  if (fn.asteriskToken && isElementAccess(part)) {
    // `yield*` of a Result yields that Result, if it is an Err.
    const isList = ({ asteriskToken, expression }: TS.YieldExpression): boolean =>
      asteriskToken !== undefined && expression !== undefined && !isResultLike(checker, checker.typeAt(expression));
    const yielded = yields.flatMap((one) => move(one.expression, isList(one) ? path : rest));
    return [...yielded, ...returnedExpressions(fn).flatMap((one) => move(one, rest))];
  }
  const delegated = part === ERR ? yields.flatMap((one) => (one.asteriskToken ? (one.expression ?? []) : [])) : [];
  const sources = [...returnedExpressions(fn), ...delegated].flatMap(branchesOf);
  if (sources.length === 0) return absent(path);
  // A function that chooses between errors has a place for each.
  const isChoice = path.length === 0 && sources.length > 1;
  return sources.map((node) => ({ to: { node, path }, step: isChoice ? node : undefined, isMinor: true }));
}

function fromFunction(checker: Checker, query: Query, fn: FunctionNode): Move[] {
  const [part, ...rest] = query.path;
  if (part === RETURNED) return fromBody(checker, fn, rest);
  if (ts.isAccessor(fn)) return ts.isGetAccessorDeclaration(fn) ? move(fn, [RETURNED, ...query.path]) : [];
  if (part?.kind !== "call") return giveUp(checker, query, "lost");
  if (rest[0] === BODY) return foundBody(fn);
  return bound({ fn, call: part }, move(fn, [RETURNED, ...rest]));
}

/** The moves from a query whose node is a declaration or a function; `undefined` for any other expression. */
export function fromDeclaration(checker: Checker, query: Query): Move[] | undefined {
  const { node, path } = query;
  if (isFunctionNode(node)) return fromFunction(checker, query, node);
  if (ts.isClassLike(node)) return fromClass(checker, query, node);
  if (isVariable(node)) return fromVariable(checker, node, path);
  if (ts.isPropertyDeclaration(node)) return fromField(checker, query, node);
  if (ts.isPropertyAssignment(node)) return move(node.initializer, path);
  if (ts.isShorthandPropertyAssignment(node)) return move(node.name, path);
  if (ts.isExportAssignment(node)) return move(node.expression, path);
  if (ts.isExpression(node)) return undefined;
  const implementations = toImplementations(checker, node, path);
  return implementations.length > 0 ? implementations : giveUp(checker, query, "declared");
}
