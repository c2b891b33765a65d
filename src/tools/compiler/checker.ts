/** What the analysis may ask of a compiler. Of a type, read only `flags`; of a symbol, only `name` and `flags`. */
import type { Declaration, Node, Signature, SourceFile, Symbol, Type } from "typescript";

export interface Checker {
  typeAt(node: Node): Type;
  contextualType(expression: Node): Type | undefined;
  symbolAt(node: Node): Symbol | undefined;
  /** The variable that `{ name }` reads. */
  shorthandValue(property: Node): Symbol | undefined;
  resolveName(name: string, place: Node): Symbol | undefined;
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
  /** Looks through a type parameter to its constraint. */
  property(type: Type, name: string): Symbol | undefined;
  properties(type: Type): readonly Symbol[];
  callSignatures(type: Type): readonly Signature[];
  constructSignatures(type: Type): readonly Signature[];
  baseTypes(type: Type): readonly Type[];
  awaited(type: Type): Type | undefined;
  /** The element types of an array or a tuple. */
  elements(type: Type): readonly Type[] | undefined;
  isAssignable(source: Type, target: Type): boolean;
  print(type: Type): string;

  declarationOf(signature: Signature): Declaration | undefined;
  returnType(signature: Signature): Type;
  parameters(signature: Signature): readonly Symbol[];
  isTypeGuard(signature: Signature): boolean;

  isDefaultLibrary(file: SourceFile): boolean;
  /** Says what is about to be asked. Where each question is a round trip, they then share a few. */
  prefetch(questions: Questions): void;
}

/** Nodes, by what will be asked of them. */
export interface Questions {
  readonly calls: readonly Node[];
  readonly functions: readonly Node[];
  readonly symbols: readonly Node[];
  readonly types: readonly Node[];
  /** The names of exported declarations, whose types will be asked. */
  readonly exports: readonly Node[];
}

/** A compiler error. */
export interface Problem {
  readonly code: number;
  readonly message: string;
  readonly fileName: string | undefined;
  readonly start: number;
  readonly end: number;
}

/** One tsconfig, and its program. */
export interface Project {
  readonly configPath: string;
  readonly checker: Checker;
  /** Every source file of the program, but for declaration files and those of dependencies. */
  readonly files: readonly SourceFile[];
  readonly isStrict: boolean;
  fileNamed(fileName: string): SourceFile | undefined;
  syntaxErrors(): Problem[];
  /** What `tsc --noEmit` reports once the syntax is sound. */
  typeErrors(): Problem[];
}

export interface Config {
  readonly references: readonly string[];
  readonly hasFiles: boolean;
  readonly errors: readonly Problem[];
}

export interface Compiler {
  readConfig(path: string): Config;
  /** `overlay` holds the text of files that are to be read in place of those on disk. */
  open(path: string, overlay?: ReadonlyMap<string, string>): Project;
  close(): void;
}

export const isProjectFile = (fileName: string): boolean =>
  !/\/node_modules\/|\.d\.(?:[^/.]+\.)?[cm]?ts$|\.json$/.test(fileName);
