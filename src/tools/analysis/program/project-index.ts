/**
 * What can only be found by reading every file of a program: who extends a type, supplies a member, or names something.
 * It notes each lookup, so that `--watch` and `--cache` know which edits matter.
 */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoIn, memoOn } from "../../../support/memo.js";
import { noteRead, unnoted } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { assignmentTo } from "./assignments.js";
import { Lookup } from "./lookups.js";
import { isLibraryFile } from "./packages.js";
import {
  baseOf,
  fieldReadBy,
  identifiersNamed,
  isMemberAccess,
  isParameterProperty,
  isTestFile,
  keyOfMember,
  type MemberAccess,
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

/** A fact that all files have a part in. Its reads are not noted, so it must be part of `programKeyOf`, or of a `Lookup`. */
export const ofWholeProgram = <Fact>(find: (checker: Checker) => Fact): ((checker: Checker) => Fact) =>
  memoOn((checker: Checker) => unnoted(() => find(checker)));

/** What `find` gives for every file. What is found in a file lasts as long as its tree, which an edit elsewhere keeps. */
export function inEveryFile<Found>(find: (file: TS.SourceFile) => readonly Found[]): (checker: Checker) => Found[] {
  const findOnce = memoOn(find);
  return ofWholeProgram((checker) => programFilesOf(checker).flatMap(findOnce));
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

export const nameSuppliedBy = (node: TS.Node): string | undefined => memberNamedBy(node) ?? keyOfMember(node);

const suppliedMembersOf = byName(suppliedMembersIn, nameSuppliedBy);

export function membersNamed(checker: Checker, name: string): readonly TS.Node[] {
  noteRead(Lookup.suppliers(name));
  return suppliedMembersOf(checker, name);
}

/** The `a.name` of each `a.name = value`. */
export function assignmentsNamed(checker: Checker, name: string): MemberAccess[] {
  noteRead(Lookup.assignments(name));
  return suppliedMembersOf(checker, name).filter(isMemberAccess);
}

export const isAccessorName = memoIn((checker: Checker, name: string) => {
  noteRead(Lookup.accessors(name));
  return suppliedMembersOf(checker, name).some(ts.isAccessor);
});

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

export function accessesNamed(checker: Checker, name: string, within?: TS.SourceFile): readonly TS.Node[] {
  noteRead(within ? Lookup.namedIn(within.fileName, name) : Lookup.accesses(name));
  const accesses = accessesOf(checker, name);
  return within ? accesses.filter((one) => one.getSourceFile() === within) : accesses;
}

export function identifiersAnywhere(checker: Checker, name: string): TS.Node[] {
  noteRead(Lookup.named(name));
  return unnoted(() => programFilesOf(checker).flatMap((file) => identifiersNamed(file, name)));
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
export function specifiersNaming(checker: Checker, name: string): readonly TS.Node[] {
  noteRead(Lookup.named(name));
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
