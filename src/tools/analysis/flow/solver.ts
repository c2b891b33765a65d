/**
 * The errors that reach a query. Each query is worked out once for a program, whoever asks. So that a function's answer
 * suits every caller, what it takes from a parameter stays a hole in that answer, which each call fills for itself.
 * Answers spread from callee to caller through a queue, so recursion needs no special case, and depth no stack.
 */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { memoIn } from "../../../support/memo.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../program/counterparts.js";
import { contains } from "../program/tree.js";
import { valuesAmong } from "./endings.js";
import { type Binding, type Call, CALLED, type Found, type Query, type Move, type Path, type Filter } from "./query.js";
import { idOf, keyOfFound, keyOfQuery, keyOfPath } from "./keys.js";
import { transfer } from "./transfer.js";
import { toArgument } from "./calls/parameters.js";
import { frozen } from "./steps.js";
import { joined, type Trace, traceOf } from "./trace.js";

/** The part `path` of whatever `parameter` is given, less what the `filters` stop. */
interface SymbolicParameter {
  readonly parameter: TS.ParameterDeclaration;
  readonly path: Path;
  readonly filters: readonly Filter[];
  readonly trace: Trace | undefined;
}

type Outcome = Found | SymbolicParameter;

interface State {
  /** That of the project which the query is in. */
  readonly checker: Checker;
  readonly outcomes: Map<string, Outcome>;
  /** The ways by which its outcomes go on to other queries. */
  readonly edges: Edge[];
  /** The holes that were filled for it, each with the length of the shortest way there. */
  filled?: Map<string, number>;
  /** For one that only waits for an outcome: what to do at the first. */
  readonly onFirst?: () => void;
}

interface Edge {
  readonly from: State;
  readonly trace: Trace | undefined;
  readonly filters: readonly Filter[];
  /** At the start of a question, where no caller is known, it is every parameter that is filled. */
  readonly binding: Binding | "all" | undefined;
  /** Whether it leads into an earlier call of the bound function, whose own holes are still to be filled. */
  readonly isRecursive?: boolean;
  /** The place to show for an error that has no step of its own. */
  readonly place?: TS.Node | undefined;
}

/** Beyond this many, a hole takes on no more filters: it lets too much through, and the answer stays small. */
const MAX_FILTERS = 3;

/** The parts of a path that mean the same in any project. */
const PORTABLE = new Set(["call", "ok", "err", "element"]);
const OPEN_CALL: Call = { kind: "call", args: undefined, isOpen: true };

const lengthOf = ({ trace }: { trace?: Trace | undefined }): number => trace?.length ?? 0;

class Solver {
  private readonly states = new Map<string, State>();
  private jobs: (() => void)[] = [];

  /** With `keepsEveryPlace`, one error from two places is two outcomes; otherwise it is one, by the shorter way. */
  constructor(
    private readonly home: Checker,
    private readonly keepsEveryPlace: boolean,
  ) {}

  solve(starts: readonly Query[], binding: "all" | undefined): Outcome[] {
    const from: State = { checker: this.home, outcomes: new Map(), edges: [] };
    for (const to of starts) this.follow({ from, trace: undefined, filters: [], binding, place: to.node }, { to });
    while (this.jobs.length > 0) {
      const round = this.jobs;
      this.jobs = [];
      for (const job of round) job();
    }
    return [...from.outcomes.values()];
  }

  private stateOf(query: Query, asking: Checker): State {
    const key = keyOfQuery(query);
    const known = this.states.get(key);
    if (known) return known;
    const from: State = { checker: checkerAt(asking, query.node), outcomes: new Map(), edges: [] };
    this.states.set(key, from);
    this.jobs.push(() => {
      const start: Edge = { from, trace: undefined, filters: [], binding: undefined };
      for (const move of this.summaryOf(from.checker, query) ?? transfer(from.checker, query)) this.follow(start, move);
    });
    return from;
  }

  /** The answer for a declaration of another project, as plain data, unless it depends on the caller. */
  private summaryOf(checker: Checker, { node, path }: Query): Move[] | undefined {
    if (!isBuilt(checker, node) || !path.every(({ kind }) => PORTABLE.has(kind))) return undefined;
    const question = JSON.stringify([this.keepsEveryPlace, path.map(({ kind }) => kind)]);
    const summary = rememberFor(checker, node, question, () => {
      const sources = valuesAmong(sourcesOf(checker, node));
      const owner = sources[0] && checkerAt(checker, sources[0]);
      if (!owner || owner === this.home) return undefined;
      const open = path.map((part) => (part.kind === "call" ? OPEN_CALL : part));
      const starts = sources.map((source) => ({ node: source, path: open }));
      const outcomes = solverFor(owner, this.keepsEveryPlace).solve(starts, undefined);
      return outcomes.every((one) => "shape" in one) ? outcomes.map((one) => frozen(owner, one)) : undefined;
    });
    return summary?.map((found) => ({ found }));
  }

  /** Takes one move further than `way`. */
  private follow(way: Edge, { when, ...move }: Move): void {
    if (when) {
      const onFirst = (): void => {
        this.follow(way, move);
      };
      const from: State = { checker: way.from.checker, outcomes: new Map(), edges: [], onFirst };
      this.follow(
        { from, trace: undefined, filters: when.filter ? [when.filter] : [], binding: undefined },
        { to: when },
      );
      return;
    }
    const edge: Edge = {
      ...way,
      trace: joined(way.trace, traceOf(move.step, move.isMinor)),
      filters: move.filters ? [...move.filters, ...way.filters] : way.filters,
      binding: way.binding === "all" ? "all" : (move.binding ?? way.binding),
    };
    if ("found" in move) this.pass(edge, move.found);
    else if ("parameter" in move)
      this.pass(edge, { parameter: move.parameter, path: move.path, filters: [], trace: undefined });
    else {
      const state = this.stateOf(move.to, edge.from.checker);
      state.edges.push(edge);
      for (const outcome of [...state.outcomes.values()])
        this.jobs.push(() => {
          this.pass(edge, outcome);
        });
    }
  }

  private pass(edge: Edge, outcome: Outcome): void {
    if ("parameter" in outcome) {
      this.passHole(edge, outcome);
      return;
    }
    const trace = joined(edge.trace, outcome.trace ?? traceOf(edge.place));
    const sifted = edge.filters.reduce<readonly Found[]>((all, { sift }) => all.flatMap(sift), [outcome]);
    for (const found of sifted) {
      const place = this.keepsEveryPlace ? idOf(trace?.last.place) : "";
      this.add(edge.from, `${keyOfFound(found)} ${place}`, { ...found, trace });
    }
  }

  private passHole(edge: Edge, given: SymbolicParameter): void {
    const { from, binding } = edge;
    const carried = edge.filters.filter(({ isCarried }) => isCarried);
    const filters = [...new Set([...given.filters, ...carried])].slice(0, MAX_FILTERS);
    const hole: SymbolicParameter = { ...given, filters, trace: joined(edge.trace, given.trace) };
    const key = `${idOf(hole.parameter)} ${keyOfPath(hole.path)} ${filters.map(idOf).join()}`;
    const call = binding === "all" ? CALLED : binding?.fn === hole.parameter.parent && binding.call;
    if (!call || call.isOpen || edge.isRecursive) this.add(from, key, hole);
    if (!call || call.isOpen) return;

    const filled = (from.filled ??= new Map<string, number>());
    const filling = `${key} ${idOf(call)}`;
    if (lengthOf(hole) >= (filled.get(filling) ?? Infinity)) return;
    filled.set(filling, lengthOf(hole));
    const way = { from, binding, trace: hole.trace, filters: [...new Set([...filters, ...edge.filters])] };
    const checker = checkerAt(from.checker, hole.parameter);
    for (const move of toArgument(checker, hole.parameter, hole.path, call)) {
      const node = "to" in move ? move.to.node : undefined;
      const isRecursive = binding !== "all" && node !== undefined && contains(hole.parameter.parent, node);
      // Each argument of a helper that makes the Err is a place of its own.
      const place = lengthOf(given) > 0 || edge.place ? node : undefined;
      this.follow({ ...way, isRecursive, place }, move);
    }
  }

  private add(state: State, key: string, outcome: Outcome): void {
    const known = state.outcomes.get(key);
    if (known && lengthOf(known) <= lengthOf(outcome)) return;
    if (state.onFirst && state.outcomes.size === 0) this.jobs.push(state.onFirst);
    state.outcomes.set(key, outcome);
    const edges = [...state.edges];
    this.jobs.push(() => {
      if (state.outcomes.get(key) === outcome) for (const edge of edges) this.pass(edge, outcome);
    });
  }
}

const solverFor = memoIn((checker: Checker, keepsEveryPlace: boolean) => new Solver(checker, keepsEveryPlace));

/** The errors that reach any of `starts`, when they are called from outside. */
export const errorsAt = (checker: Checker, starts: readonly Query[], keepsEveryPlace = false): Found[] =>
  solverFor(checker, keepsEveryPlace)
    .solve(starts, "all")
    .filter((outcome) => "shape" in outcome);

/** The parts of parameters that `start` takes its value from. */
export const parametersAt = (checker: Checker, start: Query): Pick<SymbolicParameter, "parameter" | "path">[] =>
  solverFor(checker, false)
    .solve([start], undefined)
    .filter((outcome) => "parameter" in outcome);
