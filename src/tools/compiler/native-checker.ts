/** The checker of TypeScript 7. Each question is a round trip to another process, so each answer is kept. */
import type * as TS from "typescript";
import type * as Native from "typescript-7/sync";
import { memo } from "../../support/memo.js";
import { type Checker, isOwnFile, type Questions, type References } from "./checker.js";
import { PRINT_WHOLE } from "./classic-checker.js";
import { ts } from "./syntax.js";

type Node = Parameters<Native.Checker["getResolvedSignature"]>[0];
type Type = Native.Type;

/** The same interface over the native objects, which the analysis only passes back. */
type NativeChecker = Record<Exclude<keyof Checker, "references">, (...args: never[]) => unknown>;

export function nativeChecker(api: Native.API, project: Native.Project, references: References): Checker {
  const { checker, program } = project;
  const signatures = new Map<Node, Native.Signature | undefined>();
  const symbols = new Map<Node, Native.Symbol | undefined>();
  const types = new Map<Node, Type>();

  const declared = new Map<Node, Native.Signature | undefined>();
  const returned = new Map<Native.Signature, Type>();
  const targets = new Map<Native.Symbol, Native.Symbol>();
  const symbolTypes = new Map<Native.Symbol, Type>();
  const calls = new Map<Type, readonly Native.Signature[]>();
  const propertiesNamed = memo((_: string) => new Map<Type, Native.Symbol | undefined>());

  const apparent = memo((type: Type) => (type.flags & ts.TypeFlags.Object ? type : checker.getApparentType(type)));
  const propertyNamed = memo((name: string) =>
    memo((type: Type) => checker.getPropertyOfType(apparent(type), name), propertiesNamed(name)),
  );
  const genericOf = memo((type: Type): Type => (type.isTypeReference() ? type.getTarget() : type));
  const assignableTo = memo((source: Type) => memo((target: Type) => checker.isTypeAssignableTo(source, target)));
  const isList = (type: Type): type is Native.TypeReference =>
    type.isTypeReference() && (type.isTupleType() || isArrayClass(type.getTarget()));
  const isArrayClass = memo((target: Type) => checker.isArrayType(target));

  /** The answers for `keys`. Those that are missing are asked for in one round trip. */
  function fill<Key, T>(cache: Map<Key, T>, keys: readonly Key[], ask: (missing: Key[]) => readonly T[]): T[] {
    const missing = [...new Set(keys)].filter((key) => !cache.has(key));
    if (missing.length > 0) ask(missing).forEach((answer, i) => cache.set(missing[i] as Key, answer));
    return keys.map((key) => cache.get(key) as T);
  }
  const each =
    <Key, T>(ask: (key: Key) => Generator<unknown, T, never>) =>
    (keys: Key[]): T[] =>
      api.batch(...(keys.map(ask) as never[]));
  const defined = <T>(items: readonly (T | undefined)[]): T[] => items.filter((item) => item !== undefined);
  const returnTypes = (all: readonly Native.Signature[]): Type[] =>
    fill(
      returned,
      all,
      each((one) => one.getReturnType.gen()),
    );

  /** Asks what the rules ask of almost every type: is it a Result, a promise, or a function that returns one. */
  function prefetchTypes(given: readonly Type[], depth: number): void {
    const unions = [...new Set(given)].filter((type) => type.isUnionType());
    const members = unions.length > 0 ? each((union: Native.UnionType) => union.getTypes.gen())(unions).flat() : [];
    const objects = [...given, ...members].filter((type) => type.flags & ts.TypeFlags.Object).map(genericOf);
    const find = (name: string, among: Type[]): (Native.Symbol | undefined)[] =>
      fill(
        propertiesNamed(name),
        among,
        each((type) => checker.getPropertyOfType.gen(type, name)),
      );
    const channels = find("~errChannel", objects);
    const others = objects.filter((_, i) => !channels[i]);
    find("then", others);
    if (depth > 0)
      prefetchTypes(
        returnTypes(
          fill(
            calls,
            others,
            each((type) => type.getCallSignatures.gen()),
          ).flat(),
        ),
        depth - 1,
      );
  }

  const ours: NativeChecker = {
    typeAt: memo((node: Node) => checker.getTypeAtLocation(node), types),
    contextualType: memo((node: Node) => checker.getContextualType(node as never)),
    symbolAt: memo((node: Node) => checker.getSymbolAtLocation(node), symbols),
    shorthandValue: memo((node: Node) => checker.getShorthandAssignmentValueSymbol(node)),
    resolveName: (name: string, place: Node) =>
      checker.resolveName(name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, place),
    resolvedSignature: memo(
      (call: Node): Native.Signature | undefined => checker.getResolvedSignature(call),
      signatures,
    ),
    signatureOf: memo((fn: Node) => checker.getSignatureFromDeclaration(fn) as Native.Signature | undefined, declared),
    aliased: memo((symbol: Native.Symbol) => checker.getAliasedSymbol(symbol), targets),
    declarationsOf: memo((symbol: Native.Symbol) =>
      symbol.declarations.flatMap((handle) => handle.resolve(project) ?? []),
    ),
    typeOfSymbol: memo((symbol: Native.Symbol) => checker.getTypeOfSymbol(symbol), symbolTypes),
    exportsOf: memo((module: Native.Symbol) => checker.getExportsOfModule(module)),
    partsOf: (type: Native.UnionType) => type.getTypes(),
    literalOf: (type: Type) => (type.isStringLiteralType() ? type.value : undefined),
    symbolOfType: (type: Type) => type.getSymbol(),
    genericOf,
    property: (type: Type, name: string) => propertyNamed(name)(type),
    properties: (type: Type) => type.getProperties(),
    callSignatures: memo((type: Type) => type.getCallSignatures(), calls),
    constructSignatures: (type: Type) => type.getConstructSignatures(),
    baseTypes: (type: Type) => type.getBaseTypes() ?? [],
    awaited: memo((type: Type) => checker.getAwaitedType(type)),
    elements: memo((type: Type) => (isList(type) ? checker.getTypeArguments(type) : undefined)),
    typeArguments: memo((type: Type) => (type.isTypeReference() ? checker.getTypeArguments(type) : [])),
    indexTypes: memo((type: Type) => type.getIndexInfos().map((info) => info.valueType)),
    isAssignable: (source: Type, target: Type) => source === target || assignableTo(source)(target),
    print: memo((type: Type) => checker.typeToString(type, undefined, PRINT_WHOLE)),
    declarationOf: memo((signature: Native.Signature) => signature.declaration?.resolve(project)),
    returnType: memo((signature: Native.Signature) => signature.getReturnType(), returned),
    parameters: (signature: Native.Signature) => signature.getParameters(),
    isTypeGuard: (signature: Native.Signature) => checker.getTypePredicateOfSignature(signature) !== undefined,
    ownFiles: () =>
      program
        .getSourceFileNames()
        .filter((fileName) => isOwnFile({ references }, { fileName }))
        .flatMap((fileName) => program.getSourceFile(fileName) ?? []),
    isDefaultLibrary: memo((file: TS.SourceFile) => program.isSourceFileDefaultLibrary(file as never)),
    prefetch(wanted: Record<keyof Questions, Node[]>) {
      fill(
        signatures,
        wanted.calls,
        each((node) => checker.getResolvedSignature.gen(node)),
      );
      const named = defined(fill(symbols, wanted.symbols, (nodes) => checker.getSymbolAtLocation(nodes)));
      fill(
        targets,
        named.filter((symbol) => symbol.flags & ts.SymbolFlags.Alias),
        each((symbol) => checker.getAliasedSymbol.gen(symbol)),
      );
      const own = defined(
        fill(
          declared,
          wanted.functions,
          each((fn) => checker.getSignatureFromDeclaration.gen(fn)),
        ),
      );
      const exported = defined(fill(symbols, wanted.exports, (nodes) => checker.getSymbolAtLocation(nodes)));
      const typed = [
        ...fill(types, wanted.types, (nodes) => checker.getTypeAtLocation(nodes)),
        ...fill(symbolTypes, exported, (all) => checker.getTypeOfSymbol(all)),
      ];
      prefetchTypes([...typed, ...returnTypes(own)], 1);
    },
  };
  return { ...ours, references } as unknown as Checker;
}
