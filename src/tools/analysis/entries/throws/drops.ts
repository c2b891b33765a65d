/** The promises that nothing waits for. What they reject with has no caller to go to, and may end the program. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isNewPromise } from "../../flow/calls/promises.js";
import { type Query, REJECTED } from "../../flow/query.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { builtInName, isEager } from "../../models/built-ins.js";
import { calledDeclaration, givesPrimitive } from "../../models/library.js";
import { givesPromise } from "../../models/registering.js";
import { elementsIn, isThenableType, returnedBy, typeGivenBy } from "../../program/result-types.js";
import {
  closest,
  type Construction,
  isConstruction,
  isInvocation,
  leavesOf,
  unwrap,
  valueNodesOf,
} from "../../program/tree.js";
import { functionsIn } from "./handed.js";

export interface Drop {
  /** The promise, or the callback that gives it. */
  readonly node: TS.Node;
  readonly starts: readonly Query[];
}

export const isAtTop = ({ node }: Drop): boolean => !closest(node.parent, ts.isFunctionLike);

/** Whether a built-in ignores the promises that its callback gives, as `forEach` and the executor of a promise do. */
export function dropsPromisesOfCallback(checker: Checker, call: Construction): boolean {
  if (ts.isNewExpression(call)) return isNewPromise(call);
  const signature = calledDeclaration(checker, call);
  const name = (signature && builtInName(checker, signature)) ?? "";
  const isKept = /\.(?:map|flatMap|from|fromAsync|reduce|reduceRight|push|unshift|set|add)$/.test(name);
  return isEager(name) && !isKept;
}

/** The value of a statement, or of `void`. Even if that is awaited, it may be a list of promises. */
function ofValue(checker: Checker, expression: TS.Expression): Drop[] {
  return leavesOf(unwrap(expression)).flatMap((leaf) => {
    const node = unwrap(leaf);
    const made = ts.isAwaitExpression(node) ? unwrap(node.expression) : node;
    if (!isInvocation(made) || givesPrimitive(checker, made)) return [];
    const type = typeGivenBy(checker, made);
    const isList = elementsIn(checker, type).some((one) => isThenableType(checker, one));
    const isPromise = made === node && isConstruction(made) && givesPromise(checker, made);
    const paths = [...(isPromise ? [[REJECTED]] : []), ...(isList ? [[ELEMENT, REJECTED]] : [])];
    return paths.length > 0 ? { node, starts: paths.map((path) => ({ node: made, path })) } : [];
  });
}

function dropsAt(checker: Checker, node: TS.Node): Drop[] {
  if (ts.isExpressionStatement(node) || node.kind === ts.SyntaxKind.VoidExpression)
    return ofValue(checker, (node as TS.VoidExpression).expression);
  const [first] = isConstruction(node) ? (node.arguments ?? []) : [];
  if (!first || !dropsPromisesOfCallback(checker, node as Construction)) return [];
  return functionsIn(checker, first)
    .filter((callback) => returnedBy(checker, callback.node).some((type) => isThenableType(checker, type)))
    .map((callback) => ({ node: callback.node, starts: [{ node: callback.node, path: [CALLED, REJECTED] }] }));
}

export const dropsIn = memoIn((checker: Checker, file: TS.SourceFile): readonly Drop[] =>
  valueNodesOf(file).flatMap((node) => dropsAt(checker, node)),
);
