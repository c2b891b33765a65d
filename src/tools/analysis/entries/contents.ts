/** What a value of some type holds: errors of its own, in any of the library's styles, and the values inside it. */
import type * as TS from "typescript";
import { memo, memoIn } from "../../../support/memo.js";
import type { AskAll, Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Path } from "../flow/query.js";
import { isJsonForm } from "../identity/effect-names.js";
import { CALLED, ELEMENT, ERR, member, OK, type Position } from "../models/accesses.js";
import { isErrorFactory } from "../models/library.js";
import { contentsOfBuiltIn } from "../models/positions.js";
import { isOurs } from "../program/packages.js";
import {
  channelsOf,
  effectsOf,
  hasProperty,
  isResultLike,
  isStructured,
  isVague,
  membersOf,
  propertyType,
  returnTypesOf,
  sentChannelOf,
  settled,
} from "../program/result-types.js";
import { isPublic } from "../program/tree.js";

export interface Errors {
  readonly path: Path;
  readonly effects: readonly TS.Type[];
}

export interface Inside {
  readonly position: Position;
  readonly type: TS.Type;
  /** For a member. */
  readonly symbol?: TS.Symbol;
  /** For a member of a class, or of its instances: that class. */
  readonly kind?: TS.Symbol | undefined;
}

const isNull = (type: TS.Type | undefined): boolean => type !== undefined && (type.flags & ts.TypeFlags.Null) !== 0;

const objectsIn = (checker: Checker, type: TS.Type): TS.Type[] =>
  settled(checker, type).filter((one) => isStructured(one) && !isVague(one));

/** The errors of `[null, value] | [error, null]`. */
function tupleErrors(checker: Checker, members: readonly TS.Type[]): TS.Type[] | undefined {
  const pairs =
    members.length > 1 ? members.map((one) => checker.elements(one) ?? []).filter(({ length }) => length === 2) : [];
  const failures = pairs.filter(([error, value]) => isNull(value) && !isNull(error));
  if (failures.length === 0 || !pairs.some(([error]) => isNull(error))) return undefined;
  return failures.flatMap(([error]) => (error ? membersOf(checker, error) : []));
}

/** The errors that a Result holds, as it is, as JSON or as a tuple. */
export const errorsOf = memoIn((checker: Checker, type: TS.Type): readonly Errors[] => {
  const members = objectsIn(checker, type).filter((one) => !isResultLike(checker, one));
  const sent = members.filter((one) => isJsonForm(checker, one));
  const sentErrors = sent
    .flatMap((one) => sentChannelOf(checker, one, "err") ?? [])
    .flatMap((one) => membersOf(checker, one));
  const inTuples = tupleErrors(checker, members);
  return [
    ...(isResultLike(checker, type) || sent.length > 0
      ? [{ path: [ERR], effects: [...effectsOf(checker, type), ...sentErrors] }]
      : []),
    ...(inTuples ? [{ path: [member("0")], effects: inTuples }] : []),
  ];
});

export const isError = (checker: Checker, type: TS.Type): boolean =>
  ["stack", "message", "name"].every((key) => hasProperty(checker, type, key));

/** The errors that a function returns in the style of canfail/union. One that returns nothing else merely makes them. */
export const bareErrorsOf = memoIn((checker: Checker, returned: TS.Type): readonly Errors[] => {
  const effects = objectsIn(checker, returned).filter((one) => !isResultLike(checker, one) && isError(checker, one));
  const isFallible =
    effects.length < settled(checker, returned).length ||
    effects.some(({ flags }) => flags & ts.TypeFlags.Intersection);
  return effects.length > 0 && isFallible ? [{ path: [], effects }] : [];
});

/** Whether the members of `type` may be the project's. A module's are listed under its own file. */
function hasOwnMembers(checker: Checker, kind: TS.Symbol | undefined): boolean {
  if (!kind || kind.flags & ts.SymbolFlags.TypeLiteral) return true;
  const declarations = checker.declarationsOf(kind);
  return declarations.length === 0 || (declarations.some(isOurs) && !declarations.some(ts.isSourceFile));
}

function isOwnMember(checker: Checker, symbol: TS.Symbol): boolean {
  if (symbol.name === "prototype" || symbol.name.startsWith("__@")) return false;
  // A member of a mapped type, such as `Record<"get", Fn>`, has no declaration.
  const [declaration] = checker.declarationsOf(symbol);
  return !declaration || (isOurs(declaration) && isPublic(declaration));
}

function membersIn(checker: Checker, owner: TS.Type, kind?: TS.Symbol): Inside[] {
  if (!hasOwnMembers(checker, checker.symbolOfType(owner))) return [];
  const members = checker.properties(owner).filter((symbol) => isOwnMember(checker, symbol));
  checker.askAll?.("typeOfSymbol", members);
  return members.map((symbol) => ({
    position: [member(symbol.name, checker.declarationsOf(symbol))],
    type: checker.typeOfSymbol(symbol),
    symbol,
    kind,
  }));
}

const COLLECTIONS = /^(?:Readonly)?(?:Weak)?(?:Map|Set)$|Itera(?:ble|tor)|Generator$/;

function insideOne(checker: Checker, type: TS.Type): Inside[] {
  const each = (position: Position, types: readonly (TS.Type | undefined)[]): Inside[] =>
    types.flatMap((inner) => (inner ? { position, type: inner } : []));
  if (isResultLike(checker, type)) return each([OK], channelsOf(checker, type, "ok"));
  if (isErrorFactory(checker, type)) return [];
  const items = checker.elements(type);
  if (items) return each([ELEMENT], items);
  if (hasProperty(checker, type, "_schemaVersion")) return each([OK], [sentChannelOf(checker, type, "ok")]);
  if (hasProperty(checker, type, "~some")) return each([member("value")], [propertyType(checker, type, "~some")]);

  const kind = checker.symbolOfType(type);
  if (kind && COLLECTIONS.test(kind.name) && !checker.declarationsOf(kind).some(isOurs))
    return checker
      .typeArguments(type)
      .flatMap((held, i) => each(contentsOfBuiltIn(checker, kind)?.[i] ?? [ELEMENT], [held]));
  const isClass = checker.constructSignatures(checker.genericOf(type)).length > 0;
  const instances = new Set(
    (isClass ? checker.constructSignatures(type) : []).map((signature) => checker.returnType(signature)),
  );
  return [
    ...each([ELEMENT], hasOwnMembers(checker, kind) ? checker.indexTypes(type) : []),
    ...[type, ...instances].flatMap((owner) =>
      membersIn(checker, owner, instances.size > 0 ? (checker.symbolOfType(owner) ?? kind) : undefined),
    ),
  ];
}

/** What `insideOne` is about to ask of the objects in `types`, in waves. */
export function prefetchInside(checker: Checker, askAll: AskAll, types: readonly TS.Type[]): void {
  const objects = [...new Set(types.flatMap((type) => objectsIn(checker, type)))].filter(
    (type) => type.flags & ts.TypeFlags.Object && !isResultLike(checker, type) && !isErrorFactory(checker, type),
  );
  const kinds = objects.map((type) => checker.genericOf(type));
  askAll("constructSignatures", kinds);
  const classes = objects.filter((type) => checker.constructSignatures(checker.genericOf(type)).length > 0);
  const owners = [...objects, ...askAll("returnType", askAll("constructSignatures", classes).flat())];
  askAll("symbolOfType", owners);
  askAll("typeArguments", objects);
  const own = owners.filter((type) => hasOwnMembers(checker, checker.symbolOfType(type)));
  askAll("indexTypes", own);
  const members = askAll("properties", own).flat();
  askAll(
    "typeOfSymbol",
    members.filter((symbol) => isOwnMember(checker, symbol)),
  );
  for (const name of ["_schemaVersion", "~some"]) askAll("property", kinds, name);
}

const insideMember = memoIn((checker: Checker, type: TS.Type): readonly Inside[] =>
  insideOne(checker, type).filter((inside) => isStructured(inside.type)),
);

/** What can be reached without a call. */
export const dataIn = (checker: Checker, type: TS.Type): Inside[] =>
  objectsIn(checker, type).flatMap((one) => insideMember(checker, one));

export const insideOf = memoIn((checker: Checker, type: TS.Type): readonly Inside[] => {
  const returned = objectsIn(checker, type).flatMap((one) =>
    isErrorFactory(checker, one) ? [] : returnTypesOf(checker, one),
  );
  return [
    ...returned.filter(isStructured).map((inner) => ({ position: [CALLED], type: inner })),
    ...dataIn(checker, type),
  ];
});

/** How many steps into a value errors are looked for. Some types have no end. */
export const MAX_DEPTH = 8;

const atDepth = memoIn((checker: Checker, depth: number) =>
  memo((type: TS.Type): boolean => {
    const holds = ({ position, type: inner }: Inside): boolean =>
      (position[0] === CALLED && bareErrorsOf(checker, inner).length > 0) || holdsErrors(checker, inner, depth + 1);
    return errorsOf(checker, type).length > 0 || (depth < MAX_DEPTH && insideOf(checker, type).some(holds));
  }),
);

/** Whether there are errors anywhere in a `type` that lies `depth` steps deep. Most types have none, and are read once. */
export const holdsErrors = (checker: Checker, type: TS.Type, depth: number): boolean =>
  isStructured(type) && atDepth(checker, depth)(type);
