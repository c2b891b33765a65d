/** How much one question may cost. A query beyond that is unknown. Applications stay far below. */
import { isPhase, type Query, soughtBy } from "./query.js";

const MAX_QUERIES = 100_000;

/**
 * The searches for writes, and for what an error holds, have no end where every function is given one object of data and
 * functions. Each runs out first, so that plain calls are still followed. A question that is costly halves what later ones get.
 */
const FOR_SEARCH = { most: 16_000, costly: 2_000, least: 125 };

type Search = "writes" | "contents";

function searchOf({ path }: Query): Search | undefined {
  const isInThrown = path.slice(0, -1).some(isPhase) && !soughtBy(path, "throwSite");
  if (soughtBy(path, "constant") ?? isInThrown) return "contents";
  return path.some(({ kind }) => kind === "writes" || kind === "passed") ? "writes" : undefined;
}

export class Budget {
  /** Whether a question has been costly. From then on, an answer may depend on what was asked before it. */
  isStrained = false;
  private readonly allowed = { writes: FOR_SEARCH.most, contents: FOR_SEARCH.most };
  private spent = { queries: 0, writes: 0, contents: 0 };

  /** For the next question. */
  renew(): void {
    for (const search of ["writes", "contents"] as const)
      if (this.spent[search] > Math.min(this.allowed[search], FOR_SEARCH.costly))
        this.allowed[search] = Math.max(this.allowed[search] / 2, FOR_SEARCH.least);
    this.spent = { queries: 0, writes: 0, contents: 0 };
  }

  /** Whether there is still room for a query. */
  spend(query: Query): boolean {
    const search = searchOf(query);
    const hasRoom = this.spent.queries++ < MAX_QUERIES && (!search || this.spent[search]++ < this.allowed[search]);
    this.isStrained ||= !hasRoom || (search !== undefined && this.spent[search] > FOR_SEARCH.costly);
    return hasRoom;
  }
}
