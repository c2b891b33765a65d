/** The search for an error's constants, from one slot to the next. Each ends at a literal, at nothing, or at an unknown. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isSentence, stringIn } from "../../identity/constants.js";
import { isNothing, literalText, type Shape } from "../../identity/shapes.js";
import { HOLE, templateOf } from "../../program/texts.js";
import { closest, isStatic, nameOf } from "../../program/tree.js";
import type { Constant, FoundError, Value } from "../answer.js";
import { type Flow, found, join, none, toArgument } from "../edges.js";
import { keyOfMade } from "../keys.js";
import { type Path, type Query, type Slot, soughtBy, type SoughtConstant, startsWith } from "../query.js";
import { typesAlong } from "../types-along.js";

const withAdded = (error: FoundError, constant: Constant): FoundError =>
  typeof error.rest === "object"
    ? { ...error, rest: [...error.rest, constant] }
    : { ...error, constants: [...(error.constants ?? []), constant] };

/** `error`, with `value` in that slot. */
function filled(error: FoundError, { key, role, isListed, sets }: SoughtConstant["slot"], value: Value): FoundError {
  const constant = { key, role, sets, ...(isListed && { isListed }), ...value };
  if (role !== "discriminant") return value.kind === "unset" ? error : withAdded(error, constant);
  const { shape } = error;
  const discriminants = value.kind !== "unknown" &&
    value.text !== undefined && { ...shape.discriminants, [key]: [value.text] };
  return withAdded(discriminants ? { ...error, shape: { ...shape, discriminants } } : error, constant);
}

const search = (error: FoundError, { value, ...slot }: Slot, later: readonly Slot[], before?: string): Flow =>
  toArgument(value, [{ kind: "constant", error, slot, later, before }]);

/** `error`, with the constants in its `slots`. Its discriminants are the first of those. */
export function withSlots(error: FoundError, slots: readonly Slot[]): Flow {
  const [first, ...later] = slots;
  if (first && (first.role === "discriminant" || typeof error.rest === "object")) return search(error, first, later);
  const whole = slots.reduce(
    (one, slot) => (slot.literal === undefined ? one : filled(one, slot, { kind: "literal", text: slot.literal })),
    error,
  );
  const open = slots.filter(({ literal }) => literal === undefined);
  return open.length === 0
    ? found(whole)
    : join(found({ ...whole, rest: "pending" }), withSlots({ ...whole, rest: [] }, open));
}

/** The search for one slot has ended in `value`. */
export function withConstant({ error, slot, later, before, isGiven }: SoughtConstant, value: Value): Flow {
  if (before === undefined) {
    const isUngiven = value.kind === "unknown" && slot.role === "discriminant" && !isGiven;
    return withSlots(filled(error, slot, isUngiven ? { ...value, isUngiven } : value), later);
  }
  const own = value.kind === "literal" ? (stringIn(value.text) ?? value.text) : HOLE;
  const [text, [next, ...others]] = [before + own + (slot.part?.after ?? ""), later];
  if (next && slot.part?.isLast === false) return search(error, next, others, text);
  const kind = text.includes(HOLE) ? "unknown" : "literal";
  return withSlots(filled(error, slot, { kind, text: JSON.stringify(text) }), later);
}

/** There is no value at the end of `path`. If that is a constant's, the error is still one. */
export function absent(path: Path, proof: string): Flow {
  const sought = soughtBy(path, "constant");
  return sought ? withConstant(sought, { kind: "unset" }) : none(proof);
}

/**
 * `query`, less the slot that the search for a discriminant has just come to. That is one value, and not two:
 *
 *     new Fault(isLate ? "late" : "gone"); // Its field `code` leads to its argument.
 */
export function withoutReachedSlot(query: Query): Query {
  const { node, path } = query;
  const sought = soughtBy(path, "constant");
  const isReached = ({ role, part, value }: Slot): boolean =>
    role !== "discriminant" &&
    !part &&
    value.node === node &&
    value.path.length === path.length - 1 &&
    startsWith(path, value.path);
  if (sought?.slot.role !== "discriminant" || !sought.later.some(isReached)) return query;
  const later = sought.later.filter((slot) => !isReached(slot));
  return { node, path: [...path.slice(0, -1), { ...sought, later, isGiven: true }] };
}

/**
 * Whether the class of an error gives `node` to each of its instances, so that it says no more than the class does:
 *
 *     class Closed extends Coded { constructor() { super("closed"); } }
 */
function isFixedByClass(node: TS.Node, { kind, lineage }: Shape): boolean {
  const isChoice = (one: TS.Node): boolean =>
    ts.isConditionalExpression(one) || ts.isIfStatement(one) || ts.isSwitchStatement(one);
  const holder = closest(
    node.parent,
    (one) => ts.isFunctionLike(one) || ts.isPropertyDeclaration(one) || isChoice(one),
  );
  if (kind !== "class" || !holder || !(ts.isConstructorDeclaration(holder) || ts.isPropertyDeclaration(holder)))
    return false;
  return !isStatic(holder) && lineage.includes(nameOf(holder.parent) ?? lineage[0] ?? "");
}

/** The end of the search for a constant, if the type of the query's node already says what it is. */
export function constantByType(checker: Checker, { node, path }: Query): Flow | undefined {
  const sought = soughtBy(path, "constant");
  // An assertion may say anything.
  if (!sought || !ts.isExpression(node) || ts.isAssertionExpression(node)) return undefined;
  const [only, ...others] = typesAlong(checker, checker.typeAt(node), path) ?? [];
  if (!only || others.length > 0) return undefined;
  const text = literalText(checker, only);
  if (text === undefined) return isNothing(only) ? withConstant(sought, { kind: "unset" }) : undefined;
  const isFixed = sought.before === undefined && isFixedByClass(node, sought.error.shape);
  return withConstant(sought, { kind: isFixed ? "unset" : "literal", text });
}

/** Beyond this many, a template is unknown. Only one that calls itself has more. */
const MAX_PARTS = 8;

/** For a constant that is put together, as `` `user/${kind}` `` is. Its parts become slots. */
export function constantByParts({ node, path }: Query): Flow | undefined {
  const sought = path.length === 1 ? soughtBy(path, "constant") : undefined;
  const { head, spans = [] } = (sought && templateOf(node)) ?? {};
  if (!sought || head === undefined) return undefined;
  const { error, slot, later, before = "" } = sought;
  const parts = spans.map(({ value, after }, i): Slot => {
    const part =
      i < spans.length - 1
        ? { after, isLast: false }
        : { after: after + (slot.part?.after ?? ""), isLast: slot.part?.isLast ?? true };
    return { ...slot, value: { node: value, path: [] }, part };
  });
  const [first, ...others] = [...parts, ...later];
  const blank = head + spans.map(({ after }) => HOLE + after).join("");
  const isTooLong = others.filter(({ part }) => part).length >= MAX_PARTS || before.length > 10 * MAX_PARTS;
  return first && !isSentence(blank) && !isTooLong
    ? search(error, first, others, before + head)
    : withConstant({ ...sought, isGiven: true }, { kind: "unknown", text: JSON.stringify(blank) });
}

/** The errors among `all`, each with the rest of its constants, where those were found. */
export function completed<Found extends FoundError>(all: readonly Found[]): readonly Found[] {
  if (all.every(({ rest }) => rest === undefined)) return all;
  const keyOf = (error: Found): string => keyOfMade({ ...error, rest: undefined });
  const pending = new Set(all.filter(({ rest }) => rest === "pending").map(keyOf));
  const isFilledIn = new Set(all.filter(({ rest }) => typeof rest === "object").map(keyOf));
  return all.filter((error) =>
    error.rest === "pending" ? !isFilledIn.has(keyOf(error)) : !error.rest || pending.has(keyOf(error)),
  );
}
