/**
 * A "?" says how far the analysis saw, and a lock of version 2 does not say which release wrote it. So one that comes or
 * goes is no difference, for a type that the entry has either way: `Fault > "a"` and `Fault > ?` may be the same code.
 */
import { UNKNOWN } from "../../analysis/entries/identities.js";
import { STEP } from "../../analysis/identity/type-names.js";
import type { Change } from "./changes.js";

const isUnknown = (label: string): boolean => label.endsWith(UNKNOWN);

/** Whether `label` is among the errors that the label `unknown` stands for. */
export const isCoveredBy = (label: string, unknown: string): boolean =>
  `${label}${STEP}`.startsWith(unknown.slice(0, -"?".length));

/** The unknowns among `labels` that are about something which `others` have too. */
const unknownsAmong = (labels: readonly string[], others: readonly string[]): string[] =>
  labels
    .filter(isUnknown)
    .filter((unknown) =>
      others.some((other) => isCoveredBy(other, unknown) || (isUnknown(other) && isCoveredBy(unknown, other))),
    );

/** `change`, less what only tells of that. The entry had the labels `before`, and has those `after`. */
export function beyondUnknowns(change: Change, before: readonly string[], after: readonly string[]): Change {
  const [gained, lost] = [unknownsAmong(change.added, before), unknownsAmong(change.removed, after)];
  const isAmong = (label: string, unknowns: readonly string[]): boolean =>
    unknowns.some((unknown) => isCoveredBy(label, unknown));
  return {
    ...change,
    // A new "?" excuses no error that is known to be new.
    added: change.added.filter((label) => !gained.includes(label) && !isAmong(label, lost)),
    removed: change.removed.filter((label) => !isAmong(label, [...gained, ...lost])),
  };
}
