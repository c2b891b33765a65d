/** Where a flow ends: at the place that makes an error, or at a value that cannot be followed. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { implementationsOf } from "../program/implementations.js";
import { isLibraryFile } from "../models/library.js";
import { isNothing, literalText, discriminantsIn, type Shape, shapeOf, tagsIn, VAGUE } from "../identity/shapes.js";
import { declarationsAt } from "../program/symbols.js";
import { closest, isFunctionNode, unwrap } from "../program/tree.js";
import {
  BODY,
  bound,
  CALLED,
  type Ending,
  ERR,
  type Query,
  isInResult,
  discriminantOf,
  member,
  type Move,
  move,
  THROWN,
} from "./query.js";
import type { Member, Path } from "./query.js";
import { typeOf, typesAlong } from "./types-along.js";

/** The declarations that hold a value. Of a function's overloads, that is the one with the body, or else the first. */
export function valuesAmong(declarations: readonly TS.Node[]): readonly TS.Node[] {
  const values = declarations.filter((one) => !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one));
  const bodies = values.filter(isFunctionNode);
  return bodies.length > 0 ? bodies : values.filter((one, i) => i === 0 || one.parent !== values[0]?.parent);
}

export const toDeclarations = (declarations: readonly TS.Node[], path: Path): Move[] =>
  valuesAmong(declarations).flatMap((one) => move(one, path));

export const toImplementations = (checker: Checker, declaration: TS.Node, path: Path): Move[] =>
  path[0]?.kind === "call" ? implementationsOf(checker, declaration).flatMap((one) => move(one, path)) : [];

/** To a member of an object that is not known. */
function toMember(checker: Checker, { declarations }: Member, path: Path): Move[] {
  return valuesAmong(declarations).flatMap((one) => [
    ...(ts.isParameter(one) ? bound({ fn: one.parent, call: CALLED }, move(one, path)) : move(one, path)),
    ...toImplementations(checker, one, path),
  ]);
}

/** The end of the search for a discriminant. */
export function marked(path: Path, text: string | undefined): Move[] {
  const part = discriminantOf(path);
  if (!part) return [];
  const { key, error } = part;
  const isLiteral = text !== undefined && text !== "?";
  const shape = isLiteral
    ? { ...error.shape, discriminants: { ...error.shape.discriminants, [key]: [text] } }
    : error.shape;
  return [{ found: { ...error, shape, isKnown: true, discriminant: { key, text } } }];
}

export const foundBody = (body: TS.Node): Move[] => [{ found: { shape: VAGUE, isKnown: true, body } }];

/** A field that is not there. */
export const absent = (path: Path): Move[] => marked(path, undefined);

/** The value of `query` is unknown. If a member of it is wanted, that member's declaration may still lead on. */
export function giveUp(checker: Checker, { node, path }: Query, ending: Ending): Move[] {
  const first = path.findIndex((part) => part.kind === "member" && part.declarations.length > 0);
  const part = path[first];
  if (part?.kind === "member" && !path.slice(0, first).includes(ERR))
    return toMember(checker, part, path.slice(first + 1));
  // A dependency is trusted to leave its arguments alone, and whoever catches allows for what it throws.
  if (path.some(({ kind }) => kind === "stored" || kind === "thrown" || kind === "body")) return [];
  if (discriminantOf(path)) return marked(path, "?");
  const shapes = typesAlong(checker, typeOf(checker, node), path)?.map((type) => shapeOf(checker, type)) ?? [VAGUE];
  return shapes.map((shape) =>
    isInResult(path) ? { found: { shape, isKnown: false, ending }, step: node } : { found: { shape, isKnown: false } },
  );
}

/** Whether a class gives this value to each of its instances, so that it says no more than the class does. */
function isFixedByClass(node: TS.Node): boolean {
  const holder = closest(
    node.parent,
    (one) =>
      ts.isFunctionLike(one) ||
      ts.isPropertyDeclaration(one) ||
      ts.isConditionalExpression(one) ||
      ts.isIfStatement(one) ||
      ts.isSwitchStatement(one),
  );
  return holder !== undefined && (ts.isConstructorDeclaration(holder) || ts.isPropertyDeclaration(holder));
}

/** The end of the search for a discriminant, if the type of `query` already says what it is. */
export function discriminantByType(checker: Checker, { node, path }: Query): Move[] | undefined {
  const part = discriminantOf(path);
  // An assertion may say anything.
  if (!part || !ts.isExpression(node) || ts.isAssertionExpression(node)) return undefined;
  const [only, ...others] = typesAlong(checker, checker.typeAt(node), path) ?? [];
  if (!only || others.length > 0) return undefined;
  if (isNothing(only)) return absent(path);
  const text = literalText(checker, only);
  if (text === undefined) return undefined;
  return marked(path, part.error.shape.kind === "class" && isFixedByClass(node) ? undefined : text);
}

function makerOf(checker: Checker, node: TS.Node): string | undefined {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const [declaration] = declarationsAt(checker, unwrap(node.expression));
  if (!declaration || isLibraryFile(declaration.getSourceFile())) return undefined;
  return `${declaration.getSourceFile().fileName} ${declaration.pos}`;
}

/** The discriminants that can differ between two errors of this shape. */
const openDiscriminantsOf = (shape: Shape): string[] =>
  discriminantsIn(shape).filter((key) => {
    const texts = shape.discriminants[key];
    return texts !== undefined && (texts.length !== 1 || (key !== "_tag" && shape.kind !== "class"));
  });

/** The expression `node` makes an error. Each of its discriminants is followed to its literals. */
export function madeBy(checker: Checker, node: TS.Node): Move[] {
  const maker = makerOf(checker, node);
  const shapes = typesAlong(checker, checker.typeAt(node), [])?.map((type) => shapeOf(checker, type));
  if (!shapes) return giveUp(checker, { node, path: [] }, "lost");
  return shapes.flatMap((shape): Move[] => {
    const keys = openDiscriminantsOf(shape);
    if (keys.length === 0) return [{ found: { shape, maker, isKnown: true } }];
    return keys.flatMap((key) => move(node, [member(key), { kind: "discriminant", key, error: { shape, maker } }]));
  });
}

/** The library makes the error at this call: whichever its type says, or just the one with `tag`. A wide type is not its own. */
export function madeByLibrary(checker: Checker, { node, path }: Query, tag?: string): Move[] {
  if (path.length === 0) return madeBy(checker, node);
  if (path.includes(THROWN) || path.includes(BODY)) return [];
  const shapes = discriminantOf(path) ? undefined : typesAlong(checker, checker.typeAt(node), path);
  if (!shapes) return tag === undefined ? giveUp(checker, { node, path }, "lost") : [];
  return shapes
    .map((type) => shapeOf(checker, type))
    .filter((shape) => tag === undefined || tagsIn(shape).includes(tag))
    .map((shape) => ({
      found: { shape, isKnown: !shape.isWide || shape.lineage[0] === "Error" },
      step: isInResult(path) ? node : undefined,
    }));
}
