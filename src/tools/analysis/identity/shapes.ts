/** An error's type as plain data, which can be compared with that of another project and outlasts its own. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isExtended } from "../program/project-index.js";
import { isStructured, isVague, membersOf, propertyType } from "../program/result-types.js";
import { contains } from "../program/tree.js";
import { classOf, namesOf, tagsOf } from "./effect-names.js";
import { ancestorsOf } from "./look-alikes.js";

/** Whether a field is one by which a type of error tells its failures apart, as `code` and `errorCode` are. */
export const isDiscriminant = (key: string): boolean =>
  /^(?:_tag|(?:err|error|failure)?_?(?:code|kind|reason|type))$/i.test(key);

export const discriminantsIn = ({ discriminants }: Pick<Shape, "discriminants">): string[] =>
  Object.keys(discriminants).filter(isDiscriminant);

export interface Shape {
  readonly kind: "vague" | "primitive" | "object" | "class";
  /** Its tag, its class or its literal. A plain object has none. */
  readonly name: string | undefined;
  /** Its class or interface, and then those that it extends, nearest first. */
  readonly lineage: readonly string[];
  /** Where each of those is declared, which tells namesakes apart. It is empty for one that has no source here. */
  readonly homes: readonly string[];
  readonly fields: readonly string[];
  readonly required: readonly string[];
  /** For each discriminant that it has, the literals that the type allows, as code writes them. None stands for any. */
  readonly discriminants: Readonly<Record<string, readonly string[] | undefined>>;
  /** Whether it is a class that has its tag from another class. */
  readonly inheritsTag?: true;
  /** Whether the type alone says that it stands for several failures. */
  readonly isWide: boolean;
}

export const VAGUE: Shape = {
  kind: "vague",
  name: undefined,
  lineage: [],
  homes: [],
  fields: [],
  required: [],
  discriminants: {},
  isWide: true,
};

/** A string or a number as code writes it, if `type` is just one. A member of a numeric enum goes by its name. */
export function literalText(checker: Checker, type: TS.Type): string | undefined {
  const text = checker.literalOf(type);
  if (text !== undefined) return JSON.stringify(text);
  return type.flags & ts.TypeFlags.NumberLiteral ? checker.print(type) : undefined;
}

export const isNothing = (type: TS.Type): boolean => (type.flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null)) !== 0;

function discriminantsOf(checker: Checker, type: TS.Type): Shape["discriminants"] {
  const mayBeLiteral = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.InstantiableNonPrimitive;
  const discriminants: Record<string, string[]> = {};
  const keys = checker
    .properties(type)
    .map(({ name }) => name)
    .filter((name) => isDiscriminant(name) || name === "_namespace");
  for (const key of keys.sort()) {
    const field = propertyType(checker, type, key);
    const values = field ? membersOf(checker, field).filter((one) => !isNothing(one)) : [];
    if (!values.some((one) => one.flags & mayBeLiteral)) continue;
    const texts = values.map((one) => literalText(checker, one));
    discriminants[key] = texts.every((text) => text !== undefined) ? texts : [];
  }
  return discriminants;
}

/** Where a class or an interface is declared. Another project sees it in a file of declarations, which may be anywhere. */
export function homeOf(checker: Checker, kind: TS.Symbol): string {
  const [declaration] = checker.declarationsOf(kind);
  const file = declaration?.getSourceFile();
  return declaration && file && !file.isDeclarationFile ? `${file.fileName} ${declaration.pos}` : "";
}

function kindsOf(checker: Checker, type: TS.Type): TS.Symbol[] {
  const partsOf = (one: TS.Type): readonly TS.Type[] =>
    one.flags & ts.TypeFlags.Intersection ? checker.partsOf(one) : [one];
  const symbols = partsOf(type)
    .flatMap((part) => [part, ...ancestorsOf(checker, part).flatMap(partsOf)])
    .map((one) => checker.symbolOfType(one));
  return symbols.flatMap((one) => (one && one.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) ? one : []));
}

/** A subclass that only inherits a discriminant sets it once, for all of its instances. */
function isOwnField(checker: Checker, type: TS.Type, kind: TS.Symbol, key: string): boolean {
  const field = checker.property(type, key);
  const [declaration] = field ? checker.declarationsOf(field) : [];
  return declaration !== undefined && checker.declarationsOf(kind).some((one) => contains(one, declaration));
}

export const shapeOf = memoIn((checker: Checker, type: TS.Type): Shape => {
  if (isVague(type)) return VAGUE;
  if (!isStructured(type)) {
    const name = literalText(checker, type) ?? checker.print(type);
    return { ...VAGUE, kind: "primitive", name, isWide: false };
  }
  const [kind, discriminants, kinds] = [classOf(checker, type), discriminantsOf(checker, type), kindsOf(checker, type)];
  const lineage = kinds.map(({ name }) => name);
  const isTagged = tagsOf(checker, type).length === 1;
  const properties = checker.properties(type).filter(({ name }) => !/^__[@#]/.test(name));
  const choices = Object.values(discriminants).map((texts) => texts?.length);
  const isBareError = lineage[0] === "Error" && choices.length === 0;
  const isTaggedClass = (one: TS.Type): boolean => !!classOf(checker, one) && tagsOf(checker, one).length === 1;
  return {
    ...(kind && isTagged && ancestorsOf(checker, type).some(isTaggedClass) && { inheritsTag: true }),
    kind: kind ? "class" : "object",
    name: isTagged ? namesOf(checker, type)[0] : kind?.name,
    lineage,
    homes: kinds.map((one) => homeOf(checker, one)),
    fields: properties.map(({ name }) => name).sort(),
    required: properties.flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [] : name)).sort(),
    discriminants,
    isWide:
      choices.some((n = 0) => n > 1) ||
      (kind ? isExtended(checker, kind) : isBareError) ||
      (!isTagged &&
        discriminantsIn({ discriminants }).some(
          (key) => discriminants[key]?.length === 0 && (!kind || isOwnField(checker, type, kind, key)),
        )),
  };
});

/** Whether `shape` is of the class or interface that has this name and this home, or extends it. */
export const isOfKind = ({ lineage, homes }: Shape, name: string | undefined, home: string | undefined): boolean =>
  lineage.some((one, i) => one === name && (!home || !homes[i] || homes[i] === home));

export const descendsFrom = (shape: Shape, base: Shape): boolean => isOfKind(shape, base.lineage[0], base.homes[0]);

const discriminantsAgree = (a: Shape, b: Shape): boolean =>
  Object.entries(a.discriminants).every(([key, texts = []]) => {
    const others = b.discriminants[key] ?? [];
    return texts.length === 0 || others.length === 0 || texts.some((text) => others.includes(text));
  });

/** Whether an error of that `shape` can be a value of the type `declared`. It errs towards yes. */
export function fits(shape: Shape, declared: Shape): boolean {
  if (declared.kind === "vague") return true;
  if (shape.kind === "vague") return false;
  // What a test such as `typeof error === "object"` leaves.
  if (declared.lineage[0] === "Object" || (declared.kind === "primitive" && declared.name === "object"))
    return shape.kind !== "primitive" || shape.name === "object";
  if (declared.kind === "primitive") {
    const isLiteral =
      /^["\d-]|^\w+\.\w+$/.test(declared.name ?? "") || /^(?:null|undefined|void)$/.test(shape.name ?? "");
    return shape.kind === "primitive" && (shape.name === declared.name || !isLiteral);
  }
  if (shape.kind === "primitive" || !discriminantsAgree(shape, declared)) return false;
  return descendsFrom(shape, declared) || declared.required.every((field) => shape.fields.includes(field));
}

/** The tags that an error of this shape may carry, if its type says. */
export const tagsIn = (shape: Shape): string[] =>
  (shape.discriminants._tag ?? []).flatMap((text) => (text.startsWith('"') ? (JSON.parse(text) as string) : []));

/** The discriminants that can differ between two errors of this shape. */
export const openDiscriminantsOf = (shape: Shape): string[] =>
  discriminantsIn(shape).filter((key) => {
    const texts = shape.discriminants[key];
    return texts !== undefined && (texts.length !== 1 || (key !== "_tag" && shape.kind !== "class"));
  });
