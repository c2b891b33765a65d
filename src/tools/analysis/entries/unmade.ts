/** For an effect that nothing makes: the annotation that it comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { endsOf } from "../flow/edges.js";
import { keyOfQuery } from "../flow/keys.js";
import { isInResult, type Query } from "../flow/query.js";
import { stepsOf } from "../flow/steps.js";
import { type Described, joined, type Trace, traceOf } from "../flow/trace.js";
import { transfer } from "../flow/transfer.js";
import { typeOf, typesAlong } from "../flow/types-along.js";
import { namesOf } from "../identity/effect-names.js";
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
  let deepest = starts[0] && traceOf({ place: starts[0].node });
  for (const { query, checker, trace } of queue) {
    const types =
      query.path[0]?.kind === "returned" ? undefined : typesAlong(checker, typeOf(checker, query.node), query.path);
    if (types && !types.some((type) => namesOf(checker, type).includes(name))) continue;
    if (types && declaresEffects(query.node)) deepest = joined(trace, traceOf({ place: query.node }));
    for (const { end, edges } of endsOf(transfer(checker, query))) {
      if (end.kind !== "query" || !isInResult(end.query.path) || seen.has(keyOfQuery(end.query))) continue;
      seen.add(keyOfQuery(end.query));
      const steps = edges.flatMap((edge) => (edge.kind === "step" ? edge.trace : []));
      queue.push({ query: end.query, checker: checkerAt(checker, end.query.node), trace: steps.reduce(joined, trace) });
    }
  }
  return stepsOf(home, deepest, "unmade");
}
