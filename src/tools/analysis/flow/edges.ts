/**
 * Where a query leads. There is no empty `Flow`: a transfer function that has nothing to follow says `none`, with its proof, or else
 * `unknown` (unknown.ts). So a case that is forgotten does not compile, or ends in a "?".
 */
import type * as TS from "typescript";
import type { ThrowOptions } from "../models/throwers.js";
import { valuesAmong } from "../program/tree.js";
import type { Filter, Outcome } from "./answer.js";
import { type Argument, type Binding, type Path, type Query, REJECTED } from "./query.js";
import { type Link, type Trace, traceOf } from "./trace.js";

/** What an outcome meets on its way from one query to another. */
export type Edge =
  | { readonly kind: "step"; readonly trace: Trace }
  /** The place to show for an error that has no step of its own. */
  | { readonly kind: "place"; readonly node: TS.Node }
  | { readonly kind: "filter"; readonly filter: Filter }
  | { readonly kind: "binding"; readonly binding: Binding };

export type Flow =
  | { readonly kind: "none"; readonly proof: string }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  | { readonly kind: "query"; readonly query: Query }
  /** The part `path` of whatever a parameter, or `this`, is given. Each call says what that is. */
  | { readonly kind: "symbolic"; readonly parameter: TS.Node; readonly path: Path }
  | { readonly kind: "join"; readonly flows: readonly Flow[] }
  | { readonly kind: "edge"; readonly edge: Edge; readonly flow: Flow }
  /** A call, of a function that the settings may list as throwing or as safe. If they do not, it is `flow`. */
  | {
      readonly kind: "overridable";
      readonly override: (options: ThrowOptions) => Flow | undefined;
      readonly flow: Flow;
    }
  /** A handler runs only if an error reaches it: `flow` counts once something comes of `condition`. */
  | { readonly kind: "guarded"; readonly condition: Flow; readonly flow: Flow };

export const none = (proof: string): Flow => ({ kind: "none", proof });

export const found = (outcome: Outcome): Flow => ({ kind: "outcome", outcome });

export const to = (node: TS.Node, path: Path): Flow => ({ kind: "query", query: { node, path } });

export const symbolic = (parameter: TS.Node, path: Path): Flow => ({ kind: "symbolic", parameter, path });

/** The first, and those of the others that apply. */
export const join = (first: Flow, ...others: (Flow | false | undefined)[]): Flow => ({
  kind: "join",
  flows: [first, ...others.filter((flow) => flow !== false && flow !== undefined)],
});

/** For a list that is whole, such as the elements of an array literal. That is the proof, if it is empty. */
export const fromEach = <Item>(all: readonly Item[], flowOf: (item: Item, index: number) => Flow): Flow => ({
  kind: "join",
  flows: all.map(flowOf),
});

const over = (edge: Edge, flow: Flow): Flow => (flow.kind === "none" ? flow : { kind: "edge", edge, flow });

/** With `place` as a step of the trace, if there is one. */
export const shown = (place: TS.Node | undefined, flow: Flow, details?: Omit<Link, "place">): Flow =>
  place ? over({ kind: "step", trace: traceOf({ place, ...details }) }, flow) : flow;

export const placed = (node: TS.Node, flow: Flow): Flow => over({ kind: "place", node }, flow);

export const filtered = (filter: Filter | undefined, flow: Flow): Flow =>
  filter ? over({ kind: "filter", filter }, flow) : flow;

export const bound = (binding: Binding, flow: Flow): Flow => over({ kind: "binding", binding }, flow);

/** For code at `node` that runs at a time of its own. The functions that are around `shared` too are still in the same call. */
export const inAnyCall = (node: TS.Node, shared: TS.Node | undefined, flow: Flow): Flow =>
  bound({ kind: "anyCall", of: node, ...(shared && { shared }) }, flow);

export function toArgument({ node, path, filter, isAwaited, bindings = [] }: Argument, inner: Path): Flow {
  if (isAwaited && inner[0] === REJECTED) return none("what was awaited is no promise");
  const flow = filtered(inner.length === 0 ? filter : undefined, to(node, [...path, ...inner]));
  return bindings.reduce((within, binding) => bound(binding, within), flow);
}

export const onlyIf = (error: Argument, flow: Flow): Flow => ({
  kind: "guarded",
  condition: toArgument(error, []),
  flow,
});

export const toDeclarations = (declarations: readonly TS.Node[], path: Path): Flow =>
  fromEach(valuesAmong(declarations), (one) => to(one, path));

/** The ends of a flow, each with the edges that lead to it, outermost first. Its conditions are taken to hold. */
export function endsOf(flow: Flow, edges: readonly Edge[] = []): { end: Flow; edges: readonly Edge[] }[] {
  if (flow.kind === "join") return flow.flows.flatMap((one) => endsOf(one, edges));
  if (flow.kind === "edge") return endsOf(flow.flow, [...edges, flow.edge]);
  if (flow.kind === "guarded" || flow.kind === "overridable") return endsOf(flow.flow, edges);
  return flow.kind === "none" ? [] : [{ end: flow, edges }];
}

export const behind = (edges: readonly Edge[], flow: Flow): Flow =>
  edges.reduceRight((inner, edge) => over(edge, inner), flow);
