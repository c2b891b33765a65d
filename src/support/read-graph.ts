/** The reads of many readers as plain data. They share most of them, so a list for each would grow with the square. */
import type { Reads } from "./reads.js";

/** Each name and each `Reads` has a number. */
export interface ReadGraph {
  readonly names: ReadonlyMap<string, number>;
  readonly readers: ReadonlyMap<string, number>;
  /** For each number, those that read it. */
  readonly readBy: readonly (readonly number[])[];
}

export function graphOf(readers: ReadonlyMap<string, Reads>): ReadGraph {
  const numbers = new Map<string | Reads, number>();
  const names = new Map<string, number>();
  const readBy: number[][] = [];
  function numberOf(item: string | Reads): number {
    if (!numbers.has(item)) numbers.set(item, readBy.push([]) - 1);
    return numbers.get(item) ?? 0;
  }
  const roots = new Map([...readers].map(([reader, reads]) => [reader, numberOf(reads)]));
  for (const [item, number] of numbers) {
    if (typeof item === "string") names.set(item, number);
    else for (const read of item.items ?? []) readBy[numberOf(read)]?.push(number);
  }
  return { names, readers: roots, readBy };
}

/** Those that have read one of `wanted`, at any distance. */
export function readersOf({ names, readers, readBy }: ReadGraph, wanted: Iterable<string>): string[] {
  const reached = new Set([...wanted].flatMap((name) => names.get(name) ?? []));
  for (const number of reached) for (const reader of readBy[number] ?? []) reached.add(reader);
  return [...readers].flatMap(([reader, number]) => (reached.has(number) ? reader : []));
}
