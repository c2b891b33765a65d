/**
 * The files whose types or findings an edit can change. One piece depends on another only by naming it, through an import,
 * by calling a member that it supplies, or by reading what it writes. Names are matched as text, which errs towards too many.
 */
import { addTo } from "../../../../support/groups.js";
import { memo, once } from "../../../../support/memo.js";
import { type Asked, nothingAsked } from "../project-index.js";
import type { Module, ModuleMap } from "./module-map.js";
import { EVERY, type Piece } from "./outline.js";

export interface Affected {
  /** `undefined` where it cannot be narrowed down. */
  readonly files: ReadonlySet<string> | undefined;
  /** The names of the exports that may have changed. */
  readonly exports: ReadonlySet<string>;
}

const EVERYTHING: Affected = { files: undefined, exports: new Set([EVERY]) };

/** The pieces of both versions that lie between what they start and end with. */
function differing(before: readonly Piece[], after: readonly Piece[]): Piece[] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head]?.text === after[head]?.text) head++;
  while (head + tail < shortest && before.at(-1 - tail)?.text === after.at(-1 - tail)?.text) tail++;
  return [before, after].flatMap((pieces) => pieces.slice(head, pieces.length - tail));
}

/** Those that it is, or names. */
const importsUsedBy = (piece: Piece, pieces: readonly Piece[]): Piece["imports"] =>
  pieces
    .filter((one) => one.kind === "import" && (one === piece || one.declares.some((name) => piece.mentions.has(name))))
    .flatMap((one) => one.imports);

const namesIn = ({ mentions, declares, exports }: Piece): string[] => [...mentions, ...declares, ...exports];

const hasName = ({ mentions, declares, exports }: Piece, name: string): boolean =>
  mentions.has(name) || declares.includes(name) || exports.includes(name);

class Spread {
  readonly files = new Set<string>();
  readonly exports = new Set<string>();
  private readonly reached = new Map<Piece, string>();
  private readonly importers = new Map<string, { fileName: string; piece: Piece; name: string }[]>();
  /** The pieces that have each name in them. */
  private readonly namers = once(() => {
    const byName = new Map<string, { fileName: string; piece: Piece }[]>();
    for (const [fileName, { pieces }] of this.modules)
      for (const piece of pieces) for (const name of namesIn(piece)) addTo(byName, name, { fileName, piece });
    return byName;
  });
  /** The names that need no import: what a script declares, and what the declarations of auto-imports mention. */
  private readonly globals = new Set<string>();

  /** `asked` is what the findings have asked of the whole program. */
  constructor(
    private readonly modules: ReadonlyMap<string, Module>,
    private readonly asked: Asked,
  ) {
    for (const { pieces, isGlobal } of modules.values())
      for (const { kind, text, mentions, declares } of pieces) {
        const isAutoImport = kind === "global" && text.includes("import(");
        for (const name of isAutoImport ? mentions : isGlobal ? declares : []) this.globals.add(name);
      }
    for (const [fileName, { pieces, targets }] of modules)
      for (const piece of pieces)
        for (const { specifier, name } of piece.imports)
          addTo(this.importers, targets[specifier] ?? "", { fileName, piece, name });
  }

  reach(fileName: string, piece: Piece): void {
    if (!this.reached.has(piece)) this.reached.set(piece, fileName);
  }

  /** Reaches every piece that imports one of `names`, from wherever. */
  reachImportsOf(names: ReadonlySet<string>): void {
    for (const { fileName, piece, name } of [...this.importers.values()].flat())
      if (name === EVERY || names.has(name) || names.has(EVERY)) this.reach(fileName, piece);
  }

  run(): Affected {
    for (const [piece, fileName] of this.reached) {
      const module = this.modules.get(fileName);
      if (!module || module.isGlobal || piece.kind === "global") return EVERYTHING;
      this.files.add(fileName);
      this.inFile(fileName, module, piece);
      for (const name of piece.exports) this.toImporters(fileName, name);
      // A module may be an implementation too.
      for (const name of piece.exports) if (this.asked.suppliers.has(name)) this.toCallersOf(name);
      for (const { name, isAccessor } of piece.supplies)
        if (isAccessor || this.asked.suppliers.has(name)) this.toCallersOf(name);
      this.toWhatItUses(module, piece);
    }
    return { files: this.files, exports: this.exports };
  }

  private inFile(fileName: string, { pieces }: Module, piece: Piece): void {
    // A piece may also change what it names: any piece a variable, and a statement anything, as in `load.retries = 3`.
    const isOpenTo = (other: Piece, name: string): boolean =>
      other.kind === "variable" || piece.kind === "statement" || this.asked.users.has(name);
    const mayChange = (other: Piece): boolean =>
      other.declares.some((name) => piece.mentions.has(name) && isOpenTo(other, name));
    // Error classes are compared with those of their file, and JSX calls an import without naming it.
    const isBeside = (other: Piece): boolean =>
      (piece.kind === "class" && other.kind === "class") || (piece.kind === "import" && fileName.endsWith("x"));
    const isUser = (other: Piece): boolean => piece.declares.some((name) => hasName(other, name));
    for (const other of pieces) if (mayChange(other) || isBeside(other) || isUser(other)) this.reach(fileName, other);
  }

  /** A piece may write to what it names, call it with something new, or pass it off as another type. */
  toWhatItUses({ pieces, targets }: Module, piece: Piece): void {
    for (const { specifier, name } of importsUsedBy(piece, pieces)) {
      const target = targets[specifier] ?? "";
      if (name === EVERY ? this.asked.ownUsers.size > 0 : this.asked.ownUsers.has(name)) this.toHomeOf(target)(name);
      // A default import is listed as one of the whole module, and so is `* as name`, which may become an implementation.
      const isMeant = ({ exports }: Piece): boolean =>
        exports.some((one) => this.asked[one === "default" ? "users" : "suppliers"].has(one));
      if (name === EVERY)
        for (const one of this.modules.get(target)?.pieces.filter(isMeant) ?? []) this.reach(target, one);
      else if (this.asked.users.has(name)) this.toCallersOf(name);
    }
    const globals = [...piece.mentions].filter((name) => this.globals.has(name));
    for (const name of [...piece.members, ...globals]) {
      if (this.asked.users.has(name)) this.toCallersOf(name);
      else if (this.asked.ownUsers.has(name)) this.toHomesOfMember(name);
    }
  }

  /** A use may make an export an entry point, or stop it from being one. That changes the file that has it, and no other. */
  private readonly toHomeOf: (fileName: string) => (name: string) => void = memo((fileName: string) => {
    const { pieces = [], targets = [] } = this.modules.get(fileName) ?? {};
    const seen = new Set<string>();
    return (name) => {
      if (seen.has(name) || pieces.length === 0) return;
      seen.add(name);
      this.files.add(fileName);
      const isMeant = ({ exports }: Piece): boolean =>
        name === EVERY || exports.includes(name) || exports.includes(EVERY);
      const passing = pieces.filter((one) => isMeant(one) && (one.kind === "import" || one.declares.length === 0));
      for (const piece of passing)
        for (const one of importsUsedBy(piece, pieces))
          this.toHomeOf(targets[one.specifier] ?? "")(piece.exports.includes(EVERY) ? name : one.name);
    };
  });

  private readonly toHomesOfMember = memo((member: string) => {
    const has = ({ supplies, exports, declares }: Piece): boolean =>
      exports.includes(member) ||
      (declares.includes(member) && this.globals.has(member)) ||
      supplies.some(({ name }) => name === member);
    for (const [fileName, { pieces }] of this.modules) if (pieces.some(has)) this.files.add(fileName);
    return true;
  });

  private toImporters(fileName: string, exported: string): void {
    const open = new Set([fileName]);
    this.exports.add(exported);
    for (const from of open) {
      for (const { fileName: importer, piece, name } of this.importers.get(from) ?? []) {
        // `export * from` hands on just the name that has changed.
        const isPassing = piece.kind === "import" && piece.exports.includes(EVERY);
        if (isPassing) this.files.add(importer);
        if (isPassing) open.add(importer);
        else if (name === exported || name === EVERY || exported === EVERY) this.reach(importer, piece);
      }
    }
  }

  private readonly toCallersOf = memo((member: string) => {
    for (const { fileName, piece } of this.namers().get(member) ?? []) this.reach(fileName, piece);
  });
}

/** What the edits between two states of a program affect. */
export function affectedByEdits(before: ModuleMap, after: ModuleMap, asked: Asked): Affected {
  const hasSameFiles =
    before.fileNames.size === after.fileNames.size && [...after.fileNames].every((name) => before.fileNames.has(name));
  if (!hasSameFiles) return EVERYTHING;
  const spread = new Spread(after.modules, asked);
  for (const [fileName, module] of after.modules) {
    const earlier = before.modules.get(fileName);
    if (earlier?.text === module.text) continue;
    if (!earlier || earlier.isGlobal || module.isGlobal) return EVERYTHING;
    spread.files.add(fileName);
    for (const piece of differing(earlier.pieces, module.pieces)) {
      spread.reach(fileName, piece);
      // What it wrote to may have gone from the imports with it.
      if (earlier.pieces.includes(piece)) spread.toWhatItUses(earlier, piece);
    }
  }
  // JavaScript imports in ways that an outline does not show.
  const hasScripts = [...after.modules.keys()].some((name) => /\.[cm]?jsx?$/.test(name));
  const affected = spread.run();
  return hasScripts && affected.exports.size > 0 ? EVERYTHING : affected;
}

/** What a change of these exports, in another project, affects in this one. */
export function affectedByExports({ modules }: ModuleMap, names: ReadonlySet<string>): Affected {
  const spread = new Spread(modules, nothingAsked());
  spread.reachImportsOf(names);
  return spread.run();
}
