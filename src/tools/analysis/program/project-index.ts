/**
 * What can only be found by reading every file of a program: who extends a type, supplies a member, or names something.
 * It notes what it is asked, so that `--watch` knows which edits matter.
 */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memo, memoIn, memoOn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { assignmentTo } from "./assignments.js";
import { isLibraryFile } from "./packages.js";
import {
  baseOf,
  fieldReadBy,
  isMemberAccess,
  isParameterProperty,
  isTestFile,
  keyOfMember,
  nameOf,
  valueNodesOf,
  walk,
  wellKnownKey,
} from "./tree.js";

/** The members of classes and object literals, and the `a.name` of each `a.name = value`. */
export function suppliedMembersIn(root: TS.Node): TS.Node[] {
  const members: TS.Node[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isClassLike(node)) node.members.forEach((one) => members.push(one));
    else if (ts.isObjectLiteralExpression(node)) node.properties.forEach((one) => members.push(one));
    else if (isParameterProperty(node)) members.push(node);
    else if (isMemberAccess(node) && assignmentTo(node)) members.push(node);
  };
  visit(root);
  walk(root, visit);
  return members;
}

/** A test's doubles never run in the program. */
export const programFilesOf = memoOn((checker: Checker) =>
  checker.ownFiles().filter((file) => !isTestFile(file) && !isLibraryFile(file)),
);

/** What `find` gives for every file. What is found in a file lasts as long as its tree, which an edit elsewhere keeps. */
export function inEveryFile<Found>(find: (file: TS.SourceFile) => readonly Found[]): (checker: Checker) => Found[] {
  const findOnce = memoOn(find);
  return memoOn((checker: Checker) => programFilesOf(checker).flatMap(findOnce));
}

/** The nodes that `find` gives for every file, by the name that each has. */
function byName(
  find: (file: TS.SourceFile) => readonly TS.Node[],
  nameFor: (node: TS.Node) => string | undefined,
): (checker: Checker, name: string) => readonly TS.Node[] {
  const findAll = inEveryFile(find);
  const groupsOf = memoOn((checker: Checker) => {
    const groups = new Map<string | undefined, TS.Node[]>();
    for (const node of findAll(checker)) addTo(groups, nameFor(node), node);
    return groups;
  });
  return (checker, name) => groupsOf(checker).get(name) ?? [];
}

/** The names that the index has been asked for. No finding depends on who supplies, or who uses, any other. */
export interface Asked {
  readonly suppliers: Set<string>;
  readonly users: Set<string>;
  /** Those whose users matter only to the file that declares them: they decide whether it is an entry point there. */
  readonly ownUsers: Set<string>;
}

/** For whom the users of a name are looked up. */
export type Purpose = "users" | "ownUsers";

export const nothingAsked = (): Asked => ({ suppliers: new Set(), users: new Set(), ownUsers: new Set() });

export const askedOf = memoOn((_: Checker) => nothingAsked());

export const nameSuppliedBy = (node: TS.Node): string | undefined => memberNamedBy(node) ?? keyOfMember(node);

const suppliedMembersOf = byName(suppliedMembersIn, nameSuppliedBy);

export function membersNamed(checker: Checker, name: string): readonly TS.Node[] {
  askedOf(checker).suppliers.add(name);
  return suppliedMembersOf(checker, name);
}

export const isAccessorName = memoIn((checker: Checker, name: string) =>
  suppliedMembersOf(checker, name).some(ts.isAccessor),
);

/** The member that `a.name`, `a["name"]` or `const { name } = a` is about. */
export function memberNamedBy(node: TS.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return ts.isStringLiteralLike(key) ? key.text : wellKnownKey(key);
  }
  const isField = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
  return isField ? fieldReadBy(node) : undefined;
}

const accessesOf = byName((file) => valueNodesOf(file).filter((node) => memberNamedBy(node)), memberNamedBy);

export function accessesNamed(checker: Checker, name: string, purpose: Purpose = "users"): readonly TS.Node[] {
  askedOf(checker)[purpose].add(name);
  return accessesOf(checker, name);
}

export function specifiersIn(file: TS.SourceFile): TS.Node[] {
  return file.statements.flatMap((statement): readonly TS.Node[] => {
    if (ts.isExportDeclaration(statement))
      return statement.exportClause && ts.isNamedExports(statement.exportClause)
        ? [...statement.exportClause.elements]
        : [];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const named = clause?.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
    return [...(clause?.name ? [clause] : []), ...named];
  });
}

const specifiersOf = byName(specifiersIn, (node) =>
  ts.isImportClause(node) ? "default" : ((node as TS.ImportSpecifier).propertyName?.text ?? nameOf(node)),
);

/** The imports and the `export { ... }` that take `name`, whatever they call it. */
export function specifiersNaming(checker: Checker, name: string, purpose: Purpose): readonly TS.Node[] {
  askedOf(checker)[purpose].add(name);
  return specifiersOf(checker, name);
}

export const subclassesOf = inEveryFile((file) =>
  file.text.includes("extends") ? valueNodesOf(file).filter(ts.isClassLike).filter(baseOf) : [],
);

const extendedSymbols = memoOn((checker: Checker) => {
  const bases = subclassesOf(checker).flatMap((node) => checker.baseTypes(checker.typeAt(node)));
  return new Set(bases.map((base) => checker.symbolOfType(base)));
});

export const isExtended = (checker: Checker, kind: TS.Symbol): boolean => extendedSymbols(checker).has(kind);

/** A string that is the first argument of a call or of a generic type, or the value of a `_tag`. */
const TAG_DECLARATION = /(?:(?:Error|create|Factory|Class)\s*[(<]|\b_tag\s*[:=])\s*["'`]([^"'`\n]*)/g;

const declaredTags = inEveryFile((file) => [...file.text.matchAll(TAG_DECLARATION)].map(([, tag = ""]) => tag));

const repeatedTags = memoOn((checker: Checker) => {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const tag of declaredTags(checker)) (seen.has(tag) ? repeated : seen).add(tag);
  return repeated;
});

/** Whether two errors may have this tag. It goes by the text alone, so it is cheap and often too wary. */
export const mayBeDeclaredTwice = (checker: Checker, tag: string): boolean => repeatedTags(checker).has(tag);

/** The classes that are extended and the tags that are repeated. When they change, so may the findings of any file. */
export function indexKeyOf(checker: Checker): string[][] {
  const bases = [...extendedSymbols(checker)].flatMap((symbol) =>
    symbol ? checker.declarationsOf(symbol).map((one) => `${one.getSourceFile().fileName}#${symbol.name}`) : [],
  );
  return [bases.sort(), [...repeatedTags(checker)].sort()];
}

/** A memo of a search for users. Each purpose has its own, as a search that is not made again would note nothing. */
export function memoOfUsers<Key, Value>(
  search: (checker: Checker, key: Key, purpose: Purpose) => Value,
): (checker: Checker, key: Key, purpose?: Purpose) => Value {
  const searchFor = memo((purpose: Purpose) => memoIn((checker: Checker, key: Key) => search(checker, key, purpose)));
  return (checker, key, purpose = "users") => searchFor(purpose)(checker, key);
}
