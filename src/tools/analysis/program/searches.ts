/**
 * Searches of the whole program that can be made again after an edit. Each reads all that has some name, and finds little of
 * it. So it leaves a claim, and whatever used it holds for as long as it finds the same.
 */
import type * as TS from "typescript";
import { memoIn, memoOn } from "../../../support/memo.js";
import { noteRead, readingInto, Reads } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { digestOf } from "../../disk/inputs.js";
import { Lookup } from "./lookups.js";
import { nameSuppliedBy } from "./project-index.js";

export type Search = (checker: Checker, declaration: TS.Node) => readonly TS.Node[];

export type SearchName = "referencesElsewhere" | "usesOfMember" | "statedImplementations" | "fittingImplementations";

/** A node, in one version of its file. */
type Address = [fileName: string, version: string, pos: number, end: number, kind: TS.SyntaxKind];

/** That a search from one declaration finds these nodes. It is kept as JSON. */
export type Claim = [search: SearchName, declaration: Address, found: Address[]];

const versionOf = memoOn(({ text }: TS.SourceFile) => digestOf(text));

function addressOf(node: TS.Node): Address {
  const file = node.getSourceFile();
  return [file.fileName, versionOf(file), node.pos, node.end, node.kind];
}

export const claimOf = (search: SearchName, declaration: TS.Node, found: readonly TS.Node[]): string =>
  JSON.stringify([search, addressOf(declaration), found.map(addressOf)] satisfies Claim);

/** One that an edit changes if it reaches the code around `node`. */
function lookupAround(node: TS.Node): string {
  const { fileName } = node.getSourceFile();
  const name = ts.isIdentifier(node) ? node.text : nameSuppliedBy(node);
  return name === undefined ? Lookup.inFile(fileName) : Lookup.namedIn(fileName, name);
}

export const repeatable = (name: SearchName, search: Search): Search =>
  memoIn((checker: Checker, declaration: TS.Node) => {
    const reads = new Reads();
    const found = readingInto(reads, () => search(checker, declaration));
    reads.claim = () => claimOf(name, declaration, found);
    noteRead(reads);
    // The caller goes on from there.
    for (const node of found) noteRead(lookupAround(node));
    return found;
  });
