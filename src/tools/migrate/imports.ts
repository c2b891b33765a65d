/** A file's imports and re-exports of neverthrow, directly or through a module of its own. */
import type * as TS from "typescript";
import { commentsIn } from "../analysis/program/comments.js";
import { endOfMatch, lineEndOf } from "../analysis/program/layout.js";
import type { Style } from "../analysis/program/style.js";
import { localSymbolOf } from "../analysis/program/symbols.js";
import { identifiersNamed } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, insert, replace } from "../editing/edits.js";
import { isTypeImport, newImport, ownEndOf } from "../editing/import-lines.js";
import { compareNames } from "../editing/lists.js";
import { isFreeIn } from "../editing/names.js";
import { changingNames } from "./name-lists.js";
import { type Context, exportAt } from "./rewrite.js";

type Specifier = TS.ImportSpecifier | TS.ExportSpecifier;

export const TYPES = new Set(["Result", "Ok", "Err"]);
/** The exports that canfail has under the same name, with the same meaning. */
export const SHARED = new Set([
  ...TYPES,
  "ResultAsync",
  "ok",
  "err",
  "fromPromise",
  "fromSafePromise",
  "fromAsyncThrowable",
  "safeTry",
]);

export const namesNeverthrow = (node: TS.Node | undefined): node is TS.StringLiteral =>
  node !== undefined && ts.isStringLiteralLike(node) && node.text === "neverthrow";

const statementOf = (node: TS.Node): TS.Node => (ts.isSourceFile(node.parent) ? node : statementOf(node.parent));

const isTypeOnly = (specifier: Specifier): boolean => specifier.isTypeOnly || isTypeImport(statementOf(specifier));

/** Their texts, with the end of the line after one that needs it. */
function commentsWithin(node: TS.Node, start: number, end: number): string[] {
  const file = node.getSourceFile();
  return commentsIn(file)
    .filter((one) => one.start >= start && one.end <= end)
    .map((one) => file.text.slice(one.start, one.end) + (one.isBlock ? "" : lineEndOf(file)));
}

/** The whole statement, less its comments. */
function removing(statement: TS.Node): Edit {
  const file = statement.getSourceFile();
  const start = statement.getStart();
  const comments = commentsWithin(statement, start, ownEndOf(statement));
  const end = endOfMatch(file.text, ownEndOf(statement), /[ \t]*(?:\r?\n)?/);
  return { start, end, text: comments.map((one) => (one.endsWith("\n") ? one : one + lineEndOf(file))).join("") };
}

/** canfail has no default export, so `import lib, { ok }` becomes `import * as lib`, and an import of its own for `ok`. */
function withoutDefault({ importClause: clause }: TS.ImportDeclaration, style: Style, keepsBraces: boolean): Edit[] {
  if (!clause?.name) return [];
  const star = insert(clause.name.getStart(), "* as ");
  if (!clause.namedBindings) return [star];
  const next = ` from ${style.quoted("canfail")}${style.end}${lineEndOf(clause.getSourceFile())}import `;
  const end = keepsBraces ? clause.namedBindings.getStart() : clause.end;
  const comments = commentsWithin(clause, clause.name.end, end).join(" ");
  return [star, { start: clause.name.end, end, text: (comments && ` ${comments}`) + (keepsBraces ? next : "") }];
}

/** A name for an export of canfail. */
export function nameFor(exported: string, isFree: (name: string) => boolean): string {
  let local = exported;
  for (let n = 1; !isFree(local); n++)
    local = `${exported}${exported === "all" ? "Results" : "Result"}${n > 1 ? n : ""}`;
  return local;
}

export class Imports {
  /** Each imported name of neverthrow's, with the export that it stands for. */
  readonly specifiers = new Map<TS.ImportSpecifier, string>();
  private readonly used = new Set<Specifier>();
  private readonly added = new Map<string, string>();
  /** The `nt` of `import * as nt from "neverthrow"`. */
  private readonly namespace: string | undefined;
  /** That name, if it is `neverthrow`. */
  private readonly renamed: TS.Identifier | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly file: TS.SourceFile,
  ) {
    for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const whole = bindings && ts.isNamespaceImport(bindings) ? bindings.name : importClause?.name;
      if (whole && namesNeverthrow(moduleSpecifier)) {
        if (whole.text === "neverthrow" && identifiersNamed(file, "canfail").length === 0) this.renamed = whole;
        if (!isTypeImport(statementOf(whole))) this.namespace = this.renamed === whole ? "canfail" : whole.text;
      }
      for (const specifier of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
        const exported = exportAt(checker, specifier.name);
        if (exported !== undefined) this.specifiers.set(specifier, exported);
      }
    }
  }

  keep(local: string): void {
    for (const [specifier, exported] of this.specifiers)
      if (specifier.name.text === local && SHARED.has(exported)) this.used.add(specifier);
  }

  /** `isType` says that a type-only import will do. */
  nameFor(exported: string, isType = TYPES.has(exported)): string {
    const [specifier] =
      [...this.specifiers].find(
        ([one, name]) => name === exported && SHARED.has(name) && (isType || !isTypeOnly(one)),
      ) ?? [];
    if (specifier) {
      this.used.add(specifier);
      return specifier.name.text;
    }
    if (this.namespace !== undefined) return `${this.namespace}.${exported}`;
    const typeOnly = [...this.specifiers].find(([one, name]) => name === exported && isTypeOnly(one))?.[0];
    const local =
      this.added.get(exported) ??
      nameFor(exported, (name) => name === typeOnly?.name.text || isFreeIn(this.file, name));
    this.added.set(exported, local);
    return local;
  }

  /** With `import * as neverthrow`, each use of that name is renamed, in `edits` too. */
  renaming(edits: readonly Edit[]): Edit[] {
    if (!this.renamed) return [...edits];
    const symbol = this.checker.symbolAt(this.renamed);
    const uses = identifiersNamed(this.file, "neverthrow").flatMap((use) => {
      const { parent } = use;
      if (ts.isExportSpecifier(parent))
        return parent.name === use && parent.propertyName
          ? []
          : replace(use, parent.propertyName ? "canfail" : "canfail as neverthrow");
      if (localSymbolOf(this.checker, use) !== symbol) return [];
      return replace(use, ts.isShorthandPropertyAssignment(parent) ? "neverthrow: canfail" : "canfail");
    });
    const rewrites = edits.map((edit) => ({ ...edit, text: edit.text.replace(/\bneverthrow(?=\.\w)/g, "canfail") }));
    return [...rewrites, ...uses];
  }

  /** The text of each specifier that stays. */
  private kept(list: readonly Specifier[], { notice }: Context): Map<TS.Node, string> {
    const kept = new Map<TS.Node, string>();
    for (const specifier of list) {
      const isImport = ts.isImportSpecifier(specifier);
      const exported = isImport ? this.specifiers.get(specifier) : exportAt(this.checker, specifier.name);
      const isType = exported !== undefined && TYPES.has(exported) && !isTypeOnly(specifier);
      if (
        exported === undefined ||
        (isImport ? this.used.has(specifier) && !this.added.has(exported) : SHARED.has(exported))
      )
        kept.set(specifier, (isType ? "type " : "") + specifier.getText());
      else if (!isImport)
        notice(
          specifier,
          `canfail has no ${exported} of this meaning, so it is no longer exported. Its uses in this project were rewritten.`,
        );
    }
    return kept;
  }

  /** To be called last, once every rewrite has asked for its names. */
  edits(context: Context): Edit[] {
    const { style } = context;
    const wanted = [...this.added]
      .map(([name, local]) => (TYPES.has(name) ? "type " : "") + (name === local ? name : `${name} as ${local}`))
      .sort(compareNames);
    const edits: Edit[] = [];
    for (const statement of this.file.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const isImport = ts.isImportDeclaration(statement);
      const from = [statement.moduleSpecifier].find(namesNeverthrow);
      const clause = isImport ? statement.importClause?.namedBindings : statement.exportClause;
      const list = clause && (ts.isNamedImports(clause) || ts.isNamedExports(clause)) ? clause.elements : [];
      const kept = this.kept(list, context);
      const added = isImport && from && list.length > 0 && !isTypeImport(statement) ? wanted.splice(0) : [];
      const isEmptied = list.length > 0 && kept.size + added.length === 0;
      const ownName = isImport ? statement.importClause?.name : undefined;
      if (isEmptied && !ownName) edits.push(removing(statement));
      else if (isEmptied && !from) edits.push({ start: ownName?.end ?? 0, end: clause?.end ?? 0, text: "" });
      else if (!isEmptied) edits.push(...changingNames(style, list, kept, added));
      if (from) edits.push(replace(from, from.getText().replace("neverthrow", "canfail")));
      if (from && isImport) edits.push(...withoutDefault(statement, style, !isEmptied));
    }
    if (wanted.length === 0) return edits;
    const line = newImport(this.file, style, { keyword: "import", names: wanted, specifier: "canfail" });
    // The import that it would follow may be about to go.
    const gone = edits.find(({ start, end }) => start < line.start && line.start <= end);
    return [...edits, gone ? insert(gone.start, line.text.trim() + lineEndOf(this.file)) : line];
  }
}
