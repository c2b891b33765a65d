/** What the analysis may ask of a compiler. Of a type, read only `flags`; of a symbol, only `name` and `flags`. */
import type { Declaration, Node, Signature, SourceFile, Symbol, Type } from "typescript";

export interface Checker {
  typeAt(node: Node): Type;
  contextualType(expression: Node): Type | undefined;
  symbolAt(node: Node): Symbol | undefined;
  /** The variable that `{ name }` reads. */
  shorthandValue(property: Node): Symbol | undefined;
  /** What a name means there: by default, as a value. */
  resolveName(name: string, place: Node, meaning?: "type"): Symbol | undefined;
  resolvedSignature(call: Node): Signature | undefined;
  signatureOf(fn: Node): Signature | undefined;

  aliased(symbol: Symbol): Symbol;
  declarationsOf(symbol: Symbol): readonly Declaration[];
  typeOfSymbol(symbol: Symbol): Type;
  exportsOf(module: Symbol): readonly Symbol[];

  /** The members of a union or an intersection. */
  partsOf(type: Type): readonly Type[];
  literalOf(type: Type): string | undefined;
  symbolOfType(type: Type): Symbol | undefined;
  /** The alias that a type was made by, as `Page` and `User` for `Page<User>`. */
  aliasOf(type: Type): { readonly symbol: Symbol; readonly typeArguments: readonly Type[] } | undefined;
  /** `Map<K, V>` for `Map<string, number>`, and any other type for itself. It has the same members, and is far cheaper to ask. */
  genericOf(type: Type): Type;
  /** Looks through a type parameter to its constraint. */
  property(type: Type, name: string): Symbol | undefined;
  properties(type: Type): readonly Symbol[];
  callSignatures(type: Type): readonly Signature[];
  constructSignatures(type: Type): readonly Signature[];
  baseTypes(type: Type): readonly Type[];
  awaited(type: Type): Type | undefined;
  /** The element types of an array or a tuple. */
  elements(type: Type): readonly Type[] | undefined;
  /** As `string` and `number` in `Map<string, number>`. */
  typeArguments(type: Type): readonly Type[];
  /** What its index signatures give. */
  indexTypes(type: Type): readonly Type[];
  isAssignable(source: Type, target: Type): boolean;
  print(type: Type): string;

  declarationOf(signature: Signature): Declaration | undefined;
  returnType(signature: Signature): Type;
  parameters(signature: Signature): readonly Symbol[];
  /** The `Gone` of `(error) => error is Gone`. */
  guardedType(signature: Signature): Type | undefined;

  /** The user's own files in the program: source, and the declarations of referenced projects. */
  ownFiles(): readonly SourceFile[];
  /** The declaration files that are no dependency's. */
  localDeclarationFiles(): readonly SourceFile[];
  isDefaultLibrary(file: SourceFile): boolean;
  /** The file of the program that an import of `specifier` would give, if `from` had one. */
  resolveModule(specifier: string, from: SourceFile): SourceFile | undefined;
  /** Where each question is a round trip, this asks one of many subjects at once. The answers are kept. */
  readonly askAll: AskAll | undefined;
  /** Says which nodes the next questions will mostly be about, so that those too can share round trips. */
  expect(nodes: readonly Node[]): void;

  readonly references: References;
  /** The program's tsconfig, and whether another project may reference it. */
  readonly config: { readonly path: string | undefined; readonly isComposite: boolean };
}

/** A project sees those that it references through their declarations, as in `tsc -b`. This is the way to their source. */
export interface References {
  /** Whether `file` holds declarations that were made from another project of the workspace. */
  isBuilt(file: Pick<SourceFile, "fileName">): boolean;
  /** Whether git ignores it. Such a file comes and goes, so no name in a lock may depend on it. */
  isIgnored(file: SourceFile): boolean;
  /** The file that those declarations were made from. Its project is opened again if need be. */
  sourceOf(file: SourceFile): SourceFile | undefined;
  /** The name of the declarations that were made from a file. */
  outputOf(fileName: string): string | undefined;
  /** The source that the declaration map of a package's `file` names, if it is there. */
  mappedSourceOf(file: SourceFile): SourceFile | undefined;
  /** The checker that can answer for `file`: `asking` if it can, and else that of an open project. */
  checkerFor(file: SourceFile, asking: Checker): Checker;
  /** Plain data that outlasts the projects, so that none is opened twice for one answer. */
  remember<T>(key: string, compute: () => T): T;
}

/** For a program that holds the source of all that it uses, as ESLint's does. */
export const NO_REFERENCES: References = {
  isBuilt: () => false,
  isIgnored: () => false,
  sourceOf: () => undefined,
  outputOf: () => undefined,
  mappedSourceOf: () => undefined,
  checkerFor: (_, asking) => asking,
  remember: (_, compute) => compute(),
};

// prettier-ignore
export type Question =
  | "typeAt" | "contextualType" | "symbolAt" | "resolvedSignature" | "signatureOf" | "aliased" | "typeOfSymbol" | "exportsOf"
  | "partsOf" | "symbolOfType" | "properties" | "callSignatures" | "constructSignatures" | "typeArguments" | "indexTypes"
  | "awaited" | "returnType";

export interface AskAll {
  <Asked extends Question>(
    question: Asked,
    subjects: readonly Parameters<Checker[Asked]>[0][],
  ): ReturnType<Checker[Asked]>[];
  /** Of object types only. */
  (question: "property", subjects: readonly Type[], name: string): (Symbol | undefined)[];
}

/** A compiler error. */
export interface Problem {
  readonly code: number;
  readonly message: string;
  readonly fileName: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
}

/** `tsc` goes through these in order, and stops at the first that has an error. */
export type Stage = "syntax" | "options" | "types" | "declarations";

/** A declaration file, made in memory. */
export interface Output {
  readonly text: string;
  readonly source: string | undefined;
}

export interface Emitted {
  readonly outputs: ReadonlyMap<string, Output>;
  /** What `tsc -b` reports whatever the stages found. */
  readonly errors: readonly Problem[];
}

/** One tsconfig, and its program. */
export interface Project {
  readonly configPath: string;
  readonly checker: Checker;
  /** Every source file of the program, but for declaration files and those of dependencies. */
  readonly files: readonly SourceFile[];
  readonly isStrict: boolean;
  readonly checksJs: boolean;
  /** If not, a union's members are in the order in which the compiler met them, in whichever file. */
  readonly sortsUnions: boolean;
  /** Those of every file of the program. */
  readonly fileNames: readonly string[];
  fileNamed(fileName: string): SourceFile | undefined;
  /** The declaration files that the tsconfig lists. */
  declarationFiles(): SourceFile[];
  errorsOf(stage: Stage): Problem[];
  /** Says that `errorsOf("types")` will be asked, after other work. A compiler that can, finds them in the meantime. */
  startTypeCheck(): void;
  /** The errors of a stage in some files. Errors that are in no file may come too. */
  errorsIn(stage: "syntax" | "types", fileNames: readonly string[]): Problem[];
  /** The declarations that `tsc -b` would write. Nothing is written. */
  emit(): Emitted;
  /** The same project under an overlay that has gained or changed some files. It reuses the rest, and closes this one. */
  reopen(overlay: Opening["overlay"]): Project;
  close(): void;
}

export interface Config {
  readonly path: string;
  /** `isCircular` is the user's word that the reference may close a cycle. */
  readonly references: readonly { readonly path: string; readonly isCircular: boolean }[];
  readonly fileNames: readonly string[];
  readonly outDirs: readonly string[];
  readonly errors: readonly Problem[];
}

export interface Opening {
  /** As `tsc -b` opens it; otherwise, as `tsc --noEmit` does. */
  readonly isBuild: boolean;
  /** The text of files that are to be read in place of those on disk, whether or not those exist. */
  readonly overlay: ReadonlyMap<string, string>;
  readonly references: References;
  /** The files to open in place of those that the tsconfig lists. */
  readonly rootFiles?: readonly string[] | undefined;
}

export interface Compiler {
  readConfig(path: string): Config;
  open(path: string, opening: Opening): Project;
  /** Makes `ts` in syntax.ts this compiler's. The packages of a workspace may each have their own. */
  activate(): void;
  close(): void;
}

export const isProjectFile = (fileName: string): boolean =>
  !/\/node_modules\/|\.d\.(?:[^/.]+\.)?[cm]?ts$|\.json$/.test(fileName);

/** Whether `file` is the user's own: source, or the declarations of a referenced project. */
export const isOwnFile = (checker: Pick<Checker, "references">, file: Pick<SourceFile, "fileName">): boolean =>
  isProjectFile(file.fileName) || checker.references.isBuilt(file);

export const isDeclarationName = (fileName: string): boolean =>
  /\.d\.[cm]?ts$/.test(fileName) && !fileName.includes("/node_modules/");

export const NOTHING_EMITTED: Emitted = { outputs: new Map(), errors: [] };
