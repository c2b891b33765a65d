/** What the differences from a lock mean: a finding for each entry, each with its cause. */
import { addTo } from "../../../support/groups.js";
import { listOf } from "../../../support/text.js";
import type { Place, Step } from "../../analysis/findings.js";
import type { Cause } from "./causes.js";
import { type Change, changesBetween } from "./changes.js";
import type { Comparison, Differing } from "./comparison.js";
import { type Contents, NEWEST } from "./lock-file.js";
import { type Effects, fileOf } from "./names.js";
import type { Listed } from "./origin-changes.js";
import { withOrigins } from "./origin-findings.js";
import { type Gains, identitiesOf, Relabelling, stepsIn } from "./relabelling.js";
import { withRenames } from "./renamed-classes.js";
import { beyondUnknowns } from "./unknowns.js";
import { type LockFinding, weighed } from "./weighed.js";

const identitiesIn = (labels: Iterable<readonly string[]>): Set<string> =>
  new Set([...labels].flat().flatMap(identitiesOf));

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
    private readonly locked: Effects,
  ) {
    const { lock, differing, missing } = comparison;
    const before = [...missing, ...differing.keys()].flatMap((name) => {
      const effects = locked.get(name);
      return effects ? [[name, effects] as const] : [];
    });
    const after = [...differing].map(([name, { effects }]) => [name, effects] as const);
    this.changes = changesBetween(new Map(before), new Map(after), (name) => comparison.remains(name)).map((change) =>
      this.beyondOlderRelease(change),
    );
    this.known = identitiesIn(this.changes.length > 0 ? [...locked.values(), ...lock.origins.values()] : []);
    this.relabelling = new Relabelling(this.known);
    for (const { was = "", removed } of this.changes)
      for (const identity of identitiesIn([removed])) addTo(this.lostIn, fileOf(comparison.shown(was)), identity);
  }

  /** `change`, less what may only tell of the release that wrote an older lock. */
  private beyondOlderRelease(whole: Change): Change {
    const { lock, differing, excused } = this.comparison;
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
    const { lock, differing } = this.comparison;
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
    const firstOld = trace.findIndex((step, i) => i > 0 && this.isAcceptedAt(step, identity));
    return trace.at(firstOld < 0 ? -1 : firstOld - 1);
  }

  private isAcceptedAt({ file, line }: Place, identity: string): boolean {
    const around = this.comparison.accepted.get(file)?.filter(({ from, to }) => from <= line && line <= to) ?? [];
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
    const isCalled = !isHandler && uses.some(({ isCall }) => isCall);
    return identities.every((identity) => (isCalled ? this.known.has(identity) : wasUsers(identity)));
  }

  findingsOf(change: Change): LockFinding[] {
    const { comparison } = this;
    const key = change.name ?? change.was ?? "";
    const [name, was] = [comparison.shown(key), change.was === undefined ? undefined : comparison.shown(change.was)];
    const entry = comparison.differing.get(change.name ?? "");
    const subject = { name, isHandler: entry?.isHandler ?? comparison.lock.handlers.has(key) };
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
      const what = subject.isHandler
        ? "a handler that receives an effect"
        : "an exported function that returns a Result";
      const cause = { kind: "gone", file: fileOf(name) } as const;
      return [finding("stale", `${name} is in the lock, but is no longer ${what}.`, change.removed, cause)];
    }
    if (was === undefined && this.isExtracted(entry)) {
      const what = change.added.length > 0 ? "adds no failure" : "has no effects";
      return [finding("stale", `${name} is not in the lock, and ${what}.`, change.added)];
    }
    // A handler with no effect is not recorded, so its first one is new like any other.
    if (was === undefined && !subject.isHandler)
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
      const message = `${name} can now fail with ${effect}, which the lock does not record.`;
      const found = finding("new", message, [effect], { kind: "added", effect, identity, at });
      return { ...found, isUndeclared: entry.undeclared.includes(effect) };
    });
    const removed = change.removed.filter((label) => ![...former.values()].includes(label));
    if (removed.length > 0)
      findings.push(
        finding("stale", `${name} no longer fails with ${listOf(removed)}.`, removed, {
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

function ofRename(comparison: Comparison, from: string, to: string): LockFinding {
  const { sheet } = comparison;
  const [name = ""] = [...sheet.effects, ...sheet.origins].find(([, all]) => all.flatMap(stepsIn).includes(to)) ?? [];
  const place = comparison.differing.get(name)?.place ?? comparison.placeOfLock;
  const subject = { name: comparison.shown(name), isHandler: sheet.handlers.has(name) };
  const message = `${from} is now called ${to}, as in ${subject.name}.`;
  return weighed("stale", { fileName: comparison.fileNameOf(name), subject, place }, message, { effects: [to] });
}

const placedLabelsIn = ({ effects, origins }: Contents): Listed[] =>
  [...effects, ...origins].flatMap(([name, labels]) => labels.map((label) => ({ name, label })));

export function findingsOf(comparison: Comparison): LockFinding[] {
  const { lock, sheet, errorNames, lockedOrigins } = comparison;
  const renames = errorNames.renamesBetween(placedLabelsIn(lock), placedLabelsIn(sheet));
  const entries = new EntryFindings(comparison, withRenames(lock.effects, renames));
  const ofEntries = entries.changes.flatMap((change) => entries.findingsOf(change));
  return [
    ...[...renames].map(([from, to]) => ofRename(comparison, from, to)),
    ...withOrigins(comparison, withRenames(lockedOrigins, renames), entries.changes, ofEntries),
  ];
}
