/** What `lock` has just accepted, with a line for each cause. */
import { addTo } from "../../../support/groups.js";
import { listOf } from "../../../support/text.js";
import { census } from "../../check/lock/causes.js";
import { changesBetween } from "../../check/lock/changes.js";
import { fileOf } from "../../check/lock/entries.js";
import type { Recorded } from "../../check/lock/lock-file.js";

const MAX_NAMES = 3;

export function acceptedAsText(before: Recorded, after: Recorded): string[] {
  const [gained, lost, others] = [
    new Map<string, string[]>(),
    new Map<string, string[]>(),
    new Map<string, string[]>(),
  ];
  for (const { name, was, added, removed } of changesBetween(before.effects, after.effects)) {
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
    const shown =
      names.length > MAX_NAMES ? [...sorted.slice(0, MAX_NAMES), `${names.length - MAX_NAMES} more`] : sorted;
    return `${what} ${census(names.map((name) => ({ isHandler: isHandler(name) })))}: ${listOf(shown)}.`;
  });
}
