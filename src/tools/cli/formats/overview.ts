/** What some locks hold, in a few lines for someone who has not seen one. */
import { addTo } from "../../../support/groups.js";
import { compareText, count, listOf, someOf, sortedSet } from "../../../support/text.js";
import { UNKNOWN } from "../../analysis/entries/identities.js";
import { ANYTHING, isUnknownLabel } from "../../analysis/entries/throws/labels.js";
import type { Contents } from "../../check/lock/lock-file.js";

const MAX_LABELS = 5;

export function overviewOf(locks: readonly Contents[]): string[] {
  const throwing = locks.flatMap(({ throws }) => [...(throws ?? [])]);
  const returning = locks.flatMap(({ effects }) => [...effects]);
  const byLabel = new Map<string, string[]>();
  for (const [name, labels] of [...throwing, ...returning]) for (const label of labels) addTo(byLabel, label, name);
  const ranked = [...byLabel]
    .map(([label, names]) => ({ label, n: new Set(names).size }))
    .sort((a, b) => b.n - a.n || compareText(a.label, b.label));
  const known = ranked.filter(({ label }) => !isUnknownLabel(label)).slice(0, MAX_LABELS);
  const open = ranked
    .filter(({ label }) => label.endsWith(UNKNOWN))
    .map(({ label }) => label.slice(0, -UNKNOWN.length));
  const lost = sortedSet(byLabel.get(ANYTHING) ?? []);
  const width = Math.max(...known.map(({ n }) => String(n).length));
  const found = [
    `${count(throwing.length, "entry point")} that can throw`,
    ...(returning.length > 0 ? [`${returning.length} that return or receive Results`] : []),
  ];
  return [
    `Found ${listOf(found)}.${known.length > 0 ? " The commonest errors, and how many have each:" : ""}`,
    ...known.map(({ label, n }) => `  ${String(n).padStart(width)}  ${label}`),
    ...(open.length > 0 ? [`Not followed, and listed with a "?": the errors of ${someOf(open)}.`] : []),
    ...(lost.length > 0
      ? [`A call could not be followed in ${count(lost.length, "entry point")}: ${someOf(lost)}.`]
      : []),
    ...(open.length + lost.length === 0 ? ["Everything could be followed."] : []),
  ];
}
