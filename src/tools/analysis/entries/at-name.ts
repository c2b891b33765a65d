/** The effects of the function or the call whose name is at some position, and the places that make them. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { comparePlaces, type Step } from "../findings.js";
import type { Path, Query } from "../flow/query.js";
import { CALLED } from "../models/accesses.js";
import { returnTypesOf, typeGivenBy } from "../program/result-types.js";
import { symbolOf } from "../program/symbols.js";
import { nodeAt } from "../program/tree.js";
import { areAnswered, falliblesIn } from "./answered.js";
import { type Fallible, withoutLists } from "./fallible.js";
import { provenanceByLabel } from "./labels.js";
import { pathsOf, startsAt } from "./paths.js";

export interface Named {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly effects: readonly { readonly effect: string; readonly places: readonly Step[] }[];
}

/** `undefined` if none of `types` is a Result, in any of the library's styles. */
function sourcesOf(
  checker: Checker,
  types: readonly TS.Type[],
  startsFor: (path: Path) => Query[],
): Fallible[] | undefined {
  const all = falliblesIn(checker, types, startsFor);
  return all.length === 0 || areAnswered(checker, all) ? undefined : all.flatMap((one) => withoutLists(checker, one));
}

function sourcesAt(checker: Checker, name: TS.Node): Fallible[] | undefined {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const call = callee.parent;
  const isCalled = ts.isCallExpression(call) && call.expression === callee;
  const ofCall = isCalled && sourcesOf(checker, [typeGivenBy(checker, call)], (path) => [{ node: call, path }]);
  const symbol = isCalled ? undefined : symbolOf(checker, name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Value)) return ofCall || undefined;
  const returned = returnTypesOf(checker, checker.typeOfSymbol(symbol));
  return sourcesOf(checker, returned, (path) => startsAt(checker, symbol, [CALLED, ...path]));
}

export function effectsAt(checker: Checker, root: string, file: TS.SourceFile, position: number): Named | undefined {
  const name = nodeAt(file, position);
  const sources = ts.isMemberName(name) && name.getStart() <= position ? sourcesAt(checker, name) : undefined;
  if (!sources) return undefined;
  const effects = [...provenanceByLabel(checker, sources, true)].map(([effect, reach]) => ({
    effect,
    places: pathsOf(checker, root, reach)
      .flatMap((steps) => steps.slice(-1))
      .sort(comparePlaces),
  }));
  return { name: name.getText(), start: name.getStart(), end: name.end, effects };
}
