/** What can only be found by reading every file of a program: who extends a type, and who supplies a member. */
import type * as TS from "typescript";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { addTo } from "../../support/groups.js";
import { memoIn } from "../../support/memo.js";
import { isLibraryFile } from "./library.js";
import { baseOf, isAssignment, isTestFile, nameOf, walk } from "./tree.js";

interface Index {
  /** The members of classes and object literals, and the `a.name` of each `a.name = value`. */
  readonly members: ReadonlyMap<string, readonly TS.Node[]>;
  readonly subclasses: readonly TS.ClassLikeDeclaration[];
}

/** A test's doubles never run in the program. */
const filesOf = memoIn((checker: Checker, _: undefined) =>
  checker.ownFiles().filter((file) => !isTestFile(file) && !isLibraryFile(file)),
);

const indexOf = memoIn((checker: Checker, _: undefined): Index => {
  const members = new Map<string, TS.Node[]>();
  const subclasses: TS.ClassLikeDeclaration[] = [];
  function addMember(node: TS.Node): void {
    const name = nameOf(node);
    if (name !== undefined) addTo(members, name, node);
  }
  for (const file of filesOf(checker, undefined)) {
    walk(file, (node) => {
      if (ts.isClassLike(node)) {
        node.members.forEach(addMember);
        if (baseOf(node)) subclasses.push(node);
      } else if (ts.isObjectLiteralExpression(node)) node.properties.forEach(addMember);
      else if (isAssignment(node) && ts.isPropertyAccessExpression(node.left)) addMember(node.left);
    });
  }
  return { members, subclasses };
});

export const membersNamed = (checker: Checker, name: string): readonly TS.Node[] =>
  indexOf(checker, undefined).members.get(name) ?? [];

const extendedSymbols = memoIn((checker: Checker, _: undefined) => {
  const bases = indexOf(checker, undefined).subclasses.flatMap((node) => checker.baseTypes(checker.typeAt(node)));
  return new Set(bases.map((base) => checker.symbolOfType(base)));
});

export const isExtended = (checker: Checker, kind: TS.Symbol): boolean => extendedSymbols(checker, undefined).has(kind);

/** A string that is the first argument of a call or of a generic type, or the value of a `_tag`. */
const TAG_DECLARATION = /(?:(?:Error|create|Factory|Class)\s*[(<]|\b_tag\s*[:=])\s*["'`]([^"'`\n]*)/g;

const repeatedTags = memoIn((checker: Checker, _: undefined) => {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const file of filesOf(checker, undefined))
    for (const [, tag = ""] of file.text.matchAll(TAG_DECLARATION)) (seen.has(tag) ? repeated : seen).add(tag);
  return repeated;
});

/** Whether two errors may have this tag. It goes by the text alone, so it is cheap and often too wary. */
export const mayBeDeclaredTwice = (checker: Checker, tag: string): boolean => repeatedTags(checker, undefined).has(tag);
