/** Whether anything looks at a Result that `map` has put inside an Ok. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { lifeOf } from "../program/references.js";
import { channelsOf, isResultLike, isVague, returnTypesOf } from "../program/result-types.js";
import { alternatives, closest, hasModifier, isFunctionNode, isWrapper, unwrap } from "../program/tree.js";

/** These give the Ok on as it is. */
const KEEPING = /^(?:mapErr|orElse|orTee|inspectErr|catch[A-Z]\w*|tapTag|toAsync|toPromise|finally)$/;
/** These look only at the outer Result. */
const BLIND = /^(?:is(?:Ok|Err)|error|_tag|toJSON)$/;
const WITH_CALLBACK = /^(?:map|asyncMap|andThen|asyncAndThen|match)$/;

const saysNested = (checker: Checker, type: TS.Type): boolean =>
  channelsOf(checker, type, "ok").some(
    (value) => isResultLike(checker, value) || (value.flags & ts.TypeFlags.TypeParameter) !== 0,
  );

/** A function hands the nesting on knowingly if a type that was written says so, or if it is a callback. */
function isReturnedKnowingly(checker: Checker, node: TS.Node): boolean {
  const fn = closest(node, isFunctionNode);
  if (!fn) return true;
  if (ts.isCallExpression(fn.parent)) return true;
  const signature = fn.type && checker.signatureOf(fn);
  const expected = ts.isExpression(fn) ? checker.contextualType(fn) : undefined;
  const stated = signature ? [checker.returnType(signature)] : expected ? returnTypesOf(checker, expected) : [];
  // A caller that ignores the whole value has a report of its own.
  return stated.some((type) => saysNested(checker, type) || isVague(type) || !isResultLike(checker, type));
}

export function isInnerRead(checker: Checker, node: TS.Node): boolean {
  const { parent } = node;
  if (isWrapper(parent) || ts.isAwaitExpression(parent) || alternatives(parent).some((one) => one === node))
    return isInnerRead(checker, parent);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return isReturnedKnowingly(checker, parent);
  if (
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    !hasModifier(parent, ts.ModifierFlags.Export)
  ) {
    const { uses } = lifeOf(checker, parent);
    return uses.size === 0 || [...uses].some((use) => use.pos > parent.end && isInnerRead(checker, use));
  }
  if (!ts.isPropertyAccessExpression(parent)) return true;
  const [name, call] = [parent.name.text, parent.parent];
  if (BLIND.test(name)) return false;
  if (!ts.isCallExpression(call)) return true;
  if (KEEPING.test(name)) return isInnerRead(checker, call);
  const callback = WITH_CALLBACK.test(name) && call.arguments[0] ? unwrap(call.arguments[0]) : undefined;
  return !(callback && isFunctionNode(callback) && callback.parameters.length === 0);
}
