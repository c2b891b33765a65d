/** What types and handlers let through. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { memo } from "../../../support/memo.js";
import { descendsFrom, fits, type Shape, shapeOf, tagsIn, WILD } from "../identity/shapes.js";
import { type Found, discriminantOf, type Path, type Filter } from "./query.js";
import { typesAlong } from "./types-along.js";

const unknownAs = (found: Found, shapes: readonly Shape[]): Found[] =>
  shapes.map((shape) => ({ shape, isKnown: false, ending: found.ending, trace: found.trace }));

/** `found` as a value of one of the `kept` types. An error that is not known may be any of those that are narrower. */
export function narrowed(found: Found, kept: readonly Shape[]): readonly Found[] {
  if (found.shape === WILD || kept.some((one) => fits(found.shape, one))) return [found];
  return found.isKnown
    ? []
    : unknownAs(
        found,
        kept.filter((one) => fits(one, found.shape)),
      );
}

function shapesAlong(checker: Checker, type: TS.Type, path: Path): Shape[] | undefined {
  // Behind a discriminant, the types are those of the field, and not of the error.
  return discriminantOf(path) ? undefined : typesAlong(checker, type, path)?.map((one) => shapeOf(checker, one));
}

/** For a call: its type says what generic code let through. `never` is no proof, as a cast may have led to it. */
export function ofType(checker: Checker, type: TS.Type, path: Path): Filter | undefined {
  const kept = shapesAlong(checker, type, path);
  return kept?.length ? { sift: (found) => narrowed(found, kept), isCarried: false } : undefined;
}

/** For an assertion, which stops nothing: an error that does not fit goes on under the asserted type. */
export function assertedAs(checker: Checker, type: TS.Type, path: Path): Filter | undefined {
  const kept = shapesAlong(checker, type, path);
  if (!kept || (kept.length === 0 && path.length > 0)) return undefined;
  function sift(found: Found): readonly Found[] {
    if (!kept?.length) return found.isKnown ? [found] : unknownAs(found, [WILD]);
    const passed = narrowed(found, kept);
    return passed.length > 0 || path.length > 0 ? passed : unknownAs(found, kept);
  }
  return { sift, isCarried: true };
}

/** For a value that was a `before` and is now an `after`, as a test or a guard has taken some errors out. */
export function narrowedTo(checker: Checker, before: TS.Type, after: TS.Type, path: Path): Filter | undefined {
  const kept = before === after ? undefined : shapesAlong(checker, after, path);
  if (!kept) return undefined;
  const all = shapesAlong(checker, before, path);
  const removed = all?.filter((one) => !kept.includes(one));
  if (removed?.length === 0) return undefined;
  const isAmong = ({ shape }: Found, shapes: readonly Shape[]): boolean =>
    shapes.some((one) => one.kind === "class" && descendsFrom(shape, one));
  // Classes with the same members fit each other, and only their names tell which was taken out.
  const isRemoved = (found: Found): boolean => isAmong(found, removed ?? []) && !isAmong(found, kept);
  return { sift: (found) => narrowed(found, kept).filter((one) => !isRemoved(one)), isCarried: true };
}

const withoutListed = memo((list: string): Filter => {
  const handled = JSON.parse(list) as string[];
  const isHandled = (tags: string[]): boolean => tags.length > 0 && tags.every((tag) => handled.includes(tag));
  return { sift: (found) => (isHandled(tagsIn(found.shape)) ? [] : [found]), isCarried: true };
});

/** For the receiver of a handler that takes these tags. */
export const withoutTags = (tags: readonly string[]): Filter | undefined =>
  tags.length > 0 ? withoutListed(JSON.stringify(tags)) : undefined;

const onlyListed = memo((list: string): Filter => {
  const wanted = JSON.parse(list) as string[];
  const mayBeWanted = (tags: string[]): boolean => tags.length === 0 || tags.some((tag) => wanted.includes(tag));
  return { sift: (found) => (mayBeWanted(tagsIn(found.shape)) ? [found] : []), isCarried: true };
});

/** For the handler itself. */
export const onlyTags = (tags: readonly string[]): Filter | undefined =>
  tags.length > 0 ? onlyListed(JSON.stringify(tags)) : undefined;

/** For a handler that takes errors of these types. */
export const only = (caught: readonly Shape[]): Filter => ({
  sift: (found) => narrowed(found, caught),
  isCarried: true,
});

/** For the receiver of a handler that takes every error of these types. */
export function without(caught: readonly Shape[]): Filter {
  const isCaught = ({ shape }: Found): boolean =>
    caught.some((one) => {
      if (one.kind === "class") return descendsFrom(shape, one);
      const isWithin = ([key, texts = []]: [string, readonly string[] | undefined]): boolean =>
        texts.length === 0 ||
        (shape.discriminants[key]?.length === 1 && texts.includes(shape.discriminants[key][0] ?? ""));
      return fits(shape, one) && Object.entries(one.discriminants).every(isWithin);
    });
  return { sift: (found) => (isCaught(found) ? [] : [found]), isCarried: true };
}
