/** The checker of TypeScript 7. Each question is a round trip to another process, so each answer is kept. */
import type * as Native from "typescript-7/sync";
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import {
  type Checker,
  isDeclarationName,
  isOwnFile,
  isProjectFile,
  type Question,
  type References,
} from "./checker.js";
import { PRINT_WHOLE } from "./classic-checker.js";
import { answers, type Answers, batched, fromTheOutside } from "./native-answers.js";
import { ReadAhead } from "./native-read-ahead.js";
import { flagsFor, ts } from "./syntax.js";

type Node = Parameters<Native.Checker["getResolvedSignature"]>[0];
type Type = Native.Type;

/** The same interface over the native objects, which the analysis only passes back. */
type Over<Name extends keyof Checker, Member> = Record<Name, Member>;
type Others = Exclude<keyof Checker, Question | "references" | "config">;

/** `SignatureKind`. */
const [CALL, CONSTRUCT] = [0, 1];

/** What every function has, and every object, is in no list of a type's properties. */
const isInherited = (name: string): boolean => name in Function.prototype;

export function nativeChecker(
  api: Native.API,
  project: Native.Project,
  resolveModule: Checker["resolveModule"],
  references: References,
  config: Checker["config"],
): Checker {
  const { checker, program } = project;
  const viaBatch = <Subject, Answer>(
    ask: (subject: Subject) => Answer,
    start: (subject: Subject) => Generator<unknown, unknown, never>,
  ): Answers<Subject, Answer> => answers(ask, (subjects) => api.batch(...(subjects.map(start) as never[])));
  const referenceArguments = batched(api, checker.getTypeArguments);
  const indexInfos = batched(api, checker.getIndexInfosOfType);
  const typeArguments = (type: Type): readonly Type[] => (type.isTypeReference() ? referenceArguments(type) : []);
  const indexTypes = (type: Type): Type[] => indexInfos(type).map((info) => info.valueType);

  const resolvedSignature = batched(api, checker.getResolvedSignature);
  const readAhead = new ReadAhead();
  const inContext = <Answer>(own: Answers<Node, Answer>): Answers<Node, Answer> =>
    readAhead.of(fromTheOutside(resolvedSignature, own));

  // A question is cheapest through an overload that takes a list.
  const questions = {
    typeAt: inContext(answers<Node, Type>(checker.getTypeAtLocation, checker.getTypeAtLocation)),
    symbolAt: inContext(
      answers<Node, Native.Symbol | undefined>(
        (node) => checker.getSymbolAtLocation(node),
        checker.getSymbolAtLocation,
      ),
    ),
    typeOfSymbol: answers<Native.Symbol, Type>((symbol) => checker.getTypeOfSymbol(symbol), checker.getTypeOfSymbol),
    contextualType: inContext(batched(api, checker.getContextualType) as Answers<Node, unknown>),
    resolvedSignature: inContext(resolvedSignature),
    signatureOf: inContext(batched(api, checker.getSignatureFromDeclaration)),
    aliased: batched(api, checker.getAliasedSymbol),
    exportsOf: batched(api, checker.getExportsOfModule),
    partsOf: viaBatch(
      (type: Native.UnionType) => type.getTypes(),
      (type) => type.getTypes.gen(),
    ),
    symbolOfType: viaBatch(
      (type: Type) => type.getSymbol(),
      (type) => type.getSymbol.gen(),
    ),
    properties: batched(api, checker.getPropertiesOfType),
    callSignatures: batched(api, checker.getSignaturesOfType, CALL),
    constructSignatures: batched(api, checker.getSignaturesOfType, CONSTRUCT),
    typeArguments: answers(typeArguments, (types) => {
      referenceArguments.all(types.filter((type) => type.isTypeReference()));
      return types.map(typeArguments);
    }),
    indexTypes: answers(indexTypes, (types) => {
      indexInfos.all(types);
      return types.map(indexTypes);
    }),
    awaited: batched(api, checker.getAwaitedType),
    returnType: batched(api, checker.getReturnTypeOfSignature),
  } satisfies Over<Question, Answers<never, unknown>>;

  const apparent = memo((type: Type) => (type.flags & ts.TypeFlags.Object ? type : checker.getApparentType(type)));
  const propertyNamed = memo((name: string) => batched(api, checker.getPropertyOfType, name));
  function property(type: Type, name: string): Native.Symbol | undefined {
    const isListed = (type.flags & ts.TypeFlags.Object) !== 0 && !name.startsWith("__") && !isInherited(name);
    const listed = isListed ? questions.properties.known(type) : undefined;
    return listed ? listed.find((one) => one.name === name) : propertyNamed(name)(apparent(type));
  }
  const assignableTo = memo((source: Type) => memo((target: Type) => checker.isTypeAssignableTo(source, target)));
  const isArrayClass = memo(
    (target: Type) => questions.symbolOfType(target)?.name.endsWith("Array") === true && checker.isArrayType(target),
  );
  const genericOf = memo((type: Type): Type => (type.isTypeReference() ? type.getTarget() : type));
  const isList = (type: Type): boolean =>
    type.isTypeReference() && (type.isTupleType() || isArrayClass(genericOf(type)));

  const others: Over<Others, (...given: never[]) => unknown> = {
    shorthandValue: readAhead.of(batched(api, checker.getShorthandAssignmentValueSymbol)),
    resolveName: (name: string, place: Node, meaning?: "type") => checker.resolveName(name, flagsFor(meaning), place),
    declarationsOf: memo((symbol: Native.Symbol) =>
      symbol.declarations.flatMap((handle) => handle.resolve(project) ?? []),
    ),
    literalOf: (type: Type) => (type.isStringLiteralType() ? type.value : undefined),
    aliasOf(type: Type) {
      const symbol = type.getAliasSymbol();
      return symbol && { symbol, typeArguments: type.getAliasTypeArguments() };
    },
    genericOf,
    resolveModule,
    property,
    baseTypes: (type: Type) => type.getBaseTypes() ?? [],
    elements: (type: Type) => (isList(type) ? typeArguments(type) : undefined),
    isAssignable: (source: Type, target: Type) => source === target || assignableTo(source)(target),
    print: memo((type: Type) => checker.typeToString(type, undefined, PRINT_WHOLE)),
    declarationOf: memo((signature: Native.Signature) => signature.declaration?.resolve(project)),
    parameters: (signature: Native.Signature) => signature.getParameters(),
    guardedType: (signature: Native.Signature) => checker.getTypePredicateOfSignature(signature)?.type,
    ownFiles: () =>
      program
        .getSourceFileNames()
        .filter((fileName) => isOwnFile({ references }, { fileName }))
        .flatMap((fileName) => program.getSourceFile(fileName) ?? []),
    localDeclarationFiles: () =>
      program
        .getSourceFileNames()
        .filter((fileName) => isDeclarationName(fileName) && !references.isBuilt({ fileName }))
        .flatMap((fileName) => program.getSourceFile(fileName) ?? []),
    isDefaultLibrary: memo(
      (file: TS.SourceFile) => !isProjectFile(file.fileName) && program.isSourceFileDefaultLibrary(file as never),
    ),
    expect: (nodes: TS.Node[]) => {
      readAhead.expect(nodes);
    },
    askAll: (question: Question | "property", subjects: never[], name: string) =>
      (question === "property" ? propertyNamed(name) : questions[question]).all(subjects),
  };
  return { ...questions, ...others, references, config } as unknown as Checker;
}
