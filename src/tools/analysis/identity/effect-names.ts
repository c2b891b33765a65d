/** What an effect is called: in messages, in reports, and in the lock. A name is the same under every compiler. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { memoIn } from "../../../support/memo.js";
import { compareText, sortedSet } from "../../../support/text.js";
import { hasProperty, isStructured, membersOf, propertyType } from "../program/result-types.js";

/** The strings that a type may be, or none unless it can only be one of them. */
export function literalsOf(checker: Checker, type: TS.Type | undefined): string[] {
  const texts = type ? membersOf(checker, type).map((member) => checker.literalOf(member)) : [];
  return texts.every((text) => text !== undefined) ? texts : [];
}

/** The tags that an error may carry. */
export const tagsOf = (checker: Checker, effect: TS.Type): string[] =>
  literalsOf(checker, propertyType(checker, effect, "_tag"));

/** Whether a type is what `toJSON` makes of an Ok or an Err. */
export const isJsonForm = (checker: Checker, type: TS.Type): boolean =>
  hasProperty(checker, type, "_schemaVersion") && /^(?:Ok|Err)$/.test(tagsOf(checker, type).join());

export function classOf(checker: Checker, type: TS.Type): TS.Symbol | undefined {
  const symbol = isStructured(type) ? checker.symbolOfType(type) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Class && checker.constructSignatures(type).length === 0
    ? symbol
    : undefined;
}

/** Its tag, `Group.Tag`, its class, or else its type as text. An error with several tags has several names. */
export const namesOf = memoIn((checker: Checker, effect: TS.Type): readonly string[] => {
  const tags = tagsOf(checker, effect);
  if (tags.length > 0) {
    const groups = literalsOf(checker, propertyType(checker, effect, "_namespace"));
    return groups.length > 0 ? groups.flatMap((group) => tags.map((tag) => `${group}.${tag}`)) : tags;
  }
  const text = checker.print(effect);
  return [classOf(checker, effect) ? text.replace(/<.*/s, "") : sortUnions(text)];
});

export const effectNames = (checker: Checker, effects: readonly TS.Type[]): string[] =>
  sortedSet(effects.flatMap((effect) => namesOf(checker, effect)));

const TOKEN = /"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`| => | \| |[;,] |: |[<([{] ?| ?[>)\]}]|;|[^]/g;
const LAST = ["null", "undefined"];

/** The same text whatever order the fields of each object were written in. */
export function sortFields(text: string): string {
  const outer: string[][] = [];
  let fields = [""];
  const append = (part: string): void => void fields.push((fields.pop() ?? "") + part);
  for (const token of text.match(TOKEN) ?? []) {
    if (token === "{ ") {
      outer.push(fields);
      fields = [""];
    } else if (token === "; " && outer.length > 0) fields.push("");
    else if (token === "}" && fields.length > 1 && fields.at(-1) === "") {
      const sorted = fields.slice(0, -1).sort(compareText);
      fields = outer.pop() ?? [];
      append(`{ ${sorted.join("; ")}; }`);
    } else append(token);
  }
  return [...outer, fields].map((level) => level.join("; ")).join("{ ");
}

/** Each compiler prints the members of a union in an order of its own, and TypeScript 5 and 6 by what they met first. */
export function sortUnions(text: string): string {
  const levels: { done: string; members: string[]; current: string }[] = [];
  let level = { done: "", members: [] as string[], current: "" };
  const flush = (end: string): string => {
    const members = [...level.members, level.current].sort(
      (a, b) => LAST.indexOf(a) - LAST.indexOf(b) || compareText(a, b),
    );
    level = { done: level.done + members.join(" | ") + end, members: [], current: "" };
    return level.done;
  };
  for (const token of text.match(TOKEN) ?? []) {
    if (token === " | ") level = { ...level, members: [...level.members, level.current], current: "" };
    else if (/^(?:[;,:] ?| => )$/.test(token) && token !== ":") flush(token);
    else if (/^[<([{]/.test(token)) {
      levels.push(level);
      level = { done: token, members: [], current: "" };
    } else if (/^ ?[>)\]}]$/.test(token) && levels.length > 0) {
      const inner = flush(token);
      level = levels.pop() ?? level;
      level.current += inner;
    } else level.current += token;
  }
  return flush("");
}
