/** The steps from a query to where an error is made. Traces share their parts, so joining two costs the same at any length. */
import type * as TS from "typescript";

/** A step as plain data, with an absolute path. */
export interface Described {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

export interface Link {
  readonly place: TS.Node | Described;
  /** Whether to leave it out where the step before it already shows its text. */
  readonly isMinor?: boolean;
  /** Whether it is where a value could not be followed. */
  readonly isEnd?: boolean;
  /** What happens there: a function is run, a promise is waited for, an Err is made, or a mapper replaces its error. */
  readonly role?: "call" | "await" | "err" | "mapErr";
  /** What the function or the promise is called. */
  readonly name?: string;
}

export const isNode = (place: Link["place"]): place is TS.Node => "kind" in place;

export interface Trace {
  readonly length: number;
  readonly last: Link;
  readonly halves?: readonly [Trace, Trace];
}

export const traceOf = (last: Link): Trace => ({ length: last.isMinor ? 0 : 1, last });

export function joined(before: Trace | undefined, after: Trace | undefined): Trace | undefined {
  if (!before || !after) return before ?? after;
  return { length: before.length + after.length, last: after.last, halves: [before, after] };
}

export function linksOf(trace: Trace | undefined): Link[] {
  const links: Link[] = [];
  const pending = [trace];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.halves) pending.push(next.halves[1], next.halves[0]);
    else links.push(next.last);
  }
  return links;
}

export const traceThrough = (links: readonly Link[]): Trace | undefined =>
  links.reduce<Trace | undefined>((all, link) => joined(all, traceOf(link)), undefined);
