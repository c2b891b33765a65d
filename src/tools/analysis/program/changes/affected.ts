/**
 * The pieces whose types or values an edit can change: those that name an edited one, at any distance, and those of its file
 * that it can narrow or add to. Names are matched as text, which errs towards too many.
 */
import { addTo } from "../../../../support/groups.js";
import type { Module, ModuleMap } from "./module-map.js";
import { EVERY, type Piece } from "./outline.js";

export interface Reached {
  readonly fileName: string;
  readonly piece: Piece;
  /** Its place among the pieces of its file. For one that is gone, the place where it was. */
  readonly index: number;
}

export interface Affected {
  /** `undefined` where it cannot be narrowed down. */
  readonly files: ReadonlySet<string> | undefined;
  /** The names of the exports that may have changed. */
  readonly exports: ReadonlySet<string>;
  readonly pieces: readonly Reached[];
}

const EVERYTHING: Affected = { files: undefined, exports: new Set([EVERY]), pieces: [] };

/** The pieces of both versions that lie between what they start and end with, and the place where those begin. */
function differing(before: readonly Piece[], after: readonly Piece[]): { pieces: Piece[]; index: number } {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head]?.text === after[head]?.text) head++;
  while (head + tail < shortest && before.at(-1 - tail)?.text === after.at(-1 - tail)?.text) tail++;
  return { pieces: [before, after].flatMap((pieces) => pieces.slice(head, pieces.length - tail)), index: head };
}

const hasName = ({ mentions, declares, exports }: Piece, name: string): boolean =>
  mentions.has(name) || declares.includes(name) || exports.includes(name);

/** The variables that `piece` may give another type in the rest of its file, by an assignment or a `push`. */
function retypedBy({ kind, mentions, assigns }: Piece, pieces: readonly Piece[]): string[] {
  const variables = pieces.flatMap((one) => (one.kind === "variable" || one.kind === "statement" ? one.declares : []));
  return variables.filter((name) => (kind === "variable" ? mentions.has(name) : assigns.includes(name)));
}

/** The names whose own declarations it completes, as `load.retries = 3` and `export { load }` do. */
function addedToBy({ kind, mentions, assigns }: Piece): readonly string[] {
  if (kind === "alias") return [...mentions];
  return kind === "statement" || kind === "variable" ? assigns : [];
}

/** The default export of a CommonJS module is the whole module. */
const takesAll = (name: string): boolean => name === EVERY || name === "default";

class Spread {
  readonly files = new Set<string>();
  private readonly exports = new Set<string>();
  private readonly reached = new Map<Piece, Reached>();
  private readonly importers = new Map<string, (Reached & { name: string })[]>();

  constructor(private readonly modules: ReadonlyMap<string, Module>) {
    for (const [fileName, { pieces, targets }] of modules)
      for (const [index, piece] of pieces.entries())
        for (const { specifier, name } of piece.imports)
          addTo(this.importers, targets[specifier] ?? "", { fileName, piece, index, name });
  }

  reach(one: Reached): void {
    if (!this.reached.has(one.piece)) this.reached.set(one.piece, one);
  }

  /** Reaches every piece that imports one of `names`, from wherever. */
  reachImportsOf(names: ReadonlySet<string>): void {
    for (const importer of [...this.importers.values()].flat())
      if (takesAll(importer.name) || names.has(importer.name) || names.has(EVERY)) this.reach(importer);
  }

  run(): Affected {
    for (const reached of this.reached.values()) {
      const { fileName, piece } = reached;
      const module = this.modules.get(fileName);
      if (!module || module.isGlobal || piece.kind === "global") return EVERYTHING;
      this.files.add(fileName);
      this.inFile(reached, module);
      for (const name of piece.exports) this.toImporters(fileName, name);
    }
    return { files: this.files, exports: this.exports, pieces: [...this.reached.values()] };
  }

  private inFile({ fileName, piece, index }: Reached, { pieces }: Module): void {
    const [retyped, addedTo] = [retypedBy(piece, pieces), addedToBy(piece)];
    // A test or an assertion may narrow anything after it. An alias has the type that a name is declared with.
    const isNarrowed = ({ kind, mentions, declares }: Piece, place: number): boolean =>
      kind !== "alias" &&
      kind !== "import" &&
      ((piece.kind === "statement" && place >= index) ||
        retyped.some((name) => mentions.has(name) && !declares.includes(name)));
    const isAddedTo = ({ declares }: Piece): boolean => addedTo.some((name) => declares.includes(name));
    // Error classes are compared with those of their file, and JSX calls an import without naming it.
    const isBeside = (other: Piece): boolean =>
      (piece.kind === "class" && other.kind === "class") || (piece.kind === "import" && fileName.endsWith("x"));
    const isUser = (other: Piece): boolean => piece.declares.some((name) => hasName(other, name));
    for (const [place, other] of pieces.entries())
      if (isUser(other) || isNarrowed(other, place) || isAddedTo(other) || isBeside(other))
        this.reach({ fileName, piece: other, index: place });
  }

  private toImporters(fileName: string, exported: string): void {
    const open = new Set([fileName]);
    this.exports.add(exported);
    for (const from of open) {
      for (const importer of this.importers.get(from) ?? []) {
        const { piece, name } = importer;
        // `export * from` hands on just the name that has changed.
        const isPassing = piece.kind === "import" && piece.exports.includes(EVERY);
        if (isPassing) this.files.add(importer.fileName);
        if (isPassing) open.add(importer.fileName);
        else if (name === exported || takesAll(name) || exported === EVERY) this.reach(importer);
      }
    }
  }
}

/** What the edits between two states of a program affect. */
export function affectedByEdits(before: ModuleMap, after: ModuleMap): Affected {
  const hasSameFiles =
    before.fileNames.size === after.fileNames.size && [...after.fileNames].every((name) => before.fileNames.has(name));
  if (!hasSameFiles) return EVERYTHING;
  const spread = new Spread(after.modules);
  for (const [fileName, module] of after.modules) {
    const earlier = before.modules.get(fileName);
    if (earlier?.text === module.text) continue;
    if (!earlier || earlier.isGlobal || module.isGlobal) return EVERYTHING;
    spread.files.add(fileName);
    const { pieces, index } = differing(earlier.pieces, module.pieces);
    for (const piece of pieces) spread.reach({ fileName, piece, index });
  }
  // JavaScript imports in ways that an outline does not show.
  const hasScripts = [...after.modules.keys()].some((name) => /\.[cm]?jsx?$/.test(name));
  const affected = spread.run();
  const mayComeBack = hasScripts || [...after.importedByPackages].some((name) => affected.files?.has(name));
  return mayComeBack && affected.exports.size > 0 ? EVERYTHING : affected;
}

/** What a change of these exports, in another project, affects in this one. */
export function affectedByExports({ modules }: ModuleMap, names: ReadonlySet<string>): Affected {
  const spread = new Spread(modules);
  spread.reachImportsOf(names);
  return spread.run();
}
