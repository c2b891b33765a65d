/** A value that can fail, and which of its declared effects each error that reaches it arrives as. */
import type * as TS from "typescript";
import { compareText } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { FoundError } from "../flow/answer.js";
import { answerTo } from "../flow/ask.js";
import { narrowed, unknownAs } from "../flow/filters.js";
import type { Query } from "../flow/query.js";
import { fits, type Shape, shapeOf } from "../identity/shapes.js";
import { typeName } from "../identity/type-names.js";
import { ELEMENT } from "../models/accesses.js";
import { isStructured, membersOf } from "../program/result-types.js";

export interface Fallible {
  /** Where its errors are. */
  readonly starts: readonly Query[];
  /** The members of its error union. */
  readonly effects: readonly TS.Type[];
}

/** How deep lists of errors are opened. A recursive alias has no bottom. */
const MAX_NESTING = 3;

/** `source`, with the members of each list of errors in that list's place. */
export function withoutLists(checker: Checker, source: Fallible, depth = 0): Fallible[] {
  const itemsOf = (effect: TS.Type): readonly TS.Type[] | undefined =>
    isStructured(effect) ? checker.elements(effect) : undefined;
  const single = source.effects.filter((effect) => !itemsOf(effect));
  if (single.length === source.effects.length) return [source];
  const inner = {
    starts: source.starts.map(({ node, path }) => ({ node, path: [...path, ELEMENT] })),
    effects: [
      ...new Set(source.effects.flatMap((one) => itemsOf(one) ?? []).flatMap((one) => membersOf(checker, one))),
    ],
  };
  return [{ ...source, effects: single }, ...(depth < MAX_NESTING ? withoutLists(checker, inner, depth + 1) : [])];
}

export const isGeneric = (effect: TS.Type): boolean => (effect.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;

/** How closely `declared` describes an error that fits it: by its own class, a base, or else the most fields. */
function closeness(shape: Shape, declared: Shape): number {
  const distance = shape.lineage.indexOf(declared.lineage[0] ?? "");
  const byName = declared.name !== undefined && declared.name === shape.name ? 1e6 : 0;
  if (distance >= 0) return byName + 1e4 - distance;
  return byName + (declared.kind === "vague" ? -1 : declared.required.length);
}

export interface Arrival {
  readonly error: FoundError;
  /** The declared effect that it arrives as. One that the annotation leaves out, which is a compiler error, has none. */
  readonly effect: TS.Type | undefined;
}

export function arrivalsAt(checker: Checker, { starts, effects: all }: Fallible, everyPlace: boolean): Arrival[] {
  // Of several that fit equally well, the first takes it, and that must be the same one under every compiler.
  const effects = all.toSorted((a, b) => compareText(typeName(checker, a), typeName(checker, b)));
  const shapes = effects.map((effect) => shapeOf(checker, effect));
  if (effects.length === 0) return [];
  function arrivalOf(error: FoundError): Arrival {
    const scores = shapes.map((one) => (fits(error.shape, one) ? closeness(error.shape, one) : -Infinity));
    return { error, effect: effects[scores.indexOf(Math.max(...scores))] };
  }
  const { known, unknown } = answerTo(checker, starts, everyPlace);
  return [...known, ...unknown].flatMap((error): Arrival[] => {
    if (shapes.some((shape) => fits(error.shape, shape))) return [arrivalOf(error)];
    // What has passed a cast, and fits no effect, may arrive as any.
    if (error.defiesTypes) return unknownAs(error, shapes).map(arrivalOf);
    return error.kind === "known" ? [{ error, effect: undefined }] : narrowed(error, shapes).map(arrivalOf);
  });
}

/** The errors that reach `source`, under the effect that each arrives as. */
export function sortedOut(checker: Checker, source: Fallible, everyPlace: boolean): Map<TS.Type, FoundError[]> {
  const sorted = new Map(source.effects.map((effect): [TS.Type, FoundError[]] => [effect, []]));
  for (const { error, effect } of arrivalsAt(checker, source, everyPlace)) if (effect) sorted.get(effect)?.push(error);
  return sorted;
}
