/** What each baseline should hold now. A run changes only the entries of the files that it answers for. */
import { absolutePath } from "../../../support/paths.js";
import type { Finding, Named } from "../../analysis/findings.js";
import { fileIn } from "../../workspace/folders.js";
import { unlessDamaged } from "../stored-file.js";
import { type Baseline, BASELINE_NAME, baselineOf, type Declaration, readSides } from "./baseline-file.js";
import { Baselines, type Judgement, noveltiesOf } from "./baselines.js";
import { groupsOf, keyOf } from "./matching.js";
import type { Sight } from "./outlines.js";
import type { Candidate, Pair } from "./pairing.js";
import { packNames, similarity, sketchOf } from "./sketches.js";

export interface BaselineDraft {
  readonly path: string;
  /** What a message calls it. */
  readonly name: string;
  /** Nothing, if there is no baseline, or a damaged one. */
  readonly before: Baseline | undefined;
  readonly after: Baseline;
  /** The findings that it did not accept, on either side of a conflict. One that it accepted with less has its novelties. */
  readonly unaccepted: ReadonlyMap<Finding, readonly Named[]>;
  readonly isFirst: boolean;
}

/** A sketch that is still this good is kept, as each line that changes may be a conflict with another branch. */
const GOOD_SKETCH = 0.8;

function declarationsOf(
  folder: string,
  kept: readonly Candidate[],
  earlier: readonly Declaration[],
  { outlineOf }: Sight,
): Declaration[] {
  const groups = groupsOf(kept);
  const known = new Map(earlier.map((one) => [keyOf(one.file, one.name), one]));
  const grownFiles = new Set([...groups].flatMap(([key, [{ file }]]) => (known.has(key) ? [] : file)));
  return [...groups].map(([key, accepted]) => {
    const [[{ file, declaration: name }], old] = [accepted, known.get(key)];
    const outline = outlineOf(absolutePath(folder, file));
    const sketch = sketchOf(name, outline?.get(name) ?? []);
    return {
      file,
      name,
      sketch: old && similarity(old.sketch, sketch) >= GOOD_SKETCH ? old.sketch : sketch,
      neighbours: old && !grownFiles.has(file) ? old.neighbours : packNames(outline?.keys() ?? []),
      accepted,
    };
  });
}

/** Each once. Where two sides of a conflict have one, the first counts. */
const distinct = <Item>(items: readonly Item[], keyFor: (item: Item) => unknown): Item[] => [
  ...new Map(items.toReversed().map((item) => [JSON.stringify(keyFor(item)), item])).values(),
];

/** By its finding, each pair with just what is new to every side that has it. */
function outgrownIn(judgements: readonly Judgement[]): Map<Finding, Pair> {
  const pairs = new Map<Finding, Pair>();
  for (const pair of judgements.flatMap((one) => one.pairs)) {
    const { fresh } = pairs.get(pair.found.finding) ?? pair;
    pairs.set(pair.found.finding, { ...pair, fresh: pair.fresh.filter((name) => fresh.includes(name)) });
  }
  return pairs;
}

class Drafting {
  constructor(
    private readonly root: string,
    private readonly baselines: Baselines,
    private readonly sight: Sight,
    private readonly isPruning: boolean,
  ) {}

  /** The baseline, or the two sides of its conflict. Where neither can be read, there is nothing that `--prune` could keep. */
  private read(folder: string): { before: Baseline | undefined; sides: Baseline[] } {
    const { root, baselines } = this;
    const before = unlessDamaged(root, folder, () => baselines.baselineIn(folder));
    const sides = before
      ? [before]
      : (unlessDamaged(root, folder, () => readSides(folder, baselines.nameIn(folder))) ?? []);
    return { before, sides: sides.length === 0 && this.isPruning ? [baselines.baselineIn(folder)] : sides };
  }

  /** What stays as it is: the entries of the files that the run does not answer for. */
  private untouched(
    folder: string,
    sides: readonly Baseline[],
    judgements: readonly Judgement[],
    found: readonly Candidate[],
  ): Baseline {
    const files = new Set(found.map(({ file }) => file));
    const isBeyond = ({ file }: { file: string }): boolean =>
      !files.has(file) && !this.baselines.isInReach(folder, file, this.sight.met);
    const moved = new Set(judgements.flatMap(({ pairs }) => pairs.map(({ was }) => was)));
    const declarations = sides
      .flatMap((side) => side.declarations.filter(isBeyond))
      .map((one) => ({ ...one, accepted: one.accepted.filter((was) => !moved.has(was)) }))
      .filter(({ accepted }) => accepted.length > 0);
    // A count that is exceeded does not say which of its findings it was for, so `--prune` leaves it.
    const allowances = judgements
      .flatMap(({ counts }) => counts)
      .flatMap(({ allowance, isAccepted }) =>
        isBeyond(allowance) || (this.isPruning && !isAccepted) ? allowance : [],
      );
    return baselineOf(
      distinct(declarations, ({ file, name }) => [file, name]),
      distinct(allowances, ({ file, declaration, rule }) => [file, declaration, rule]),
    );
  }

  draft(folder: string, findings: readonly Finding[]): BaselineDraft {
    const { baselines, sight } = this;
    const isFirst = !fileIn(folder, BASELINE_NAME);
    const { before, sides } = isFirst ? { before: undefined, sides: [] } : this.read(folder);
    const judgements = sides.map((side) => baselines.judge(folder, side, findings, sight));
    const pairs = outgrownIn(judgements);
    const unaccepted = new Map<Finding, Named[]>();
    for (const finding of findings.filter((one) => !judgements.some(({ accepted }) => accepted.has(one)))) {
      const pair = pairs.get(finding);
      if (pair?.fresh.length !== 0) unaccepted.set(finding, pair ? noveltiesOf(folder, pair) : []);
    }
    const found = baselines.candidatesOf(folder, findings);
    const kept = found.flatMap((one) => {
      if (!this.isPruning || !unaccepted.has(one.finding)) return one;
      const pair = pairs.get(one.finding);
      const isOld = (name: string): boolean => !pair?.fresh.includes(name);
      return pair ? { ...one, calls: one.calls.filter(isOld), errors: one.errors.filter(isOld) } : [];
    });
    const others = this.untouched(folder, sides, judgements, found);
    const own = declarationsOf(folder, kept, before?.declarations ?? [], sight);
    const after = baselineOf([...others.declarations, ...own], others.allowances);
    return {
      path: absolutePath(folder, BASELINE_NAME),
      name: baselines.nameIn(folder),
      before,
      after,
      unaccepted,
      isFirst,
    };
  }
}

/** With `isPruning`, it accepts nothing new, and starts no baseline. */
export function rebaseline(
  root: string,
  findings: readonly Finding[],
  sight: Sight,
  isPruning: boolean,
): BaselineDraft[] {
  const baselines = new Baselines(root);
  const served = baselines.served(findings, sight.met, isPruning ? undefined : root);
  if (served.size === 0 && !isPruning) served.set(root, []);
  const drafting = new Drafting(root, baselines, sight, isPruning);
  return [...served].map(([folder, own]) => drafting.draft(folder, own));
}
