/** Following throws across functions. Each function is examined once for each program and set of options. */
import type ts from "typescript";
import type { FunctionNode } from "../syntax.js";
import type { ThrowOptions } from "./known.js";
import { type Cause, findSites, type Phase, type Site } from "./sites.js";

interface Vertex {
  readonly causes: readonly Cause[];
  /** The first step of a way to a throw, once one is found. */
  via?: Cause;
}

export class ThrowGraph {
  private readonly sites = new Map<FunctionNode, Site[]>();
  private readonly vertices = { now: new Map<FunctionNode, Vertex>(), later: new Map<FunctionNode, Vertex>() };

  constructor(
    private readonly program: ts.Program,
    private readonly options: ThrowOptions,
  ) {}

  sitesOf(fn: FunctionNode): Site[] {
    let sites = this.sites.get(fn);
    if (!sites) this.sites.set(fn, (sites = findSites(this.program, this.options, fn)));
    return sites;
  }

  /** The names along a way from `cause` to a throw, or `undefined` if there is none. */
  pathFrom(cause: Cause): string[] | undefined {
    if (cause.fn) this.explore(cause.fn, cause.phase);
    const labels: string[] = [];
    let step: Cause | undefined = cause;
    for (; step?.fn; step = this.vertices[step.phase].get(step.fn)?.via) labels.push(step.label);
    return step && [...labels, step.label].filter(Boolean);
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
        if (!callee || callee.via) throwing.push([vertex, cause]);
        else if (!callers.get(callee)?.push([vertex, cause])) callers.set(callee, [[vertex, cause]]);
      }
    }
    for (const [vertex, cause] of throwing) {
      if (vertex.via) continue;
      vertex.via = cause;
      for (const caller of callers.get(vertex) ?? []) throwing.push(caller);
    }
  }
}

const graphs = new WeakMap<ts.Program, Map<string, ThrowGraph>>();

export function graphFor(program: ts.Program, options: ThrowOptions): ThrowGraph {
  const byOptions = graphs.get(program) ?? new Map<string, ThrowGraph>();
  const key = JSON.stringify(options);
  const graph = byOptions.get(key) ?? new ThrowGraph(program, options);
  graphs.set(program, byOptions.set(key, graph));
  return graph;
}
