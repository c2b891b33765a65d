/** What the analysis knows of a program as a whole. When that changes, so may the findings of any file. */
import type * as TS from "typescript";
import { sortedSet } from "../../support/text.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { offeredDeclarationsOf } from "./entries/throws/offered.js";
import { changedShapesOf } from "./flow/writes/tracked.js";
import { namesakesIn } from "./identity/namesakes.js";
import { indexKeyOf } from "./program/project-index.js";
import { nameOf } from "./program/tree.js";
import { writeIndexOf } from "./program/writes.js";

const nameOfOffered = (node: TS.Node): string =>
  ts.isSourceFile(node) ? node.fileName : [node.getSourceFile().fileName, nameOf(node.parent), nameOf(node)].join("#");

export function programKeyOf(checker: Checker): string {
  const { byName, mayReplaceAny } = writeIndexOf(checker);
  const changed = changedShapesOf(checker).map(({ name, fields }) => JSON.stringify([name, fields]));
  return JSON.stringify([
    indexKeyOf(checker),
    [...byName.keys()].sort(),
    mayReplaceAny,
    sortedSet(changed),
    [...namesakesIn(checker)],
    sortedSet([...offeredDeclarationsOf(checker)].map(nameOfOffered)),
  ]);
}
