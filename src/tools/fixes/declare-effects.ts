/** Adding an undeclared effect to the annotation, or the interface's method, that lacks it. A contract is never touched. */
import type * as TS from "typescript";
import type { Mismatch } from "../analysis/diagnosis/explanation.js";
import { typesAlong } from "../analysis/flow/types-along.js";
import { namesOf } from "../analysis/identity/effect-names.js";
import { ownName } from "../analysis/models/library.js";
import { expectedTypesOf } from "../analysis/program/expected-types.js";
import { isLibraryFile } from "../analysis/program/packages.js";
import { effectsOf, isResultLike, signaturesOf } from "../analysis/program/result-types.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { closest, functionName, isFunctionNode, nameOf } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { close, replace } from "../editing/edits.js";
import { writtenType } from "./effect-types.js";
import { distinctEdits, type FileEdit, type Fix, inFile } from "./fix.js";
import { ofLibrary, type Written } from "./imports.js";

export interface Declaring extends Fix {
  /** The annotation that is changed. */
  readonly place: TS.Node;
  /** The function, the method or the alias that has it. */
  readonly owner: string;
  readonly effect: string;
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

/** Writes more members at the end of a union, or in place of `never`. */
export function joiningUnion(union: TS.Node, added: readonly Written[]): FileEdit[] {
  const gap = /^\|[^]*?(\r?\n[ \t]*)\|/.exec(union.getText())?.[1] ?? " ";
  const text = added.map((one) => one.text).join(`${gap}| `);
  const edit = union.kind === ts.SyntaxKind.NeverKeyword ? replace(union, text) : close(union.end, `${gap}| ${text}`);
  return [inFile(union, edit), ...distinctEdits(added)];
}

function editsAt(checker: Checker, slot: Slot, added: Written): FileEdit[] | undefined {
  const node = "union" in slot ? slot.union : slot.shared;
  const file = node.getSourceFile();
  const { fileName } = file;
  if ("union" in slot) return joiningUnion(node, [added]);
  const present = effectsOf(checker, checker.typeAt(node)).map((effect) => writtenType(checker, file, effect));
  if (!present.every((one) => one !== undefined)) return undefined;
  const [wrapper, all] = [ofLibrary(checker, file, slot.wrapper), [...present, added]];
  const text = `${wrapper.text}<${slot.shared.typeArguments?.[0]?.getText() ?? ""}, ${all.map((one) => one.text).join(" | ")}>`;
  return [{ ...replace(node, text), fileName }, ...[wrapper, ...all].flatMap(({ edits }) => edits)];
}

function ownerOf(node: TS.Node): string {
  const named = closest(node, (one) => nameOf(one) !== undefined && !ts.isParameter(one));
  return (named && nameOf(named)) ?? functionName(node);
}

/** A fix for each effect that can be added. `isEditable` says which files may change. */
export function declaring(
  checker: Checker,
  mismatch: Mismatch,
  isEditable: (fileName: string) => boolean,
): Declaring[] {
  const slots = annotationsOf(checker, mismatch).flatMap((annotation) => slotsIn(checker, annotation));
  return slots.flatMap((slot) => {
    const place = "union" in slot ? slot.union : slot.shared;
    // One edit replaces the annotation, so it takes one effect at a time.
    const isReplaced = !("union" in slot) || place.kind === ts.SyntaxKind.NeverKeyword;
    return mismatch.undeclared.slice(0, isReplaced ? 1 : undefined).flatMap((type) => {
      const added = writtenType(checker, place.getSourceFile(), type);
      const edits = added && editsAt(checker, slot, added);
      if (!edits?.every(({ fileName }) => isEditable(fileName))) return [];
      const [owner, effect] = [ownerOf(place), namesOf(checker, type).join(" | ")];
      return { title: `Add ${effect} to ${owner}`, edits, place, owner, effect };
    });
  });
}
