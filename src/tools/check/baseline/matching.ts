/** Which findings version 2 of the baseline accepts: in their declaration, or in the one that it has become. */
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { absolutePath } from "../../../support/paths.js";
import { wordsIn } from "../../../support/text.js";
import type { Accepted, Declaration } from "./baseline-file.js";
import type { Sight } from "./outlines.js";
import { type Candidate, isMended, isSameCode, type Pair, pairOf, pairUp } from "./pairing.js";
import { Renames } from "./renames.js";
import { isAmongNames, similarity, sketchOf } from "./sketches.js";
import { exists } from "../../disk/disk.js";

/** The findings of one declaration. */
type Group = [Candidate, ...Candidate[]];

/** How alike two declarations must be, where the file or the name has changed, and where both have. */
const ALIKE = { inOne: 0.5, inBoth: 0.75 };

export const keyOf = (file: string, declaration: string): string => JSON.stringify([file, declaration]);

const lastWordOf = (name: string): string => wordsIn(name).at(-1) ?? "";

interface Succession {
  readonly old: Declaration;
  readonly group: Group;
  readonly pairs: readonly Pair[];
  readonly score: number;
}

class Matcher {
  readonly pairs: Pair[] = [];
  private readonly renames: Renames;
  private readonly neighboursIn: ReadonlyMap<string, string>;
  /** The declarations that have findings, and that the baseline has never seen. */
  private readonly newcomers = new Set<Group>();
  /** The baseline's declarations that have no finding now. */
  private readonly vacant = new Set<Declaration>();
  private readonly sketchOf = memo(([{ file, declaration }]: Group) =>
    sketchOf(declaration, this.wordsOf(file, declaration)),
  );

  constructor(
    private readonly folder: string,
    private readonly declarations: readonly Declaration[],
    private readonly sight: Sight,
  ) {
    this.renames = new Renames(folder);
    this.neighboursIn = new Map(declarations.map(({ file, neighbours }) => [file, neighbours]));
  }

  private wordsOf(file: string, name: string): readonly string[] {
    return this.sight.outlineOf(absolutePath(this.folder, file))?.get(name) ?? [];
  }

  /** One that has merely been mended pays for no other. */
  private isGone({ file, name }: Declaration): boolean {
    const fileName = absolutePath(this.folder, file);
    return !exists(fileName) || this.sight.outlineOf(fileName)?.has(name) === false;
  }

  private pairsIn({ accepted }: Declaration, group: Group): Pair[] {
    return pairUp(this.renames, accepted, group, this.wordsOf(group[0].file, group[0].declaration));
  }

  inPlace(groups: ReadonlyMap<string, Group>): void {
    const unlisted = new Map(groups);
    for (const old of this.declarations) {
      const key = keyOf(old.file, old.name);
      const group = groups.get(key);
      if (group) this.pairs.push(...this.pairsIn(old, group));
      else this.vacant.add(old);
      unlisted.delete(key);
    }
    for (const group of unlisted.values()) {
      const [{ file, declaration }] = group;
      if (!isAmongNames(this.neighboursIn.get(file) ?? "", declaration)) this.newcomers.add(group);
    }
  }

  private succession(old: Declaration, group: Group): Succession | undefined {
    const [{ file, declaration }] = group;
    const pairs = this.pairsIn(old, group);
    if (pairs.length === 0 || !this.isGone(old)) return undefined;
    const formerWords = new Map(pairs.flatMap((pair) => [...pair.formerWords]));
    const words = formerWords.size > 0 ? this.wordsOf(file, declaration) : undefined;
    const former =
      words &&
      sketchOf(
        declaration,
        words.map((word) => formerWords.get(word) ?? word),
      );
    const likeness = Math.max(
      similarity(old.sketch, this.sketchOf(group)),
      former === undefined ? 0 : similarity(old.sketch, former),
    );
    const same = [old.file === file, lastWordOf(old.name) === lastWordOf(declaration)].filter(Boolean).length;
    return likeness >= (same > 0 ? ALIKE.inOne : ALIKE.inBoth)
      ? { old, group, pairs, score: same + likeness }
      : undefined;
  }

  private orphansBy(keyFor: (old: Declaration) => string): Map<string, Declaration[]> {
    const orphans = new Map<string, Declaration[]>();
    // A file that was not met is only looked at once there is a finding that could be one of its own.
    for (const old of this.newcomers.size > 0 ? this.vacant : [])
      if (!this.sight.met.has(absolutePath(this.folder, old.file)) || this.isGone(old))
        addTo(orphans, keyFor(old), old);
    return orphans;
  }

  private follow({ old, group, pairs }: Succession): void {
    if (!this.vacant.has(old) || !this.newcomers.delete(group)) return;
    this.vacant.delete(old);
    this.pairs.push(...pairs);
  }

  /** Those that are as they were, in another file. It spares comparing each declaration of a moved folder with every other. */
  afterMoves(): void {
    const orphans = this.orphansBy(({ name, sketch }) => keyOf(name, sketch));
    for (const group of this.newcomers) {
      const isWhole = (old: Declaration): boolean =>
        this.vacant.has(old) &&
        old.accepted.length === group.length &&
        this.succession(old, group)?.pairs.filter(({ fresh }) => fresh.length === 0).length === group.length;
      const old = orphans.get(keyOf(group[0].declaration, this.sketchOf(group)))?.find(isWhole);
      if (old) this.follow({ old, group, pairs: this.pairsIn(old, group), score: Infinity });
    }
  }

  /** Only those for whose names `keyFor` gives the same are compared. */
  afterRenames(keyFor: (name: string) => string): void {
    const orphans = this.orphansBy(({ name }) => keyFor(name));
    const successions = [...this.newcomers].flatMap((group) =>
      (orphans.get(keyFor(group[0].declaration)) ?? []).flatMap((old) => this.succession(old, group) ?? []),
    );
    for (const succession of successions.sort((a, b) => b.score - a.score)) this.follow(succession);
  }

  /** The same code has left its declaration for a new one, which the first now calls. */
  afterExtractions(groups: ReadonlyMap<string, Group>): void {
    const taken = new Set<Accepted>(this.pairs.map(({ was }) => was));
    const spare = this.declarations.flatMap((old) =>
      old.accepted.filter((was) => !taken.has(was)).map((was) => ({ old, was })),
    );
    for (const found of [...this.newcomers].flat()) {
      const source = spare.find(({ old: { file, name }, was }) => {
        if (was.rule !== found.rule || taken.has(was) || !isSameCode(pairOf(this.renames, was, found))) return false;
        const words = this.wordsOf(file, name);
        const isCalled = words.includes(lastWordOf(found.declaration));
        return isCalled && !isMended(was.code, words, groups.get(keyOf(file, name)) ?? []);
      });
      if (!source) continue;
      taken.add(source.was);
      this.pairs.push(pairOf(this.renames, source.was, found));
    }
  }
}

export function groupsOf(findings: readonly Candidate[]): Map<string, Group> {
  const groups = new Map<string, Group>();
  for (const one of findings) addTo(groups, keyOf(one.file, one.declaration), one);
  return groups;
}

export function matched(
  folder: string,
  declarations: readonly Declaration[],
  findings: readonly Candidate[],
  sight: Sight,
): Pair[] {
  const [matcher, groups] = [new Matcher(folder, declarations, sight), groupsOf(findings)];
  matcher.inPlace(groups);
  matcher.afterMoves();
  matcher.afterRenames((name) => name);
  matcher.afterRenames(() => "");
  matcher.afterExtractions(groups);
  return matcher.pairs;
}
