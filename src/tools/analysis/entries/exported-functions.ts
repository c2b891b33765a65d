/**
 * The functions that a module offers and that return a Result, among all that it hands out. Version 1 of the lock records
 * these, so which they are must not change.
 */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { classOf } from "../identity/effect-names.js";
import { ERR } from "../models/accesses.js";
import { effectsOf, isResultLike, returnTypesOf, settled } from "../program/result-types.js";
import { exportsOf } from "../program/symbols.js";
import { hasModifier } from "../program/tree.js";
import type { Fallible } from "./fallible.js";
import { type HandOut, handOutsOf, type Hop, isCallHop, isWayToFunction } from "./handed-out.js";

export interface FallibleFunction {
  /** As in `makeStore().read`. */
  readonly name: string;
  /** The last part of the name, and where that is declared. */
  readonly symbol: TS.Symbol;
  /** Where to point, in the module's own file. */
  readonly place: TS.Node;
  readonly source: Fallible;
}

const isExportedClass = (node: TS.Node): boolean =>
  ts.isClassDeclaration(node) && hasModifier(node, ts.ModifierFlags.Export);

function isOwnMemberOfClass(checker: Checker, { type }: Hop, symbol: TS.Symbol, kind: TS.Symbol): boolean {
  const [declaration] = checker.declarationsOf(symbol);
  if (!declaration) return returnTypesOf(checker, type).length > 0;
  const isInherited =
    isExportedClass(declaration.parent) && !checker.declarationsOf(kind).some((one) => one === declaration.parent);
  return (
    !isInherited &&
    (returnTypesOf(checker, type).length > 0 || (ts.isPropertyDeclaration(declaration) && !!declaration.initializer))
  );
}

/** Whether a step before the last call leads on to a function that counts. `before` is the step before it. */
function leadsOn(checker: Checker, hop: Hop, before: Hop | undefined): boolean {
  const { symbol, kind, from, type } = hop;
  if (symbol && kind) return isOwnMemberOfClass(checker, hop, symbol, kind);
  // Only what a factory gives is awaited, or taken for each member of its union.
  if (symbol)
    return (
      (before !== undefined && isCallHop(before)) || checker.properties(from).some(({ name }) => name === symbol.name)
    );
  // The methods of an exported class are listed under that class.
  const kinds = settled(checker, type).flatMap((made) => classOf(checker, made) ?? []);
  return !isResultLike(checker, type) && !kinds.some((one) => checker.declarationsOf(one).some(isExportedClass));
}

function isFunction(checker: Checker, { route, type, source }: HandOut): boolean {
  const last = route.at(-1);
  if (!last || !isCallHop(last) || !isWayToFunction(route) || !isResultLike(checker, type)) return false;
  const isOfResult = source.starts.every(({ path }) => path.at(-1) === ERR);
  return isOfResult && route.slice(0, -1).every((hop, i) => leadsOn(checker, hop, route[i - 1]));
}

export const exportedFunctions = memoIn((checker: Checker, file: TS.SourceFile): readonly FallibleFunction[] =>
  [...exportsOf(checker, file)].flatMap(([top, topName]) =>
    handOutsOf(checker, file, topName, top)
      .filter((handOut) => isFunction(checker, handOut))
      .map(({ name, place, route, source, type }) => ({
        name,
        place,
        symbol: route.findLast(({ symbol }) => symbol)?.symbol ?? top,
        source: { starts: source.starts, effects: effectsOf(checker, type) },
      })),
  ),
);
