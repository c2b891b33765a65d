/** The places in a function from which a throw gets past its Result, each with the names on the way to that throw. */
import type * as TS from "typescript";
import { memo } from "../../../../support/memo.js";
import { compareText } from "../../../../support/text.js";
import type { Checker } from "../../../compiler/checker.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import type { ThrowOptions } from "../../models/throwers.js";
import { checkerAt, isBuilt } from "../../program/counterparts.js";
import { contains, type FunctionNode } from "../../program/tree.js";
import type { ThrowSite } from "../answer.js";
import { outcomesOf } from "../ask.js";
import { resultOf } from "../calls/operands.js";
import { behind, type Edge, endsOf, type Flow, fromEach } from "../edges.js";
import { idOf, keyOfQuery } from "../keys.js";
import { ITERATED, REJECTED, type Sought, THROWN } from "../query.js";
import { isNode, type Link, linksOf } from "../trace.js";
import { transfer } from "../transfer.js";
import { failuresOf, phaseOf } from "./sites.js";

export interface Escape {
  /** The `throw`, the call, the callback, or the promise that is waited for. */
  readonly node: TS.Node;
  readonly names: readonly string[];
  /** Whether it is the promise at `node` itself that may reject. */
  readonly isRejection: boolean;
}

/** One object for each set of options, as a query tells them apart by that. */
const siteFor = memo((options: string): Sought => ({
  kind: "throwSite",
  options: JSON.parse(options) as ThrowOptions,
}));

const isRun = (edge: Edge): boolean => edge.kind === "step" && edge.trace.last.role === "call";

/**
 * `flow`, cut into one for each call that it starts with. The solver keeps only the shortest way to a site, and each of
 * these gets a report:
 *
 *     await Promise.all([load(), save()]);
 */
function branchesOf(checker: Checker, flow: Flow): Flow[] {
  const branches: Flow[] = [];
  const opened = new Set<string>();
  const pending = endsOf(flow);
  for (const { end, edges } of pending) {
    const isInSight =
      end.kind === "query" && end.query.path.slice(0, -2).every((one) => one === ELEMENT) && !edges.some(isRun);
    const key = isInSight ? `${keyOfQuery(end.query)} ${idOf(edges.find(({ kind }) => kind === "step"))}` : "";
    if (!isInSight || checkerAt(checker, end.query.node) !== checker || isBuilt(checker, end.query.node))
      branches.push(behind(edges, end));
    else if (opened.size < opened.add(key).size) pending.push(...endsOf(transfer(checker, end.query), edges));
  }
  return branches;
}

/** A promise that may reject is named where it is waited for, or else by the callback that gives it. */
function escapeAlong({ how, trace }: ThrowSite, own: TS.Node): Escape | undefined {
  const all = linksOf(trace).filter(({ role }) => role !== undefined);
  const isCalled = ({ role }: Link): boolean => role === "call";
  const [last, beforeLast] = [all.at(-1), all.at(-2)];
  const promise =
    how !== "rejection" ? undefined : last && isCalled(last) && beforeLast?.role === "await" ? beforeLast : last;
  const calls = all.slice(0, promise && all.indexOf(promise)).filter(isCalled);
  const names = [...calls.map(({ name }) => name), promise && `await ${promise.name || "of a promise"}`];
  // A promise that was made elsewhere is reported where this function waits for it.
  const place = [calls[0] ?? promise, ...all].find(
    (link) => link && isNode(link.place) && contains(own, link.place),
  )?.place;
  return place && isNode(place)
    ? { node: place, names: names.filter((name): name is string => !!name), isRejection: calls.length === 0 }
    : undefined;
}

function escapesOf(checker: Checker, own: TS.Node, flow: Flow): Escape[] {
  const sites = branchesOf(checker, flow).flatMap((branch) =>
    outcomesOf(checker, branch).filter((one) => one.kind === "throwSite"),
  );
  const escapes = sites.flatMap((site) => escapeAlong(site, own) ?? []);
  // Of several at one place, the one that says why comes first.
  return escapes.sort(
    (a, b) =>
      Number(a.isRejection) - Number(b.isRejection) ||
      a.names.length - b.names.length ||
      compareText(a.names.join(), b.names.join()),
  );
}

export function escapesFromFunction(checker: Checker, fn: FunctionNode, options: ThrowOptions): Escape[] {
  const site = siteFor(JSON.stringify(options));
  const phases = new Set([THROWN, phaseOf(fn), REJECTED]);
  return escapesOf(
    checker,
    fn,
    fromEach([...phases], (phase) => failuresOf(checker, fn, phase, [site])),
  );
}

/** The same for a callback that is passed by name. */
export function escapesFromCallback(checker: Checker, node: TS.Node, options: ThrowOptions): Escape[] {
  const site = siteFor(JSON.stringify(options));
  return escapesOf(
    checker,
    node,
    fromEach([THROWN, REJECTED, ITERATED], (phase) => resultOf(checker, { node, path: [] }, CALLED, [phase, site])),
  );
}
