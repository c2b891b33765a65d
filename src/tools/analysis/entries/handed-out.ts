/** Every Result that a module hands out, however it is wrapped. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import type { Path } from "../flow/query.js";
import { classOf } from "../identity/effect-names.js";
import { CALLED } from "../models/accesses.js";
import { returnTypesOf, settled } from "../program/result-types.js";
import { exportsOf } from "../program/symbols.js";
import { dottedName, hasModifier, isBinary, nameNodeOf, nameOf, valuesAmong } from "../program/tree.js";
import { areAnswered } from "./answered.js";
import { bareErrorsOf, errorsOf, holdsErrors, type Inside, insideOf, MAX_DEPTH } from "./contents.js";
import type { Fallible } from "./fallible.js";

export interface HandOut {
  /** As in `makeStore().read`, or `timed().result`. */
  readonly name: string;
  /** Where to point, in the module's own file. */
  readonly place: TS.Node;
  /** The declarations of the function that gives it, or of the constant that holds it. */
  readonly givers: readonly TS.Node[];
  readonly source: Fallible;
  /** The type that has the errors. */
  readonly type: TS.Type;
  /** The steps from the export to that. */
  readonly route: readonly Hop[];
  /** Whether it is a member of an exported class, which lists it already. */
  readonly isRepeated: boolean;
}

/** A step into a value of the type `from`. */
export interface Hop extends Inside {
  readonly from: TS.Type;
}

/** A value on the way: the part `path` of what the `roots` hold. */
interface Cursor {
  readonly name: string;
  /** The calls since the last member, which a name shows only if something follows them. */
  readonly calls: number;
  readonly place: TS.Node;
  readonly declarations: readonly TS.Node[];
  readonly givers: readonly TS.Node[];
  readonly roots: readonly TS.Node[];
  readonly path: Path;
  readonly route: readonly Hop[];
  readonly isRepeated: boolean;
  /** A field of a class that is set from outside holds a collaborator, whose members are not the class's own. */
  readonly isCollaborator: boolean;
}

const isExportedClass = (checker: Checker, kind: TS.Symbol | undefined): boolean =>
  kind !== undefined &&
  checker
    .declarationsOf(kind)
    .some(
      (one) =>
        ts.isClassDeclaration(one) &&
        (hasModifier(one, ts.ModifierFlags.Export) || exportsOf(checker, one.getSourceFile()).has(kind)),
    );

/** The members of an exported class are listed under that class, and not under its instances or its subclasses. */
function isListedElsewhere(checker: Checker, { symbol, kind }: Inside): boolean {
  const [declaration] = symbol ? checker.declarationsOf(symbol) : [];
  const holder = declaration && (ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
  const owner = holder && ts.isClassDeclaration(holder) ? checker.symbolOfType(checker.typeAt(holder)) : undefined;
  return owner !== kind && isExportedClass(checker, owner);
}

function stepInto(checker: Checker, at: Cursor, hop: Hop): Cursor {
  const { position, type, kind } = hop;
  const [part] = position;
  const further = { ...at, path: [...at.path, ...position], route: [...at.route, hop] };
  if (part === CALLED) return { ...further, calls: at.calls + 1, givers: at.declarations };
  if (part?.kind !== "member") return further;
  const { declarations } = part;
  const [first] = declarations;
  const isHere =
    first?.getSourceFile() === at.place.getSourceFile() &&
    (!kind || ts.isClassLike(first.parent) || ts.isParameter(first));
  const named = {
    ...further,
    name: `${at.name}${"()".repeat(at.calls)}.${part.name}`,
    calls: 0,
    place: isHere ? nameNodeOf(first) : at.place,
    declarations,
  };
  if (!kind) return named;
  const isSetHere = first && (ts.isAccessor(first) || (ts.isPropertyDeclaration(first) && first.initializer));
  const isCollaborator = !isSetHere && returnTypesOf(checker, type).length === 0;
  return { ...named, givers: declarations, roots: valuesAmong(declarations), path: [], isCollaborator };
}

export const isCallHop = ({ position }: Hop): boolean => position[0] === CALLED;

/** Whether a route goes only through members and one factory, as that of `makeApi().users.get()` does, and not far. */
export function isWayToFunction(route: readonly Hop[]): boolean {
  const [calls, members] = [route.filter(isCallHop), route.filter(({ symbol }) => symbol)];
  return calls.length + members.length === route.length && calls.length <= 2 && members.length <= 4;
}

function handOutsIn(checker: Checker, top: Cursor, topType: TS.Type): HandOut[] {
  const found: HandOut[] = [];
  const open = new Set<TS.Type>();

  function visit(at: Cursor, type: TS.Type, isReturned: boolean): void {
    const name = at.name + "()".repeat(Math.max(at.calls - 1, 0));
    for (const { path, effects } of [...errorsOf(checker, type), ...(isReturned ? bareErrorsOf(checker, type) : [])]) {
      const source = { starts: at.roots.map((node) => ({ node, path: [...at.path, ...path] })), effects };
      found.push({
        name,
        place: at.place,
        givers: at.givers,
        source,
        type,
        route: at.route,
        isRepeated: at.isRepeated,
      });
    }
    const depth = at.route.length;
    if (depth >= MAX_DEPTH || open.has(type) || !holdsErrors(checker, type, depth)) return;
    open.add(type);
    const isInstance = settled(checker, type).some((one) => isExportedClass(checker, classOf(checker, one)));
    for (const inside of insideOf(checker, type)) {
      if (inside.symbol && at.isCollaborator) continue;
      const isRepeated =
        at.isRepeated || (inside.symbol !== undefined && (isInstance || isListedElsewhere(checker, inside)));
      const next = stepInto(checker, { ...at, isRepeated }, { ...inside, from: type });
      if (!isRepeated || isWayToFunction(next.route)) visit(next, inside.type, inside.position[0] === CALLED);
    }
    open.delete(type);
  }
  visit(top, topType, false);
  return found;
}

function topOf(name: string, place: TS.Node, declarations: readonly TS.Node[]): Cursor {
  const roots = valuesAmong(declarations);
  return {
    name,
    calls: 0,
    place,
    declarations,
    givers: declarations,
    roots,
    path: [],
    route: [],
    isRepeated: false,
    isCollaborator: false,
  };
}

/** All that a name at the top of a file holds, what is listed elsewhere and what is answered included. */
export function handOutsOf(checker: Checker, file: TS.SourceFile, name: string, symbol: TS.Symbol): HandOut[] {
  const declarations = checker.declarationsOf(symbol);
  const own = declarations.find(
    (one) => one.getSourceFile() === file && !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one),
  );
  if (!own || !(symbol.flags & ts.SymbolFlags.Value) || ts.isSourceFile(own)) return [];
  return handOutsIn(checker, topOf(name, nameNodeOf(own), declarations), checker.typeOfSymbol(symbol));
}

/** A function that has answered every error is a handler. */
const listed = (checker: Checker, all: readonly HandOut[]): HandOut[] =>
  all.filter(({ isRepeated, source }) => !isRepeated && !areAnswered(checker, [source]));

/** What `export =`, `module.exports =` and `exports.name =` export. The compilers differ in what they make of these. */
export function assignedExports(file: TS.SourceFile): { name: string; value: TS.Expression }[] {
  return file.statements.flatMap((statement) => {
    if (ts.isExportAssignment(statement))
      return statement.isExportEquals ? { name: "default", value: statement.expression } : [];
    if (!ts.isExpressionStatement(statement) || !isBinary(statement.expression, ts.SyntaxKind.EqualsToken)) return [];
    const target = /^(?:module\.exports|(?:module\.)?exports\.([^.]+))$/.exec(dottedName(statement.expression.left));
    return target ? { name: target[1] ?? "default", value: statement.expression.right } : [];
  });
}

export function exportedResults(checker: Checker, file: TS.SourceFile): HandOut[] {
  const assigned = assignedExports(file);
  const isCommonJs = assigned.length > 0 && !file.statements.some((one) => hasModifier(one, ts.ModifierFlags.Export));
  return listed(checker, [
    ...assigned.flatMap(({ name, value }) => handOutsIn(checker, topOf(name, value, [value]), checker.typeAt(value))),
    ...[...(isCommonJs ? [] : exportsOf(checker, file))].flatMap(([symbol, name]) =>
      handOutsOf(checker, file, name, symbol),
    ),
  ]);
}

/** The same for what a file declares at its top level, exported or not. */
export function declaredResults(checker: Checker, file: TS.SourceFile): HandOut[] {
  const declarations = file.statements.flatMap((statement): readonly TS.Node[] =>
    ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement],
  );
  return declarations.flatMap((declaration) => {
    const name = nameOf(declaration);
    const symbol = name === undefined ? undefined : checker.symbolAt(nameNodeOf(declaration));
    return symbol && name !== undefined ? listed(checker, handOutsOf(checker, file, name, symbol)) : [];
  });
}
