/** The lookups that an edit may answer otherwise: those that find, or found, a piece which it has reached. */
import { Lookup } from "../lookups.js";
import { isTestFile } from "../tree.js";
import type { Reached } from "./affected.js";
import type { Module, ModuleMap } from "./module-map.js";
import { EVERY, type Import, type Piece } from "./outline.js";

/** Those that it is, or names. */
const importsUsedBy = (piece: Piece, pieces: readonly Piece[]): Import[] =>
  pieces
    .filter((one) => one.kind === "import" && (one === piece || one.declares.some((name) => piece.mentions.has(name))))
    .flatMap((one) => one.imports);

/** Follows imports to the files that declare what they take, through any re-export. */
class Takings {
  readonly lookups = new Set<string>();

  constructor(private readonly modules: ModuleMap["modules"]) {}

  /** `starred` is the name that is wanted of an `export *`. */
  add({ targets }: Module, imports: readonly Import[], starred?: string): void {
    for (const { specifier, name } of imports) {
      const [target, wanted] = [targets[specifier], name === EVERY ? starred : name];
      if (target !== undefined && wanted !== undefined) this.follow(target, wanted);
    }
  }

  private follow(fileName: string, name: string): void {
    const [lookup, module] = [Lookup.takers(fileName, name), this.modules.get(fileName)];
    if (!module || this.lookups.has(lookup)) return;
    this.lookups.add(lookup);
    for (const piece of module.pieces) {
      const isStarred = piece.exports.includes(EVERY);
      if (piece.declares.length === 0 && (isStarred || piece.exports.includes(name)))
        this.add(module, importsUsedBy(piece, module.pieces), isStarred ? name : undefined);
    }
  }
}

function lookupsInFile({ fileName, piece: { mentions, declares, exports, imports } }: Reached): string[] {
  const names = [...mentions, ...declares, ...exports, ...imports.map(({ name }) => name)];
  return [Lookup.inFile(fileName), ...names.map((name) => Lookup.namedIn(fileName, name))];
}

const lookupsByName = ({ piece: { supplies, exports, members, mentions } }: Reached): string[] => [
  ...[...supplies.map(({ name }) => name), ...exports].map(Lookup.suppliers),
  ...supplies.flatMap(({ name, isAccessor }) => (isAccessor ? Lookup.accessors(name) : [])),
  ...[...members].map(Lookup.accesses),
  ...[...mentions].map(Lookup.mentions),
];

/** `maps` has the program before the edit and after it, as an import may lead elsewhere in each. */
export function changedLookups(reached: readonly Reached[], maps: readonly ModuleMap[]): Set<string> {
  // No lookup across files reads a test.
  const inProgram = reached.filter((one) => !isTestFile(one));
  const taken = maps.flatMap(({ modules }) => {
    const takings = new Takings(modules);
    for (const { module, piece } of inProgram) takings.add(module, piece.imports);
    return [...takings.lookups];
  });
  return new Set([...reached.flatMap(lookupsInFile), ...inProgram.flatMap(lookupsByName), ...taken]);
}
