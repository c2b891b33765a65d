/** A file's imports and re-exports of neverthrow, directly or through a module of its own. */
import type * as TS from "typescript";
import { identifiersNamed } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, insert, replace } from "../editing/edits.js";
import { type Context, exportAt } from "./rewrite.js";

type Specifier = TS.ImportSpecifier | TS.ExportSpecifier;

const TYPES = new Set(["Result", "Ok", "Err"]);
/** The exports that canfail has under the same name, with the same meaning. */
const SHARED = new Set([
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

const isTypeOnly = (specifier: Specifier): boolean =>
  specifier.isTypeOnly || /^(?:import|export)\s+type\b/.test(statementOf(specifier).getText());

function statementOf(node: TS.Node): TS.Node {
  return ts.isSourceFile(node.parent) ? node : statementOf(node.parent);
}

/** Removes some specifiers of a list, with their commas; or the statement, if that is all of them. */
function removal(list: readonly Specifier[], removed: readonly Specifier[]): Edit[] {
  const [first] = removed;
  if (!first) return [];
  const { text } = first.getSourceFile();
  const after = (position: number, pattern: RegExp): number =>
    position + (pattern.exec(text.slice(position, position + 200))?.[0].length ?? 0);
  if (removed.length === list.length)
    return [{ start: statementOf(first).getStart(), end: after(statementOf(first).end, /^[ \t]*\r?\n/), text: "" }];
  const lastKept = list.findLast((one) => !removed.includes(one));
  return removed.map((one) => {
    const previous = list[list.indexOf(one) - 1];
    const isTrailing =
      previous && lastKept && one.pos > lastKept.pos && /^,\s*$/.test(text.slice(previous.end, one.getStart()));
    return isTrailing
      ? { start: previous.end, end: one.end, text: "" }
      : { start: one.getStart(), end: after(one.end, /^\s*,\s*(?=\w|\/)|^\s*,/), text: "" };
  });
}

export class Imports {
  /** Each imported name of neverthrow's, with the export that it stands for. */
  readonly specifiers = new Map<TS.ImportSpecifier, string>();
  private readonly used = new Set<Specifier>();
  private readonly added = new Map<string, string>();
  /** The `nt` of `import * as nt from "neverthrow"`. */
  private readonly namespace: string | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly file: TS.SourceFile,
  ) {
    for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      if (
        bindings &&
        ts.isNamespaceImport(bindings) &&
        namesNeverthrow(moduleSpecifier) &&
        !/^type\b/.test(importClause.getText())
      )
        this.namespace = bindings.name.text;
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
    const isTaken = (name: string): boolean =>
      typeOnly?.name.text !== name &&
      identifiersNamed(this.file, name).some(
        ({ parent }) =>
          !ts.isPropertyAccessExpression(parent) && !ts.isPropertyAssignment(parent) && !ts.isQualifiedName(parent),
      );
    let local = this.added.get(exported) ?? exported;
    for (let n = 1; !this.added.has(exported) && isTaken(local); n++)
      local = `${exported}${exported === "all" ? "Results" : "Result"}${n > 1 ? n : ""}`;
    this.added.set(exported, local);
    return local;
  }

  /** To be called last, once every rewrite has asked for its names. */
  edits({ quote, notice }: Context): Edit[] {
    const wanted = [...this.added]
      .map(([name, local]) => (TYPES.has(name) ? "type " : "") + (name === local ? name : `${name} as ${local}`))
      .sort();
    const edits: Edit[] = [];
    const asType = (specifier: Specifier, exported: string): Edit[] =>
      TYPES.has(exported) && !isTypeOnly(specifier) ? [insert(specifier.getStart(), "type ")] : [];

    for (const statement of this.file.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const from = statement.moduleSpecifier;
      const clause = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
      const list: Specifier[] =
        clause && (ts.isNamedImports(clause) || ts.isNamedExports(clause)) ? [...clause.elements] : [];
      const removed: Specifier[] = [];
      for (const specifier of list) {
        const exported = ts.isImportSpecifier(specifier)
          ? this.specifiers.get(specifier)
          : exportAt(this.checker, specifier.name);
        if (exported === undefined) continue;
        const isKept = ts.isImportSpecifier(specifier)
          ? this.used.has(specifier) && !this.added.has(exported)
          : SHARED.has(exported);
        if (isKept) edits.push(...asType(specifier, exported));
        else removed.push(specifier);
        if (!isKept && ts.isExportSpecifier(specifier))
          notice(
            specifier,
            `canfail has no ${exported} of this meaning, so it is no longer exported. Its uses in this project were rewritten.`,
          );
      }
      if (namesNeverthrow(from)) edits.push(replace(from, from.getText().replace("neverthrow", "canfail")));
      if (ts.isImportDeclaration(statement) && statement.importClause?.name && namesNeverthrow(from))
        notice(statement, "canfail has no default export: import it with `* as`.");

      const last = list.at(-1);
      if (
        wanted.length > 0 &&
        last &&
        ts.isImportSpecifier(last) &&
        namesNeverthrow(from) &&
        !/^import\s+type\b/.test(statement.getText())
      ) {
        const gap = /\r?\n[ \t]*$/.exec(this.file.text.slice(last.pos, last.getStart()))?.[0] ?? " ";
        const names = wanted.splice(0).join(`,${gap}`);
        const freed = removed.shift();
        edits.push(freed ? replace(freed, names) : insert(last.end, `,${gap}${names}`));
      }
      edits.push(...removal(list, removed));
    }

    const anchor = this.file.statements.find(ts.isImportDeclaration);
    if (wanted.length > 0 && anchor) {
      const end = `${anchor.getText().endsWith(";") ? ";" : ""}${this.file.text.includes("\r\n") ? "\r\n" : "\n"}`;
      edits.push(insert(anchor.getStart(), `import { ${wanted.join(", ")} } from ${quote}canfail${quote}${end}`));
    }
    return edits;
  }
}
