/** Whether losing a value loses an error. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { unanswered } from "../entries/answered.js";
import { isError } from "../entries/contents.js";
import type { Access, Path, Query } from "../flow/query.js";
import { literalsOf } from "../identity/effect-names.js";
import { ELEMENT, ERR, OK } from "../models/accesses.js";
import { builtInOwner, libraryCall } from "../models/library.js";
import {
  channelsOf,
  effectsOf,
  elementsIn,
  hasProperty,
  isResultLike,
  propertyType,
  settled,
} from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import {
  alternatives,
  dottedName,
  isFunctionNode,
  isInvocation,
  returnedExpressions,
  startOfChain,
  unwrap,
} from "../program/tree.js";

/** Whether `node` makes a value, instead of naming one that is stored somewhere and may be read there. */
export function isFresh(expression: TS.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return isFresh(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(isFresh);
  return isInvocation(node) || (ts.isYieldExpression(node) && !!node.asteriskToken) || alternatives(node).some(isFresh);
}

/** Whether dropping the `value`, which has this type, loses an error. What a `mapErr` that answers it leaves behind is none. */
export function canFail(checker: Checker, value: Query, type: TS.Type, depth = 0): boolean {
  const part = (access: Access): Query => ({ ...value, path: [...value.path, access] });
  if (unanswered(checker, { starts: [part(ERR)], effects: effectsOf(checker, type) }).length > 0) return true;
  const [access, inner] = isResultLike(checker, type)
    ? [OK, channelsOf(checker, type, "ok")]
    : [ELEMENT, elementsIn(checker, type)];
  return depth < 2 && inner.some((one) => canFail(checker, part(access), one, depth + 1));
}

export const valueOf = (node: TS.Node, ...path: Path): Query => ({ node, path });

/** Whether a callback is a parameter, as the `reply` of a route is, or only calls one. */
function isGivenByCaller(checker: Checker, callback: TS.Expression): boolean {
  const fn = unwrap(callback);
  const isOuterParameter = (node: TS.Expression): boolean =>
    declarationsAt(checker, startOfChain(node)).some((one) => ts.isParameter(one) && one.parent !== fn);
  return isFunctionNode(fn) ? returnedExpressions(fn).every(isOuterParameter) : isOuterParameter(fn);
}

/** Whether `node` ends in a `mapErr` that passes the error to some call, which gives back no error. */
export function endsInAnswer(checker: Checker, node: TS.Expression): boolean {
  if (ts.isAwaitExpression(node)) return endsInAnswer(checker, unwrap(node.expression));
  const callback =
    ts.isCallExpression(node) && libraryCall(checker, node)?.name === "mapErr" ? node.arguments[0] : undefined;
  const isNoError = ({ flags }: TS.Type): boolean =>
    (flags & (ts.TypeFlags.Any | ts.TypeFlags.BooleanLike | ts.TypeFlags.Number)) !== 0;
  if (!callback) return false;
  const type = checker.typeAt(node);
  const left = unanswered(checker, { starts: [valueOf(node, ERR)], effects: effectsOf(checker, type) });
  const isReply = (one: TS.Type): boolean =>
    !isError(checker, one) && !hasProperty(checker, one, "_tag") && isGivenByCaller(checker, callback);
  if (!left.every((one) => isNoError(one) || isReply(one))) return false;
  const isNested = channelsOf(checker, type, "ok").some((value) => canFail(checker, valueOf(node, OK), value));
  return !isNested && (!isFunctionNode(callback) || returnedExpressions(callback).every(isFresh));
}

/** As `cache.get(key)`, which gives a Result that is stored, and is tested for being there. */
export const isLookUp = (checker: Checker, node: TS.Node): boolean =>
  ts.isCallExpression(node) &&
  /^(?:Readonly)?(?:Array|(?:Weak)?Map)$/.test(builtInOwner(checker, node) ?? "") &&
  !/(?:^|\.)(?:map|flatMap|reduce\w*)$/.test(dottedName(node.expression));

export const mayBeAbsent = (checker: Checker, type: TS.Type): boolean =>
  settled(checker, type).some((one) => !isResultLike(checker, one));

/** An Ok of something, as opposed to a Result whose effects were handled. */
export const isAlwaysOk = (checker: Checker, type: TS.Type): boolean =>
  literalsOf(checker, propertyType(checker, type, "_tag")).join() === "Ok" &&
  channelsOf(checker, type, "ok").some((value) => !(value.flags & ts.TypeFlags.VoidLike));
