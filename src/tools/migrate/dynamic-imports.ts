/** What a file takes from `await import("neverthrow")`. It stays as lazy as it was, so its new names come from there too. */
import type * as TS from "typescript";
import { declarationsAt, declarationsOfMember } from "../analysis/program/symbols.js";
import { closest, fieldReadBy, unwrap, walk } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import type { Edit } from "../editing/edits.js";
import { isFreeIn } from "../editing/names.js";
import { nameFor, namesNeverthrow, SHARED, TYPES } from "./imports.js";
import { changingNames } from "./name-lists.js";
import { type Context, isAccess, isNeverthrow } from "./rewrite.js";

/** The specifier of `import("neverthrow")`, or of `import lib = require("neverthrow")`. Either has the module's types. */
export const isTypedRequest = (node: TS.Node): boolean =>
  namesNeverthrow(node) &&
  (node.parent.kind === ts.SyntaxKind.ExternalModuleReference ||
    (ts.isCallExpression(node.parent) && node.parent.expression.kind === ts.SyntaxKind.ImportKeyword));

export class DynamicImports {
  /** For each pattern that takes the module apart, the name of each export that it is to give. */
  private readonly patterns = new Map<TS.ObjectBindingPattern, Map<string, string>>();
  private readonly locals = new Set<string>();
  private isUsed = false;

  constructor(
    private readonly checker: Checker,
    private readonly file: TS.SourceFile,
  ) {
    if (!/\b(?:import|require)\s*\(\s*["'`]neverthrow/.test(file.text)) return;
    this.isUsed = true;
    const isExport = (element: TS.BindingElement): boolean =>
      ts.isIdentifier(element.name) &&
      !element.dotDotDotToken &&
      declarationsOfMember(checker, element).some((one) => isNeverthrow(one) && this.isTopLevel(one));
    walk(file, (node) => {
      if (!ts.isObjectBindingPattern(node) || node.elements.length === 0 || !node.elements.every(isExport)) return;
      if (this.isStatic((node.parent as TS.VariableDeclaration).initializer)) return;
      this.patterns.set(node, new Map());
      for (const { name } of node.elements) this.locals.add(name.getText());
    });
  }

  takesApart(node: TS.Node): boolean {
    return this.patterns.has(node as TS.ObjectBindingPattern);
  }

  /** The export that a name of such a pattern stands for. */
  exportAt(node: TS.Node): string | undefined {
    const element = this.elementOf(node);
    return element && fieldReadBy(element);
  }

  /** `context`, for the rewrite of `node`. */
  contextFor(context: Context, node: TS.Node): Context {
    let holder = node;
    // Down from `lib.Result.combine` to `lib`.
    while (isAccess(holder) && !this.isModule(holder)) holder = holder.expression;
    const pattern = this.elementOf(holder)?.parent as TS.ObjectBindingPattern | undefined;
    if (!pattern && (holder === node || !this.isModule(holder) || this.isStatic(holder))) return context;
    const valueName = (exported: string): string =>
      pattern
        ? this.nameIn(pattern, exported)
        : `${holder.getText().replace(/(?<=["'`])neverthrow/, "canfail")}.${exported}`;
    return { ...context, name: (exported) => (TYPES.has(exported) ? context.name : valueName)(exported) };
  }

  /** To be called last, once every rewrite has asked for its names. */
  edits({ style }: Context): Edit[] {
    return [...this.patterns].flatMap(([{ elements }, wanted]) => {
      const stay = elements.filter((one) => wanted.get(fieldReadBy(one) ?? "") === one.name.getText());
      const added = [...wanted]
        .filter(([exported]) => !stay.some((one) => fieldReadBy(one) === exported))
        .map(([exported, local]) => (exported === local ? local : `${exported}: ${local}`));
      return changingNames(style, elements, new Map(stay.map((one) => [one, one.getText()])), added);
    });
  }

  private nameIn(pattern: TS.ObjectBindingPattern, exported: string): string {
    const wanted = this.patterns.get(pattern);
    // Two patterns may be in one scope.
    const given = [...this.patterns.values()].flatMap((names) => [...names.values()]);
    const isFree = (name: string): boolean => isFreeIn(this.file, name) && !given.includes(name);
    const own = SHARED.has(exported) ? pattern.elements.find((one) => fieldReadBy(one) === exported) : undefined;
    const local = wanted?.get(exported) ?? own?.name.getText() ?? nameFor(exported, isFree);
    wanted?.set(exported, local);
    return local;
  }

  private elementOf(node: TS.Node): TS.BindingElement | undefined {
    if (!ts.isIdentifier(node) || !this.locals.has(node.text)) return undefined;
    return declarationsAt(this.checker, node)
      .filter(ts.isBindingElement)
      .find(({ parent }) => this.takesApart(parent));
  }

  private isTopLevel(declaration: TS.Node): boolean {
    return !closest(declaration.parent, (one) => ts.isModuleBlock(one) || ts.isClassLike(one));
  }

  private isModule(node: TS.Node): boolean {
    return this.isUsed && this.checker.property(this.checker.typeAt(node), "errAsync") !== undefined;
  }

  /** Whether it is the name of an `import * as`. */
  private isStatic(node: TS.Node | undefined): boolean {
    const name = node && unwrap(node as TS.Expression);
    const symbol = name && ts.isIdentifier(name) ? this.checker.symbolAt(name) : undefined;
    return (
      symbol !== undefined && this.checker.declarationsOf(symbol).some((one) => closest(one, ts.isImportDeclaration))
    );
  }
}
