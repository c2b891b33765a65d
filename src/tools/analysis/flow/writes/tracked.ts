/**
 * The search for writes goes forward, from a variable or a member to wherever its object gets to. It carries the way from
 * the value in hand to that object:
 *
 *     const steps = [];           // The object is the value.
 *     const plan = { steps };     // It is held at `member steps`.
 *     plan.steps.push(validate);  // It is the value again, and this is a write.
 */
import type * as TS from "typescript";
import { memoOn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { fits, isDiscriminant, openDiscriminantsOf, type Shape, shapeOf } from "../../identity/shapes.js";
import { CALLED, ELEMENT } from "../../models/accesses.js";
import { checkerAt } from "../../program/counterparts.js";
import { implementationsOf } from "../../program/implementations.js";
import { membersOf } from "../../program/result-types.js";
import { hasValue, ownerOf } from "../../program/tree.js";
import { writeIndexOf } from "../../program/writes.js";
import { argumentsAt } from "../calls/operands.js";
import { absent } from "../constants/search.js";
import { type Flow, fromEach, none, shown, to, toArgument } from "../edges.js";
import {
  type Access,
  type Argument,
  type Call,
  isCall,
  isElementAccess,
  mayMeet,
  type Path,
  soughtBy,
  type Writes,
  WRITES,
} from "../query.js";
import { typeOf, typesAlong } from "../types-along.js";
import { lostTrack } from "../unknown.js";

export interface Tracked extends Writes {
  /** What is asked of the object. */
  readonly path: Path;
}

export const writesOf = ({ kind, held, changesError }: Writes): Writes => ({ kind, held, changesError });

/** The accesses of a path that are steps into data. What follows a call is about another object. */
function dataPartOf(path: Path): Path {
  const end = path.findIndex(({ kind }) => !["member", "element", "ok", "err", "typeArgument"].includes(kind));
  return end < 0 ? path : path.slice(0, end);
}

/** Whether a write can change what is at the end of `path`. */
const isWritable = (path: Path, changesError: boolean): boolean =>
  changesError ||
  path[0]?.kind === "argument" ||
  dataPartOf(path).some(({ kind }) => kind === "member" || kind === "element");

/** The same object, as seen from the part `access` of the value. None, if that part cannot lead to a write. */
export function stepInto(tracked: Tracked, ...accesses: Path): Tracked | undefined {
  let { held, path } = tracked;
  for (const access of accesses) {
    if (!mayMeet(access, (held.length > 0 ? held : path)[0])) return undefined;
    if (held.length > 0) held = held.slice(1);
    else path = path.slice(1);
  }
  return isWritable(path, tracked.changesError) ? { ...tracked, held, path } : undefined;
}

/** The same object, as seen from a value that holds this one at `position`. */
export const heldAt = (tracked: Tracked, ...position: Path): Tracked => ({
  ...tracked,
  held: [...position, ...tracked.held],
});

/** The shapes of the errors whose discriminants are set after they are made, as in `error.code = "late"`. */
export const changedShapesOf = memoOn((checker: Checker): readonly Shape[] => {
  const writes = [...writeIndexOf(checker).byName].filter(([name]) => isDiscriminant(name));
  const shapes = writes.flatMap(([name, all]) =>
    all
      .flatMap(({ target }) => membersOf(checker, checker.typeAt(target)))
      .map((type) => shapeOf(checker, type))
      .filter((shape) => openDiscriminantsOf(shape).includes(name)),
  );
  return [...new Set(shapes)];
});

function mayBeChanged(checker: Checker, holder: TS.Node, path: Path): boolean {
  const changed = dataPartOf(path).length === path.length ? changedShapesOf(checker) : [];
  const shapes =
    changed.length > 0 ? typesAlong(checker, typeOf(checker, holder), path)?.map((type) => shapeOf(checker, type)) : [];
  return shapes?.some((shape) => changed.some((one) => fits(one, shape) || fits(shape, one))) ?? false;
}

/** A method or a discriminant is seldom replaced. Unless the project has a write that could do it, it is not looked for. */
function mayBeReplaced(checker: Checker, access: Access, path: Path): boolean {
  if (access.kind !== "member") return access === ELEMENT;
  const isData = !path.some(isCall) && !soughtBy(path, "constant");
  if (isData || isElementAccess(access)) return true;
  const { byName, mayReplaceAny } = writeIndexOf(checker);
  const isOfTable = access.declarations.every((one) => !ts.isClassLike(ownerOf(one)));
  return byName.has(access.name) || (mayReplaceAny && isOfTable && path.some(isCall));
}

/** Every use of a class's field is found from its declaration, whoever holds the instance. */
function isFieldOfClass(checker: Checker, access: Access): boolean {
  const isOfClass = (one: TS.Node): boolean => ts.isClassLike(ownerOf(one));
  const isOnlyOfClasses = (one: TS.Node): boolean =>
    isOfClass(one) && hasValue(one) && implementationsOf(checkerAt(checker, one), one).stated.every(isOfClass);
  return (
    access.kind === "member" &&
    !isDiscriminant(access.name) &&
    access.declarations.length > 0 &&
    access.declarations.every(isOnlyOfClasses)
  );
}

/** The search for what is written to the part `path` of a variable or a member. None, if nothing can be. */
export function trackingOf(checker: Checker, holder: TS.Node, path: Path): Tracked | undefined {
  const changesError = mayBeChanged(checker, holder, path);
  const data = dataPartOf(path);
  const field = data.findIndex((access) => isFieldOfClass(checker, access));
  const isWanted =
    changesError || data.slice(0, field < 0 ? undefined : field).some((access) => mayBeReplaced(checker, access, path));
  return isWanted ? { ...WRITES, changesError, path } : undefined;
}

export const toHolder = (holder: TS.Node, tracked: Tracked): Flow => to(holder, [writesOf(tracked), ...tracked.path]);

export const NOT_THERE = none("the object is in another part");

/** As seen from a shallow copy of the value. A write to the copy itself is none to the object. */
export function copyOf(tracked: Tracked): Tracked | undefined {
  const [first] = tracked.held.length > 0 ? tracked.held : tracked.path;
  const inner = first && stepInto(tracked, first);
  return inner && heldAt(inner, isElementAccess(first) ? ELEMENT : first);
}

/** The function that is `tracked` is called at `place`: this is what it is given. */
export function calledWith(checker: Checker, place: TS.Node, call: Call, { path }: Tracked): Flow {
  const [access, ...rest] = path;
  if (access?.kind !== "argument") return NOT_THERE;
  const args = argumentsAt(call, access.index);
  // `reject()` still rejects.
  if (args.length === 0 && !access.parameter && (rest.length === 0 || rest[0]?.kind === "throwSite"))
    return lostTrack(checker, place, path);
  if (args.length === 0)
    return access.parameter?.initializer ? none("it has a default") : absent(rest, "it is left out");
  return fromEach(args, (given) =>
    given
      ? shown(rest.length === 0 && !access.parameter ? call.site : undefined, toArgument(given, rest))
      : lostTrack(checker, place, path),
  );
}

/** To what `callback` writes. `inArguments` has the object as seen from each argument that holds it. */
export function passedToCallback(callback: Argument, inArguments: readonly (Tracked | undefined)[]): Flow {
  return fromEach(inArguments, (tracked, index) =>
    tracked
      ? toArgument(callback, [CALLED, { kind: "passed", index, writes: writesOf(tracked) }, ...tracked.path])
      : none("it is not in this argument"),
  );
}

/** Goes on with the search from the value of `node`, which holds the `tracked` object. */
export type Follow = (node: TS.Node, tracked: Tracked | undefined) => Flow;
