/** Going into one of the project's functions, for one call of it. */
import type { Checker } from "../../../compiler/checker.js";
import type { FunctionNode } from "../../program/tree.js";
import { entering } from "../bindings.js";
import { bound, type Flow, to } from "../edges.js";
import { type Call, isPhase, type Path, RETURNED, soughtBy } from "../query.js";
import { promisesResult, throwsOfCallbacks } from "../throws/promising.js";

/** To the part `path` of what one `call` of `fn` gives. */
export function enter(checker: Checker, fn: FunctionNode, call: Call, path: Path): Flow {
  const summary = to(fn, [RETURNED, ...path]);
  const isReportedInside = isPhase(path[0]) && soughtBy(path, "throwSite") && promisesResult(checker, fn);
  return bound(entering(fn, call, path), isReportedInside ? throwsOfCallbacks(checker, fn, call, summary) : summary);
}
