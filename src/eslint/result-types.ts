/** Recognising Results by type. Their type-only members survive any alias or re-export. */
import ts from "typescript";

export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : type.flags & ts.TypeFlags.Never ? [] : [type];

const isResultMember = (checker: ts.TypeChecker, type: ts.Type): boolean => {
  const apparent = checker.getApparentType(type);
  return apparent.getProperty("~errChannel") !== undefined && apparent.getProperty("~kind") !== undefined;
};

export const isThenableType = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  membersOf(type).some((member) => checker.getApparentType(member).getProperty("then") !== undefined);

/** Whether a value may be a Result or a ResultAsync, and so has their methods. */
export const isResultType = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  membersOf(type).some((member) => isResultMember(checker, member));

/** The members of `type` that are Results or ResultAsyncs, looking inside promises. */
export function resultsIn(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  return membersOf(type).flatMap((member) => {
    if (isResultMember(checker, member)) return [member];
    const awaited = isThenableType(checker, member) ? checker.getAwaitedType(member) : undefined;
    return awaited ? membersOf(awaited).filter((inner) => isResultMember(checker, inner)) : [];
  });
}

export const isResultLike = (checker: ts.TypeChecker, type: ts.Type): boolean => resultsIn(checker, type).length > 0;

/** The element types of the arrays and tuples in `type`, looking inside promises. */
export function elementsIn(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const settled = isThenableType(checker, type) ? (checker.getAwaitedType(type) ?? type) : type;
  return membersOf(settled).flatMap((member) =>
    checker.isArrayType(member) || checker.isTupleType(member)
      ? checker.getTypeArguments(member as ts.TypeReference)
      : [],
  );
}

export const holdsResults = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  elementsIn(checker, type).some((element) => isResultLike(checker, element));

export const returnTypesOf = (type: ts.Type): ts.Type[] =>
  membersOf(type).flatMap((member) => member.getCallSignatures().map((signature) => signature.getReturnType()));

/** The members of the error union of whatever is Result-like in `type`. */
export function effectsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const effects = resultsIn(checker, type).flatMap((result) => {
    const channel = checker.getApparentType(result).getProperty("~errChannel");
    return channel ? membersOf(checker.getTypeOfSymbol(channel)) : [];
  });
  return [...new Set(effects)];
}

/** What a message calls an effect: its tag, or else its type. */
export function effectName(checker: ts.TypeChecker, effect: ts.Type): string {
  const tag = effect.getProperty("_tag");
  const type = tag && checker.getTypeOfSymbol(tag);
  return type?.isStringLiteral() ? type.value : checker.typeToString(effect);
}
