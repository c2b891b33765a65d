/** The reads of many readers as plain data. They share most of them, so a list for each would grow with the square. */
import type { Reads } from "./reads.js";

/** Each name and each `Reads` has a number. */
export interface ReadGraph {
  readonly names: ReadonlyMap<string, number>;
  readonly readers: ReadonlyMap<string, number>;
  /** For each number, those that read it. */
  readonly readBy: readonly (readonly number[])[];
  readonly claims: ReadonlyMap<number, string>;
  /** The claims that have outlasted a change to what they read. They may rest on other things now, so any change puts them in doubt. */
  readonly doubted: readonly number[];
}

export function graphOf(readers: ReadonlyMap<string, Reads>): ReadGraph {
  const numbers = new Map<string | Reads, number>();
  const [names, claims, readBy] = [new Map<string, number>(), new Map<number, string>(), [] as number[][]];
  function numberOf(item: string | Reads): number {
    const number = numbers.get(item) ?? readBy.push([]) - 1;
    numbers.set(item, number);
    return number;
  }
  const roots = new Map([...readers].map(([reader, reads]) => [reader, numberOf(reads)]));
  for (const [item, number] of numbers) {
    if (typeof item === "string") {
      names.set(item, number);
      continue;
    }
    if (item.claim) claims.set(number, item.claim());
    for (const read of item.items ?? []) readBy[numberOf(read)]?.push(number);
  }
  return { names, readers: roots, readBy, claims, doubted: [] };
}

export interface Reach {
  readonly readers: readonly string[];
  readonly doubted: readonly number[];
}

/** The readers that a change to those names reaches. It does not pass a claim that still `holds`. */
export function reachOf(graph: ReadGraph, changed: Iterable<string>, holds: (claim: string) => boolean): Reach {
  const reached = new Set([...graph.doubted, ...[...changed].flatMap((name) => graph.names.get(name) ?? [])]);
  const doubted: number[] = [];
  for (const number of reached) {
    const claim = graph.claims.get(number);
    if (claim !== undefined && holds(claim)) doubted.push(number);
    else for (const reader of graph.readBy[number] ?? []) reached.add(reader);
  }
  return { readers: [...graph.readers].flatMap(([name, number]) => (reached.has(number) ? name : [])), doubted };
}
