/** For an effect that nothing makes: the annotation that it comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { namesOf } from "../identity/effect-names.js";
import { type Query, isInResult } from "../flow/query.js";
import { keyOfQuery } from "../flow/keys.js";
import { transfer } from "../flow/transfer.js";
import { stepsOf } from "../flow/steps.js";
import { type Described, joined, type Trace, traceOf } from "../flow/trace.js";
import { typeOf, typesAlong } from "../flow/types-along.js";
import { checkerAt } from "../program/counterparts.js";
import { isFunctionNode } from "../program/tree.js";

/** A generic function passes effects on, and declares none. */
function declaresEffects(node: TS.Node): boolean {
  if (isFunctionNode(node)) return node.type !== undefined && node.typeParameters === undefined;
  return (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type !== undefined;
}

/** The path to the deepest annotation that has `effect`. */
export function pathToDeclaration(home: Checker, starts: readonly Query[], effect: TS.Type): Described[] {
  const [name = ""] = namesOf(home, effect);
  const queue = starts.map((query) => ({ query, checker: home, trace: undefined as Trace | undefined }));
  const seen = new Set<string>();
  let deepest = traceOf(starts[0]?.node);
  for (const { query, checker, trace } of queue) {
    const types =
      query.path[0]?.kind === "returned" ? undefined : typesAlong(checker, typeOf(checker, query.node), query.path);
    if (types && !types.some((type) => namesOf(checker, type).includes(name))) continue;
    if (types && declaresEffects(query.node)) deepest = joined(trace, traceOf(query.node));
    for (const move of transfer(checker, query)) {
      if (!("to" in move) || !isInResult(move.to.path) || seen.has(keyOfQuery(move.to))) continue;
      seen.add(keyOfQuery(move.to));
      queue.push({
        query: move.to,
        checker: checkerAt(checker, move.to.node),
        trace: joined(trace, traceOf(move.step)),
      });
    }
  }
  return stepsOf(home, deepest, "unmade");
}
