/** From a name to what it stands for. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import { compareText } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isStructured, membersOf } from "./result-types.js";
import { closest, contains, fieldReadBy, identifiersNamed, unwrap, walk } from "./tree.js";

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

/** Whether an identifier is what its parent works on, and so is no name of a member, a label or a declaration. */
const isOperand = (node: TS.Node): boolean =>
  (node.parent as Partial<TS.PropertyAccessExpression>).expression === node ||
  (ts.isCallExpression(node.parent) && node.parent.arguments.includes(node as TS.Expression));

/** The block of a variable, if nothing else in there has its name. Whatever is read by that name in there is the variable. */
function soleBlockOf(name: TS.Identifier, others: readonly TS.Identifier[]): TS.Node | undefined {
  const statement = ts.isVariableDeclaration(name.parent) ? name.parent.parent.parent : undefined;
  const block =
    statement && ts.isVariableStatement(statement) && ts.isBlock(statement.parent) ? statement.parent : undefined;
  const isDeclared = (one: TS.Identifier): boolean =>
    (one.parent as TS.NamedDeclaration).name === one &&
    !ts.isPropertyAccessExpression(one.parent) &&
    !ts.isObjectLiteralExpression(one.parent.parent);
  return block && !others.some((one) => isDeclared(one) && contains(block, one)) ? block : undefined;
}

/** The other places in its file that name a variable or a parameter. They are found one by one, as each may cost a question. */
export function* usesOf(checker: Checker, name: TS.Identifier): Generator<TS.Identifier> {
  const scope =
    closest(ts.isFunctionDeclaration(name.parent) ? name.parent.parent : name, ts.isFunctionLike) ??
    name.getSourceFile();
  const others = identifiersNamed(name.getSourceFile(), name.text).filter(
    (one) => one !== name && contains(scope, one),
  );
  const block = soleBlockOf(name, others);
  for (const use of others) {
    const isPlain = block !== undefined && isOperand(use) && contains(block, use);
    if (isPlain || declarationsAt(checker, use).includes(name.parent as TS.Declaration)) yield use;
  }
}

/** Those of the member that an element of an object pattern reads. */
export function declarationsOfMember(checker: Checker, element: TS.BindingElement): readonly TS.Node[] {
  const name = fieldReadBy(element);
  return name === undefined ? [] : declarationsOfKey(checker, checker.typeAt(element.parent), name);
}

/** For a function that is followed into, in a file that may not have been prefetched. */
export function prefetchCalleesIn({ askAll }: Checker, fn: TS.Node): void {
  if (!askAll) return;
  const callees: TS.Node[] = [];
  walk(fn, (node) => {
    if (ts.isCallExpression(node)) callees.push(unwrap(node.expression));
  });
  askAll("symbolAt", callees);
}

/** Those of the member `key` of a type. The key of `[Symbol.iterator]` is `@@iterator`. */
export function declarationsOfKey(checker: Checker, type: TS.Type, key: string): readonly TS.Node[] {
  return membersOf(checker, type)
    .filter(isStructured)
    .flatMap((one) => {
      const properties = key.startsWith("@@")
        ? checker.properties(one).filter(({ name }) => name.startsWith(`__@${key.slice(2)}@`))
        : [checker.property(one, key)];
      return properties.flatMap((property) => (property ? checker.declarationsOf(resolved(checker, property)) : []));
    });
}

/** Each export under the name that its own file exports it by: of several, the one that it was declared with. */
export const exportsOf = memoIn((checker: Checker, file: TS.SourceFile): ReadonlyMap<TS.Symbol, string> => {
  const module = checker.symbolAt(file);
  const names = new Map<TS.Symbol, string>();
  for (const exported of module ? [...checker.exportsOf(module)].sort((a, b) => compareText(a.name, b.name)) : []) {
    const symbol = resolved(checker, exported);
    if (!names.has(symbol) || exported.name === symbol.name) names.set(symbol, exported.name);
  }
  return names;
});
