/** What types and handlers let through. */
import type * as TS from "typescript";
import { memo } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { descendsFrom, fits, type Shape, shapeOf, tagsIn } from "../identity/shapes.js";
import { errorFilter, type Filter, type FoundError, type UnknownError } from "./answer.js";
import { type Path, soughtBy } from "./query.js";
import { isNode, type Trace, traceOf } from "./trace.js";
import { typesAlong } from "./types-along.js";

export const unknownAs = (error: FoundError, shapes: readonly Shape[]): UnknownError[] =>
  shapes.map((shape) => ({
    kind: "unknown",
    shape,
    reason: error.kind === "unknown" ? error.reason : "lost",
    ...(error.kind === "unknown" && { thrownBy: error.thrownBy, thrownAs: error.thrownAs }),
    trace: error.trace,
  }));

/** `error` as a value of one of the `kept` types. One that is unknown may be any of those that are narrower. */
export function narrowed(error: FoundError, kept: readonly Shape[]): readonly FoundError[] {
  if (error.defiesTypes || kept.some((one) => fits(error.shape, one))) return [error];
  return error.kind === "known"
    ? []
    : unknownAs(
        error,
        kept.filter((one) => fits(one, error.shape)),
      );
}

function shapesAlong(checker: Checker, type: TS.Type, path: Path): Shape[] | undefined {
  // Behind a discriminant, the types are those of the field, and not of the error.
  return soughtBy(path, "constant") ? undefined : typesAlong(checker, type, path)?.map((one) => shapeOf(checker, one));
}

/** For a call: its type says what generic code let through. `never` is no proof, as a cast may have led to it. */
export function ofType(checker: Checker, type: TS.Type, path: Path): Filter | undefined {
  const kept = shapesAlong(checker, type, path);
  return kept?.length ? errorFilter((error) => narrowed(error, kept), false) : undefined;
}

/** For code whose type says nothing of what it does, such as a decorator. */
export const DEFYING_TYPES = errorFilter((error) => [{ ...error, defiesTypes: true }]);

/** A throw of a dependency's is as expected, so its trace ends at the call, and with no remark. */
function endingAtCall(trace: Trace | undefined): Trace | undefined {
  if (!trace || trace.halves || !trace.last.isEnd || !isNode(trace.last.place)) return trace;
  const { place } = trace.last;
  return place.getSourceFile().isDeclarationFile ? undefined : traceOf({ place });
}

/** For what a dependency or a built-in fails with. */
export const thrownBy = memo((name: string): Filter =>
  errorFilter(
    (error) => [
      error.kind === "unknown"
        ? { ...error, thrownBy: error.thrownBy ?? name, trace: endingAtCall(error.trace) }
        : error,
    ],
    false,
  ),
);

/** For a function that is known to throw one of these classes. One that is vague may be any. */
export const thrownAs = (classes: readonly Shape[]): Filter =>
  errorFilter(
    (error) =>
      classes.map((kind) => (error.kind === "unknown" && kind.kind !== "vague" ? { ...error, thrownAs: kind } : error)),
    false,
  );

/** For an assertion, which stops nothing: an error that does not fit goes on in spite of the types. */
export function assertedAs(checker: Checker, type: TS.Type, path: Path): Filter | undefined {
  const kept = shapesAlong(checker, type, path);
  if (!kept || (kept.length === 0 && path.length > 0)) return undefined;
  return errorFilter((error) => {
    const passed = narrowed(error, kept);
    return passed.length > 0 ? passed : [{ ...error, defiesTypes: true }];
  });
}

/** What the engine or a dependency throws of itself passes no test for one of the project's classes. */
function isForeignAsOwn(error: FoundError): boolean {
  const isForeign =
    error.kind === "unknown" && (error.reason === "uncounted" || (error.reason === "declared" && !!error.thrownBy));
  return isForeign && error.shape.kind === "class" && Boolean(error.shape.homes[0]);
}

/** For a value that was a `before` and is now an `after`, as a test or a guard has taken some errors out. */
export function narrowedTo(checker: Checker, before: TS.Type, after: TS.Type, path: Path): Filter | undefined {
  // The compiler takes a class with no members of its own for its base. So after `if (isGone(e)) return`, a Problem is `never`.
  const isEmptied = (after.flags & ts.TypeFlags.Never) !== 0;
  const kept = before === after || isEmptied ? undefined : shapesAlong(checker, after, path);
  if (!kept) return undefined;
  const all = shapesAlong(checker, before, path);
  const removed = all?.filter((one) => !kept.includes(one));
  if (removed?.length === 0) return undefined;
  const isAmong = ({ shape }: FoundError, shapes: readonly Shape[]): boolean =>
    shapes.some((one) => one.kind === "class" && descendsFrom(shape, one));
  // Classes with the same members fit each other, and only their names tell which was taken out.
  const isRemoved = (error: FoundError): boolean => isAmong(error, removed ?? []) && !isAmong(error, kept);
  return errorFilter((error) => narrowed(error, kept).filter((one) => !isRemoved(one) && !isForeignAsOwn(one)));
}

const withoutListed = memo((list: string): Filter => {
  const handled = JSON.parse(list) as string[];
  const isHandled = (tags: string[]): boolean => tags.length > 0 && tags.every((tag) => handled.includes(tag));
  return errorFilter((error) => (isHandled(tagsIn(error.shape)) ? [] : [error]));
});

/** For the receiver of a handler that takes these tags. */
export const withoutTags = (tags: readonly string[]): Filter | undefined =>
  tags.length > 0 ? withoutListed(JSON.stringify(tags)) : undefined;

const onlyListed = memo((list: string): Filter => {
  const wanted = JSON.parse(list) as string[];
  const mayBeWanted = (tags: string[]): boolean => tags.length === 0 || tags.some((tag) => wanted.includes(tag));
  return errorFilter((error) => (mayBeWanted(tagsIn(error.shape)) ? [error] : []));
});

/** For the handler itself. */
export const onlyTags = (tags: readonly string[]): Filter | undefined =>
  tags.length > 0 ? onlyListed(JSON.stringify(tags)) : undefined;

/** For a handler that takes errors of these types. */
export const only = (caught: readonly Shape[]): Filter => errorFilter((error) => narrowed(error, caught));

/** For the receiver of a handler that takes every error of these types. */
export function without(caught: readonly Shape[]): Filter {
  const isCaught = ({ shape }: FoundError): boolean =>
    caught.some((one) => {
      if (one.kind === "class") return descendsFrom(shape, one);
      const isWithin = ([key, texts = []]: [string, readonly string[] | undefined]): boolean =>
        texts.length === 0 ||
        (shape.discriminants[key]?.length === 1 && texts.includes(shape.discriminants[key][0] ?? ""));
      return fits(shape, one) && Object.entries(one.discriminants).every(isWithin);
    });
  return errorFilter((error) => (isCaught(error) ? [] : [error]));
}

/** What the engine threw does not count, even if a `catch` throws it again. */
export const COUNTED = errorFilter((error) =>
  error.kind === "unknown" && error.reason === "uncounted" ? [] : [error],
);
