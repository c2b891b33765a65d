/** What the analysis knows of a program as a whole. When that changes, so may the findings of any file. */
import { sortedSet } from "../../support/text.js";
import type { Checker } from "../compiler/checker.js";
import { changedShapesOf } from "./flow/writes/tracked.js";
import { namesakesIn } from "./identity/namesakes.js";
import { indexKeyOf } from "./program/project-index.js";
import { writeIndexOf } from "./program/writes.js";

export function programKeyOf(checker: Checker): string {
  const { byName, mayReplaceAny } = writeIndexOf(checker);
  const changed = changedShapesOf(checker).map(({ name, fields }) => JSON.stringify([name, fields]));
  return JSON.stringify([
    indexKeyOf(checker),
    [...byName.keys()].sort(),
    mayReplaceAny,
    sortedSet(changed),
    [...namesakesIn(checker)],
  ]);
}
