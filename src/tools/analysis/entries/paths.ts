/** The paths from a value to the places that make its effects. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import { relativePath } from "../../../support/paths.js";
import type { Checker } from "../../compiler/checker.js";
import type { Step } from "../findings.js";
import type { FoundError } from "../flow/answer.js";
import type { Path, Query } from "../flow/query.js";
import { endingOf, stepsOf } from "../flow/steps.js";
import type { Described } from "../flow/trace.js";
import { namesOf } from "../identity/effect-names.js";
import { valuesAmong } from "../program/tree.js";
import { type Fallible, sortedOut } from "./fallible.js";
import { pathToDeclaration } from "./unmade.js";

/** How much to find out: the labels alone, a place for each, or every place. */
export type Detail = "labels" | "onePlace" | "everyPlace";

/** What is known of where one effect comes from. */
export interface Provenance {
  readonly found: FoundError[];
  /** The values that are declared with it. */
  readonly declared: [starts: readonly Query[], effect: TS.Type][];
}

const seenFrom = memoIn((step: Described, root: string): Step => ({ ...step, file: relativePath(root, step.file) }));

const shortestFirst = (found: readonly FoundError[]): FoundError[] =>
  found.toSorted(
    (a, b) =>
      Number(b.kind === "known") - Number(a.kind === "known") || (a.trace?.length ?? 0) - (b.trace?.length ?? 0),
  );

/** The shortest path to each place, up to `limit` of them. With no place, one to the annotation that has too much. */
export function pathsOf(checker: Checker, root: string, { found, declared }: Provenance, limit = Infinity): Step[][] {
  const byEnd = new Map<string, Described[]>();
  for (const error of shortestFirst(found)) {
    if (byEnd.size >= limit) break;
    const steps = stepsOf(checker, error.trace, endingOf(error));
    const end = JSON.stringify(steps.at(-1));
    if (steps.length > 0 && !byEnd.has(end)) byEnd.set(end, steps);
  }
  const [unmade] = byEnd.size > 0 ? [] : declared;
  const paths = unmade ? [pathToDeclaration(checker, ...unmade)] : [...byEnd.values()];
  return paths.map((steps) => steps.map((step) => seenFrom(step, root)));
}

/** Where each effect of `sources` comes from, by the name of its type. */
export function provenanceByType(checker: Checker, sources: readonly Fallible[]): Map<string, Provenance> {
  const reaches = new Map<string, Provenance>();
  for (const source of sources) {
    for (const [effect, found] of sortedOut(checker, source, false)) {
      const names = namesOf(checker, effect);
      for (const name of names) {
        const reach = reaches.get(name) ?? { found: [], declared: [] };
        // One type may have several tags.
        const own = found.filter(({ shape }) => names.length === 1 || shape.name === undefined || shape.name === name);
        reaches.set(name, { found: [...reach.found, ...own], declared: [...reach.declared, [source.starts, effect]] });
      }
    }
  }
  return reaches;
}

/** The shortest path to each of the effects called `names`. */
export function tracesOf(checker: Checker, root: string, source: Fallible, names: readonly string[]): Step[][] {
  const reaches = provenanceByType(checker, [source]);
  return names.flatMap((name) => {
    const reach = reaches.get(name);
    return reach ? pathsOf(checker, root, reach, 1) : [];
  });
}

/** Starts at the part `path` of what `symbol` holds. */
export const startsAt = (checker: Checker, symbol: TS.Symbol, path: Path): Query[] =>
  valuesAmong(checker.declarationsOf(symbol)).map((node) => ({ node, path }));
