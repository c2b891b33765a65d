/** The places, in every file, that name a variable, a function, a class or a member. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoIn, memoOn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type Assignment, assignmentTo } from "./assignments.js";
import { accessesNamed, identifiersAnywhere, specifiersNaming } from "./project-index.js";
import { repeatable } from "./searches.js";
import { autoImportsOf, declarationsAt, declarationsOfMember, localSymbolOf, usesOf } from "./symbols.js";
import {
  closest,
  contains,
  hasModifier,
  hasOwnThis,
  identifiersNamed,
  isThis,
  nameOf,
  ownerOf,
  type Variable,
  walk,
} from "./tree.js";

/** Whether an identifier reads or writes a value, and is not a type or the name in a declaration. */
function isValueUse(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName } = parent as Partial<TS.BindingElement>;
  if (name === node || propertyName === node || ts.isQualifiedName(parent)) return false;
  if (!ts.isExpressionWithTypeArguments(parent)) return !ts.isTypeNode(parent);
  return (parent.parent as Partial<TS.HeritageClause>).token !== ts.SyntaxKind.ImplementsKeyword;
}

/** The names that a declaration's own file exports it by. */
export const exportedNamesOf = memoIn((checker: Checker, declaration: TS.Node): readonly string[] => {
  if (ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Default)) return ["default"];
  const name = nameOf(declaration);
  if (name === undefined || closest(declaration.parent, ts.isFunctionLike)) return [];
  const listed = identifiersNamed(declaration.getSourceFile(), name).flatMap(({ parent }) => {
    if (ts.isExportAssignment(parent)) return "default";
    return ts.isExportSpecifier(parent) ? parent.name.text : [];
  });
  const isGlobal = !checker.symbolAt(declaration.getSourceFile());
  return isGlobal || hasModifier(declaration, ts.ModifierFlags.Export) ? [name, ...listed] : listed;
});

function namedBy(checker: Checker, node: TS.Node): readonly TS.Node[] {
  if (!ts.isBindingElement(node))
    return declarationsAt(checker, ts.isElementAccessExpression(node) ? node.argumentExpression : node);
  return declarationsOfMember(checker, node);
}

function thatName(checker: Checker, nodes: readonly TS.Node[], isMeant: (declaration: TS.Node) => boolean): TS.Node[] {
  checker.askAll?.("symbolAt", nodes.filter(ts.isExpression));
  return [...new Set(nodes)].filter((node) => namedBy(checker, node).some(isMeant));
}

/** Many files may export one name. So the places that have it are sorted once, by the declaration that each means. */
function byDeclaration(checker: Checker, nodes: readonly TS.Node[]): ReadonlyMap<TS.Node, readonly TS.Node[]> {
  const groups = new Map<TS.Node, TS.Node[]>();
  checker.askAll?.("symbolAt", nodes.filter(ts.isExpression));
  for (const node of nodes) for (const declaration of namedBy(checker, node)) addTo(groups, declaration, node);
  return groups;
}

/** All that read or write a member of that name, by the declaration that each means. */
export const accessesByDeclaration = memoIn((checker: Checker, name: string) =>
  byDeclaration(checker, accessesNamed(checker, name)),
);

/** The local names of the imports that take `name`, and the names under which `export { name as other }` hands it on. */
const takersOf = memoIn((checker: Checker, name: string) => {
  const locals = specifiersNaming(checker, name).map((one) => (one as TS.ImportSpecifier).name);
  const isExport = ({ parent }: TS.Node): boolean => ts.isExportSpecifier(parent);
  const imports = locals.filter((one) => !isExport(one));
  return {
    imports: byDeclaration(checker, imports),
    aliases: new Set(locals.filter(isExport).map(({ text }) => text)),
  };
});

/** Where a module's export may be read under any name: after `import { a as b }`, or as `module.a`. */
function namesakesOf(checker: Checker, declaration: TS.Node): TS.Node[] {
  const names = new Set(exportedNamesOf(checker, declaration));
  const usesOfImport = (local: TS.Node): TS.Node[] =>
    identifiersNamed(local.getSourceFile(), (local as TS.Identifier).text).filter(isValueUse);
  let found: TS.Node[] = [];
  for (const name of names) {
    const { imports, aliases } = takersOf(checker, name);
    for (const alias of aliases) names.add(alias);
    found = found.concat(
      accessesByDeclaration(checker, name).get(declaration) ?? [],
      imports.get(declaration)?.flatMap(usesOfImport) ?? [],
    );
  }
  const file = declaration.getSourceFile();
  const globals = [...names.add(nameOf(declaration) ?? "")].filter(
    (name) => !checker.symbolAt(file) || autoImportsOf(checker).has(name),
  );
  const isElsewhere = (node: TS.Node): boolean => node.getSourceFile() !== file && isValueUse(node);
  return [...found, ...globals.flatMap((name) => identifiersAnywhere(checker, name)).filter(isElsewhere)];
}

export const referencesElsewhere = repeatable("referencesElsewhere", (checker, declaration) =>
  thatName(checker, namesakesOf(checker, declaration), (one) => one === declaration),
);

/** Each `this` that stands for a class, its instance or an object literal, in the members of that `owner`. */
export const selfReferencesIn = memoOn((owner: TS.Node): readonly TS.Node[] => {
  const found: TS.Node[] = [];
  const isMember = (fn: TS.Node): boolean =>
    fn.parent === owner || (ts.isPropertyAssignment(fn.parent) && fn.parent.parent === owner);
  walk(owner, (node) => {
    if (isThis(node) && (ts.isClassLike(owner) || closest(node, (one) => contains(owner, one) && hasOwnThis(one))))
      found.push(node);
    return !ts.isClassLike(node) && (!hasOwnThis(node) || isMember(node));
  });
  return found;
});

/** The expressions that name a variable, a function or a class, and the elements of patterns that take it from its module. */
export const referencesTo = memoIn((checker: Checker, declaration: TS.Node): readonly TS.Node[] => {
  const { name } = declaration as TS.NamedDeclaration;
  const inFile = name && ts.isIdentifier(name) ? [...usesOf(checker, name)].filter(isValueUse) : [];
  // In a static method, `new this()` names the class.
  const asThis = ts.isClassLike(declaration)
    ? selfReferencesIn(declaration).filter(({ parent }) => ts.isNewExpression(parent) && isThis(parent.expression))
    : [];
  const isExported = exportedNamesOf(checker, declaration).length > 0;
  return [...inFile, ...asThis, ...(isExported ? referencesElsewhere(checker, declaration) : [])];
});

/**
 * The accesses and the elements of patterns that may read or write a member. `standsFor` says whether it may be meant
 * where another declaration is named, as that of an interface.
 */
export function referencesToMember(
  checker: Checker,
  member: TS.Node,
  name: string,
  standsFor: (declaration: TS.Node) => boolean,
): TS.Node[] {
  const isClosed = name.startsWith("#") || hasModifier(member, ts.ModifierFlags.Private);
  const accesses = accessesNamed(checker, name, isClosed ? member.getSourceFile() : undefined);
  return thatName(checker, accesses, (one) => ownerOf(one) === ownerOf(member) || (!isClosed && standsFor(one)));
}

export interface Life {
  /** The function that it is in. */
  readonly scope: TS.Node | undefined;
  readonly uses: ReadonlySet<TS.Node>;
  readonly assignments: readonly Assignment[];
  /** Those in other functions, which may run at any time. */
  readonly remote: ReadonlySet<TS.Node>;
}

/** Where a variable is read and set, in its own file. */
export const lifeOf = memoIn((checker: Checker, variable: Variable): Life => {
  const scope = closest(variable, ts.isFunctionLike);
  const uses = new Set(ts.isIdentifier(variable.name) ? usesOf(checker, variable.name) : []);
  const assignments = [...uses].flatMap((use) => assignmentTo(use) ?? []);
  const remote = new Set(
    assignments.map(({ node }) => node).filter((one) => closest(one, ts.isFunctionLike) !== scope),
  );
  return { scope, uses, assignments, remote };
});

/** The expressions that name an import, in its own file. */
export function referencesToImport(checker: Checker, { name }: TS.NamespaceImport): TS.Node[] {
  const own = checker.symbolAt(name);
  return identifiersNamed(name.getSourceFile(), name.text).filter(
    (one) => isValueUse(one) && localSymbolOf(checker, one) === own,
  );
}
