/** What the differences from a lock mean: a finding for each entry, each with its cause. */
import { addTo } from "../../../support/groups.js";
import { listOf } from "../../../support/text.js";
import type { Place, Step } from "../../analysis/findings.js";
import { type Cause, subjectOf } from "./causes.js";
import { type Change, changesBetween } from "./changes.js";
import type { ComparedEntries, Differing } from "./compared-entries.js";
import { type Comparison, keyOfStep } from "./comparison.js";
import { type Contents, NEWEST, SECTIONS } from "./lock-file.js";
import { type Effects, fileOf } from "./names.js";
import type { Listed } from "./origin-changes.js";
import { withOrigins } from "./origin-findings.js";
import { type Gains, identitiesOf, Relabelling, stepsIn } from "./relabelling.js";
import { withRenames } from "./renamed-classes.js";
import { beyondUnknowns } from "./unknowns.js";
import { type LockFinding, weighed } from "./weighed.js";

const identitiesIn = (labels: Iterable<readonly string[]>): Set<string> =>
  new Set([...labels].flat().flatMap(identitiesOf));

const ENTRY_NAMES = {
  function: "an exported function that returns a Result",
  handler: "a handler that receives an effect",
  "entry point": "an entry point that throws",
  origin: "an origin",
};

class EntryFindings {
  readonly changes: readonly Change[];
  private readonly relabelling: Relabelling;
  /** The identities that are anywhere in the lock. */
  private readonly known: ReadonlySet<string>;
  /** Those that the entries of each file have lost. */
  private readonly lostIn = new Map<string, string[]>();

  /** `locked` has the lock's entries, with each class under its name of today. */
  constructor(
    private readonly comparison: Comparison,
    private readonly compared: ComparedEntries,
    private readonly locked: Effects,
  ) {
    const [{ lock }, { differing, missing }] = [comparison, compared];
    const before = [...missing, ...differing.keys()].flatMap((name) => {
      const effects = locked.get(name);
      return effects ? [[name, effects] as const] : [];
    });
    const after = [...differing].map(([name, { effects }]) => [name, effects] as const);
    this.changes = changesBetween(
      new Map(before),
      new Map(after),
      (name) => comparison.remains(name),
      compared.isThrown,
    ).map((change) => this.beyondOlderRelease(change));
    this.known = identitiesIn(this.changes.length > 0 ? [...locked.values(), ...lock.origins.values()] : []);
    this.relabelling = new Relabelling(this.known);
    for (const { was = "", removed } of this.changes)
      for (const identity of identitiesIn([removed])) addTo(this.lostIn, fileOf(comparison.shown(was)), identity);
  }

  /** `change`, less what may only tell of the release that wrote an older lock. */
  private beyondOlderRelease(whole: Change): Change {
    const [{ lock, excused }, { differing }] = [this.comparison, this.compared];
    const entry = differing.get(whole.name ?? "");
    if (lock.version === NEWEST || !entry) return whole;
    const name = this.comparison.shown(whole.name ?? "");
    const change = beyondUnknowns(whole, this.locked.get(whole.was ?? "") ?? [], entry.effects);
    const removed = change.removed.filter((label) => !entry.overstated.includes(label));
    if (change.added.length + change.removed.length < whole.added.length + whole.removed.length)
      addTo(excused, 'A "?" has come or gone', name);
    if (removed.length < change.removed.length) addTo(excused, "The lock lists more than can arrive", name);
    return { ...change, removed };
  }

  private gainsOf({ name = "", was = "", added, removed }: Change): Gains {
    const [{ lock }, { differing }] = [this.comparison, this.compared];
    const { effects = [], identities = [] } = differing.get(name) ?? {};
    const gained = lock.version === NEWEST ? added : [];
    return {
      before: this.locked.get(was) ?? [],
      removed,
      added: new Map(gained.map((label) => [label, identities[effects.indexOf(label)] ?? label])),
    };
  }

  /** The last step at which `effect` is new: below it lies its origin, or a function that has had it all along. */
  private entrance(identity: string, trace: readonly Step[]): Step | undefined {
    const isOld = (step: Step): boolean =>
      this.compared.isThrown
        ? this.comparison.oldSteps.get(identity)?.has(keyOfStep(step)) === true
        : this.isAcceptedAt(step, identity);
    const firstOld = trace.findIndex((step, i) => i > 0 && isOld(step));
    return trace.at(firstOld < 0 ? -1 : firstOld - 1);
  }

  private isAcceptedAt({ file, line }: Place, identity: string): boolean {
    const around = this.compared.accepted.get(file)?.filter(({ from, to }) => from <= line && line <= to) ?? [];
    return identitiesIn(around.map(({ effects }) => effects)).has(identity);
  }

  /**
   * Whether a new entry is only a piece of an old one. A function's errors show in its callers, which answer for them. Those
   * that a handler receives do not, so its user must have had each of them.
   */
  private isExtracted({ isHandler, identities, uses }: Differing): boolean {
    const wasUsers = (identity: string): boolean =>
      uses.some(
        (use) =>
          this.lostIn.get(use.file)?.includes(identity) === true || (use.isCall && this.isAcceptedAt(use, identity)),
      );
    if (this.compared.isThrown)
      return identities.every((identity) =>
        uses.some((use) => (isHandler ? this.isAcceptedAt(use, identity) : this.known.has(identity))),
      );
    const isCalled = !isHandler && uses.some(({ isCall }) => isCall);
    return identities.every((identity) => (isCalled ? this.known.has(identity) : wasUsers(identity)));
  }

  findingsOf(change: Change): LockFinding[] {
    const { comparison } = this;
    const { differing, isThrown } = this.compared;
    const [canNow, noLonger] = isThrown
      ? ["can now throw", "no longer throws"]
      : ["can now fail with", "no longer fails with"];
    const key = change.name ?? change.was ?? "";
    const [name, was] = [comparison.shown(key), change.was === undefined ? undefined : comparison.shown(change.was)];
    const entry = differing.get(change.name ?? "");
    const subject = subjectOf(name, entry?.isHandler ?? comparison.lock.handlers.has(key), isThrown);
    const place = entry?.place ?? comparison.placeOfLock;
    function finding(
      weight: LockFinding["weight"],
      message: string,
      effects: readonly string[],
      cause?: Cause,
    ): LockFinding {
      const traces = effects
        .map((one) => entry?.traces.get(one) ?? [])
        .filter(({ length }) => weight === "new" && length > 0);
      return weighed(weight, { fileName: comparison.fileNameOf(key), subject, place }, message, {
        effects,
        traces,
        cause,
      });
    }

    if (!entry) {
      // The JSON of `report` has the helpers too.
      if (isThrown && comparison.lock.isReport) return [];
      const cause = { kind: "gone", file: fileOf(name) } as const;
      return [
        finding(
          "stale",
          `${name} is in the lock, but is no longer ${ENTRY_NAMES[subject.kind]}.`,
          change.removed,
          cause,
        ),
      ];
    }
    if (was === undefined && this.isExtracted(entry)) {
      const what = change.added.length > 0 ? "adds no failure" : "has no effects";
      return [finding("stale", `${name} is not in the lock, and ${what}.`, change.added)];
    }
    // A handler with no effect is not recorded, nor is an entry point that throws nothing. So its first is new like any other.
    if (was === undefined && subject.kind === "function")
      return [finding("new", `${name} is not in the lock, and can fail with ${listOf(change.added)}.`, change.added)];

    const former = this.relabelling.formerLabels(this.gainsOf(change));
    const findings = change.added.map((effect) => {
      const from = former.get(effect);
      if (from !== undefined)
        return finding("stale", `${name} has ${effect}, which the lock calls ${from}.`, [effect], {
          kind: "relabelled",
          from,
          to: effect,
        });
      const identity = entry.identities[entry.effects.indexOf(effect)] ?? effect;
      const at = this.entrance(identity, entry.traces.get(effect) ?? []) ?? place;
      const message = `${name} ${canNow} ${effect}, which the lock does not record.`;
      const found = finding("new", message, [effect], { kind: "added", effect, identity, at });
      return { ...found, isUndeclared: entry.undeclared.includes(effect) };
    });
    const removed = change.removed.filter((label) => ![...former.values()].includes(label));
    if (removed.length > 0)
      findings.push(
        finding("stale", `${name} ${noLonger} ${listOf(removed)}.`, removed, {
          kind: "removed",
          effects: removed,
        }),
      );
    if (was !== undefined && was !== name)
      findings.push(
        finding("stale", `${name} is in the lock as ${was}.`, [], {
          kind: "moved",
          from: fileOf(was),
          to: fileOf(name),
        }),
      );
    return findings;
  }
}

const placedLabelsIn = (contents: Contents): Listed[] =>
  SECTIONS.flatMap((key) => [...(contents[key] ?? [])]).flatMap(([name, labels]) =>
    labels.map((label) => ({ name, label })),
  );

function ofRename(comparison: Comparison, from: string, to: string): LockFinding {
  const { sheet, effects, throws } = comparison;
  const { name = "" } = placedLabelsIn(sheet).find(({ label }) => stepsIn(label).includes(to)) ?? {};
  const place = (effects.differing.get(name) ?? throws.differing.get(name))?.place ?? comparison.placeOfLock;
  const subject = subjectOf(comparison.shown(name), sheet.handlers.has(name));
  const message = `${from} is now called ${to}, as in ${subject.name}.`;
  return weighed("stale", { fileName: comparison.fileNameOf(name), subject, place }, message, { effects: [to] });
}

export function findingsOf(comparison: Comparison): LockFinding[] {
  const { lock, sheet, errorNames, lockedOrigins } = comparison;
  const renames = errorNames.renamesBetween(placedLabelsIn(lock), placedLabelsIn(sheet));
  const all = [comparison.effects, comparison.throws].map(
    (compared) => new EntryFindings(comparison, compared, withRenames(compared.locked, renames)),
  );
  const ofEntries = all.flatMap((entries) => entries.changes.flatMap((change) => entries.findingsOf(change)));
  const changes = all.flatMap((entries) => entries.changes);
  return [
    ...[...renames].map(([from, to]) => ofRename(comparison, from, to)),
    ...withOrigins(comparison, withRenames(lockedOrigins, renames), changes, ofEntries),
  ];
}
