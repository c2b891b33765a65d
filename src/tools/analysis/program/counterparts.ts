/** From a declaration that was made for a referenced project to the source that it was made from. */
import type * as TS from "typescript";
import { unnoted } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isLibraryFile } from "./packages.js";
import { isFunctionNode, nameOf } from "./tree.js";

/** What a declaration is called in both files. An anonymous default export gets a name in the declarations. */
function keyOf(node: TS.Node): string | undefined {
  if (ts.isExportAssignment(node)) return "_default";
  if (ts.isConstructorDeclaration(node)) return "constructor";
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return nameOf(node) ?? "_default";
  return ts.isPropertyAccessExpression(node) || ts.isImportSpecifier(node) ? undefined : nameOf(node);
}

/** The keys that lead to `declaration`, outermost first. */
function routeTo(declaration: TS.Node): string[] {
  const route: string[] = [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const key = keyOf(node);
    if (key !== undefined) route.unshift(key);
  }
  return route;
}

/** A class's field may be a parameter of its constructor; any other local name is no member. */
function isLocal(node: TS.Node): boolean {
  if (ts.isParameter(node)) return !ts.isConstructorDeclaration(node.parent) || !node.modifiers;
  if (!ts.isVariableDeclaration(node) && !ts.isFunctionDeclaration(node)) return false;
  const holder = ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent;
  return !ts.isSourceFile(holder) && !ts.isModuleBlock(holder);
}

/** The declarations called `key` that lie least deep below `owners`. */
function named(owners: readonly TS.Node[], key: string): TS.Node[] {
  let level = owners;
  while (level.length > 0) {
    const children: TS.Node[] = [];
    for (const node of level) node.forEachChild((child) => void children.push(child));
    const found = children.filter((child) => keyOf(child) === key && !isLocal(child));
    if (found.length > 0) return found;
    level = children;
  }
  return [];
}

const isType = (node: TS.Node): boolean => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);

/** Variables lie deeper than functions and types of the same name, so a file's statements are read apart. */
const topLevelOf = (file: TS.SourceFile, key: string): TS.Node[] =>
  file.statements.flatMap((statement): TS.Node[] => {
    if (ts.isVariableStatement(statement))
      return named([statement], key).filter((one) => ts.isVariableDeclaration(one) || ts.isBindingElement(one));
    return keyOf(statement) === key ? [statement] : [];
  });

/** The source of `declaration`: its body first, if it has overloads. None, if it is not built or cannot be found. */
export const sourcesOf = (checker: Checker, declaration: TS.Node): TS.Node[] =>
  counterpartsIn(checker.references.sourceOf(declaration.getSourceFile()), declaration);

/** The same for a declaration of a package that has a declaration map, and its source with it. */
export function mappedSourcesOf(checker: Checker, declaration: TS.Node): TS.Node[] {
  const file = declaration.getSourceFile();
  if (!file.isDeclarationFile || isLibraryFile(file) || checker.isDefaultLibrary(file)) return [];
  return counterpartsIn(checker.references.mappedSourceOf(file), declaration);
}

function counterpartsIn(file: TS.SourceFile | undefined, declaration: TS.Node): TS.Node[] {
  const [top, ...members] = routeTo(declaration);
  if (!file || top === undefined) return [];
  const found = members.reduce(named, topLevelOf(file, top));
  const alike = found.filter((one) => isType(one) === isType(declaration));
  const bodies = alike.filter(isFunctionNode);
  return bodies.length > 0 ? bodies : alike;
}

export const isBuilt = (checker: Checker, node: TS.Node): boolean => checker.references.isBuilt(node.getSourceFile());

/** The checker that can answer for `node`, which may be of another project than `asking`'s. */
export const checkerAt = (asking: Checker, node: TS.Node): Checker =>
  asking.references.checkerFor(node.getSourceFile(), asking);

/** What `compute` gives for a built declaration. It is asked once for the whole workspace. */
export function rememberFor<T>(checker: Checker, declaration: TS.Node, question: string, compute: () => T): T {
  return checker.references.remember(
    `${declaration.getSourceFile().fileName} ${declaration.pos} ${declaration.end} ${question}`,
    // An edit to that project starts this one afresh, and its reads would keep its program alive.
    () => unnoted(compute),
  );
}
