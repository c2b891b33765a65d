/** What becomes of a throw, over all the ways that it may go. */
import type * as TS from "typescript";
import { noteRead, readingInto, Reads } from "../../../../support/reads.js";
import type { Checker } from "../../../compiler/checker.js";
import { type EndsAt, type Fate, type Holding, Steps } from "./thrown-steps.js";

interface Vertex extends Fate {
  /** The places from which the error comes here. */
  readonly sources: { readonly vertex: Vertex; readonly isUnsure: boolean }[];
  readonly reads: Reads;
}

const NO_FATE: Fate = { isListed: false, mayBeListed: false, mayBeErr: false, isLost: false };

/** Each place is walked once for a program. What is found there spreads back to all that lead to it. */
export class ThrownFates {
  private readonly vertices = new Map<TS.Node, Partial<Record<Holding, Vertex>>>();
  private readonly steps: Steps;

  constructor(checker: Checker, endsAt: EndsAt) {
    this.steps = new Steps(checker, endsAt);
  }

  of(node: TS.Node, holding: Holding): Readonly<Fate> {
    const due: [TS.Node, Holding, Vertex][] = [];
    const vertexAt = (place: TS.Node, as: Holding): Vertex => {
      const all = this.vertices.get(place) ?? {};
      const vertex = all[as] ?? { ...NO_FATE, sources: [], reads: new Reads() };
      if (!all[as]) due.push([place, as, vertex]);
      this.vertices.set(place, { ...all, [as]: vertex });
      return vertex;
    };
    const start = vertexAt(node, holding);
    for (const [place, as, vertex] of due)
      for (const step of readingInto(vertex.reads, () => this.steps.after(place, as))) {
        if (typeof step === "string") spread(vertex, step);
        else link(vertex, vertexAt(step.node, step.holding), step.isUnsure ?? false);
      }
    noteRead(start.reads);
    return start;
  }
}

const ENDS = ["isListed", "mayBeListed", "mayBeErr", "isLost"] as const;

const past = (end: keyof Fate, isUnsure: boolean): keyof Fate => (end === "isListed" && isUnsure ? "mayBeListed" : end);

function spread(start: Vertex, first: keyof Fate): void {
  const due = [[start, first] as const];
  for (const [vertex, end] of due) {
    if (vertex[end]) continue;
    vertex[end] = true;
    for (const source of vertex.sources) due.push([source.vertex, past(end, source.isUnsure)]);
  }
}

function link(from: Vertex, to: Vertex, isUnsure: boolean): void {
  from.reads.add(to.reads);
  to.sources.push({ vertex: from, isUnsure });
  for (const end of ENDS) if (to[end]) spread(from, past(end, isUnsure));
}
