/** Adding an undeclared effect to the annotation, or the interface's method, that lacks it. A contract is never touched. */
import type * as TS from "typescript";
import type { Mismatch } from "../analysis/diagnosis/explanation.js";
import { typesAlong } from "../analysis/flow/types-along.js";
import { namesOf } from "../analysis/identity/effect-names.js";
import { ownName } from "../analysis/models/library.js";
import { expectedTypesOf } from "../analysis/program/expected-types.js";
import { afterBlockComments } from "../analysis/program/layout.js";
import { isInTests, isLibraryFile } from "../analysis/program/packages.js";
import { effectsOf, isResultLike, signaturesOf } from "../analysis/program/result-types.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { closest, functionName, isFunctionNode, nameOf } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { replace } from "../editing/edits.js";
import { addingMembers } from "../editing/lists.js";
import { writtenType } from "./effect-types.js";
import { type FileEdit, type Fix, inFile, type Written } from "./fix.js";
import { isWritten, libraryType, type Obstacle } from "./imports.js";

/** With a reason, it has no edits. */
export interface Declaring extends Fix, Partial<Obstacle> {
  /** The annotation that is changed. */
  readonly place: TS.Node;
  /** The function, the method or the alias that has it. */
  readonly owner: string;
  readonly effect: string;
  /** The file of the effect's class, if it has one. */
  readonly home: string;
}

const typeOfSignature = (checker: Checker, types: readonly TS.Type[] | undefined): TS.TypeNode[] =>
  (types ?? [])
    .flatMap((type) => signaturesOf(checker, type))
    .flatMap((signature) => (checker.declarationOf(signature) as TS.SignatureDeclaration | undefined)?.type ?? []);

/** The annotations that give the failing part of a value its expected type. */
function annotationsOf(checker: Checker, { value, expected, path }: Mismatch): TS.TypeNode[] {
  const last = path.findLastIndex(({ kind }) => kind === "call" || kind === "member");
  const part = path[last];
  const owners = typesAlong(checker, expected, path.slice(0, Math.max(last, 0)));
  if (part?.kind === "call") return typeOfSignature(checker, owners);
  if (part?.kind === "member") {
    const fields = (owners ?? []).flatMap((owner) => checker.property(owner, part.name) ?? []);
    return fields
      .flatMap((field) => checker.declarationsOf(field))
      .flatMap((one) => (one as TS.PropertySignature).type ?? []);
  }
  const holder = closest(
    value.parent,
    (node) => !ts.isExpression(node) || isFunctionNode(node) || ts.isCallExpression(node),
  );
  if (holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)))
    return holder.type ? [holder.type] : [];
  const fn =
    holder && (ts.isReturnStatement(holder) || isFunctionNode(holder)) ? closest(holder, isFunctionNode) : undefined;
  if (!fn) return [];
  return fn.type ? [fn.type] : typeOfSignature(checker, expectedTypesOf(checker, fn));
}

/** Where the error union is written: as a type, or in an alias that many functions share. */
type Slot = { readonly union: TS.TypeNode } | { readonly shared: TS.TypeReferenceNode; readonly wrapper: string };

function slotsIn(checker: Checker, node: TS.Node): Slot[] {
  const children: TS.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  const inChildren = (): Slot[] => children.filter(ts.isTypeNode).flatMap((child) => slotsIn(checker, child));
  if (!ts.isTypeReferenceNode(node)) return ts.isFunctionLike(node) ? [] : inChildren();
  const declarations = declarationsAt(checker, node.typeName);
  const [first] = declarations;
  if (first && isLibraryFile(first.getSourceFile())) {
    const union = /^(?:Result|ResultAsync|Err)$/.test(ownName(first)) ? node.typeArguments?.[1] : undefined;
    return union ? [{ union }] : [];
  }
  const alias = declarations.find(ts.isTypeAliasDeclaration);
  if (
    !alias ||
    alias.getSourceFile().fileName.includes("/node_modules/") ||
    !isResultLike(checker, checker.typeAt(node))
  )
    return inChildren();
  if (!alias.typeParameters) return slotsIn(checker, alias.type);
  const argumentFor = (type: TS.Node | undefined): TS.TypeNode | undefined =>
    node.typeArguments?.[alias.typeParameters?.findIndex((one) => one.name.text === type?.getText()) ?? -1];
  return slotsIn(checker, alias.type).flatMap((slot): Slot[] => {
    if (!("union" in slot)) return [];
    const union = argumentFor(slot.union);
    if (union) return [{ union }];
    // Widening the alias would widen every function that uses it, so this one use is written out.
    const result = slot.union.parent as TS.TypeReferenceNode;
    const isDirect = result === alias.type && argumentFor(result.typeArguments?.[0]) === node.typeArguments?.[0];
    return isDirect && node.typeArguments?.[0]
      ? [{ shared: node, wrapper: result.typeName.getText().replace(/.*\./, "") }]
      : [];
  });
}

/** Writes more members in a union, or in place of `never`. */
export function joiningUnion(union: TS.Node, added: readonly Written[]): FileEdit[] {
  const texts = added.map(({ text }) => text);
  const own =
    union.kind === ts.SyntaxKind.NeverKeyword ? [replace(union, texts.join(" | "))] : addingMembers(union, texts);
  return [...own.map((edit) => inFile(union, edit)), ...added.flatMap(({ edits }) => edits)];
}

function editsAt(checker: Checker, slot: Slot, effect: TS.Type): FileEdit[] | Obstacle {
  const node = "union" in slot ? slot.union : slot.shared;
  const file = node.getSourceFile();
  const present = "union" in slot ? [] : effectsOf(checker, checker.typeAt(node));
  const written = [...present, effect].map((one) => writtenType(checker, file, one));
  const obstacle = written.find((one) => "reason" in one);
  if (obstacle) return obstacle;
  const all = written.filter(isWritten);
  if ("union" in slot) return joiningUnion(node, all);
  const wrapper = libraryType(checker, file, slot.wrapper);
  const { typeName, typeArguments = [] } = slot.shared;
  const [value, last] = [typeArguments[0] ?? typeName, typeArguments.at(-1) ?? typeName];
  const union = `, ${all.map(({ text }) => text).join(" | ")}`;
  const end = afterBlockComments(file.text, last.end);
  const edits = [replace(typeName, wrapper.text), { start: last === value ? end : value.end, end, text: union }];
  return [...edits.map((edit) => inFile(node, edit)), ...[wrapper, ...all].flatMap((one) => one.edits)];
}

function ownerOf(node: TS.Node): string {
  const named = closest(node, (one) => nameOf(one) !== undefined && !ts.isParameter(one));
  return (named && nameOf(named)) ?? functionName(node);
}

/** Tells namesakes apart. */
function homeOf(checker: Checker, effect: TS.Type): string {
  const symbol = checker.symbolOfType(effect);
  const [declaration] = symbol ? checker.declarationsOf(symbol) : [];
  return declaration && ts.isClassLike(declaration) ? declaration.getSourceFile().fileName : "";
}

/** A fix for each effect, or the reason why it has none. `isEditable` says which files may change. */
export function declaring(
  checker: Checker,
  mismatch: Mismatch,
  isEditable: (fileName: string) => boolean,
): Declaring[] {
  const slots = annotationsOf(checker, mismatch).flatMap((annotation) => slotsIn(checker, annotation));
  return slots.flatMap((slot) => {
    const place = "union" in slot ? slot.union : slot.shared;
    if (!isEditable(place.getSourceFile().fileName)) return [];
    const isDouble = isInTests(mismatch.value.getSourceFile()) && !isInTests(place.getSourceFile());
    return mismatch.undeclared.map((type): Declaring => {
      const [owner, effect] = [ownerOf(place), namesOf(checker, type).join(" | ")];
      const fix = { title: `Add ${effect} to ${owner}`, place, owner, effect, home: homeOf(checker, type) };
      const edits = isDouble ? { reason: "it comes from a test" } : editsAt(checker, slot, type);
      if ("reason" in edits) return { ...fix, ...edits, edits: [] };
      const areAllowed = edits.every(({ fileName }) => isEditable(fileName));
      return areAllowed ? { ...fix, edits } : { ...fix, edits: [], reason: "another package would have to export it" };
    });
  });
}
