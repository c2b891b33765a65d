/** What becomes of a tracked object in a call of one of the library's functions. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { CALLED, COMPLETION, ELEMENT, ERR, OK } from "../../models/accesses.js";
import { libraryCall, libraryName } from "../../models/library.js";
import { isResultLike, typeGivenBy } from "../../program/result-types.js";
import { type Flow, fromEach, join } from "../edges.js";
import type { Argument } from "../query.js";
import { callbacksOfLibrary } from "../results/callbacks.js";
import { lostTrack } from "../unknown.js";
import { calledWith, type Follow, heldAt, passedToCallback, stepInto, type Tracked } from "./tracked.js";

/** The library keeps values in Results and hands them to callbacks. Each way in which it might is followed. */
export function byLibrary(
  checker: Checker,
  follow: Follow,
  site: TS.CallExpression,
  operand: TS.Node,
  tracked: Tracked,
): Flow {
  const name = libraryName(checker, site) ?? "";
  if (name === "ok" || name === "err") return follow(site, heldAt(tracked, name === "ok" ? OK : ERR));
  const callbacks = callbacksOfLibrary(checker, site);
  const own = callbacks.find(({ callback }) => callback.node === operand && callback.path.length === 0);
  if (tracked.path[0]?.kind === "argument")
    return own && tracked.held.length === 0
      ? calledWith(checker, site, own.call, tracked)
      : lostTrack(checker, site, tracked.path);
  const inArgument = (given: Argument | undefined): Tracked | undefined =>
    given?.node === operand ? stepInto(tracked, ...given.path) : undefined;
  const returned = stepInto(tracked, CALLED, COMPLETION) ?? stepInto(tracked, CALLED);
  const element = libraryCall(checker, site)?.owner ? undefined : stepInto(tracked, ELEMENT);
  const [value, error] = [OK, ERR].map((channel) => element && stepInto(element, channel));
  const results = [
    ...[tracked, stepInto(tracked, OK), stepInto(tracked, ERR), returned, returned && heldAt(returned, OK)],
    ...[value && heldAt(value, OK, ELEMENT), error && heldAt(error, ERR)],
  ];
  const isResult = isResultLike(checker, typeGivenBy(checker, site));
  const fitsResult = (one: Tracked | undefined): boolean =>
    one !== undefined && (!isResult || [OK, ERR].some((channel) => stepInto(one, channel)));
  return join(
    fromEach(results.filter(fitsResult), (one) => follow(site, one)),
    fromEach(callbacks, ({ callback, call }) => passedToCallback(callback, call.args?.map(inArgument) ?? [])),
  );
}
