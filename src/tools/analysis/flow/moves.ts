/** Where one goal leads. */
import type { Checker } from "../../compiler/checker.js";
import { isBuilt, mappedSourcesOf, sourcesOf } from "../program/sources.js";
import { fromDeclaration } from "./values/declarations.js";
import { foundBody, giveUp, markByType, toDeclarations } from "./endings.js";
import { fromExpression } from "./values/expressions.js";
import { BODY, CAUGHT, isInResult, type Goal, type Move, type Path } from "./goal.js";
import { fromPassedFunction } from "./results/data-functions.js";
import { caughtFrom } from "./throws/thrown.js";

const MAX_PATH = 14;

/** A path this long, or with one field three times, only comes of a recursion that wraps its own result. */
function isRunaway(path: Path): boolean {
  if (path.length > MAX_PATH) return true;
  const [first] = path;
  return (
    first?.kind === "member" && path.filter((part) => part.kind === "member" && part.name === first.name).length > 2
  );
}

export function movesFrom(checker: Checker, goal: Goal): Move[] {
  if (isRunaway(goal.path)) return giveUp(checker, goal, "lost");
  if (isBuilt(checker, goal.node)) {
    // Whoever asks for functions reads another project's in that project, once.
    if (goal.path[1] === BODY) return foundBody(goal.node);
    if (goal.path.includes(BODY)) return giveUp(checker, goal, "declared");
    const sources = sourcesOf(checker, goal.node);
    return sources.length > 0 ? toDeclarations(sources, goal.path) : giveUp(checker, goal, "declared");
  }
  const mapped = isInResult(goal.path) ? mappedSourcesOf(checker, goal.node) : [];
  if (mapped.length > 0) return toDeclarations(mapped, goal.path);
  if (goal.path[0] === CAUGHT) return caughtFrom(checker, goal.node, goal.path.slice(1));
  const passed = fromPassedFunction(goal);
  return passed ?? markByType(checker, goal) ?? fromDeclaration(checker, goal) ?? fromExpression(checker, goal);
}
