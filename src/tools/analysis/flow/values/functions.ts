/** From a function to what a call of it gives. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, COMPLETION, ELEMENT, ERR, OK } from "../../models/accesses.js";
import { isResultLike } from "../../program/result-types.js";
import { alternatives, type FunctionNode, ownNodesOf, returnedExpressions } from "../../program/tree.js";
import { enter } from "../calls/entering.js";
import { absent } from "../constants/search.js";
import { type Flow, found, fromEach, join, none, shown, to } from "../edges.js";
import { BODY, isCall, isElementAccess, isPhase, type Path, type Query, RETURNED, UNDECORATED } from "../query.js";
import { failuresOf } from "../throws/sites.js";
import { unknown } from "../unknown.js";
import { writesInCallee } from "../writes/holders.js";
import { fromDecorators } from "./decorators.js";

function armsOf(node: TS.Expression): readonly TS.Expression[] {
  if (ts.isParenthesizedExpression(node)) return armsOf(node.expression);
  return ts.isConditionalExpression(node) ? alternatives(node).flatMap(armsOf) : [node];
}

function fromReturned(fn: FunctionNode, path: Path): Flow {
  const sources = returnedExpressions(fn).flatMap(armsOf);
  if (sources.length === 0) return absent(path, "it returns nothing");
  // A function that chooses between errors has a place for each.
  const isChoice = path.length === 0 && sources.length > 1;
  return fromEach(sources, (node) => shown(isChoice ? node : undefined, to(node, path), { isMinor: true }));
}

function fromGenerator(checker: Checker, fn: FunctionNode, path: Path): Flow {
  const [access, ...rest] = path;
  const yields = ownNodesOf(fn, ts.isYieldExpression).flatMap(({ expression, asteriskToken }) =>
    expression ? { expression, isDelegated: asteriskToken !== undefined } : [],
  );
  if (access === COMPLETION) return fromReturned(fn, rest);
  if (isElementAccess(access)) {
    // `yield*` of a Result yields that Result, if it is an Err. What it returns counts too, as `next()` gives that.
    const isList = ({ expression, isDelegated }: (typeof yields)[number]): boolean =>
      isDelegated && !isResultLike(checker, checker.typeAt(expression));
    const returned = fromEach(returnedExpressions(fn), (one) => to(one, rest));
    return join(
      fromEach(yields, (one) => to(one.expression, isList(one) ? [ELEMENT, ...rest] : rest)),
      returned,
    );
  }
  // It stands for the Result that `safeTry` makes of it.
  if (access === OK) return fromReturned(fn, path);
  if (access === ERR)
    return join(
      fromReturned(fn, path),
      fromEach(yields, (one) => to(one.expression, path)),
    );
  return unknown(checker, { node: fn, path: [RETURNED, ...path] }, "lost");
}

/** The summary of `fn`: what its body gives, whoever calls it. */
function fromBody(checker: Checker, fn: FunctionNode, path: Path): Flow {
  const [access, ...rest] = path;
  if (isPhase(access)) return failuresOf(checker, fn, access, rest);
  if (access?.kind === "passed") return writesInCallee(checker, fn, access, rest);
  return fn.asteriskToken ? fromGenerator(checker, fn, path) : fromReturned(fn, path);
}

export function fromFunction(checker: Checker, query: Query, fn: FunctionNode): Flow {
  const [access, ...rest] = query.path;
  if (access === RETURNED) return fromBody(checker, fn, rest);
  if (access === UNDECORATED)
    return isCall(rest[0]) ? enter(checker, fn, rest[0], rest.slice(1)) : unknown(checker, query, "lost");
  if (ts.isSetAccessorDeclaration(fn)) return none("what is read comes from the getter");
  if (ts.isGetAccessorDeclaration(fn)) return enter(checker, fn, CALLED, query.path);
  if (isPhase(access) || access === ELEMENT) return none("a function is no promise, and no list");
  if (!isCall(access)) return unknown(checker, query, "lost");
  if (rest[0] === BODY) return found({ kind: "target", body: fn });
  return join(enter(checker, fn, access, rest), fromDecorators(checker, fn, query.path));
}
