/** From a name to what it stands for. */
import type * as TS from "typescript";
import { memoIn, memoOn } from "../../../support/memo.js";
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

/** What a module exports under `name`. */
export function exportNamed(checker: Checker, module: TS.Symbol, name: string): readonly TS.Declaration[] {
  const exported = checker.exportsOf(module).find((one) => one.name === name);
  return exported ? checker.declarationsOf(resolved(checker, exported)) : [];
}

const withoutParentheses = (type: TS.TypeNode): TS.TypeNode =>
  type.kind === ts.SyntaxKind.ParenthesizedType ? (type as TS.ParenthesizedTypeNode).type : type;

/** What `declare const read: typeof import("./read").read` stands for. */
export function importedByType(checker: Checker, { type }: TS.VariableDeclaration): readonly TS.Declaration[] {
  const [module, key] =
    type && ts.isIndexedAccessTypeNode(type) ? [withoutParentheses(type.objectType), type.indexType] : [type];
  if (!module || !ts.isImportTypeNode(module) || !module.isTypeOf || !ts.isLiteralTypeNode(module.argument)) return [];
  const name = key ? checker.literalOf(checker.typeAt(key)) : module.qualifier?.getText();
  const symbol = checker.symbolAt(module.argument.literal);
  if (!symbol || (key && name === undefined)) return [];
  return name === undefined ? checker.declarationsOf(symbol) : exportNamed(checker, symbol, name);
}

/** A framework declares each of its auto-imports as such a global. */
const isAutoImport = (node: TS.Node): node is TS.VariableDeclaration =>
  ts.isVariableDeclaration(node) && node.type !== undefined && !node.initializer && isInGlobalBlock(node);

function isInGlobalBlock(node: TS.VariableDeclaration): boolean {
  const block = node.parent.parent.parent;
  return ts.isModuleBlock(block) && block.parent.name.text === "global";
}

/** The names that any file may use with no import. */
export const autoImportsOf = memoOn((checker: Checker): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const file of checker.localDeclarationFiles().filter(({ text }) => text.includes("declare global")))
    walk(file, (node) => {
      if (isAutoImport(node) && node.type?.getText().includes("import(")) names.add(node.name.getText());
    });
  return names;
});

/** Those of what a name stands for, past any import. */
export function declarationsAt(checker: Checker, node: TS.Node): readonly TS.Declaration[] {
  const symbol = symbolOf(checker, node);
  const declarations = symbol ? checker.declarationsOf(symbol) : [];
  const global = declarations.find(isAutoImport);
  const imported = global ? importedByType(checker, global) : [];
  return imported.length > 0 ? imported : declarations;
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
