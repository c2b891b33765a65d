/** For an effect that nothing makes: the annotation that it comes from. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { namesOf } from "../identity/effect-names.js";
import { type Goal, isInResult } from "../flow/goal.js";
import { keyOfGoal } from "../flow/keys.js";
import { movesFrom } from "../flow/moves.js";
import { stepsOf } from "../flow/steps.js";
import { type Described, joined, type Trail, trailOf } from "../flow/trail.js";
import { typeOf, typesAlong } from "../flow/types-along.js";
import { checkerAt } from "../program/sources.js";
import { isFunctionNode } from "../program/tree.js";

/** A generic function passes effects on, and declares none. */
function declaresEffects(node: TS.Node): boolean {
  if (isFunctionNode(node)) return node.type !== undefined && node.typeParameters === undefined;
  return (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type !== undefined;
}

/** The path to the deepest annotation that has `effect`. */
export function pathToDeclaration(home: Checker, starts: readonly Goal[], effect: TS.Type): Described[] {
  const [name = ""] = namesOf(home, effect);
  const queue = starts.map((goal) => ({ goal, checker: home, trail: undefined as Trail | undefined }));
  const seen = new Set<string>();
  let deepest = trailOf(starts[0]?.node);
  for (const { goal, checker, trail } of queue) {
    const types =
      goal.path[0]?.kind === "returned" ? undefined : typesAlong(checker, typeOf(checker, goal.node), goal.path);
    if (types && !types.some((type) => namesOf(checker, type).includes(name))) continue;
    if (types && declaresEffects(goal.node)) deepest = joined(trail, trailOf(goal.node));
    for (const move of movesFrom(checker, goal)) {
      if (!("to" in move) || !isInResult(move.to.path) || seen.has(keyOfGoal(move.to))) continue;
      seen.add(keyOfGoal(move.to));
      queue.push({
        goal: move.to,
        checker: checkerAt(checker, move.to.node),
        trail: joined(trail, trailOf(move.step)),
      });
    }
  }
  return stepsOf(home, deepest, "unmade");
}
