/** What a value's type says of whether it can reject, or throw as it is iterated. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { contentsOfBuiltIn } from "../../models/positions.js";
import { checkerAt } from "../../program/counterparts.js";
import {
  holdsResults,
  isResultLike,
  isResultType,
  isStructured,
  isThenableType,
  isVague,
  membersOf,
  settled,
} from "../../program/result-types.js";
import { isInvocation } from "../../program/tree.js";
import { errorFilter, type Filter } from "../answer.js";
import { filtered, type Flow, none } from "../edges.js";
import { isCall, isPhase, ITERATED, type Path, type Query, REJECTED, soughtBy, THROWN } from "../query.js";
import { typeOf, unsettledTypesAlong } from "../types-along.js";

/** A promise that is no Result's. Something that only has a `then`, as Fastify's reply does, is not one. */
const isPlainPromise = (checker: Checker, type: TS.Type): boolean =>
  isThenableType(checker, type) &&
  (checker.property(type, "catch") !== undefined || checker.symbolOfType(type)?.name === "PromiseLike") &&
  !isResultLike(checker, type) &&
  !holdsResults(checker, type);

/** In a search for sites: whether a query asks for the rejection of something that may be such a promise. */
export function mayRejectPlainly(checker: Checker, { node, path }: Query): boolean {
  if (path.at(-2) !== REJECTED) return false;
  const types = unsettledTypesAlong(checker, typeOf(checker, node), path.slice(0, -2));
  return types?.some((type) => isVague(type) || isPlainPromise(checker, type)) ?? true;
}

/** A plain promise whose source is unknown is one that reports failure by rejecting. */
export const MAY_REJECT = {
  isCarried: true,
  apply(outcome) {
    if (outcome.kind !== "unknown") return [outcome];
    return outcome.reason === "unseen" ? [] : [{ kind: "throwSite", how: "rejection", trace: outcome.trace }];
  },
} satisfies Filter;

/** A Result's promise is trusted not to. */
const TRUSTED = errorFilter(() => []);

/** A function that is typed to return `void` may return anything. */
const saysNothing = (type: TS.Type): boolean =>
  isVague(type) || (type.flags & (ts.TypeFlags.Void | ts.TypeFlags.NonPrimitive)) !== 0;

function mayFailAsIterated(checker: Checker, type: TS.Type): boolean {
  if (!isStructured(type) || checker.elements(type) || isResultType(checker, type)) return false;
  if (!checker.properties(type).some(({ name }) => /^next$|^__@(?:asyncI|i)terator@/.test(name))) return false;
  const kind = checker.symbolOfType(type);
  return !(
    contentsOfBuiltIn(checker, kind) && /^(?:Readonly)?(?:Map|Set)$|^(?:Array|Map|Set)Iterator$/.test(kind?.name ?? "")
  );
}

/** `flow`, for the failure in the phase that `path` starts with, unless none of `types` has that phase. */
export function ifTypeCanFail(checker: Checker, types: readonly TS.Type[], path: Path, flow: () => Flow): Flow {
  if (path[0] === THROWN) return flow();
  const members = types.flatMap((type) => (path[0] === ITERATED ? settled(checker, type) : membersOf(checker, type)));
  const hasPhase = (type: TS.Type): boolean =>
    path[0] === REJECTED ? isThenableType(checker, type) : mayFailAsIterated(checker, type);
  if (!members.some((type) => saysNothing(type) || hasPhase(type))) return none("its type has no such phase");
  if (path[0] !== REJECTED || !soughtBy(path, "throwSite")) return flow();
  if (members.some((type) => isPlainPromise(checker, type))) return filtered(MAY_REJECT, flow());
  // In generic code, the caller's types tell.
  return filtered(members.some(isVague) ? undefined : TRUSTED, flow());
}

/**
 * Whether a query asks what a value rejects with, or throws as it is iterated, that no call gives and no type says can do
 * that. What a call with no known target gives may be anything.
 */
export function isPlainData(checker: Checker, { node, path }: Query): boolean {
  const at = path.findIndex(isPhase);
  const [last, phase] = [path[at - 1], path[at]];
  if (!phase || phase === THROWN || (last ? isCall(last) || last.kind === "returned" : isInvocation(node)))
    return false;
  if (path.slice(0, at).some(({ kind }) => kind === "writes" || kind === "anyObject")) return false;
  const declared =
    last?.kind === "member"
      ? last.declarations
          .filter((one) => checkerAt(checker, one) === checker)
          .flatMap((one) => typeOf(checker, one) ?? [])
      : [];
  const types = unsettledTypesAlong(checker, typeOf(checker, node), path.slice(0, at)) ?? declared;
  return !types.some((type) =>
    phase === REJECTED
      ? isThenableType(checker, type)
      : settled(checker, type).some((one) => mayFailAsIterated(checker, one)),
  );
}
