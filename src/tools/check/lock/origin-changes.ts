/** How one set of origins differs from another, with a move and a new wording told from a new error. */
import { addTo } from "../../../support/groups.js";
import { editDistance } from "../../../support/text.js";
import { type Effects, fileOf, localName } from "./names.js";
import { stepsIn } from "./relabelling.js";

/** A label, under the full name of its declaration. */
export interface Listed {
  readonly name: string;
  readonly label: string;
}

export interface OriginChange {
  readonly kind: "new" | "gone" | "moved" | "reworded";
  /** As it is now, or as it was if it is gone. */
  readonly origin: Listed;
  readonly was?: Listed;
}

const onlyIn = (these: Effects, others: Effects): Listed[] =>
  [...these].flatMap(([name, labels]) =>
    labels.filter((label) => !others.get(name)?.includes(label)).map((label) => ({ name, label })),
  );

/** What makes a lost origin and a new one the same, from the surest sign down. */
const LIKENESSES: readonly ((origin: Listed) => string[])[] = [
  ({ name, label }) => [label, localName(name)],
  ({ name, label }) => [label, fileOf(name)],
  ({ label }) => [label],
];

/** What the code says, beyond the labels. */
export interface Evidence {
  /** Whether a new origin is known only by its message. */
  readonly isMessage: (origin: Listed) => boolean;
  readonly mayHaveMoved: (from: string, to: string) => boolean;
  /** The former names of some declarations. */
  readonly renamed: ReadonlyMap<string, string>;
}

const LABELS_ALONE: Evidence = { isMessage: () => false, mayHaveMoved: () => true, renamed: new Map() };

export function originChangesBetween(before: Effects, after: Effects, evidence = LABELS_ALONE): OriginChange[] {
  const { isMessage, mayHaveMoved, renamed } = evidence;
  const [lost, fresh] = [new Set(onlyIn(before, after)), new Set(onlyIn(after, before))];
  const changes: OriginChange[] = [];
  const formerNames = new Map(renamed);
  function pair(kind: OriginChange["kind"], origin: Listed, was: Listed | undefined): void {
    if (!was || !fresh.has(origin) || !lost.delete(was)) return;
    fresh.delete(origin);
    changes.push({ kind, origin, was });
    if (!before.has(origin.name)) formerNames.set(origin.name, was.name);
  }
  function grouped(origins: Iterable<Listed>, keyOf: (origin: Listed) => string[]): Map<string, Listed[]> {
    const groups = new Map<string, Listed[]>();
    for (const origin of origins) addTo(groups, JSON.stringify(keyOf(origin)), origin);
    return groups;
  }

  for (const likeness of LIKENESSES) {
    const candidates = grouped(lost, likeness);
    for (const origin of fresh) {
      const alike = candidates.get(JSON.stringify(likeness(origin)));
      pair(
        "moved",
        origin,
        alike?.find((was) => lost.has(was) && mayHaveMoved(was.name, origin.name)),
      );
    }
  }
  // Where a declaration has gained more messages than it has lost, those that are least like a lost one are new.
  const placeOf = ({ name, label }: Listed): string[] => [name, stepsIn(label)[0] ?? ""];
  const candidates = grouped(lost, placeOf);
  const pairs = [...fresh].filter(isMessage).flatMap((origin) => {
    const key = JSON.stringify(placeOf({ ...origin, name: formerNames.get(origin.name) ?? origin.name }));
    return (candidates.get(key) ?? []).map((was) => ({ origin, was, distance: editDistance(origin.label, was.label) }));
  });
  for (const { origin, was } of pairs.sort((a, b) => a.distance - b.distance)) pair("reworded", origin, was);
  return [
    ...changes,
    ...[...fresh].map((origin) => ({ kind: "new", origin }) as const),
    ...[...lost].map((origin) => ({ kind: "gone", origin }) as const),
  ];
}
