/** What becomes of a tracked object that is an argument of a call, or its receiver. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isIndirectCall } from "../../models/built-ins.js";
import { libraryCall } from "../../models/library.js";
import { isOwnCode } from "../../program/packages.js";
import { isOpen } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import { type Invocation, receiverOf, unwrap } from "../../program/tree.js";
import { applicationAt } from "../calls/applications.js";
import { dependencyCalledBy, fromCallee } from "../calls/callees.js";
import { type Flow, fromEach } from "../edges.js";
import { lostTrack } from "../unknown.js";
import { byModel } from "./through-dependencies.js";
import { byLibrary } from "./through-library.js";
import { type Follow, type Tracked, writesOf } from "./tracked.js";

/** The object is in `argument` of a call. */
export function passedAt(
  checker: Checker,
  follow: Follow,
  site: Invocation,
  argument: TS.Node,
  tracked: Tracked,
): Flow {
  if (ts.isCallExpression(site) && libraryCall(checker, site))
    return byLibrary(checker, follow, site, argument, tracked);
  const args = ts.isTaggedTemplateExpression(site) ? [] : [...(site.arguments ?? [])];
  const index = args.indexOf(argument as TS.Expression);
  if (index < 0 || args.slice(0, index).some(ts.isSpreadElement)) return lostTrack(checker, site, tracked.path);
  const isIndirect = isIndirectCall(checker, site);
  // `push.apply(steps, more)` makes it the `this` of any function.
  if (isIndirect && index === 0) return lostTrack(checker, site, tracked.path);
  const application = dependencyCalledBy(checker, site) && !isIndirect ? applicationAt(checker, site) : undefined;
  if (application) return byModel(checker, follow, application, index, tracked);
  // A spread may reach any parameter from its own on.
  const indexes = ts.isSpreadElement(argument) ? [index, index + 1, index + 2] : [index];
  return fromEach(indexes, (one) =>
    fromCallee(site, [{ kind: "passed", index: one, writes: writesOf(tracked) }, ...tracked.path]),
  );
}

/** The object is the receiver of a method with no body. One of the project's own writes through `this`, and is found there. */
export function receivedAt(
  checker: Checker,
  follow: Follow,
  site: TS.CallExpression,
  tracked: Tracked,
): Flow | undefined {
  const receiver = receiverOf(site);
  if (receiver && libraryCall(checker, site)?.owner) return byLibrary(checker, follow, site, receiver, tracked);
  const declarations = declarationsAt(checker, unwrap(site.expression));
  const isBodiless = declarations.length > 0 && !declarations.some((one) => isOwnCode(checker, one));
  const application = isBodiless ? applicationAt(checker, site) : undefined;
  if (application) return byModel(checker, follow, application, "receiver", tracked);
  // `(list as any).push(step)`
  const isUntyped = declarations.length === 0 && isOpen(checker.typeAt(site.expression));
  return isUntyped && tracked.held.length === 0 ? lostTrack(checker, site, tracked.path) : undefined;
}
