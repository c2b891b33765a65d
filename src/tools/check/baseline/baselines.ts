/** Which findings a baseline accepts. A file's baseline is the nearest at or above it, within the repository. */
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { absolutePath, isInside, relativePath } from "../../../support/paths.js";
import { sortedSet } from "../../../support/text.js";
import type { Finding } from "../../analysis/findings.js";
import { fileIn, foldersInRepository } from "../../workspace/folders.js";
import { fileKey } from "../lock/names.js";
import { type Allowance, BASELINE_NAME, keyOf, readBaseline } from "./baseline-file.js";
import { isOrphaned, successorsOf } from "./renames.js";

/** The rules whose findings each stand for several effects. */
const BY_EFFECT = new Set(["undeclared-effect", "unhandled-effect"]);

/** A syntax error hides all else, and a change of effects is the lock's to accept. A warning fails nothing. */
export const isAcceptable = ({ rule, severity, isSyntax }: Finding): boolean =>
  rule !== "lock" && severity === "error" && !isSyntax;

export interface Sifted {
  readonly left: Finding[];
  readonly accepted: number;
  /** How many of the accepted findings are no longer there. */
  readonly gone: number;
}

export class Baselines {
  /** The folder of the baseline that serves a folder, if there is one. */
  readonly holderOf = memo((folder: string) => foldersInRepository(folder).find((one) => fileIn(one, BASELINE_NAME)));
  readonly allowancesIn = memo((folder: string) => readBaseline(folder, this.nameIn(folder)));

  constructor(private readonly root: string) {}

  nameIn(folder: string): string {
    return relativePath(this.root, absolutePath(folder, BASELINE_NAME));
  }

  /** A file outside the root, with no baseline of its own, goes by the root's. */
  folderFor(fileName: string): string | undefined {
    return this.holderOf(dirname(fileName)) ?? this.holderOf(this.root);
  }

  /** The findings that a baseline could accept, by the folder that `folderFor` gives, and then by their allowance. */
  grouped(findings: readonly Finding[], fallback?: string): Map<string, Map<string, Finding[]>> {
    const groups = new Map<string, Map<string, Finding[]>>();
    for (const finding of findings.filter(isAcceptable)) {
      const folder = this.folderFor(absolutePath(this.root, finding.file)) ?? fallback;
      if (folder === undefined) continue;
      const own = groups.get(folder) ?? new Map<string, Finding[]>();
      addTo(own, keyOf(this.allowanceFor(folder, [finding])), finding);
      groups.set(folder, own);
    }
    return groups;
  }

  /** What would accept `findings`, which are all of one rule in one declaration. */
  allowanceFor(folder: string, findings: readonly Finding[]): Allowance {
    const { file = "", declaration = "", rule = "" } = findings[0] ?? {};
    const effects = BY_EFFECT.has(rule) ? sortedSet(findings.flatMap((one) => one.effects)) : [];
    return { file: fileKey(folder, absolutePath(this.root, file)), declaration, rule, count: findings.length, effects };
  }

  /** Whether a run that has `met` these files answers for an allowance. */
  isInReach(folder: string, { file }: Allowance, met: ReadonlySet<string>): boolean {
    const fileName = absolutePath(folder, file);
    return met.has(fileName) || (isInside(this.root, fileName) && !existsSync(fileName));
  }

  /** The folders of the baselines that serve any of these files. */
  holdersOf(met: ReadonlySet<string>): string[] {
    return [...new Set([this.holderOf(this.root), ...[...met].map((name) => this.folderFor(name))])].filter(
      (one) => one !== undefined,
    );
  }

  private successorsIn(
    folder: string,
    found: ReadonlyMap<string, Finding[]>,
    met: ReadonlySet<string>,
  ): Map<Allowance, Allowance> {
    const allowances = this.allowancesIn(folder);
    const keys = new Set(allowances.map(keyOf));
    const unaccepted = [...found].flatMap(([key, all]) => (keys.has(key) ? [] : this.allowanceFor(folder, all)));
    const isLost = (one: Allowance): boolean =>
      !found.has(keyOf(one)) && this.isInReach(folder, one, met) && isOrphaned(folder, one);
    return successorsOf(unaccepted.length > 0 ? allowances.filter(isLost) : [], unaccepted);
  }

  /** Where a declaration has more than was accepted, nobody knows which is new, so all of them are left. */
  sift(findings: readonly Finding[], met: ReadonlySet<string>): Sifted {
    const accepted = new Set<Finding>();
    const groups = this.grouped(findings);
    let gone = 0;
    for (const folder of new Set([...this.holdersOf(met), ...groups.keys()])) {
      const own = groups.get(folder) ?? new Map<string, Finding[]>();
      const successors = this.successorsIn(folder, own, met);
      for (const allowance of this.allowancesIn(folder)) {
        const found = own.get(keyOf(successors.get(allowance) ?? allowance)) ?? [];
        const { effects } = this.allowanceFor(folder, found);
        if (found.length <= allowance.count && effects.every((one) => allowance.effects.includes(one)))
          for (const one of found) accepted.add(one);
        if (this.isInReach(folder, allowance, met)) gone += Math.max(allowance.count - found.length, 0);
      }
    }
    return { left: findings.filter((one) => !accepted.has(one)), accepted: accepted.size, gone };
  }
}
