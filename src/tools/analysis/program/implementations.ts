/** What else a member may be, in an object of which only the type is known: its implementations and its overrides. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memo, memoIn, once } from "../../../support/memo.js";
import { noteRead } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { type Conversions, conversionsOf, conversionsOfStatics } from "./conversions.js";
import { Lookup } from "./lookups.js";
import { isLibraryFile, isOwnCode } from "./packages.js";
import { inEveryFile, membersNamed, ofWholeProgram, subclassesOf } from "./project-index.js";
import { accessesByDeclaration } from "./references.js";
import { isStructured, membersOf, signaturesOf } from "./result-types.js";
import { repeatable } from "./searches.js";
import { declarationsOfKey, symbolOf, exportNamed } from "./symbols.js";
import {
  hasModifier,
  isInGenericCode,
  isStatic,
  keyOfMember,
  nameNodeOf,
  ownerOf,
  valueNodesOf,
  valuesAmong,
} from "./tree.js";

/** The types that a class extends or implements, at any distance. */
export const supertypesOf = memoIn((checker: Checker, node: TS.ClassLikeDeclaration): readonly TS.Type[] => {
  const found = new Set<TS.Type>();
  const add = ({ heritageClauses }: TS.ClassLikeDeclaration | TS.InterfaceDeclaration): void => {
    for (const clause of heritageClauses ?? []) for (const base of clause.types) found.add(checker.typeAt(base));
  };
  add(node);
  for (const type of found) {
    const symbol = isStructured(type) ? checker.symbolOfType(type) : undefined;
    for (const one of symbol ? checker.declarationsOf(symbol) : [])
      if (ts.isClassLike(one) || ts.isInterfaceDeclaration(one)) add(one);
  }
  return [...found];
});

/** The classes that extend or implement each class. */
export const descendantsOf = ofWholeProgram((checker) => {
  const descendants = new Map<TS.Node, TS.ClassLikeDeclaration[]>();
  for (const node of subclassesOf(checker)) {
    for (const type of supertypesOf(checker, node).filter(isStructured)) {
      const parts = type.flags & ts.TypeFlags.Intersection ? checker.partsOf(type) : [type];
      for (const symbol of parts.flatMap((part) => checker.symbolOfType(part) ?? []))
        for (const one of checker.declarationsOf(symbol)) addTo(descendants, one, node);
    }
  }
  return descendants;
});

const declares = (checker: Checker, type: TS.Type, declaration: TS.Node): boolean =>
  declarationsOfKey(checker, type, keyOfMember(declaration) ?? "").includes(declaration);

/** Something that has a member: an object literal, a class, its instances, or a module. */
interface Supplier {
  readonly member: TS.Node;
  readonly node: TS.Node;
  readonly type: () => TS.Type;
  readonly supertypes: readonly TS.Type[];
  readonly conversions: () => Conversions;
}

function suppliersOf(checker: Checker, member: TS.Node): Supplier[] {
  const owner = ownerOf(member);
  const of = (node: TS.Node, supertypes: readonly TS.Type[]): Supplier => ({
    member,
    node,
    supertypes,
    type: () => checker.typeAt(node),
    conversions: () => conversionsOf(checker, node),
  });
  if (!ts.isClassLike(owner)) return [of(owner, [])];
  if (isStatic(member)) {
    const symbol = checker.symbolOfType(checker.typeAt(owner));
    const type = (): TS.Type => (symbol ? checker.typeOfSymbol(symbol) : checker.typeAt(owner));
    return [{ ...of(owner, []), type, conversions: () => conversionsOfStatics(checker, owner) }];
  }
  // `class Disk extends Files implements Store {}` supplies the `read` of Files.
  const descendants = descendantsOf(checker).get(owner) ?? [];
  for (const one of descendants) noteRead(Lookup.inFile(one.getSourceFile().fileName));
  const heirs = descendants.filter((one) => declares(checker, checker.typeAt(one), member));
  return [owner, ...heirs].map((node) => of(node, supertypesOf(checker, node)));
}

/** The `* as name` of imports and exports, and each `import()`. */
const wholeModules = inEveryFile((file) => [
  ...file.statements.flatMap((one): TS.Node[] => {
    const clause = ts.isImportDeclaration(one) ? one.importClause?.namedBindings : undefined;
    if (clause) return ts.isNamespaceImport(clause) ? [clause] : [];
    return ts.isExportDeclaration(one) && one.exportClause && !ts.isNamedExports(one.exportClause)
      ? [one.exportClause]
      : [];
  }),
  ...(file.text.includes("import(") ? valueNodesOf(file) : []).filter(
    (node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword,
  ),
]);

const ownModulesOf = ofWholeProgram((checker) =>
  wholeModules(checker).flatMap((node) => {
    const module = symbolOf(checker, ts.isCallExpression(node) ? (node.arguments[0] ?? node) : nameNodeOf(node));
    const isOwn =
      module && checker.declarationsOf(module).some((one) => ts.isSourceFile(one) && isOwnCode(checker, one));
    return isOwn ? { node, module } : [];
  }),
);

function modulesSupplying(checker: Checker, name: string): Supplier[] {
  noteRead(Lookup.wholeModules);
  return ownModulesOf(checker).flatMap(({ node, module }) =>
    valuesAmong(exportNamed(checker, module, name)).map((member) => ({
      member,
      node,
      supertypes: [],
      type: () => checker.typeOfSymbol(module),
      conversions: () => conversionsOf(checker, node),
    })),
  );
}

const suppliersNamed = memoIn((checker: Checker, name: string): readonly Supplier[] => [
  ...membersNamed(checker, name)
    .filter((one) => !ts.isExpression(one) && !hasModifier(one, ts.ModifierFlags.Abstract))
    .flatMap((member) => suppliersOf(checker, member)),
  ...modulesSupplying(checker, name),
]);

/** For each member of that name, the suppliers that say, or are seen, to stand in for its owner. */
const claimantsNamed = memoIn((checker: Checker, name: string) => {
  const claimants = new Map<TS.Node, Supplier[]>();
  for (const supplier of suppliersNamed(checker, name)) {
    const types = [...supplier.supertypes, ...supplier.conversions().types];
    for (const declaration of new Set(types.flatMap((type) => declarationsOfKey(checker, type, name))))
      addTo(claimants, declaration, supplier);
  }
  return claimants;
});

const isOptional = ({ flags }: TS.Symbol): boolean => (flags & ts.SymbolFlags.Optional) !== 0;

/** Whether the compiler would take the supplier for a `wanted`. With `isExact`, both types have all their arguments. */
function isAcceptedAs(checker: Checker, supplier: Supplier, wanted: TS.Type, isExact: boolean): boolean {
  const has = (type: TS.Type, { name }: TS.Symbol): boolean => checker.property(type, name) !== undefined;
  // `{ error: "Not found" }` is no half of a logger.
  const isWanted = (own: TS.Symbol): boolean => {
    const other = checker.property(wanted, own.name);
    if (!other) return false;
    const isFunction = (one: TS.Symbol): boolean => signaturesOf(checker, checker.typeOfSymbol(one)).length > 0;
    return isFunction(own) || !isFunction(other);
  };
  return membersOf(checker, supplier.type()).some((own) => {
    if (checker.properties(wanted).every((one) => isOptional(one) || has(own, one)))
      return !isExact || checker.isAssignable(own, wanted);
    // It may be one half of `{ ...makeReader(), ...makeWriter() }`.
    return ts.isObjectLiteralExpression(supplier.node) && checker.properties(own).every(isWanted);
  });
}

export interface Implementations {
  /** Those that say so, or are seen to be used as one. */
  readonly stated: readonly TS.Node[];
  /** Those that merely fit, and go where they cannot be followed. */
  readonly fitting: () => readonly TS.Node[];
}

const NO_IMPLEMENTATIONS: Implementations = { stated: [], fitting: () => [] };

function search(checker: Checker, declaration: TS.Node, instance: TS.Type | undefined): Implementations {
  const [name, owner] = [keyOfMember(declaration), ownerOf(declaration)];
  const isClosed = name?.startsWith("#") || hasModifier(declaration, ts.ModifierFlags.Private);
  const isOfExport = ts.isSourceFile(owner) || ts.isModuleBlock(owner) || ts.isVariableDeclaration(declaration);
  // What fits a built-in or the library's interface is read by the models of those.
  const file = declaration.getSourceFile();
  if (name === undefined || isClosed || isOfExport || isLibraryFile(file) || checker.isDefaultLibrary(file))
    return NO_IMPLEMENTATIONS;
  const isOther = ({ member }: Supplier): boolean => ownerOf(member) !== owner;
  const others = (): Supplier[] => suppliersNamed(checker, name).filter(isOther);
  const isExactFor = ({ node }: Supplier): boolean => !isInGenericCode(node) && (!!instance || !isInGenericCode(owner));
  const wanted = (): TS.Type => instance ?? checker.typeAt(owner);
  const isSaidBy = (types: readonly TS.Type[]): boolean => types.some((type) => declares(checker, type, declaration));
  const overridesStatic = ({ member }: Supplier): boolean =>
    isStatic(member) &&
    (descendantsOf(checker)
      .get(owner)
      ?.some((one) => one === ownerOf(member)) ??
      false);
  const isAlone = !suppliersNamed(checker, name).some(isOther);
  const claimants = (): Supplier[] => claimantsNamed(checker, name).get(declaration)?.filter(isOther) ?? [];
  const stated = isAlone ? [] : isStatic(declaration) ? others().filter(overridesStatic) : claimants();
  // A Store<Invoice> is no Store<User>, although both name one `find`.
  const isOfInstance = (one: Supplier): boolean => {
    if (!instance || !isExactFor(one)) return true;
    const said = ts.isClassLike(one.node) ? [one.type()] : one.conversions().types.filter((type) => isSaidBy([type]));
    return said.some((type) => checker.isAssignable(type, instance));
  };
  const membersOfAll = (suppliers: readonly Supplier[]): TS.Node[] => [
    ...new Set(suppliers.map(({ member }) => member)),
  ];
  // Two classes with the same methods are common, and one is seldom meant for the other.
  const isFitting = (one: Supplier): boolean =>
    !stated.includes(one) && one.conversions().escapes && isAcceptedAs(checker, one, wanted(), isExactFor(one));
  return {
    stated: membersOfAll(stated.filter(isOfInstance)),
    fitting: once(() => (ts.isClassLike(owner) ? [] : membersOfAll(others().filter(isFitting)))),
  };
}

const searchesFor = memoIn((checker: Checker, declaration: TS.Node) =>
  memo((instance: TS.Type | undefined) => search(checker, declaration, instance)),
);

export const statedImplementations = repeatable(
  "statedImplementations",
  (checker, declaration) => searchesFor(checker, declaration)(undefined).stated,
);

export const fittingImplementations = repeatable("fittingImplementations", (checker, declaration) =>
  searchesFor(checker, declaration)(undefined).fitting(),
);

/** The members that stand in for `declaration`. `instance` is the object's type, if that has no type parameter in it. */
export function implementationsOf(checker: Checker, declaration: TS.Node, instance?: TS.Type): Implementations {
  const tellsMore = instance && isInGenericCode(ownerOf(declaration)) && declares(checker, instance, declaration);
  if (tellsMore) return searchesFor(checker, declaration)(instance);
  return {
    stated: statedImplementations(checker, declaration),
    fitting: () => fittingImplementations(checker, declaration),
  };
}

/** Whether a use of the member `other` may mean `declaration`, which implements or overrides it. */
export function standsFor(checker: Checker, declaration: TS.Node, other: TS.Node): boolean {
  const { stated, fitting } = implementationsOf(checker, other);
  return stated.includes(declaration) || fitting().includes(declaration);
}

const usesByMember = memoIn((checker: Checker, name: string) => {
  const uses = new Map<TS.Node, TS.Node[]>();
  for (const [declaration, nodes] of accessesByDeclaration(checker, name)) {
    const { stated, fitting } = implementationsOf(checker, declaration);
    // A getter and its setter, or a method and its overloads, are one member.
    for (const owner of new Set([declaration, ...stated, ...fitting()].map(ownerOf)))
      for (const node of nodes) addTo(uses, owner, node);
  }
  return uses;
});

/** The places that may mean a member: those that name it, or one that it implements or overrides. */
export const usesOfMember = repeatable("usesOfMember", (checker, member) => [
  ...new Set(usesByMember(checker, keyOfMember(member) ?? "").get(ownerOf(member))),
]);
