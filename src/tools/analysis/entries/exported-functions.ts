/** The functions that a module offers and that return a Result: what version 1 of the lock records. */
import type * as TS from "typescript";
import { memoIn } from "../../../support/memo.js";
import { compareText } from "../../../support/text.js";
import { type Checker, isProjectFile } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { classOf } from "../identity/effect-names.js";
import { isErrorFactory } from "../models/library.js";
import { isLibraryFile } from "../program/packages.js";
import { effectsOf, isResultLike, isStructured, returnTypesOf, settled } from "../program/result-types.js";
import { resolved } from "../program/symbols.js";
import { hasModifier, isPublic, nameNodeOf } from "../program/tree.js";

/** A step from a value to a function in it: a member's name, or a call of a factory. */
export type Access = { readonly member: string } | "call";

export interface FallibleFunction {
  /** As in `makeStore().read`. */
  readonly name: string;
  /** The last part of the name, and where that is declared. */
  readonly symbol: TS.Symbol;
  /** Where to point, in the module's own file. */
  readonly place: TS.Node;
  readonly effects: readonly TS.Type[];
  /** The function is reached from `root` by `route`. */
  readonly root: TS.Symbol;
  readonly route: readonly Access[];
}

/** How many members deep a function may lie, as `api.users.get` lies two. */
const MAX_DEPTH = 4;

export const isOurs = (node: TS.Node): boolean => {
  const file = node.getSourceFile();
  return (
    !file.fileName.includes("/node_modules/") &&
    !isLibraryFile(file) &&
    (isProjectFile(file.fileName) || !/\/lib\.[\w.]*d\.ts$/.test(file.fileName))
  );
};

const isExportedClass = (node: TS.Node): boolean =>
  ts.isClassDeclaration(node) && hasModifier(node, ts.ModifierFlags.Export);

/** The fallible functions in the value that `top` names. */
function functionsIn(checker: Checker, file: TS.SourceFile, topName: string, top: TS.Symbol): FallibleFunction[] {
  const found: FallibleFunction[] = [];
  const open = new Set<TS.Type>();

  function visit(at: Omit<FallibleFunction, "effects">, type: TS.Type, depth: number): void {
    if (!isStructured(type) || open.has(type) || isResultLike(checker, type) || isErrorFactory(checker, type)) return;
    open.add(type);
    const returned = returnTypesOf(checker, type);
    const results = returned.filter((one) => isResultLike(checker, one));
    if (results.length > 0)
      found.push({ ...at, effects: [...new Set(results.flatMap((one) => effectsOf(checker, one)))] });
    else if (!at.route.includes("call")) {
      for (const made of returned.flatMap((one) => settled(checker, one))) {
        // The methods of an exported class are listed under that class.
        const kind = classOf(checker, made);
        if (kind && checker.declarationsOf(kind).some(isExportedClass)) continue;
        visit({ ...at, name: `${at.name}()`, route: [...at.route, "call"] }, made, depth);
      }
    }
    if (depth < MAX_DEPTH && !checker.elements(type)) {
      const instances = checker.constructSignatures(type).map((signature) => checker.returnType(signature));
      for (const owner of [type, ...new Set(instances)]) visitMembers(at, owner, depth + 1, instances.length > 0);
    }
    open.delete(type);
  }

  function visitMembers(at: Omit<FallibleFunction, "effects">, owner: TS.Type, depth: number, isClass: boolean): void {
    const kind = checker.symbolOfType(owner);
    // A module's functions are listed under its own file. A dependency's interface may hold ours, but not its class.
    const isForeign =
      kind &&
      checker
        .declarationsOf(kind)
        .some(
          (one) =>
            ts.isSourceFile(one) || (!isOurs(one) && (ts.isClassLike(one) || isLibraryFile(one.getSourceFile()))),
        );
    if (isForeign && !(kind.flags & ts.SymbolFlags.TypeLiteral)) return;
    for (const symbol of checker.properties(owner)) {
      const declarations = checker.declarationsOf(symbol);
      const [declaration] = declarations;
      // A member of a mapped type, such as `Record<"get", Fn>`, has no declaration.
      if (
        symbol.name === "prototype" ||
        symbol.name.startsWith("__@") ||
        (declaration && !(isOurs(declaration) && isPublic(declaration)))
      )
        continue;
      const holder = declaration?.parent;
      const isInherited =
        isClass &&
        holder &&
        isExportedClass(holder) &&
        !(kind && checker.declarationsOf(kind).includes(holder as TS.Declaration));
      if (isInherited) continue;
      const place =
        declaration?.getSourceFile() === file &&
        (!isClass || ts.isClassLike(declaration.parent) || ts.isParameter(declaration))
          ? nameNodeOf(declaration)
          : at.place;
      const from = isClass
        ? { root: symbol, route: [] }
        : { root: at.root, route: [...at.route, { member: symbol.name }] };
      const type = checker.typeOfSymbol(symbol);
      // A field of a class holds a collaborator, whose functions are not the class's own.
      if (
        isClass &&
        returnTypesOf(checker, type).length === 0 &&
        !(declaration && ts.isPropertyDeclaration(declaration) && declaration.initializer)
      )
        continue;
      visit({ name: `${at.name}.${symbol.name}`, symbol, place, ...from }, type, depth);
    }
  }

  const declaration = checker
    .declarationsOf(top)
    .find((one) => one.getSourceFile() === file && !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one));
  if (declaration && top.flags & ts.SymbolFlags.Value && !ts.isSourceFile(declaration)) {
    visit(
      { name: topName, symbol: top, place: nameNodeOf(declaration), root: top, route: [] },
      checker.typeOfSymbol(top),
      0,
    );
  }
  return found;
}

/** Each export under the name that its own file exports it by: of several, the one that it was declared with. */
export function exportsOf(checker: Checker, file: TS.SourceFile): ReadonlyMap<TS.Symbol, string> {
  const module = checker.symbolAt(file);
  const names = new Map<TS.Symbol, string>();
  for (const exported of module ? [...checker.exportsOf(module)].sort((a, b) => compareText(a.name, b.name)) : []) {
    const symbol = resolved(checker, exported);
    if (!names.has(symbol) || exported.name === symbol.name) names.set(symbol, exported.name);
  }
  return names;
}

export const exportedFunctions = memoIn((checker: Checker, file: TS.SourceFile): readonly FallibleFunction[] =>
  [...exportsOf(checker, file)].flatMap(([symbol, name]) => functionsIn(checker, file, name, symbol)),
);
