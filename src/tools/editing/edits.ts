/** Changes to a file's text. They are as small as can be, so that comments and layout stay. */
import type * as TS from "typescript";

export interface Listing {
  readonly head: string;
  readonly items: readonly string[];
  readonly separator: string;
  readonly tail: string;
  readonly isSorted: boolean;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** It closes something that was opened before a node. Of two at one place, the inner node's comes first. */
  readonly closes?: boolean;
  /** The parts of `text`, if it is a list. Another edit that would write the same list in the same place joins it. */
  readonly list?: Listing;
}

/** What a person must look at. */
export interface Notice {
  readonly node: TS.Node;
  readonly text: string;
  /** Whether the program is wrong until then. */
  readonly isBlocking: boolean;
}

export const replace = (node: TS.Node, text: string): Edit => ({ start: node.getStart(), end: node.end, text });
export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const close = (at: number, text: string): Edit => ({ start: at, end: at, text, closes: true });

/** `edits` are in the order of their nodes, parents first. One inside text that is replaced is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const rank = (edit: Edit, i: number): number => (edit.closes ? -i - 1 : edit.end > edit.start ? edits.length + i : i);
  const ordered = edits
    .map((edit, i) => ({ ...edit, rank: rank(edit, i) }))
    .sort((a, b) => a.start - b.start || a.rank - b.rank);
  let output = "";
  let position = 0;
  for (const edit of ordered) {
    if (edit.start < position) continue;
    output += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return output + text.slice(position);
}

/** Replaces the type arguments of a call, with their brackets. */
export function typeArguments(call: TS.CallExpression | TS.NewExpression, text: string | undefined): Edit[] {
  const list = call.typeArguments;
  if (!list) return [];
  const last = list[list.length - 1]?.end ?? list.end;
  return [
    {
      start: list.pos - 1,
      end: call.getSourceFile().text.indexOf(">", last) + 1,
      text: text === undefined ? "" : `<${text}>`,
    },
  ];
}
