/** Which findings a baseline accepts. A file's baseline is the nearest at or above it, within the repository. */
import { dirname } from "node:path";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { absolutePath, isInside, relativePath } from "../../../support/paths.js";
import { someOf, sortedSet } from "../../../support/text.js";
import type { Finding, Named } from "../../analysis/findings.js";
import { fileIn, foldersInRepository } from "../../workspace/folders.js";
import { fileKey, fullName } from "../lock/names.js";
import { type Baseline, BASELINE_NAME, readBaseline } from "./baseline-file.js";
import { matched } from "./matching.js";
import type { Sight } from "./outlines.js";
import type { Candidate, Pair } from "./pairing.js";
import { type Counted, countedBy } from "./version-1.js";
import { exists } from "../../disk/disk.js";

/** A syntax error hides all else, and a change of effects is the lock's to accept. A warning fails nothing. */
export const isAcceptable = ({ rule, severity, isSyntax }: Finding): boolean =>
  rule !== "lock" && severity === "error" && !isSyntax;

export interface Sifted {
  readonly left: Finding[];
  readonly accepted: number;
  /** How many of the accepted findings are no longer there. */
  readonly gone: number;
}

/** One baseline, beside the findings that it serves. */
export interface Judgement {
  readonly accepted: ReadonlySet<Finding>;
  readonly pairs: readonly Pair[];
  readonly counts: readonly Counted[];
}

const storedName = (folder: string, { name, home }: Named): string =>
  home === undefined ? name : fullName(folder, home, name);

/** What is new in a finding that was accepted with less. */
export function noveltiesOf(folder: string, { found: { finding }, fresh }: Pair): Named[] {
  const { calls = [], errors = [] } = finding.fingerprint ?? {};
  return fresh.flatMap((name) => [...calls, ...errors].find((one) => storedName(folder, one) === name) ?? []);
}

export class Baselines {
  /** The folder of the baseline that serves a folder, if there is one. */
  readonly holderOf = memo((folder: string) => foldersInRepository(folder).find((one) => fileIn(one, BASELINE_NAME)));
  readonly baselineIn = memo((folder: string) => readBaseline(folder, this.nameIn(folder)));
  private readonly filesIn = memo(
    (folder: string) => new Set(this.baselineIn(folder).declarations.map(({ file }) => file)),
  );

  constructor(private readonly root: string) {}

  nameIn(folder: string): string {
    return relativePath(this.root, absolutePath(folder, BASELINE_NAME));
  }

  /** A file outside the root, with no baseline of its own, goes by the root's. */
  folderFor(fileName: string): string | undefined {
    return this.holderOf(dirname(fileName)) ?? this.holderOf(this.root);
  }

  /** Whether a file's baseline goes by fingerprints. */
  hasFingerprints(fileName: string): boolean {
    const folder = this.folderFor(fileName);
    return folder !== undefined && this.filesIn(folder).size > 0;
  }

  lists(fileName: string): boolean {
    const folder = this.folderFor(fileName);
    return folder !== undefined && this.filesIn(folder).has(fileKey(folder, fileName));
  }

  /** The findings that a baseline could accept, by its folder. Each that serves a file which was `met` is there. */
  served(findings: readonly Finding[], met: ReadonlySet<string>, fallback?: string): Map<string, Finding[]> {
    const groups = new Map(this.holdersOf(met).map((folder): [string, Finding[]] => [folder, []]));
    for (const finding of findings.filter(isAcceptable)) {
      const folder = this.folderFor(absolutePath(this.root, finding.file)) ?? fallback;
      if (folder !== undefined) addTo(groups, folder, finding);
    }
    return groups;
  }

  /** Whether a run that has `met` these files answers for one that a baseline lists. */
  isInReach(folder: string, file: string, met: ReadonlySet<string>): boolean {
    const fileName = absolutePath(folder, file);
    return met.has(fileName) || (isInside(this.root, fileName) && !exists(fileName));
  }

  /** The folders of the baselines that serve any of these files. */
  holdersOf(met: ReadonlySet<string>): string[] {
    return [...new Set([this.holderOf(this.root), ...[...met].map((name) => this.folderFor(name))])].filter(
      (one) => one !== undefined,
    );
  }

  private fileOf(folder: string, { file }: Finding): string {
    return fileKey(folder, absolutePath(this.root, file));
  }

  candidatesOf(folder: string, findings: readonly Finding[]): Candidate[] {
    const stored = (all: readonly Named[]): string[] => sortedSet(all.map((one) => storedName(folder, one)));
    return findings.flatMap((finding) => {
      if (!finding.fingerprint) return [];
      const { declaration, code, calls, errors } = finding.fingerprint;
      const file = this.fileOf(folder, finding);
      const origins = sortedSet(errors.flatMap(({ origin }) => (origin ? fileKey(folder, origin.file) : [])));
      return {
        finding,
        file,
        declaration,
        origins,
        rule: finding.rule,
        code,
        calls: stored(calls),
        errors: stored(errors),
      };
    });
  }

  judge(folder: string, { declarations, allowances }: Baseline, findings: readonly Finding[], sight: Sight): Judgement {
    const pairs = matched(folder, declarations, this.candidatesOf(folder, findings), sight);
    const accepted = new Set(pairs.flatMap(({ found, fresh }) => (fresh.length === 0 ? found.finding : [])));
    const counts = countedBy(
      folder,
      allowances,
      findings.filter((one) => !accepted.has(one)),
      (finding) => this.fileOf(folder, finding),
      (file) => this.isInReach(folder, file, sight.met),
    );
    for (const finding of counts.flatMap(({ found, isAccepted }) => (isAccepted ? found : []))) accepted.add(finding);
    return { accepted, pairs, counts };
  }

  private countGone(folder: string, { pairs, counts }: Judgement, met: ReadonlySet<string>): number {
    const paired = new Set(pairs.map(({ was }) => was));
    const byFile = [
      ...this.baselineIn(folder).declarations.map(({ file, accepted }) => ({
        file,
        gone: accepted.filter((one) => !paired.has(one)).length,
      })),
      ...counts.map(({ allowance: { file, count }, found }) => ({ file, gone: count - found.length })),
    ];
    return byFile.reduce((sum, { file, gone }) => sum + (gone > 0 && this.isInReach(folder, file, met) ? gone : 0), 0);
  }

  /** The path in its message may be that of an accepted error, so it has to say which are new, and where they are made. */
  private withNovelties(finding: Finding, novelties: readonly Named[]): Finding {
    const names = someOf(novelties.map(({ name }) => name));
    const origins = novelties.flatMap(({ origin }) => origin ?? []);
    const traces = origins.map((step) => [{ ...step, file: relativePath(this.root, step.file) }]);
    return {
      ...finding,
      message: `${finding.message} The baseline accepts it, but not with ${names}.`,
      traces: finding.traces.length > 0 ? finding.traces : traces,
    };
  }

  sift(findings: readonly Finding[], sight: Sight): Sifted {
    const [accepted, outgrown] = [new Set<Finding>(), new Map<Finding, Finding>()];
    let gone = 0;
    for (const [folder, own] of this.served(findings, sight.met)) {
      const judgement = this.judge(folder, this.baselineIn(folder), own, sight);
      for (const finding of judgement.accepted) accepted.add(finding);
      for (const pair of judgement.pairs.filter(({ fresh }) => fresh.length > 0))
        outgrown.set(pair.found.finding, this.withNovelties(pair.found.finding, noveltiesOf(folder, pair)));
      gone += this.countGone(folder, judgement, sight.met);
    }
    const left = findings.filter((one) => !accepted.has(one)).map((one) => outgrown.get(one) ?? one);
    return { left, accepted: accepted.size, gone };
  }
}
