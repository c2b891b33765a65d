/** Adding to a list or a union, so that each comment stays with its item. */
import type * as TS from "typescript";
import { compareText } from "../../support/text.js";
import { afterBlockComments, afterLastComments, endOfMatch } from "../analysis/program/layout.js";
import { gapBefore, indentOf, lineEndOf } from "../analysis/program/layout.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, insert, type Listing } from "./edits.js";

const sortKeyOf = (name: string): string => name.replace(/^type\s+/, "").toLowerCase();

/** The order of the names of an import. */
export const compareNames = (a: string, b: string): number => compareText(sortKeyOf(a), sortKeyOf(b));

export const areSorted = (names: readonly string[]): boolean =>
  names.every((name, i) => compareNames(names[i - 1] ?? name, name) <= 0);

export function listed(at: number, list: Listing): Edit {
  const items = [...new Set(list.items)];
  if (list.isSorted) items.sort(compareNames);
  return { start: at, end: at, text: list.head + items.join(list.separator) + list.tail, list };
}

/** Each edit once, as two fixes may need the same import; and those that add to one list in one place, as one. */
export function merged<One extends Edit>(edits: readonly One[], fileOf: (edit: One) => string): One[] {
  const distinct = new Map<string, One>();
  for (const edit of edits) {
    const { start, end, text, list } = edit;
    const key = JSON.stringify([fileOf(edit), start, end, list ? [list.head, list.tail] : text]);
    const items = [...(distinct.get(key)?.list?.items ?? []), ...(list?.items ?? [])];
    distinct.set(key, list ? { ...edit, ...listed(start, { ...list, items }) } : edit);
  }
  return [...distinct.values()];
}

interface Spot extends Pick<Listing, "head" | "separator" | "tail"> {
  readonly at: number;
}

const newLineAt = (node: TS.Node): string => lineEndOf(node.getSourceFile()) + indentOf(node);

/** Where `item` ends, the mark that follows it, and the end of its line if that has a comment which is about it. */
function endingOf(item: TS.Node): { end: number; mark: string; commentEnd: number | undefined } {
  const { text } = item.getSourceFile();
  const end = afterBlockComments(text, item.end);
  const afterMark = endOfMatch(text, end, /[ \t]*[,;|]/);
  const lineEnd = afterLastComments(text, afterMark);
  const isCommented = lineEnd > afterMark || (end > item.end && /[\r\n]/.test(text.charAt(afterMark)));
  return { end, mark: text.slice(end, afterMark).trim(), commentEnd: isCommented ? lineEnd : undefined };
}

/** Before `first` and the comments that are about it. */
function before(first: TS.Node, mark: string): Spot {
  const { text } = first.getSourceFile();
  const at = afterLastComments(text, first.pos);
  const gap = newLineAt(first);
  return /^[ \t]*\r?\n/.test(text.slice(at, first.getStart()))
    ? { at, head: gap, separator: mark + gap, tail: mark }
    : { at: endOfMatch(text, first.pos, /[ \t]*/), head: "", separator: `${mark} `, tail: `${mark} ` };
}

function afterItem(item: TS.Node): Spot | undefined {
  const { end, mark, commentEnd } = endingOf(item);
  const gap = gapBefore(item) === " " && item.getFullText().includes("\n") ? newLineAt(item) : gapBefore(item);
  if (commentEnd === undefined) return { at: end, head: `,${gap}`, separator: `,${gap}`, tail: "" };
  const line = newLineAt(item);
  return mark === "," ? { at: commentEnd, head: line, separator: `,${line}`, tail: "," } : undefined;
}

const firstSpot = (items: readonly TS.Node[], after: (item: TS.Node) => Spot | undefined): Spot | undefined =>
  items.map(after).findLast(Boolean);

/** Adds to a list with commas that starts with `first`, after the items in `preceding` if their comments allow it. */
export function addingItems(
  first: TS.Node,
  preceding: readonly TS.Node[],
  items: readonly string[],
  isSorted = false,
): Edit {
  const { at, ...parts } = firstSpot(preceding, afterItem) ?? before(first, ",");
  return listed(at, { ...parts, items, isSorted });
}

/** Adds to the names of an import: in its place if they are sorted, and else at the end. */
export function addingName([first, ...others]: readonly [TS.Node, ...TS.Node[]], name: string): Edit {
  const names = [first, ...others];
  const isSorted = areSorted(names.map((one) => one.getText()));
  const preceding = isSorted ? names.filter((one) => compareNames(one.getText(), name) <= 0) : names;
  return addingItems(first, preceding, [name], isSorted);
}

/** Adds to a union, or to a type that becomes one. */
export function addingMembers(union: TS.Node, items: readonly string[]): Edit[] {
  const members = union.kind === ts.SyntaxKind.UnionType ? (union as TS.UnionTypeNode).types : [union];
  const isColumn = union.getText().startsWith("|") && union.getText().includes("\n");
  const separator = `${isColumn ? newLineAt(union) : " "}| `;
  const inLine = { head: separator, separator, tail: "" };
  const afterMember = (member: TS.Node): Spot | undefined => {
    const { end, mark, commentEnd } = endingOf(member);
    if (commentEnd === undefined) return { at: end, ...inLine };
    return isColumn && mark === "" ? { at: commentEnd, ...inLine } : undefined;
  };
  const adding = ({ at, ...parts }: Spot): Edit => listed(at, { ...parts, items, isSorted: false });
  const spot = firstSpot(members, afterMember);
  if (spot) return [{ ...adding(spot), closes: true }];

  const first = before(union, " |");
  const hasPipe = union.getText().startsWith("|");
  if (first.head === "") return [adding(hasPipe ? { ...first, ...inLine, head: "| ", tail: " " } : first)];
  // Comments keep the members on lines of their own, each of which then starts with a pipe.
  const line = `${first.head}| `;
  const column = adding({ at: first.at, head: line, separator: line, tail: "" });
  return hasPipe ? [column] : [column, insert(union.getStart(), "| ")];
}
