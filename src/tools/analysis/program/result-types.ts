/** Recognising Results by type. Their type-only members survive any alias or re-export. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isFunctionNode } from "./tree.js";

export const membersOf = (checker: Checker, type: TS.Type): readonly TS.Type[] =>
  type.flags & ts.TypeFlags.Union ? checker.partsOf(type) : type.flags & ts.TypeFlags.Never ? [] : [type];

export const isOpen = (type: TS.Type): boolean => (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;

/** Whether a type may have members of its own. Asking a primitive is a waste. */
export const isStructured = (type: TS.Type): boolean =>
  (type.flags & (ts.TypeFlags.StructuredType | ts.TypeFlags.InstantiableNonPrimitive)) !== 0;

export function isMapped(checker: Checker, type: TS.Type): boolean {
  const symbol = type.flags & ts.TypeFlags.Object ? checker.symbolOfType(type) : undefined;
  return symbol !== undefined && checker.declarationsOf(symbol)[0]?.kind === ts.SyntaxKind.MappedType;
}

export const hasProperty = (checker: Checker, type: TS.Type, name: string): boolean =>
  isStructured(type) && checker.property(checker.genericOf(type), name) !== undefined;

export function propertyType(checker: Checker, type: TS.Type, name: string): TS.Type | undefined {
  const property = hasProperty(checker, type, name) ? checker.property(type, name) : undefined;
  return property && checker.typeOfSymbol(property);
}

const isResultMember = (checker: Checker, type: TS.Type): boolean => hasProperty(checker, type, "~errChannel");

export const isOptionMember = (checker: Checker, type: TS.Type): boolean => hasProperty(checker, type, "~some");

export const isThenableType = (checker: Checker, type: TS.Type): boolean =>
  membersOf(checker, type).some((member) => hasProperty(checker, member, "then"));

/** The members of a type, with what each promise holds in its place. */
export const settled = (checker: Checker, type: TS.Type): readonly TS.Type[] =>
  membersOf(checker, type).flatMap((member) =>
    isThenableType(checker, member) && !isResultMember(checker, member)
      ? membersOf(checker, checker.awaited(member) ?? member)
      : member,
  );

/** Whether a value may be a Result or a ResultAsync, and so has their methods. */
export const isResultType = (checker: Checker, type: TS.Type): boolean =>
  membersOf(checker, type).some((member) => isResultMember(checker, member));

/** The members of a type that are Results or ResultAsyncs, looking inside promises. */
export const resultsIn = memoIn((checker: Checker, type: TS.Type): readonly TS.Type[] =>
  membersOf(checker, type).flatMap((member) =>
    isResultMember(checker, member)
      ? member
      : settled(checker, member).filter((inner) => isResultMember(checker, inner)),
  ),
);

export const isResultLike = (checker: Checker, type: TS.Type): boolean => resultsIn(checker, type).length > 0;

/** The element types of the arrays and tuples in `type`, looking inside promises. */
export const elementsIn = (checker: Checker, type: TS.Type): TS.Type[] =>
  settled(checker, type).flatMap((member) => (isStructured(member) ? (checker.elements(member) ?? []) : []));

export const holdsResults = (checker: Checker, type: TS.Type): boolean =>
  elementsIn(checker, type).some((element) => isResultLike(checker, element));

export const signaturesOf = (checker: Checker, type: TS.Type): TS.Signature[] =>
  membersOf(checker, type).flatMap((member) =>
    isStructured(member) && checker.callSignatures(checker.genericOf(member)).length > 0
      ? checker.callSignatures(member)
      : [],
  );

export const returnTypesOf = (checker: Checker, type: TS.Type): TS.Type[] =>
  signaturesOf(checker, type).map((signature) => checker.returnType(signature));

/** What a function gives, whether it is written in place or named. */
export function returnedBy(checker: Checker, fn: TS.Node): TS.Type[] {
  const signature = isFunctionNode(fn) ? checker.signatureOf(fn) : undefined;
  return signature ? [checker.returnType(signature)] : returnTypesOf(checker, checker.typeAt(fn));
}

/** The type of a call. Asking for its signature's spares the compiler a second look at the arguments. */
export function typeGivenBy(checker: Checker, call: TS.Node): TS.Type {
  const isImport = ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.ImportKeyword;
  const signature = isImport || call.flags & ts.NodeFlags.OptionalChain ? undefined : checker.resolvedSignature(call);
  return signature ? checker.returnType(signature) : checker.typeAt(call);
}

/** A channel is one of the Result's type arguments, or `never`. Reading it there spares the compiler all the other members. */
function channelOf(checker: Checker, result: TS.Type, name: string): TS.Type | undefined {
  const generic = checker.genericOf(result);
  const declared = propertyType(checker, generic, name);
  if (!declared || generic === result || declared.flags & ts.TypeFlags.Never) return declared;
  return (
    checker.typeArguments(result)[checker.typeArguments(generic).indexOf(declared)] ??
    propertyType(checker, result, name)
  );
}

/** The value type, or the error union, of each Result in `type`. */
export const channelsOf = (checker: Checker, type: TS.Type, channel: "ok" | "err"): TS.Type[] =>
  resultsIn(checker, type).flatMap((result) => channelOf(checker, result, `~${channel}Channel`) ?? []);

/** The members of the error union of whatever is Result-like in `type`. */
export const effectsOf = memoIn((checker: Checker, type: TS.Type): readonly TS.Type[] => [
  ...new Set(channelsOf(checker, type, "err").flatMap((union) => membersOf(checker, union))),
]);

/** A type that says nothing here: generic code has its effects only once it is called. */
export const isVague = (type: TS.Type): boolean =>
  isOpen(type) || (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;

/** What the JSON form of an Ok or an Err holds. */
export const sentChannelOf = (checker: Checker, type: TS.Type, channel: "ok" | "err"): TS.Type | undefined =>
  hasProperty(checker, type, "_schemaVersion")
    ? propertyType(checker, type, channel === "ok" ? "value" : "error")
    : undefined;
