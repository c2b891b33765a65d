/** What the differences in a lock's origins mean. */
import { someOf } from "../../../support/text.js";
import { STEP } from "../../analysis/identity/type-names.js";
import { type CausedFinding, isEnd, reachOf } from "./causes.js";
import type { Change } from "./changes.js";
import { type Comparison, isWithin, type Unlocked } from "./comparison.js";
import { type Effects, fileOf, localName } from "./names.js";
import { type Listed, type OriginChange, originChangesBetween } from "./origin-changes.js";
import { identitiesOf, stepsIn } from "./relabelling.js";
import { UNHANDLED } from "./thrown-entries.js";
import { type Details, type LockFinding, weighed } from "./weighed.js";

function ofNew({ label, text, place, reached }: Unlocked, name: string): Pick<CausedFinding, "message" | "traces"> {
  const own = { file: place.file, line: place.line, column: place.column, text };
  if (label.startsWith(UNHANDLED))
    return {
      message: `A promise that nothing waits for can now reject with ${stepsIn(label).slice(1).join(STEP)}, in ${name}.`,
      traces: [[own]],
    };
  if (reached.length === 0)
    return { message: `${label} is new in ${name}, and is not seen to reach an entry of the lock.`, traces: [[own]] };
  const subjects = reached.map(({ subject }) => subject);
  const longest = reached.reduce((a, b) => (b.trace.length > a.trace.length ? b : a));
  const { trace } = reached.find(({ subject }) => isEnd(subject)) ?? longest;
  const names = subjects.toSorted((a, b) => Number(isEnd(b)) - Number(isEnd(a))).map((one) => localName(one.name));
  return {
    message: `${label} is new in ${name}, and ${reachOf(subjects)}: ${someOf(names)}.`,
    traces: [trace.length > 0 ? trace : [own]],
  };
}

function findingOf(comparison: Comparison, change: OriginChange, isLostByEntry: boolean): LockFinding {
  const { kind, origin, was = origin } = change;
  const [name, { label }, unlocked] = [comparison.shown(origin.name), origin, comparison.unlockedAs(origin)];
  const about = {
    fileName: comparison.fileNameOf(origin.name),
    subject: { name, kind: "origin" },
    place: unlocked?.place ?? comparison.placeOfLock,
  } as const;
  const finding = (weight: LockFinding["weight"], message: string, details?: Omit<Details, "effects">): LockFinding =>
    weighed(weight, about, message, { effects: [label], ...details });
  if (!unlocked)
    return finding("stale", `${name} no longer has the origin ${label}.`, {
      cause: { kind: "gone", file: fileOf(name) },
    });
  if (kind === "reworded") return finding("reworded", `In ${name}, ${was.label} is reworded as ${label}.`);
  if (kind === "moved") {
    const cause = { kind: "moved", from: fileOf(comparison.shown(was.name)), to: fileOf(name) } as const;
    return finding("stale", `${label} has moved from ${comparison.shown(was.name)} to ${name}.`, { cause });
  }
  if (isLostByEntry) return finding("stale", `${label} is now an origin in ${name}, and was in an entry.`);
  const { message, traces } = ofNew(unlocked, name);
  return finding("new", message, { traces, cause: { kind: "origin", label, at: unlocked.place } });
}

/** The findings of the entries, and those of the origins. An entry's first `Error` has the same cause as its message. */
export function withOrigins(
  comparison: Comparison,
  locked: Effects,
  changes: readonly Change[],
  ofEntries: readonly LockFinding[],
): LockFinding[] {
  const { sheet } = comparison;
  const renamed = new Map(
    changes.flatMap(({ name, was }) => (name === undefined || was === undefined ? [] : [[name, was]])),
  );
  const isMessage = (origin: Listed): boolean => comparison.unlockedAs(origin)?.isMessage === true;
  const mayHaveMoved = (from: string, to: string): boolean => comparison.mayHaveMoved(from, to);
  const isLostByEntry = ({ name, label }: Listed): boolean =>
    changes.some(
      ({ was, removed }) =>
        was !== undefined && removed.flatMap(identitiesOf).includes(label) && mayHaveMoved(was, name),
    );
  const fresh: Unlocked[] = [];
  const ofOrigins = originChangesBetween(locked, sheet.origins, { isMessage, mayHaveMoved, renamed }).map((change) => {
    const found = findingOf(comparison, change, isLostByEntry(change.origin));
    const unlocked = comparison.unlockedAs(change.origin);
    if (unlocked && found.weight === "new") fresh.push(unlocked);
    return found;
  });
  const withCause = (one: LockFinding): LockFinding => {
    const { cause } = one.finding;
    const origin =
      cause?.kind === "added" && fresh.find((each) => each.identity === cause.identity && isWithin(cause.at, each));
    return origin
      ? { ...one, finding: { ...one.finding, cause: { kind: "origin", label: origin.label, at: origin.place } } }
      : one;
  };
  return [...ofOrigins, ...ofEntries.map(withCause)];
}
