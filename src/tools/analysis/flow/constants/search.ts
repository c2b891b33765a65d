/** Where the search for an error's discriminant ends: at a literal, at a field that is not set, or at an unknown. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isNothing, literalText, type Shape } from "../../identity/shapes.js";
import { closest, isStatic, nameOf } from "../../program/tree.js";
import { type Flow, found, none } from "../edges.js";
import { type Path, type Query, type Sought, soughtBy } from "../query.js";
import { typesAlong } from "../types-along.js";

type SoughtConstant = Extract<Sought, { kind: "constant" }>;

type Value = { kind: "literal"; text: string } | { kind: "unset" } | { kind: "unknown" };

export function withConstant({ key, error }: SoughtConstant, value: Value): Flow {
  const { shape } = error;
  const known =
    value.kind === "literal" ? { ...shape, discriminants: { ...shape.discriminants, [key]: [value.text] } } : shape;
  return found({ kind: "known", ...error, shape: known, discriminant: { key, ...value } });
}

/** There is no value at the end of `path`. If that is a discriminant, the error is still one. */
export function absent(path: Path, proof: string): Flow {
  const sought = soughtBy(path, "constant");
  return sought ? withConstant(sought, { kind: "unset" }) : none(proof);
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

/** The end of the search for a discriminant, if the type of the query's node already says what it is. */
export function constantByType(checker: Checker, { node, path }: Query): Flow | undefined {
  const sought = soughtBy(path, "constant");
  // An assertion may say anything.
  if (!sought || !ts.isExpression(node) || ts.isAssertionExpression(node)) return undefined;
  const [only, ...others] = typesAlong(checker, checker.typeAt(node), path) ?? [];
  if (!only || others.length > 0) return undefined;
  const text = literalText(checker, only);
  if (text === undefined) return isNothing(only) ? withConstant(sought, { kind: "unset" }) : undefined;
  return withConstant(sought, isFixedByClass(node, sought.error.shape) ? { kind: "unset" } : { kind: "literal", text });
}
