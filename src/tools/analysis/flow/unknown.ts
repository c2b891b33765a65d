/** Where a value cannot be followed. What its type allows may come of it, and the answer says that it is not whole. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { shapeOf, VAGUE } from "../identity/shapes.js";
import { ERR } from "../models/accesses.js";
import { hasValue } from "../program/tree.js";
import type { Reason } from "./answer.js";
import { withConstant } from "./constants/search.js";
import { type Flow, found, fromEach, none, shown, to } from "./edges.js";
import { isCall, isInResult, isPhase, type Path, type Query, soughtBy, WRITES } from "./query.js";
import { isPlainData, mayRejectPlainly } from "./throws/phases.js";
import { failureOfUnknownCall } from "./throws/unknown-calls.js";
import { typeOf, typesAlong } from "./types-along.js";

/** What the engine or a dependency may throw. `path` leads on from that value. */
export function uncounted(path: Path): Flow {
  const sought = soughtBy(path, "constant");
  return sought
    ? withConstant(sought, { kind: "unknown" })
    : found({ kind: "unknown", shape: VAGUE, reason: "uncounted" });
}

/** Anything that the type at the end of the path allows. */
export function unknownValue(checker: Checker, { node, path }: Query, reason: Reason): Flow {
  const sought = soughtBy(path, "constant");
  if (sought) return withConstant(sought, { kind: "unknown" });
  if (soughtBy(path, "throwSite") && !mayRejectPlainly(checker, { node, path }))
    return none("its type is no plain promise");
  const isError = !soughtBy(path, "throwSite") && !soughtBy(path, "body");
  if (isError && isPlainData(checker, { node, path }))
    return none("data is taken for no promise, unless its type says so");
  const types = isError && !path.some(isPhase) ? typesAlong(checker, typeOf(checker, node), path) : undefined;
  const shapes = types?.map((type) => shapeOf(checker, type)) ?? [VAGUE];
  const step = isError && (isInResult(path) || path.some(isPhase)) ? node : undefined;
  return shown(
    step,
    fromEach(shapes, (shape) => found({ kind: "unknown", shape, reason })),
    { isEnd: true },
  );
}

/**
 * The value of a query is unknown. If a member of it is wanted, that member's declaration still leads on: whatever `store`
 * is, `store.read` is one of the implementations of `Store.read`.
 */
export function unknown(checker: Checker, query: Query, reason: Reason): Flow {
  const { path } = query;
  for (const [i, access] of path.entries()) {
    // From here on the path is inside an error, or is about another object.
    if (access === ERR || isPhase(access) || access.kind === "passed" || access.kind === "writes") break;
    if (access.kind !== "member" || access.declarations.length === 0) continue;
    if (isCall(path[i + 1]) || access.declarations.some(hasValue))
      return to(query.node, [{ kind: "anyObject", index: i, reason }, ...path]);
  }
  const passed = path.findIndex(({ kind }) => kind === "passed");
  if (passed >= 0) return lostTrack(checker, query.node, path.slice(passed + 1));
  return failureOfUnknownCall(checker, query, reason) ?? unknownValue(checker, query, reason);
}

/** The search for writes has come to a place that it cannot see into. `path` leads on from the object that it was after. */
export function lostTrack(checker: Checker, node: TS.Node, path: Path): Flow {
  const [access, ...rest] = path;
  // Whatever has a promise's `reject` may call it.
  if (access?.kind === "argument" && rest[0]?.kind === "throwSite")
    return found({ kind: "throwSite", how: "rejection" });
  // A function that gets away may be called with anything that its parameter's type allows.
  if (access?.kind === "argument" && access.parameter)
    return unknown(checker, { node: access.parameter, path: rest }, "declared");
  return unknownValue(checker, { node, path: [WRITES, ...path] }, "unseen");
}

export const NOT_COUNTED = none("what a dependency throws at once, without our knowing of it, does not count");
