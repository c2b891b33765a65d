/** What can only be found by reading every file of a program: who extends a type, and who supplies a member. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { addTo } from "../../../support/groups.js";
import { memoIn, memoOn } from "../../../support/memo.js";
import { isLibraryFile } from "../models/library.js";
import { baseOf, isAssignment, isTestFile, nameOf, valueNodesOf, walk } from "./tree.js";

/** The members of classes and object literals, and the `a.name` of each `a.name = value`. */
export function suppliedMembersIn(root: TS.Node): TS.Node[] {
  const members: TS.Node[] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isClassLike(node)) node.members.forEach((one) => members.push(one));
    else if (ts.isObjectLiteralExpression(node)) node.properties.forEach((one) => members.push(one));
    else if (isAssignment(node) && ts.isPropertyAccessExpression(node.left)) members.push(node.left);
  };
  visit(root);
  walk(root, visit);
  return members;
}

/** A string that is the first argument of a call or of a generic type, or the value of a `_tag`. */
const TAG_DECLARATION = /(?:(?:Error|create|Factory|Class)\s*[(<]|\b_tag\s*[:=])\s*["'`]([^"'`\n]*)/g;

// What is found in a file lasts as long as its tree, which the programs before and after an edit share.
const membersIn = memoOn((file: TS.SourceFile) =>
  suppliedMembersIn(file).map((node) => ({ node, name: nameOf(node) })),
);
const subclassesIn = memoOn((file: TS.SourceFile) =>
  file.text.includes("extends") ? valueNodesOf(file).filter(ts.isClassLike).filter(baseOf) : [],
);
const tagsDeclaredIn = memoOn((file: TS.SourceFile) =>
  [...file.text.matchAll(TAG_DECLARATION)].map(([, tag = ""]) => tag),
);

/** A test's doubles never run in the program. */
const filesOf = memoOn((checker: Checker) =>
  checker.ownFiles().filter((file) => !isTestFile(file) && !isLibraryFile(file)),
);

const membersByName = memoOn((checker: Checker) => {
  const members = new Map<string, TS.Node[]>();
  for (const { node, name } of filesOf(checker).flatMap(membersIn)) if (name !== undefined) addTo(members, name, node);
  return members;
});

/** The names that `membersNamed` has been asked for. No finding depends on who supplies any other. */
export const membersAskedFor = memoOn((_: Checker) => new Set<string>());

export function membersNamed(checker: Checker, name: string): readonly TS.Node[] {
  membersAskedFor(checker).add(name);
  return membersByName(checker).get(name) ?? [];
}

export const isAccessorName = memoIn(
  (checker: Checker, name: string): boolean => membersByName(checker).get(name)?.some(ts.isAccessor) ?? false,
);

const extendedSymbols = memoOn((checker: Checker) => {
  const bases = filesOf(checker)
    .flatMap(subclassesIn)
    .flatMap((node) => checker.baseTypes(checker.typeAt(node)));
  return new Set(bases.map((base) => checker.symbolOfType(base)));
});

export const isExtended = (checker: Checker, kind: TS.Symbol): boolean => extendedSymbols(checker).has(kind);

const repeatedTags = memoOn((checker: Checker) => {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const tag of filesOf(checker).flatMap(tagsDeclaredIn)) (seen.has(tag) ? repeated : seen).add(tag);
  return repeated;
});

/** Whether two errors may have this tag. It goes by the text alone, so it is cheap and often too wary. */
export const mayBeDeclaredTwice = (checker: Checker, tag: string): boolean => repeatedTags(checker).has(tag);

/** The classes that are extended and the tags that are repeated, as text. When it changes, so may the findings of any file. */
export function programFactsOf(checker: Checker): string {
  const bases = [...extendedSymbols(checker)].flatMap((symbol) =>
    symbol ? checker.declarationsOf(symbol).map((one) => `${one.getSourceFile().fileName}#${symbol.name}`) : [],
  );
  return JSON.stringify([bases.sort(), [...repeatedTags(checker)].sort()]);
}
