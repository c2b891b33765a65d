/** The shortest path from a function to each place that makes an effect. Each state is visited once, with no recursion. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memo } from "../../../support/memo.js";
import type { FallibleFunction } from "../exported-functions.js";
import { checkerAt } from "../sources.js";
import { isFunctionNode } from "../tree.js";
import { fromDeclaration, valuesAmong } from "../flow/declarations.js";
import { fromExpression } from "../flow/expressions.js";
import { CALLED, type Ending, ERR, type Goal, isInResult, member, type Part, type Path } from "../flow/goal.js";
import { type Wanted, wantedEffect } from "./wanted.js";

export interface Step {
  readonly node: TS.Node;
  /** On the last step, if that is not where the effect is made. */
  readonly ending?: Exclude<Ending, "made"> | "unmade";
}

export type Start = Pick<Goal, "node" | "path">;

/** The steps so far, from the last one back. */
interface Trail {
  readonly node: TS.Node;
  readonly before: Trail | undefined;
}

interface State {
  readonly goal: Goal;
  /** That of the project which the goal is in. */
  readonly checker: Checker;
  readonly trail: Trail | undefined;
  readonly next: State[];
  readonly previous: State[];
  leadsToAnEnd: boolean;
}

/** A longer path only comes of a recursion that wraps its own result. */
const MAX_PATH = 16;

function keyMaker(): (goal: Goal, trail: Trail | undefined) => string {
  let count = 0;
  const idOf = memo((_: TS.Node | undefined) => count++);
  function keyOfPart(part: Part): string {
    if (part.kind === "call") return `(${idOf(part.site)} ${String(part.frame?.sites.map(idOf))})`;
    return part.kind === "member" ? JSON.stringify(part.name) : part.kind;
  }
  // Two `err(shared)` are two places, so the search for an error's own value is kept apart by its last step.
  return ({ node, path, frame }, trail) =>
    `${idOf(node)} ${String(frame?.sites.map(idOf))} ${String(path.map(keyOfPart))} ${isInResult(path) ? "" : idOf(trail?.node)}`;
}

function typeOf(checker: Checker, node: TS.Node): TS.Type | undefined {
  if (ts.isExpression(node)) return checker.typeAt(node);
  const { name } = node as TS.NamedDeclaration;
  return name && ts.isMemberName(name) && !ts.isAccessor(node) ? checker.typeAt(name) : undefined;
}

/** The annotation by which a function or a variable declares its effects. */
const isAnnotated = (node: TS.Node): boolean =>
  (isFunctionNode(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.type !== undefined;

function stepsOf(last: Trail, ending: Step["ending"]): Step[] {
  const steps: Step[] = [{ node: last.node, ...(ending && { ending }) }];
  for (let trail = last.before; trail; trail = trail.before) steps.push({ node: trail.node });
  return steps.reverse();
}

function markEnd(state: State): void {
  const pending = [state];
  for (const one of pending) {
    if (!one.leadsToAnEnd) for (const previous of one.previous) pending.push(previous);
    one.leadsToAnEnd = true;
  }
}

/** Each state after all that it leads to. */
function* deepestFirst(roots: readonly State[]): Generator<State> {
  const seen = new Set(roots);
  const stack = roots.map((state) => ({ state, index: 0 }));
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.state.next[top.index++];
    if (!next) {
      stack.pop();
      yield top.state;
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ state: next, index: 0 });
    }
  }
}

function search(
  home: Checker,
  wantedIn: (checker: Checker) => Wanted,
  starts: readonly Start[],
  limit: number,
): Step[][] {
  const keyOf = keyMaker();
  const states = new Map<string, State | undefined>();
  const paths = new Map<TS.Node, Step[]>();
  const roots: State[] = [];
  const ends: State[] = [];

  type Pending = [from: State | undefined, goal: Goal | Ending, trail: Trail | undefined];
  // Those of one round have as many steps as each other, and those of the next one more.
  let round: Pending[] = starts.map((start) => [undefined, { ...start, frame: undefined }, undefined]);
  while (round.length > 0 && paths.size < limit) {
    const later: Pending[] = [];
    for (const [from, goal, trail] of round) {
      if (typeof goal === "string") {
        if (from && trail) ends.push(from);
        if (trail && !paths.has(trail.node)) paths.set(trail.node, stepsOf(trail, goal === "made" ? undefined : goal));
        continue;
      }
      const key = keyOf(goal, trail);
      if (!states.has(key)) {
        const checker = checkerAt(from?.checker ?? home, goal.node);
        const wanted = wantedIn(checker);
        const type = typeOf(checker, goal.node);
        const isLive = goal.path.length <= MAX_PATH && (!type || wanted.mayBe(type, goal.path));
        const state: State | undefined = isLive
          ? { goal, checker, trail, next: [], previous: [], leadsToAnEnd: false }
          : undefined;
        states.set(key, state);
        for (const move of state ? (fromDeclaration(checker, goal) ?? fromExpression(checker, wanted, goal)) : []) {
          const node = move.step === trail?.node ? undefined : move.step;
          (node ? later : round).push([
            state,
            "to" in move ? move.to : move.end,
            node ? { node, before: trail } : trail,
          ]);
        }
      }
      const state = states.get(key);
      if (state && from) {
        from.next.push(state);
        state.previous.push(from);
      } else if (state) roots.push(state);
    }
    round = later;
  }
  if (paths.size >= limit) return [...paths.values()].slice(0, limit);

  // What is left declares the effect, and nothing below it makes it.
  for (const end of ends) markEnd(end);
  for (const state of deepestFirst(roots)) {
    const { node, path } = state.goal;
    const type = state.leadsToAnEnd || !isInResult(path) ? undefined : typeOf(state.checker, node);
    if (
      !type ||
      !(isAnnotated(node) ? wantedIn(state.checker).is(type, path) && !isGeneric(node) : roots.includes(state))
    )
      continue;
    if (!paths.has(node)) paths.set(node, stepsOf({ node, before: state.trail }, "unmade"));
    markEnd(state);
  }
  return [...paths.values()].slice(0, limit);
}

/** A generic function passes effects on, and declares none. */
const isGeneric = (node: TS.Node): boolean => isFunctionNode(node) && node.typeParameters !== undefined;

/** The paths to the effect called `name`, shortest first. `effects` are all those of the value at the start. */
export const pathsTo = (
  checker: Checker,
  starts: readonly Start[],
  name: string,
  effects: readonly TS.Type[],
  limit = Infinity,
): Step[][] => search(checker, wantedEffect(checker, name, effects), starts, limit);

/** Starts at the part `path` of what `symbol` holds. */
export const startsAt = (checker: Checker, symbol: TS.Symbol, path: Path): Start[] =>
  valuesAmong(checker.declarationsOf(symbol)).map((node) => ({ node, path }));

/** Starts at the error of an exported function. */
export function startsOf(checker: Checker, { root, route, symbol }: FallibleFunction): Start[] {
  const parts = route.map((access, i) =>
    access === "call" ? CALLED : member(access.member, i === route.length - 1 ? checker.declarationsOf(symbol) : []),
  );
  return startsAt(checker, root, [...parts, CALLED, ERR]);
}
