/** From a name to what it stands for. */
import type * as TS from "typescript";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { closest, contains, identifiersNamed } from "./tree.js";

export const resolved = (checker: Checker, symbol: TS.Symbol): TS.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.aliased(symbol) : symbol;

/** The symbol that a name reads, which for an import is the import itself. */
export const localSymbolOf = (checker: Checker, node: TS.Node): TS.Symbol | undefined =>
  ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
    ? checker.shorthandValue(node.parent)
    : checker.symbolAt(node);

export function symbolOf(checker: Checker, node: TS.Node): TS.Symbol | undefined {
  const symbol = localSymbolOf(checker, node);
  return symbol && resolved(checker, symbol);
}

export function declarationsAt(checker: Checker, node: TS.Node): readonly TS.Declaration[] {
  const symbol = symbolOf(checker, node);
  return symbol ? checker.declarationsOf(symbol) : [];
}

/** The other places in its file that name a variable or a parameter. They are found one by one, as each costs a question. */
export function* usesOf(checker: Checker, name: TS.Identifier): Generator<TS.Identifier> {
  const scope = closest(name, ts.isFunctionLike) ?? name.getSourceFile();
  for (const use of identifiersNamed(name.getSourceFile(), name.text)) {
    if (use !== name && contains(scope, use) && declarationsAt(checker, use).includes(name.parent as TS.Declaration))
      yield use;
  }
}
