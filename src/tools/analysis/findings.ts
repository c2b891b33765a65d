/** What `check` gives: places, steps and findings as plain data. */
import type * as TS from "typescript";
import { relativePath } from "../../support/paths.js";
import { compareText } from "../../support/text.js";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Step extends Place {
  readonly text: string;
}

/** A function or an error that a finding is about. */
export interface Named {
  readonly name: string;
  /** The source file that declares it, if that is the project's own. */
  readonly home?: string | undefined;
  /** Where an error is made. Its file is an absolute path. */
  readonly origin?: Step | undefined;
}

/** What a baseline knows a finding by, beside its file and its rule. No line has a part in it. */
export interface Fingerprint {
  /** The innermost named function or way in that it lies in. */
  readonly declaration: string;
  /** The first words of the code that it is about. */
  readonly code: string;
  readonly calls: readonly Named[];
  /** The errors that escape, or are left out or cast away. Of a compiler error, its code. */
  readonly errors: readonly Named[];
}

export interface Finding extends Place {
  readonly rule: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Where an editor's mark ends. */
  readonly end?: Omit<Place, "file">;
  /** For a compiler error that keeps the code from being checked at all. */
  readonly isSyntax?: true;
  /** The outermost function that it lies in, as in `Users.find`. Version 1 of the baseline goes by that. */
  readonly declaration?: string;
  /** It is only taken where a baseline is read or written. */
  readonly fingerprint?: Fingerprint;
  /** What to do about it. */
  readonly advice?: string;
  readonly effects: readonly string[];
  /** A path for each effect that has one. */
  readonly traces: readonly (readonly Step[])[];
}

/** A finding while its project is open, with what a fingerprint needs of that. */
export interface Diagnosed {
  readonly finding: Finding;
  /** The code that it is about. By default, that around its place. */
  readonly about?: readonly TS.Node[];
  /** By default, its effects. */
  readonly errors?: (() => Named[]) | undefined;
}

/** Where the effects of one function come from. */
export interface Origins {
  readonly function: string;
  readonly effects: readonly {
    readonly effect: string;
    /** Whether it is thrown, and not returned. */
    readonly thrown?: true;
    readonly paths: readonly (readonly Step[])[];
  }[];
}

export function placeAt(root: string, file: TS.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: relativePath(root, file.fileName), line: line + 1, column: character + 1 };
}

export const placeOf = (root: string, node: TS.Node): Place => placeAt(root, node.getSourceFile(), node.getStart());

/** What an editor marks of a node: the first line, so that a long function or chain is not underlined whole. */
export function spanOf(root: string, node: TS.Node): Place & Required<Pick<Finding, "end">> {
  const place = placeOf(root, node);
  const [firstLine = ""] = node.getText().split(/[\r\n\u2028\u2029]/, 1);
  return { ...place, end: { line: place.line, column: place.column + firstLine.length } };
}

export const comparePlaces = (a: Place, b: Place): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
