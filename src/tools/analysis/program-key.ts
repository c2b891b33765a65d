/** What the analysis knows of a program as a whole. When that changes, so may the findings of any file. */
import type * as TS from "typescript";
import { sortedSet } from "../../support/text.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { offeredDeclarationsOf } from "./entries/throws/offered.js";
import { changedShapesOf } from "./flow/writes/tracked.js";
import { namesakesIn } from "./identity/namesakes.js";
import { descendantsOf } from "./program/implementations.js";
import { indexKeyOf } from "./program/project-index.js";
import { nameOf } from "./program/tree.js";
import { computedWritesTo, writeIndexOf } from "./program/writes.js";

const fileOf = (node: TS.Node): string => node.getSourceFile().fileName;

/** Its file, and the names of all that it lies in. Unlike its position, that outlasts an edit beside it. */
const namePathOf = (node: TS.Node): string =>
  ts.isSourceFile(node) ? node.fileName : `${namePathOf(node.parent)}#${nameOf(node) ?? ""}`;

export function programKeyOf(checker: Checker): string {
  const { byName, mayReplaceAny } = writeIndexOf(checker);
  const written = [...byName.keys()]
    .sort()
    .map((name) => [name, sortedSet(computedWritesTo(checker, name).map(({ node }) => fileOf(node)))]);
  const changed = changedShapesOf(checker).map((shape) => JSON.stringify(shape));
  return JSON.stringify([
    indexKeyOf(checker),
    [...descendantsOf(checker)].map(([base, heirs]) => [base, ...heirs].map(namePathOf)),
    written,
    mayReplaceAny,
    sortedSet(changed),
    [...namesakesIn(checker)],
    [...offeredDeclarationsOf(checker)].map(namePathOf).sort(),
  ]);
}
