/** What `lock` has just accepted, with a line for each cause. */
import { addTo } from "../../../support/groups.js";
import { count, someOf, sortedSet } from "../../../support/text.js";
import { census, subjectOf } from "../../check/lock/causes.js";
import { changesBetween } from "../../check/lock/changes.js";
import type { Recorded } from "../../check/lock/lock-file.js";
import { fileOf } from "../../check/lock/names.js";
import { type OriginChange, originChangesBetween } from "../../check/lock/origin-changes.js";

function entriesAsText(before: Recorded, after: Recorded, section: "effects" | "throws"): string[] {
  const [gained, lost, others] = [
    new Map<string, string[]>(),
    new Map<string, string[]>(),
    new Map<string, string[]>(),
  ];
  for (const { name, was, added, removed } of changesBetween(
    before[section] ?? new Map(),
    after[section] ?? new Map(),
  )) {
    if (name === undefined) {
      addTo(others, "Removed", was ?? "");
      continue;
    }
    for (const effect of added) addTo(gained, `Accepted ${effect} in`, name);
    for (const effect of removed) addTo(lost, `Dropped ${effect} from`, name);
    if (was === undefined && added.length === 0) addTo(others, "Added", name);
    if (was !== undefined && was !== name)
      addTo(others, fileOf(was) === fileOf(name) ? "Renamed" : `Moved from ${fileOf(was)}`, name);
  }
  const isHandler = (name: string): boolean => (after.effects.has(name) ? after : before).handlers.has(name);
  return [...gained, ...lost, ...others].map(([what, names]) => {
    const sorted = names.toSorted((a, b) => Number(isHandler(b)) - Number(isHandler(a)));
    return `${what} ${census(names.map((name) => subjectOf(name, isHandler(name), section === "throws")))}: ${someOf(sorted)}.`;
  });
}

function originsAsText(before: Recorded, after: Recorded): string[] {
  const changes = originChangesBetween(before.origins, after.origins);
  const declarations = (kind: OriginChange["kind"]): string[] =>
    changes.filter((change) => change.kind === kind).map(({ origin }) => origin.name);
  const summary = (verb: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${verb} ${count(names.length, "origin")}: ${someOf(sortedSet(names))}.`] : [];
  return [
    ...changes.flatMap(({ kind, origin }) => (kind === "new" ? `Accepted ${origin.label} in ${origin.name}.` : [])),
    ...summary("Dropped", declarations("gone")),
    ...summary("Moved", declarations("moved")),
  ];
}

export const acceptedAsText = (before: Recorded, after: Recorded): string[] => [
  ...entriesAsText(before, after, "effects"),
  // The first throws to be recorded are no change.
  ...(before.throws ? entriesAsText(before, after, "throws") : []),
  ...originsAsText(before, after),
];
