/** From the compiler's positions to the protocol's. Both count UTF-16 units, but only the compiler ends a line at U+2028. */
import { diffLines } from "diff";
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Place } from "../analysis/findings.js";

type Point = Omit<Place, "file">;

const compare = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;

export const overlaps = (a: Range, b: Range): boolean => compare(a.start, b.end) <= 0 && compare(b.start, a.end) <= 0;

export class Lines {
  private readonly document: TextDocument;
  private readonly compilerStarts: readonly number[];

  constructor(private readonly text: string) {
    this.document = TextDocument.create("", "", 0, text);
    this.compilerStarts = [
      0,
      ...[...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((end) => end.index + end[0].length),
    ];
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  /** With no `end`, it covers the word at `start`. */
  rangeOf(start: Point, end?: Point): Range {
    const offsetOf = ({ line, column }: Point): number =>
      (this.compilerStarts[line - 1] ?? this.text.length) + column - 1;
    const from = offsetOf(start);
    const word = /^[\p{ID_Continue}$#]*/u.exec(this.text.slice(from, from + 200))?.[0] ?? "";
    return { start: this.positionAt(from), end: this.positionAt(end ? offsetOf(end) : from + word.length) };
  }
}

/** The lines that differ, so that the editor keeps its cursor and its marks elsewhere. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const spans: { start: number; end: number; newText: string }[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      const earlier = spans.at(-1)?.end === offset ? spans.pop() : undefined;
      spans.push({ start: earlier?.start ?? offset, end, newText: (earlier?.newText ?? "") + (added ? value : "") });
    }
    offset = end;
  }
  const lines = new Lines(before);
  return spans.map(({ start, end, newText }) => ({
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
    newText,
  }));
}
