/** The way into the flow analysis. */
import type * as TS from "typescript";
import { memoIn, memoOn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { CALLED } from "../models/accesses.js";
import type { ThrowOptions } from "../models/throwers.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../program/counterparts.js";
import { valuesAmong } from "../program/tree.js";
import type { Answer, Outcome } from "./answer.js";
import type { Budget } from "./budget.js";
import { hasCallback } from "./calls/operands.js";
import { completed } from "./constants/search.js";
import { bound, type Flow, found, fromEach, none, placed, to, toDeclarations } from "./edges.js";
import { type Binding, BODY, type Call, isCall, type Query, soughtBy } from "./query.js";
import { type Fact, type Mode, Solver } from "./solver.js";
import { frozen } from "./steps.js";
import { answersForItself } from "./throws/promising.js";
import { transfer } from "./transfer.js";

/** The accesses that mean the same in any project. */
const PORTABLE = new Set(["call", "ok", "err", "element", "thrown", "rejected", "iterated", "throwSite"]);
const OPEN_CALL: Call = { kind: "call", args: undefined, isOpen: true };
const OUTSIDE: Binding = { kind: "outside" };

const isOutcome = (fact: Fact): fact is Outcome => fact.kind !== "symbolic";

/** The summary of a referenced project's declaration, as plain data that outlasts that project. None if it is symbolic. */
function portableSummary(home: Checker, checker: Checker, { node, path }: Query, mode: Mode): Flow | undefined {
  if (!isBuilt(checker, node) || !path.every(({ kind }) => PORTABLE.has(kind))) return undefined;
  const site = soughtBy(path, "throwSite");
  const isClosed = site !== undefined && !path.some((access) => isCall(access) && hasCallback(checker, access));
  if (isClosed && isCall(path[0]) && answersForItself(checker, node))
    return none("it gets the report for its own throws");
  const question = JSON.stringify([mode, isClosed, path.map(({ kind }) => kind), site?.options]);
  const summary = rememberFor(checker, node, question, () => {
    const sources = valuesAmong(sourcesOf(checker, node));
    const owner = sources[0] && checkerAt(checker, sources[0]);
    if (!owner || owner === home) return undefined;
    const open = path.map((access) => (isCall(access) ? (isClosed ? CALLED : OPEN_CALL) : access));
    const solver = solverFor(owner, mode);
    budgetsOf(home).add(solver.budget);
    const facts = solver.solve(toDeclarations(sources, open));
    return facts.every(isOutcome) ? facts.map((one) => frozen(owner, one)) : undefined;
  });
  return summary && fromEach(summary, found);
}

const budgetsOf = memoOn((_: Checker) => new Set<Budget>());

/** Whether the answers for a program may depend on the order in which they were asked for. */
export const isStrained = (checker: Checker): boolean => [...budgetsOf(checker)].some((budget) => budget.isStrained);

const solverOf = memoIn((home: Checker, text: string): Solver => {
  const mode = JSON.parse(text) as Mode;
  const solver = new Solver(
    home,
    (checker, query) => portableSummary(home, checker, query, mode) ?? transfer(checker, query),
    mode,
  );
  budgetsOf(home).add(solver.budget);
  return solver;
});

function solverFor(checker: Checker, { keepsEveryPlace, options }: Mode): Solver {
  const hasOptions = [options?.safe, options?.throwing].some((names) => names?.length);
  return solverOf(checker, JSON.stringify({ keepsEveryPlace, options: hasOptions ? options : undefined }));
}

/** All that comes of `flow`, when the code is called from outside. */
export const outcomesOf = (checker: Checker, flow: Flow, mode: Mode = { keepsEveryPlace: false }): Outcome[] =>
  solverFor(checker, mode).solve(bound(OUTSIDE, flow)).filter(isOutcome);

/** The errors that reach any of `starts`. */
export function answerTo(
  checker: Checker,
  starts: readonly Query[],
  keepsEveryPlace = false,
  options?: ThrowOptions,
): Answer {
  const flow = fromEach(starts, ({ node, path }) => placed(node, bound(OUTSIDE, to(node, path))));
  return answerOf(checker, flow, { keepsEveryPlace, options });
}

export function answerOf(checker: Checker, flow: Flow, mode: Mode): Answer {
  const outcomes = outcomesOf(checker, flow, mode);
  return {
    known: completed(outcomes.filter((one) => one.kind === "known")),
    unknown: completed(outcomes.filter((one) => one.kind === "unknown")),
  };
}

/** The project's functions that calling `callee` is seen to run. It follows the value, as an annotation leads to no body. */
export const bodiesOf = memoIn((checker: Checker, callee: TS.Node): readonly TS.Node[] =>
  outcomesOf(checker, to(callee, [CALLED, BODY])).flatMap((one) => (one.kind === "target" ? one.body : [])),
);
