/**
 * Works out queries, each once for a program, whoever asks. So that a function's summary suits every caller, what it takes
 * from a parameter stays symbolic, and each call fills that in for itself. Outcomes spread from callee to caller through a
 * queue, so recursion needs no special case, and depth no stack.
 */
import { noteRead, readingInto, Reads } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import type { ThrowOptions } from "../models/throwers.js";
import { checkerAt } from "../program/counterparts.js";
import type { Filter, Outcome, SymbolicParameter } from "./answer.js";
import { binds, leaving } from "./bindings.js";
import { Budget } from "./budget.js";
import { valuesOfParameter } from "./calls/parameters.js";
import { behind, type Edge, type Flow } from "./edges.js";
import { idOf, keyOfOutcome, keyOfPath, keyOfQuery } from "./keys.js";
import { type Binding, type Query, soughtBy } from "./query.js";
import { joined, traceOf } from "./trace.js";
import { unknownValue } from "./unknown.js";

export type Fact = Outcome | SymbolicParameter;

/** What a solver's answers depend on, beside the program. */
export interface Mode {
  /** Whether one error from two places is two facts. If not, it is one, by the shorter trace. */
  readonly keepsEveryPlace: boolean;
  readonly options?: ThrowOptions | undefined;
}

/** What is known of one query. */
interface State {
  /** That of the project which the query is in. */
  readonly checker: Checker;
  readonly facts: Map<string, Fact>;
  /** The routes by which its facts go on to other queries. */
  readonly routes: Route[];
  /** What its facts rest on. */
  readonly reads: Reads;
  /** For one that stands for a condition: what to do at its first fact. */
  readonly onFirst?: () => void;
}

/** The edges that a fact passes, and the state that it ends in. */
interface Route {
  readonly state: State;
  readonly edge?: Edge;
  readonly next?: Route;
  /** At a binding: the symbolic parameters that it has filled, each with the length of its shortest trace. */
  filled?: Map<string, number>;
}

/** Beyond this many, a symbolic parameter takes on no more filters: it lets too much through, and the summary stays small. */
const MAX_FILTERS = 3;

const newState = (checker: Checker, reads = new Reads()): State => ({ checker, facts: new Map(), routes: [], reads });

const lengthOf = ({ trace }: Fact): number => trace?.length ?? 0;

const keyOfSymbolic = ({ parameter, path, filters }: SymbolicParameter): string =>
  `${idOf(parameter)} ${keyOfPath(path)} ${filters.map(idOf).join()}`;

/** An error that only waits for the rest of its constants is known well enough for any filter. */
function mayPass(fact: SymbolicParameter, filter: Filter): boolean {
  const { error } = soughtBy(fact.path, "constant") ?? {};
  return filter.admits?.(fact) !== false && (!error?.rest || filter.apply(error).length > 0);
}

export class Solver {
  private readonly states = new Map<string, State>();
  private jobs: (() => void)[] = [];
  readonly budget = new Budget();

  constructor(
    private readonly home: Checker,
    private readonly transfer: (checker: Checker, query: Query) => Flow,
    private readonly mode: Mode,
  ) {}

  solve(flow: Flow): Fact[] {
    const state = newState(this.home);
    noteRead(state.reads);
    this.budget.renew();
    this.later(state, () => {
      this.follow(flow, { state });
    });
    while (this.jobs.length > 0) {
      const round = this.jobs;
      this.jobs = [];
      for (const job of round) job();
    }
    return [...state.facts.values()];
  }

  /** Queues some work towards the facts of `state`. */
  private later({ reads }: State, work: () => void): void {
    this.jobs.push(() => {
      readingInto(reads, work);
    });
  }

  private stateOf(query: Query, asking: Checker): State {
    const key = keyOfQuery(query);
    const known = this.states.get(key);
    if (known) return known;
    const state = newState(checkerAt(asking, query.node));
    this.states.set(key, state);
    this.later(state, () => {
      const isSpent = !this.budget.spend(query);
      this.follow(isSpent ? unknownValue(state.checker, query, "lost") : this.transfer(state.checker, query), {
        state,
      });
    });
    return state;
  }

  /** Sends whatever comes of `flow` along `route`. */
  private follow(flow: Flow, route: Route): void {
    const { state } = route;
    switch (flow.kind) {
      case "none":
        break;
      case "outcome":
        this.pass(flow.outcome, route);
        break;
      case "symbolic":
        this.pass({ ...flow, filters: [] }, route);
        break;
      case "join":
        for (const one of flow.flows) this.follow(one, route);
        break;
      case "edge":
        this.follow(flow.flow, { state, edge: flow.edge, next: route });
        break;
      case "overridable":
        this.follow((this.mode.options && flow.override(this.mode.options)) ?? flow.flow, route);
        break;
      case "guarded": {
        const onFirst = (): void => {
          this.follow(flow.flow, route);
        };
        this.follow(flow.condition, { state: { ...newState(state.checker, state.reads), onFirst } });
        break;
      }
      case "query": {
        const { facts, routes, reads } = this.stateOf(flow.query, state.checker);
        state.reads.add(reads);
        const known = [...facts.values()];
        routes.push(route);
        if (known.length > 0)
          this.later(state, () => {
            for (const fact of known) this.pass(fact, route);
          });
      }
    }
  }

  private pass(fact: Fact, route: Route): void {
    const { edge, next } = route;
    if (!edge || !next) this.add(route.state, fact);
    else if (edge.kind === "step") this.pass({ ...fact, trace: joined(edge.trace, fact.trace) }, next);
    else if (fact.kind === "symbolic") this.passSymbolic(fact, route, edge, next);
    else if (edge.kind === "filter") for (const outcome of edge.filter.apply(fact)) this.pass(outcome, next);
    else if (edge.kind === "place" && !fact.trace) this.pass({ ...fact, trace: traceOf({ place: edge.node }) }, next);
    else this.pass(fact, next);
  }

  private passSymbolic(fact: SymbolicParameter, route: Route, edge: Edge, next: Route): void {
    if (edge.kind === "binding") {
      const { binding } = edge;
      const isBound = binds(binding, fact.parameter);
      const left = { ...fact, path: leaving(binding, fact.path) };
      if (isBound) this.fill(left, binding, route, next);
      if (!isBound || (binding.kind === "call" && binding.isReentrant)) this.pass(left, next);
    } else if (edge.kind !== "filter") this.pass(fact, next);
    else if (mayPass(fact, edge.filter)) {
      const carried = edge.filter.isCarried ? [edge.filter] : [];
      this.pass({ ...fact, filters: [...new Set([...fact.filters, ...carried])].slice(0, MAX_FILTERS) }, next);
    }
  }

  private fill(fact: SymbolicParameter, binding: Binding, route: Route, next: Route): void {
    const [filled, key] = [(route.filled ??= new Map<string, number>()), keyOfSymbolic(fact)];
    if (lengthOf(fact) >= (filled.get(key) ?? Infinity)) return;
    filled.set(key, lengthOf(fact));
    const { given, byDefault, keepsTrace } = valuesOfParameter(
      checkerAt(route.state.checker, fact.parameter),
      fact,
      binding,
    );
    const edges: Edge[] = [
      ...(keepsTrace && fact.trace ? [{ kind: "step", trace: fact.trace } as const] : []),
      ...fact.filters.map((filter): Edge => ({ kind: "filter", filter })),
    ];
    // The arguments of one call are written outside its binding, and a default inside it.
    this.follow(behind(edges, given), binding.kind === "call" ? next : route);
    if (byDefault) this.follow(behind(edges, byDefault), route);
  }

  private add(state: State, fact: Fact): void {
    const place = this.mode.keepsEveryPlace ? idOf(fact.trace?.last.place) : "";
    const key = fact.kind === "symbolic" ? keyOfSymbolic(fact) : `${keyOfOutcome(fact)} ${place}`;
    const known = state.facts.get(key);
    if (known && lengthOf(known) <= lengthOf(fact)) return;
    if (state.onFirst && state.facts.size === 0) this.later(state, state.onFirst);
    state.facts.set(key, fact);
    const routes = [...state.routes];
    this.jobs.push(() => {
      if (state.facts.get(key) !== fact) return;
      for (const route of routes)
        readingInto(route.state.reads, () => {
          this.pass(fact, route);
        });
    });
  }
}
