/** Naming something in a file, with the import that this needs. */
import { posix } from "node:path";
import type * as TS from "typescript";
import { capitalised } from "../../support/text.js";
import { placeOf } from "../analysis/findings.js";
import { endOfMatch } from "../analysis/program/layout.js";
import { isInTests, isLibraryFile } from "../analysis/program/packages.js";
import { Style } from "../analysis/program/style.js";
import { exportsOf, resolved, symbolOf } from "../analysis/program/symbols.js";
import { closest, hasModifier, nameOf } from "../analysis/program/tree.js";
import { type Checker, isProjectFile } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, insert } from "../editing/edits.js";
import { importsIn, isTypeImport, newImport, specifierOf } from "../editing/import-lines.js";
import { addingName } from "../editing/lists.js";
import { isFreeIn } from "../editing/names.js";
import { type FileEdit, inFile, type Written } from "./fix.js";
import { precedentsIn, type Source, sourceOf } from "./specifiers.js";

/** Why something cannot be written. It follows "Left X out of Y:". */
export interface Obstacle {
  readonly reason: string;
}

export const isWritten = (one: Written | Obstacle | undefined): one is Written => one !== undefined && "text" in one;

function namesIn({ importClause }: TS.ImportDeclaration): readonly TS.ImportSpecifier[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

/** A name that an import of `file` gives `symbol`. With `place`, one that works as a value there. */
function importedName(checker: Checker, file: TS.SourceFile, symbol: TS.Symbol, place?: TS.Node): string | undefined {
  const isUsable = (name: TS.Identifier): boolean =>
    !place ||
    (checker.resolveName(name.text, place) === checker.symbolAt(name) && !/^type\s/.test(name.parent.getText()));
  for (const { statement, target } of precedentsIn(checker, file)) {
    if (place && isTypeImport(statement)) continue;
    const { name, namedBindings } = statement.importClause ?? {};
    const names = [name, ...namesIn(statement).map((one) => one.name)];
    const own = names.find((one) => one && symbolOf(checker, one) === symbol && isUsable(one));
    if (own) return own.text;
    if (!namedBindings || !ts.isNamespaceImport(namedBindings) || !isUsable(namedBindings.name)) continue;
    const member = exportsOf(checker, target).get(symbol);
    if (member !== undefined) return `${namedBindings.name.text}.${member}`;
  }
  return undefined;
}

/** `name` if the file has no use for it, and else one that tells it from its namesake, as `BillingNotFound`. */
function freeName(file: TS.SourceFile, name: string, prefixes: readonly string[]): string {
  const isFree = (one: string): boolean => isFreeIn(file, one);
  const names = [name, ...prefixes.map((prefix) => prefix + capitalised(name))];
  let free = names.find(isFree);
  for (let n = 2; free === undefined; n++) free = [`${name}${n}`].find(isFree);
  return free;
}

/** The parts of a path that say something, the last first. */
const wordsOf = (path: string): string[] =>
  path
    .split("/")
    .map((part) => part.replace(/\..*/, ""))
    .filter((part) => /^[@\p{L}]/u.test(part) && !/^(?:index|errors?|exceptions?|types?|src|lib|dist)$/i.test(part))
    .map(capitalised)
    .reverse();

/** Adds to the file's import of that module if it has one with braces, and else makes a new one. */
function importing(checker: Checker, file: TS.SourceFile, source: Source, local: string, isType: boolean): Written {
  const { specifier, name } = source;
  const style = new Style(checker, file);
  const keyword = isType ? "import type" : "import";
  const item = name === local ? name : `${name} as ${local}`;
  const open = importsIn(file).filter((one) => specifierOf(one) === specifier && namesIn(one).length > 0);
  const statement = open.find((one) => isTypeImport(one) === isType) ?? (isType ? open[0] : undefined);
  const [first, ...others] = statement ? namesIn(statement) : [];
  let edit: Edit;
  if (name === "default") edit = newImport(file, style, { keyword, names: [local], specifier }, ["", ""]);
  else if (!statement || !first) edit = newImport(file, style, { keyword, names: [item], specifier });
  else edit = addingName([first, ...others], isType && !isTypeImport(statement) ? `type ${item}` : item);
  return { text: local, edits: [{ ...edit, fileName: file.fileName, imports: { name: local, specifier } }] };
}

/** An export of canfail. It comes from where the file gets the library's others, which may be a module of its own. */
function fromLibrary(checker: Checker, file: TS.SourceFile, name: string, place?: TS.Node): Written {
  const isOurs = (symbol: TS.Symbol): boolean =>
    checker.declarationsOf(symbol).some((one) => isLibraryFile(one.getSourceFile()));
  const offers = precedentsIn(checker, file).flatMap(({ specifier, target }) =>
    [...exportsOf(checker, target)].flatMap(([symbol, exported]) =>
      exported === name && isOurs(symbol) ? { specifier, symbol } : [],
    ),
  );
  const [{ specifier, symbol } = { specifier: "canfail", symbol: undefined }] = offers;
  const text = symbol && importedName(checker, file, symbol, place);
  if (text !== undefined) return { text, edits: [] };
  const local = freeName(file, name, [/^[a-z]/.test(name) ? "canfail" : "Canfail"]);
  return importing(checker, file, { specifier, name }, local, !place);
}

/** A type that canfail exports. */
export const libraryType = (checker: Checker, file: TS.SourceFile, name: string): Written =>
  fromLibrary(checker, file, name);

/** A function or a class of canfail, for code at `place`. */
export const libraryValue = (checker: Checker, place: TS.Node, name: string): Written =>
  fromLibrary(checker, place.getSourceFile(), name, place);

/** What `name` means at the top of `file`, as a type or a value. */
const declarationsNamed = (checker: Checker, file: TS.SourceFile, name: string): TS.Node[] =>
  [checker.resolveName(name, file, "type"), checker.resolveName(name, file)].flatMap((symbol) =>
    symbol ? checker.declarationsOf(resolved(checker, symbol)) : [],
  );

const statementOf = (node: TS.Node): TS.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

/** A factory and its type share a name, and must be exported together. */
function exporting(checker: Checker, symbol: TS.Symbol): FileEdit[] {
  return checker.declarationsOf(symbol).map((declaration, i) => {
    const statement = statementOf(declaration);
    const { line, column } = placeOf(posix.dirname(statement.getSourceFile().fileName), statement);
    const decorator = (statement as TS.ClassDeclaration).modifiers?.findLast(ts.isDecorator);
    const at = decorator ? endOfMatch(statement.getSourceFile().text, decorator.end, /\s*/) : statement.getStart();
    const edit = inFile(statement, insert(at, "export "));
    return i === 0 ? { ...edit, exports: { name: symbol.name, line, column } } : edit;
  });
}

/** A member of a namespace, or of a module that a declaration file describes. */
function asMember(
  checker: Checker,
  file: TS.SourceFile,
  symbol: TS.Symbol,
  statement: TS.Node,
  owner: TS.ModuleDeclaration,
): Written | Obstacle | undefined {
  if (ts.isStringLiteral(owner.name)) {
    const source = { specifier: owner.name.text, name: symbol.name };
    return importing(checker, file, source, freeName(file, symbol.name, wordsOf(source.specifier)), true);
  }
  const namespace = checker.symbolAt(owner.name);
  const outer = namespace && naming(checker, file, namespace);
  if (!isWritten(outer)) return outer;
  const isOpen =
    ts.isModuleDeclaration(statement) ||
    hasModifier(statement, ts.ModifierFlags.Export) ||
    statement.getSourceFile().isDeclarationFile;
  return {
    text: `${outer.text}.${symbol.name}`,
    edits: [...outer.edits, ...(isOpen ? [] : exporting(checker, symbol))],
  };
}

/** How `file` can name `symbol` in a type. One that its own file keeps private is exported. Nothing if it is a function's own. */
export function naming(checker: Checker, file: TS.SourceFile, symbol: TS.Symbol): Written | Obstacle | undefined {
  const [declaration] = checker.declarationsOf(symbol);
  const name = declaration && nameOf(declaration);
  if (!declaration || name === undefined) return undefined;
  const [home, statement] = [declaration.getSourceFile(), statementOf(declaration)];
  const text = declarationsNamed(checker, file, name).includes(declaration)
    ? name
    : importedName(checker, file, symbol);
  if (text !== undefined) return { text, edits: [] };
  if (isInTests(home) && !isInTests(file)) return { reason: "it is declared in a test" };
  if (isLibraryFile(home)) return libraryType(checker, file, name);

  const isInside = (node: TS.Node): boolean => ts.isModuleBlock(node) || ts.isModuleDeclaration(node);
  const owner = isInside(statement.parent) ? closest(statement.parent, ts.isModuleDeclaration) : undefined;
  if (owner) return asMember(checker, file, symbol, statement, owner);
  if (home === file) return { text: name, edits: [] };
  if (statement.parent !== home) return undefined;

  const needsExport = isProjectFile(home.fileName) && !exportsOf(checker, home).has(symbol);
  const source = sourceOf(checker, file, home, symbol, needsExport ? name : undefined);
  if (!source) return { reason: `no module that this file can import exports ${name}` };
  const namesake = declarationsNamed(checker, file, name)[0]?.getSourceFile() ?? file;
  const apart = wordsOf(home.fileName).filter((word) => !wordsOf(namesake.fileName).includes(word));
  const local = freeName(file, source.name === "default" ? name : source.name, apart);
  const imported = importing(checker, file, source, local, true);
  return { ...imported, edits: [...imported.edits, ...(needsExport ? exporting(checker, symbol) : [])] };
}
