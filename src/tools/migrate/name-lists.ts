/** Changing the names between the braces of an import, an export or a pattern. */
import type * as TS from "typescript";
import { afterLastComments, endOfMatch, gapBefore } from "../analysis/program/layout.js";
import type { Style } from "../analysis/program/style.js";
import { type Edit, replace } from "../editing/edits.js";
import { addingItems, areSorted, compareNames } from "../editing/lists.js";

/** What no formatter wraps by default. */
const SHORT_LINE = 80;

/** With no comment to keep, the list is written anew: sorted if it was, and on one line if it was or now fits. */
function rewritten(style: Style, items: readonly TS.Node[], first: TS.Node, names: readonly string[]): Edit {
  const braces = first.parent;
  const { text } = braces.getSourceFile();
  const ordered = areSorted(items.map((one) => one.getText())) ? names.toSorted(compareNames) : names;
  const inOneLine = style.braced(ordered.join(", "));
  const start = braces.getStart();
  const around = start - text.lastIndexOf("\n", start) + endOfMatch(text, braces.end, /[^\r\n]*/) - braces.end - 1;
  if (gapBefore(first) === " " || around + inOneLine.length <= SHORT_LINE) return replace(braces, inOneLine);
  return { start: first.getStart(), end: items.at(-1)?.end ?? first.end, text: ordered.join(`,${gapBefore(first)}`) };
}

/** Takes out an item and its comma. Its comments stay. */
function removing(item: TS.Node, isLast: boolean): Edit[] {
  const { text } = item.getSourceFile();
  const comma = endOfMatch(text, item.end, /(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/);
  if (comma > item.end) {
    const after = endOfMatch(text, comma, /\s*,/);
    return [replace(item, ""), ...(after > comma ? [{ start: after - 1, end: after, text: "" }] : [])];
  }
  const end = endOfMatch(text, item.end, /\s*,/);
  const hasOwnLine = gapBefore(item) !== " " && afterLastComments(text, end) === end && /[\r\n]/.test(text.charAt(end));
  if (hasOwnLine) return [{ start: item.getStart() - gapBefore(item).length, end, text: "" }];
  return [{ start: item.getStart(), end: isLast ? end : endOfMatch(text, end, /[ \t]*/), text: "" }];
}

/** `kept` has the text of each item that stays. Something must stay or be added. */
export function changingNames(
  style: Style,
  items: readonly TS.Node[],
  kept: ReadonlyMap<TS.Node, string>,
  added: readonly string[],
): Edit[] {
  const [first] = items;
  const changes = [...kept].flatMap(([item, text]) => (text === item.getText() ? [] : replace(item, text)));
  if (!first || (kept.size === items.length && added.length === 0)) return changes;
  if (!/\/[/*]/.test(first.parent.getText())) return [rewritten(style, items, first, [...kept.values(), ...added])];

  // A new name takes the place of an old one, as it mostly stands for it, and keeps its comments from standing alone.
  const removed = items.filter((item) => !kept.has(item));
  const gap = gapBefore(items.at(-1) ?? first);
  const isCommented = (item: TS.Node): boolean =>
    /\n\s*\/[/*]/.test(item.getFullText()) || /^,?[ \t]*\/[/*]/.test(item.getSourceFile().text.slice(item.end));
  const [freed] = added.length > 0 ? removed.splice(Math.max(removed.findIndex(isCommented), 0), 1) : [];
  const addition = freed ? replace(freed, added.join(`,${gap}`)) : addingItems(first, items, added);
  return [
    ...changes,
    ...(added.length > 0 ? [addition] : []),
    ...removed.flatMap((item) => removing(item, item === items.at(-1))),
  ];
}
