/** Following throws across functions. Each function is examined once for each program and set of options. */
import type { Checker } from "../../compiler/checker.js";
import { addTo } from "../../../support/groups.js";
import { memoIn } from "../../../support/memo.js";
import { rememberFor } from "../sources.js";
import type { FunctionNode } from "../tree.js";
import { targetInSource } from "./callee.js";
import type { ThrowOptions } from "./known.js";
import { type Cause, causesOfTarget, findSites, type Phase, type Site } from "./sites.js";

interface Vertex {
  readonly causes: readonly Cause[];
  /** The first step of a way to a throw, once one is found. */
  via?: Cause;
}

export class ThrowGraph {
  private readonly sites = new Map<FunctionNode, Site[]>();
  private readonly vertices = { now: new Map<FunctionNode, Vertex>(), later: new Map<FunctionNode, Vertex>() };

  constructor(
    private readonly checker: Checker,
    private readonly options: ThrowOptions,
  ) {}

  sitesOf(fn: FunctionNode): Site[] {
    let sites = this.sites.get(fn);
    if (!sites) this.sites.set(fn, (sites = findSites(this.checker, this.options, fn)));
    return sites;
  }

  /** The names along a way from `cause` to a throw, or `undefined` if there is none. */
  pathFrom(cause: Cause): string[] | undefined {
    if (cause.fn) this.explore(cause.fn, cause.phase);
    const labels: string[] = [];
    let step: Cause | undefined = cause;
    for (; step?.fn; step = this.vertices[step.phase].get(step.fn)?.via) labels.push(step.label);
    const rest = step && this.pathBeyond(step);
    return step && rest && [...labels, step.label, ...rest].filter(Boolean);
  }

  /** The rest of the way from a cause that is no function of this project. Another project's is worked out once. */
  private pathBeyond(cause: Cause): readonly string[] | undefined {
    if (!cause.built) return [];
    const { built, phase } = cause;
    return rememberFor(this.checker, built, `${phase} ${JSON.stringify(this.options)}`, () => {
      const source = targetInSource(this.checker, built);
      if (!source) return undefined;
      const graph = graphFor(source.checker, this.options);
      const causes = causesOfTarget(source.checker, "", source.target)[phase] ?? [];
      return causes.map((one) => graph.pathFrom(one)).find((path) => path !== undefined);
    });
  }

  /**
   * Settles every new vertex that can be reached from one. Throws spread from callee to caller, so recursion needs no
   * special case, and a chain of any depth no stack.
   */
  private explore(start: FunctionNode, startPhase: Phase): void {
    const fresh: Vertex[] = [];
    const vertexOf = (fn: FunctionNode, phase: Phase): Vertex => {
      let vertex = this.vertices[phase].get(fn);
      if (!vertex) {
        vertex = { causes: this.sitesOf(fn).flatMap((site) => (site.phase === phase ? [site.cause] : [])) };
        this.vertices[phase].set(fn, vertex);
        fresh.push(vertex);
      }
      return vertex;
    };
    vertexOf(start, startPhase);

    const callers = new Map<Vertex, [Vertex, Cause][]>();
    const throwing: [Vertex, Cause][] = [];
    for (const vertex of fresh) {
      for (const cause of vertex.causes) {
        const callee = cause.fn && vertexOf(cause.fn, cause.phase);
        if (callee ? callee.via : this.pathBeyond(cause)) throwing.push([vertex, cause]);
        else if (callee) addTo(callers, callee, [vertex, cause]);
      }
    }
    for (const [vertex, cause] of throwing) {
      if (vertex.via) continue;
      vertex.via = cause;
      for (const caller of callers.get(vertex) ?? []) throwing.push(caller);
    }
  }
}

const graphs = memoIn(
  (checker: Checker, options: string) => new ThrowGraph(checker, JSON.parse(options) as ThrowOptions),
);

export const graphFor = (checker: Checker, options: ThrowOptions): ThrowGraph =>
  graphs(checker, JSON.stringify(options));
