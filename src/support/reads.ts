/** What a piece of work rests on. A result that is remembered keeps its own, so they count for whoever uses it later. */

export class Reads {
  /** The names that the work has noted, and the reads of the results that it has used. Most work has none. */
  items: Set<string | Reads> | undefined;
  /** Its result as text, for work that can be done again to see whether that still holds. */
  claim: (() => string) | undefined;

  add(item: string | Reads): void {
    (this.items ??= new Set()).add(item);
  }
}

let current: Reads | undefined;

/** Adds to the reads of the work in hand. */
export function noteRead(item: string | Reads): void {
  current?.add(item);
}

/** What `work` notes goes to `reads`, and not to the work around it. */
export function readingInto<Result>(reads: Reads | undefined, work: () => Result): Result {
  const outer = current;
  current = reads;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** For work whose result is watched in another way. */
export const unnoted = <Result>(work: () => Result): Result => readingInto(undefined, work);
