/** What the lock records of a file's throws: its entry points, and what the promises reject with that it drops. */
import type * as TS from "typescript";
import { memo, once } from "../../../support/memo.js";
import { numbered, type Region } from "../../analysis/entries/handlers.js";
import type { Origin } from "../../analysis/entries/origins/origins.js";
import { dropsIn, isAtTop } from "../../analysis/entries/throws/drops.js";
import { isAtLeast, type Routine, routinesIn, type Standing } from "../../analysis/entries/throws/entry-points.js";
import { errorsThrownBy, thrownByLabel } from "../../analysis/entries/throws/labels.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { ThrowOptions } from "../../analysis/models/throwers.js";
import { isConstant } from "../../analysis/program/tree.js";
import type { Checker } from "../../compiler/checker.js";
import type { Entry } from "./entries.js";

function entryOf(
  checker: Checker,
  { name, place, isHandler, standing, throwing }: Routine,
  options: ThrowOptions,
): Entry {
  const byLabel = memo((isEveryPlace: boolean) =>
    thrownByLabel(checker, errorsThrownBy(checker, throwing(), isEveryPlace, options)),
  );
  const reach: Entry["reach"] = (detail) => byLabel(detail === "everyPlace");
  // A middleware in a constant may have been extracted from the procedures that are built on it.
  const isWayIn = standing === "wayIn" && !(isHandler && isConstant(place.parent));
  return { checker, file: place.getSourceFile(), name, isHandler, isWayIn, place, reach, olderReach: reach };
}

/** The code that throws, of a standing or above, with what it throws as its effects. */
export type Throws = (least: Standing) => readonly Entry[];

/** The least standing of an entry point. */
export const ENTRY_POINTS: Standing = "unused";

export function throwsIn(
  checker: Checker,
  file: TS.SourceFile,
  regions: readonly Region[],
  options: ThrowOptions,
): Throws {
  const entryFor = memo((routine: Routine) => entryOf(checker, routine, options));
  const isLocked = ({ standing }: Routine): number => Number(isAtLeast(standing, ENTRY_POINTS));
  // The entry points come first, so that a number is the same whatever else is listed.
  const ordered = once(() => routinesIn(checker, file, regions).sort((a, b) => isLocked(b) - isLocked(a)));
  return memo((least: Standing) => {
    const entries = ordered()
      .filter(({ standing }) => isAtLeast(standing, least))
      .map(entryFor);
    // `why` takes any function, so only those are asked what they throw whose numbers depend on it.
    const isAlone = ({ name }: Entry): boolean =>
      least === "private" && entries.filter((one) => one.name === name).length === 1;
    return numbered(entries.filter((one) => isAlone(one) || one.reach("labels").size > 0));
  });
}

export const UNHANDLED = "(not awaited)";

/** Those at the top of the file are in its entry. */
export const droppedIn = (checker: Checker, file: TS.SourceFile, options: ThrowOptions): Origin[] =>
  dropsIn(checker, file)
    .filter((drop) => !isAtTop(drop))
    .flatMap((drop) =>
      [...thrownByLabel(checker, errorsThrownBy(checker, drop, false, options)).keys()].map((label) => ({
        node: drop.node,
        label: `${UNHANDLED}${STEP}${label}`,
        identity: "",
        isMessage: false,
      })),
    );
