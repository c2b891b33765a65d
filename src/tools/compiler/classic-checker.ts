/** The checker of TypeScript 5 and 6. */
import type * as TS from "typescript";
import { memo } from "../../support/memo.js";
import { type Checker, isDeclarationName, isOwnFile, NO_REFERENCES } from "./checker.js";
import { flagsFor, ts } from "./syntax.js";

const checkers = new WeakMap<TS.Program, Checker>();

/** `TypeFormatFlags.NoTruncation` and `UseAliasDefinedOutsideCurrentScope`, which are the same in every version. */
export const PRINT_WHOLE = 1 | (1 << 14);

/** `ObjectFlags.Reference`. */
const REFERENCE = 4;

const isReference = (type: TS.Type): type is TS.TypeReference =>
  (type.flags & ts.TypeFlags.Object) !== 0 && ((type as TS.ObjectType).objectFlags & REFERENCE) !== 0;

export function checkerOf(
  program: TS.Program,
  references = NO_REFERENCES,
  resolveModule: Checker["resolveModule"] = () => undefined,
): Checker {
  const known = checkers.get(program);
  if (known) return known;
  const checker = program.getTypeChecker();
  const { configFilePath, composite } = program.getCompilerOptions();
  const ours: Checker = {
    genericOf: (type) => (isReference(type) ? type.target : type),
    typeAt: memo((node) => checker.getTypeAtLocation(node)),
    contextualType: (expression) => checker.getContextualType(expression as TS.Expression),
    symbolAt: memo((node) => checker.getSymbolAtLocation(node)),
    shorthandValue: (property) => checker.getShorthandAssignmentValueSymbol(property),
    resolveName: (name, place, meaning) => checker.resolveName(name, place, flagsFor(meaning), false),
    resolvedSignature: (call) => checker.getResolvedSignature(call as TS.CallExpression),
    signatureOf: (fn) => checker.getSignatureFromDeclaration(fn as TS.SignatureDeclaration),
    aliased: (symbol) => checker.getAliasedSymbol(symbol),
    declarationsOf: (symbol) => symbol.declarations ?? [],
    typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    exportsOf: (module) => checker.getExportsOfModule(module),
    partsOf: (type) => (type as TS.UnionType).types,
    literalOf: (type) => (type.isStringLiteral() ? type.value : undefined),
    symbolOfType: (type) => type.getSymbol(),
    aliasOf: ({ aliasSymbol, aliasTypeArguments = [] }) =>
      aliasSymbol && { symbol: aliasSymbol, typeArguments: aliasTypeArguments },
    property: (type, name) => checker.getPropertyOfType(checker.getApparentType(type), name),
    properties: (type) => checker.getPropertiesOfType(type),
    callSignatures: (type) => type.getCallSignatures(),
    constructSignatures: (type) => type.getConstructSignatures(),
    baseTypes: (type) => type.getBaseTypes() ?? [],
    awaited: (type) => checker.getAwaitedType(type),
    elements: (type) =>
      checker.isArrayType(type) || checker.isTupleType(type)
        ? checker.getTypeArguments(type as TS.TypeReference)
        : undefined,
    typeArguments: (type) => (isReference(type) ? checker.getTypeArguments(type) : []),
    indexTypes: (type) => checker.getIndexInfosOfType(type).map((info) => info.type),
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    print: (type) => checker.typeToString(type, undefined, PRINT_WHOLE),
    declarationOf: (signature) => signature.declaration,
    returnType: (signature) => signature.getReturnType(),
    parameters: (signature) => signature.parameters,
    guardedType: (signature) => checker.getTypePredicateOfSignature(signature)?.type,
    ownFiles: () => program.getSourceFiles().filter((file) => isOwnFile({ references }, file)),
    localDeclarationFiles: () => program.getSourceFiles().filter(({ fileName }) => isDeclarationName(fileName)),
    isDefaultLibrary: (file) => program.isSourceFileDefaultLibrary(file),
    resolveModule,
    askAll: undefined,
    expect: () => undefined,
    references,
    config: { path: configFilePath as string | undefined, isComposite: composite === true },
  };
  checkers.set(program, ours);
  return ours;
}
