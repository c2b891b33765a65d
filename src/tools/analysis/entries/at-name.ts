/** The effects and the throws of the function, the call or the `catch` at some position, and the places that make them. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { comparePlaces, type Step } from "../findings.js";
import type { Path, Query } from "../flow/query.js";
import { CALLED } from "../models/accesses.js";
import type { ThrowOptions } from "../models/throwers.js";
import { returnTypesOf, typeGivenBy } from "../program/result-types.js";
import { symbolOf } from "../program/symbols.js";
import { nodeAt } from "../program/tree.js";
import { areAnswered, falliblesIn } from "./answered.js";
import { type Fallible, withoutLists } from "./fallible.js";
import { provenanceByLabel } from "./labels.js";
import { pathsOf, type Provenance, startsAt } from "./paths.js";
import { caughtAt, thrownAt } from "./throws/at-name.js";
import { thrownByLabel } from "./throws/labels.js";

interface Placed {
  readonly effect: string;
  readonly places: readonly Step[];
}

export interface Named {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Where its call ends, if it is called. */
  readonly callEnd: number | undefined;
  /** None, if it gives no Result. */
  readonly effects: readonly Placed[] | undefined;
  readonly throws: readonly Placed[];
  /** Whether it is a `catch`, which gets those throws. */
  readonly isCatch: boolean;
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

function callOf(name: TS.Node): TS.CallExpression | undefined {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const call = callee.parent;
  return ts.isCallExpression(call) && call.expression === callee ? call : undefined;
}

function sourcesAt(checker: Checker, name: TS.Node): Fallible[] | undefined {
  const call = callOf(name);
  const ofCall = call && sourcesOf(checker, [typeGivenBy(checker, call)], (path) => [{ node: call, path }]);
  const symbol = call ? undefined : symbolOf(checker, name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Value)) return ofCall;
  const returned = returnTypesOf(checker, checker.typeOfSymbol(symbol));
  return sourcesOf(checker, returned, (path) => startsAt(checker, symbol, [CALLED, ...path]));
}

export function effectsAt(
  checker: Checker,
  root: string,
  file: TS.SourceFile,
  position: number,
  options: ThrowOptions,
): Named | undefined {
  const node = nodeAt(file, position);
  const start = node.getStart();
  const name = ts.isCatchClause(node) ? "catch" : ts.isMemberName(node) ? node.getText() : "";
  if (position < start || position >= start + name.length) return undefined;
  const caught = caughtAt(checker, node, options);
  const sources = caught ? undefined : sourcesAt(checker, node);
  const thrown = caught ?? thrownAt(checker, node, options);
  if (!sources && !caught && thrown.length === 0) return undefined;
  const placed = (byLabel: ReadonlyMap<string, Provenance>): Placed[] =>
    [...byLabel].map(([effect, reach]) => ({
      effect,
      places: pathsOf(checker, root, reach)
        .flatMap((steps) => steps.slice(-1))
        .sort(comparePlaces),
    }));
  return {
    name,
    start,
    end: start + name.length,
    callEnd: callOf(node)?.end,
    effects: sources && placed(provenanceByLabel(checker, sources, true)),
    throws: placed(thrownByLabel(checker, thrown)),
    isCatch: caught !== undefined,
  };
}
