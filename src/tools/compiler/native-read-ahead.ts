/**
 * Under TypeScript 7, a question that goes alone costs many times what it does in a wave. Which nodes the analysis will ask
 * about is hard to foresee, but it asks the same of nodes that stand alike: of each `new`, or of each name that is an
 * argument. So once it has spent as much on some of those as a wave of all would cost, the rest are asked.
 */
import type * as TS from "typescript";
import { addTo } from "../../support/groups.js";
import { ts } from "./syntax.js";
import type { Answers } from "./native-answers.js";

/** How many questions of a wave cost as much as one that goes alone. */
const WAVE_PER_TRIP = 16;
/** More than any `SyntaxKind`. */
const KINDS = 1024;

/** A number that is equal for nodes of one kind, in parents of one kind, that both do or do not start their parent. */
function roleOf(node: TS.Node): number {
  const { parent } = node;
  return ts.isSourceFile(node) ? -1 : (node.kind * KINDS + parent.kind) * 2 + Number(node.pos === parent.pos);
}

export class ReadAhead {
  private byRole = new Map<number, TS.Node[]>();

  /** Takes the nodes that the analysis is about to work through. */
  expect(nodes: readonly TS.Node[]): void {
    this.byRole = new Map();
    for (const node of nodes) addTo(this.byRole, roleOf(node), node);
  }

  /** The same answers, in fewer round trips. */
  of<Node, Answer>(own: Answers<Node, Answer>): Answers<Node, Answer> {
    const trips = new WeakMap<readonly TS.Node[], number>();
    const one = (node: Node): Answer => {
      const alike = own.has(node) ? undefined : this.byRole.get(roleOf(node as TS.Node));
      if (alike) {
        const spent = (trips.get(alike) ?? 0) + 1;
        trips.set(alike, spent);
        if (spent === Math.ceil(alike.length / WAVE_PER_TRIP)) tryWave(own, alike as Node[]);
      }
      return own(node);
    };
    return Object.assign(one, own);
  }
}

function tryWave<Node>(own: Answers<Node, unknown>, nodes: readonly Node[]): void {
  try {
    own.all(nodes);
  } catch {
    // The compiler may refuse a node that nobody would have asked about. One that is asked about fails again, alone.
  }
}
