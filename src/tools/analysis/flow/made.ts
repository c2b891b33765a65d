/** Where a flow ends: at the place that makes an error, or that sets one of its discriminants. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { discriminantsIn, isNothing, literalText, type Shape, shapeOf, tagsIn } from "../identity/shapes.js";
import { member } from "../models/accesses.js";
import { isLibraryFile } from "../program/packages.js";
import { effectsOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { closest, isStatic, nameOf, unwrap } from "../program/tree.js";
import type { FoundError } from "./answer.js";
import { type Flow, found, fromEach, none, shown, to } from "./edges.js";
import { type Call, isInResult, type Path, type Query, type Sought, soughtBy } from "./query.js";
import { typesAlong } from "./types-along.js";
import { unknown, unknownValue } from "./unknown.js";

type SoughtDiscriminant = Extract<Sought, { kind: "discriminant" }>;
type Value = { kind: "literal"; text: string } | { kind: "unset" } | { kind: "unknown" };

export function withDiscriminant({ key, error }: SoughtDiscriminant, value: Value): Flow {
  const { shape } = error;
  const known =
    value.kind === "literal" ? { ...shape, discriminants: { ...shape.discriminants, [key]: [value.text] } } : shape;
  return found({ kind: "known", ...error, shape: known, discriminant: { key, ...value } });
}

/** There is no value at the end of `path`. If that is a discriminant, the error is still one. */
export function absent(path: Path, proof: string): Flow {
  const sought = soughtBy(path, "discriminant");
  return sought ? withDiscriminant(sought, { kind: "unset" }) : none(proof);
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
export function discriminantByType(checker: Checker, { node, path }: Query): Flow | undefined {
  const sought = soughtBy(path, "discriminant");
  // An assertion may say anything.
  if (!sought || !ts.isExpression(node) || ts.isAssertionExpression(node)) return undefined;
  const [only, ...others] = typesAlong(checker, checker.typeAt(node), path) ?? [];
  if (!only || others.length > 0) return undefined;
  const text = literalText(checker, only);
  if (text === undefined) return isNothing(only) ? withDiscriminant(sought, { kind: "unset" }) : undefined;
  return withDiscriminant(
    sought,
    isFixedByClass(node, sought.error.shape) ? { kind: "unset" } : { kind: "literal", text },
  );
}

const makerAt = (declaration: TS.Node | undefined): string | undefined =>
  declaration && !isLibraryFile(declaration.getSourceFile())
    ? `${declaration.getSourceFile().fileName} ${declaration.pos}`
    : undefined;

/** The discriminants that can differ between two errors of this shape. */
export const openDiscriminantsOf = (shape: Shape): string[] =>
  discriminantsIn(shape).filter((key) => {
    const texts = shape.discriminants[key];
    return texts !== undefined && (texts.length !== 1 || (key !== "_tag" && shape.kind !== "class"));
  });

/** The value at `query` is a new error of that shape. Each of its discriminants is followed to its literals. */
function madeAs({ node, path }: Query, shape: Shape, maker: string | undefined): Flow {
  const keys = openDiscriminantsOf(shape);
  if (keys.length === 0) return found({ kind: "known", shape, maker });
  return fromEach(keys, (key) =>
    to(node, [...path, member(key), { kind: "discriminant", key, error: { shape, maker } }]),
  );
}

/** The expression `node` makes an error. */
export function madeBy(checker: Checker, node: TS.Node): Flow {
  const [callee] =
    ts.isCallExpression(node) || ts.isNewExpression(node) ? declarationsAt(checker, unwrap(node.expression)) : [];
  const types = typesAlong(checker, checker.typeAt(node), []);
  if (!types) return unknown(checker, { node, path: [] }, "lost");
  return fromEach(types, (type) => madeAs({ node, path: [] }, shapeOf(checker, type), makerAt(callee)));
}

/** A class that was found as a value makes one, as in `new Kind("a")` or `new this("a")`. */
export function madeByClass(checker: Checker, node: TS.ClassLikeDeclaration, call: Call): Flow {
  const [signature] = checker.constructSignatures(checker.typeAt(node));
  const type = signature ? checker.returnType(signature) : checker.typeAt(node);
  return madeAs({ node, path: [call] }, shapeOf(checker, type), makerAt(node));
}

function madeAt({ node, path }: Query, shapes: readonly Shape[]): Flow {
  // A wide type is not the library's own: it stands for what a dependency gave it.
  const errorOf = (shape: Shape): FoundError =>
    shape.isWide && shape.lineage[0] !== "Error"
      ? { kind: "unknown", shape, reason: "declared" }
      : { kind: "known", shape };
  return shown(isInResult(path) ? node : undefined, fromEach(shapes.map(errorOf), found), { role: "err" });
}

/** The library makes the error at this call, whichever its type says. */
export function madeByLibrary(checker: Checker, query: Query): Flow {
  const { node, path } = query;
  if (path.length === 0) return madeBy(checker, node);
  const types = soughtBy(path, "discriminant") ? undefined : typesAlong(checker, checker.typeAt(node), path);
  return types
    ? madeAt(
        query,
        types.map((type) => shapeOf(checker, type)),
      )
    : unknown(checker, query, "lost");
}

/** The same, where the Result has other errors too, and only the one with `tag` is the library's. */
export function addedByLibrary(checker: Checker, query: Query, tag: string): Flow {
  if (query.path.length > 1) return unknownValue(checker, query, "lost");
  const shapes = effectsOf(checker, checker.typeAt(query.node)).map((type) => shapeOf(checker, type));
  return madeAt(
    query,
    shapes.filter((shape) => tagsIn(shape).includes(tag)),
  );
}
