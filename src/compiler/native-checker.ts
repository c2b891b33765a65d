/** The checker of TypeScript 7. Each question is a round trip to another process, so each answer is kept. */
import type * as TS from "typescript";
import type * as Native from "typescript-7/sync";
import { memo } from "../support/memo.js";
import type { Checker } from "./checker.js";
import { PRINT_WHOLE } from "./classic.js";
import { ts } from "./syntax.js";

type Node = Parameters<Native.Checker["getResolvedSignature"]>[0];
type Type = Native.Type;

/** The same interface over the native objects, which the analysis only passes back. */
type NativeChecker = Record<keyof Checker, (...args: never[]) => unknown>;

export function nativeChecker(api: Native.API, project: Native.Project): Checker {
  const { checker, program } = project;
  const signatures = new Map<Node, Native.Signature | undefined>();
  const symbols = new Map<Node, Native.Symbol | undefined>();
  const types = new Map<Node, Type>();

  const apparent = memo((type: Type) => (type.flags & ts.TypeFlags.Object ? type : checker.getApparentType(type)));
  const propertyOf = memo((type: Type) => memo((name: string) => checker.getPropertyOfType(apparent(type), name)));
  const assignableTo = memo((source: Type) => memo((target: Type) => checker.isTypeAssignableTo(source, target)));
  const isList = (type: Type): type is Native.TypeReference =>
    type.isTypeReference() && (type.isTupleType() || isArrayClass(type.getTarget()));
  const isArrayClass = memo((target: Type) => checker.isArrayType(target));

  function fill<T>(cache: Map<Node, T>, nodes: readonly Node[], ask: (missing: Node[]) => readonly T[]): void {
    const missing = nodes.filter((node) => !cache.has(node));
    if (missing.length > 0) ask(missing).forEach((answer, i) => cache.set(missing[i] as Node, answer));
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
    signatureOf: memo((fn: Node) => checker.getSignatureFromDeclaration(fn)),
    aliased: memo((symbol: Native.Symbol) => checker.getAliasedSymbol(symbol)),
    declarationsOf: memo((symbol: Native.Symbol) =>
      symbol.declarations.flatMap((handle) => handle.resolve(project) ?? []),
    ),
    typeOfSymbol: memo((symbol: Native.Symbol) => checker.getTypeOfSymbol(symbol)),
    exportsOf: memo((module: Native.Symbol) => checker.getExportsOfModule(module)),
    partsOf: (type: Native.UnionType) => type.getTypes(),
    literalOf: (type: Type) => (type.isStringLiteralType() ? type.value : undefined),
    symbolOfType: (type: Type) => type.getSymbol(),
    property: (type: Type, name: string) => propertyOf(type)(name),
    properties: (type: Type) => type.getProperties(),
    callSignatures: (type: Type) => type.getCallSignatures(),
    constructSignatures: (type: Type) => type.getConstructSignatures(),
    baseTypes: (type: Type) => type.getBaseTypes() ?? [],
    awaited: memo((type: Type) => checker.getAwaitedType(type)),
    elements: memo((type: Type) => (isList(type) ? checker.getTypeArguments(type) : undefined)),
    isAssignable: (source: Type, target: Type) => source === target || assignableTo(source)(target),
    print: memo((type: Type) => checker.typeToString(type, undefined, PRINT_WHOLE)),
    declarationOf: memo((signature: Native.Signature) => signature.declaration?.resolve(project)),
    returnType: memo((signature: Native.Signature) => signature.getReturnType()),
    parameters: (signature: Native.Signature) => signature.getParameters(),
    isTypeGuard: (signature: Native.Signature) => checker.getTypePredicateOfSignature(signature) !== undefined,
    isDefaultLibrary: memo((file: TS.SourceFile) => program.isSourceFileDefaultLibrary(file as never)),
    prefetch(calls: Node[], named: Node[], typed: Node[]) {
      fill(signatures, calls, (nodes) => api.batch(...nodes.map((node) => checker.getResolvedSignature.gen(node))));
      fill(symbols, named, (nodes) => checker.getSymbolAtLocation(nodes));
      fill(types, typed, (nodes) => checker.getTypeAtLocation(nodes));
    },
  };
  return ours as unknown as Checker;
}
