/** Naming something in a file, with the import that this needs. */
import { dirname } from "node:path";
import type * as TS from "typescript";
import { relativePath } from "../../support/paths.js";
import { moduleOf } from "../analysis/models/packages.js";
import { gapBefore, lineEndOf } from "../analysis/program/layout.js";
import { isLibraryFile } from "../analysis/program/packages.js";
import { exportsOf, resolved, symbolOf } from "../analysis/program/symbols.js";
import { closest, identifiersNamed, nameOf } from "../analysis/program/tree.js";
import { type Checker, isProjectFile } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { insert } from "../editing/edits.js";
import { quoteIn } from "../migrate/neverthrow.js";
import { type FileEdit, inFile } from "./fix.js";

/** Code to write in a file, and the edits that make it mean what it should. */
export interface Written {
  readonly text: string;
  readonly edits: readonly FileEdit[];
}

const importsIn = (file: TS.SourceFile): TS.ImportDeclaration[] => file.statements.filter(ts.isImportDeclaration);
const specifierOf = ({ moduleSpecifier }: TS.ImportDeclaration): string => (moduleSpecifier as TS.StringLiteral).text;

/** The path from one file to another, with an extension unless the file's own imports go without. */
function pathBetween(file: TS.SourceFile, target: TS.SourceFile): string {
  const [own] = importsIn(file)
    .map(specifierOf)
    .filter((one) => one.startsWith(".") && !one.endsWith(".json"));
  const path = relativePath(dirname(file.fileName), target.fileName).replace(/^(?!\.\.\/)/, "./");
  if (own !== undefined && /\.[cm]?tsx?$/.test(own)) return path;
  const hasExtension = own === undefined || /\.[cm]?jsx?$/.test(own);
  return path.replace(/(?:\.d)?\.([cm]?)tsx?$/, (_, kind: string) => (hasExtension || kind ? `.${kind}js` : ""));
}

function newImport(file: TS.SourceFile, clause: string, from: string): FileEdit {
  const last = importsIn(file).at(-1);
  const eol = lineEndOf(file);
  const quote = quoteIn(file);
  const line = `import ${clause} from ${quote}${from}${quote}${last?.getText().endsWith(";") === false ? "" : ";"}`;
  const first = file.statements.find((one) => !(ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression)));
  const restOfLine = last ? (/^[ \t]*\/\/[^\r\n]*/.exec(file.text.slice(last.end))?.[0].length ?? 0) : 0;
  const edit = last ? insert(last.end + restOfLine, eol + line) : insert(first?.getStart() ?? 0, line + eol);
  return { ...edit, fileName: file.fileName };
}

/** The name under which the module that `statement` imports exports `symbol`. */
function exportedBy(checker: Checker, statement: TS.ImportDeclaration, symbol: TS.Symbol): string | undefined {
  const module = checker.symbolAt(statement.moduleSpecifier);
  const exported = module ? checker.exportsOf(module).find(({ name }) => name === symbol.name) : undefined;
  return exported && resolved(checker, exported) === symbol ? exported.name : undefined;
}

/** A name for `symbol` that already stands for it at the top of `file`. */
function nameInScope(checker: Checker, file: TS.SourceFile, symbol: TS.Symbol): string | undefined {
  const [declaration] = checker.declarationsOf(symbol);
  const home = declaration?.getSourceFile();
  if (declaration && (home === file || (home && checker.isDefaultLibrary(home)))) return nameOf(declaration);
  for (const statement of importsIn(file)) {
    const { name, namedBindings } = statement.importClause ?? {};
    const names = [
      name,
      ...(namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements.map((one) => one.name) : []),
    ];
    const own = names.find((one) => one && symbolOf(checker, one) === symbol);
    if (own) return own.text;
    if (namedBindings && ts.isNamespaceImport(namedBindings) && exportedBy(checker, statement, symbol) !== undefined)
      return `${namedBindings.name.text}.${symbol.name}`;
  }
  return undefined;
}

/** Adds `specifier` to an import that has names in braces. */
function joining(statement: TS.ImportDeclaration, specifier: string): FileEdit | undefined {
  const bindings = statement.importClause?.namedBindings;
  const last = bindings && ts.isNamedImports(bindings) ? bindings.elements.at(-1) : undefined;
  return last && inFile(last, insert(last.end, `,${gapBefore(last)}${specifier}`));
}

/** Adds `name`, as a type, to an import of `from` that has braces, or else as an import of its own. */
function importing(file: TS.SourceFile, name: string, from: string, local = name): Written {
  const isTaken = (one: string): boolean =>
    identifiersNamed(file, one).some(
      ({ parent }) => !ts.isPropertyAccessExpression(parent) && !ts.isPropertyAssignment(parent),
    );
  if (isTaken(local)) return { text: `import(${quoteIn(file)}${from}${quoteIn(file)}).${name}`, edits: [] };
  const statement = importsIn(file).find((one) => specifierOf(one) === from);
  const specifier = name === local ? name : `${name} as ${local}`;
  const keyword = /^import\s+type\b/.test(statement?.getText() ?? "") ? "" : "type ";
  return {
    text: local,
    edits: [(statement && joining(statement, keyword + specifier)) ?? newImport(file, `type { ${specifier} }`, from)],
  };
}

/** A type that canfail exports. */
export function ofLibrary(checker: Checker, file: TS.SourceFile, name: string): Written {
  const statement = importsIn(file).find((one) => specifierOf(one) === "canfail");
  const module = statement && checker.symbolAt(statement.moduleSpecifier);
  const symbol = module && checker.exportsOf(module).find((one) => one.name === name);
  const text = symbol && nameInScope(checker, file, resolved(checker, symbol));
  return text === undefined ? importing(file, name, "canfail") : { text, edits: [] };
}

/** A function or a class of canfail, for code at `place`. */
export function libraryValue(checker: Checker, place: TS.Node, name: string): Written {
  const file = place.getSourceFile();
  const symbol = checker.resolveName(name, place);
  const [specifier] = symbol ? checker.declarationsOf(symbol) : [];
  const home = symbol && checker.declarationsOf(resolved(checker, symbol))[0]?.getSourceFile();
  const isTypeOnly = (node: TS.Node | undefined): boolean => /^(?:import\s+)?type\b/.test(node?.getText() ?? "");
  if (
    home &&
    isLibraryFile(home) &&
    !isTypeOnly(specifier) &&
    !isTypeOnly(specifier && closest(specifier, ts.isImportDeclaration))
  )
    return { text: name, edits: [] };
  const local = symbol ? `canfail${name.replace(/^./, (first) => first.toUpperCase())}` : name;
  if (symbol && checker.resolveName(local, place)) return { text: local, edits: [] };
  const imported = local === name ? name : `${name} as ${local}`;
  const statement = importsIn(file).find((one) => specifierOf(one) === "canfail" && !isTypeOnly(one));
  return {
    text: local,
    edits: [(statement && joining(statement, imported)) ?? newImport(file, `{ ${imported} }`, "canfail")],
  };
}

/** How `file` can name `symbol` in a type. One that its own file keeps private is exported. */
export function naming(checker: Checker, file: TS.SourceFile, symbol: TS.Symbol): Written | undefined {
  const text = nameInScope(checker, file, symbol);
  if (text !== undefined) return { text, edits: [] };
  const [declaration] = checker.declarationsOf(symbol);
  const home = declaration?.getSourceFile();
  const local = declaration && nameOf(declaration);
  if (!declaration || !home || local === undefined) return undefined;
  if (isLibraryFile(home)) return importing(file, local, "canfail");
  const known = importsIn(file).find((one) => exportedBy(checker, one, symbol) !== undefined);
  if (known) return importing(file, symbol.name, specifierOf(known), local);

  const exported = exportsOf(checker, home).get(symbol);
  const from = moduleOf(home.fileName) ?? pathBetween(file, home);
  if (exported !== undefined) return importing(file, exported, from, local);
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (!isProjectFile(home.fileName) || statement.parent !== home) return undefined;
  const imported = importing(file, local, from);
  // A factory and its type share a name, and must be exported together.
  const statements = checker
    .declarationsOf(symbol)
    .map((one) => (ts.isVariableDeclaration(one) ? one.parent.parent : one));
  const exports = statements.map((one) => ({ ...insert(one.getStart(), "export "), fileName: home.fileName }));
  return { ...imported, edits: [...imported.edits, ...exports] };
}
