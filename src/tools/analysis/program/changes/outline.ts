/** A file as plain data, cut into the pieces that an edit can change apart: its statements, and each name that it imports. */
import type * as TS from "typescript";
import { ts } from "../../../compiler/syntax.js";
import { assignmentTo } from "../assignments.js";
import { memberNamedBy, nameSuppliedBy, suppliedMembersIn } from "../project-index.js";
import { hasModifier, isFunctionNode, isMemberAccess, nameOf, rootOf, unwrap, walk } from "../tree.js";

/** Stands for every export of a module. */
export const EVERY = "*";

export interface Import {
  /** The place of the module's name in `Outline.specifiers`. */
  readonly specifier: number;
  readonly name: string;
}

export interface Piece {
  /** With the comments before it, which may hold a `@throws` or a pragma. */
  readonly text: string;
  readonly declares: readonly string[];
  readonly exports: readonly string[];
  readonly imports: readonly Import[];
  /** Every identifier in it, whatever that stands for. */
  readonly mentions: ReadonlySet<string>;
  /** The names that it takes from objects. */
  readonly members: ReadonlySet<string>;
  /** The members of its classes and objects, and those that it assigns to. */
  readonly supplies: readonly { readonly name: string; readonly isAccessor: boolean; readonly isAssigned: boolean }[];
  /** The `a` of each `a = value` and `a.name = value`. */
  readonly assigns: readonly string[];
  /** An alias exports a name of its own file, as `export { a }` and `export default a` do. */
  readonly kind: "import" | "alias" | "variable" | "class" | "declaration" | "global" | "statement";
}

export interface Outline {
  readonly pieces: readonly Piece[];
  readonly specifiers: readonly TS.Node[];
}

const NOTHING = {
  declares: [],
  exports: [],
  imports: [],
  mentions: new Set<string>(),
  members: new Set<string>(),
  supplies: [],
  assigns: [],
};

function boundNames(name: TS.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((one) =>
    ts.isBindingElement(one) && (one.name as unknown) ? boundNames(one.name) : [],
  );
}

/** Those of each `var` inside a statement, which the whole file can name. */
function hoistedFrom(statement: TS.Statement): string[] {
  const names: string[] = [];
  walk(statement, (node) => {
    const isVar =
      ts.isVariableDeclaration(node) &&
      !ts.isCatchClause(node.parent) &&
      !(node.parent.flags & ts.NodeFlags.BlockScoped);
    if (isVar) names.push(...boundNames(node.name));
    return !ts.isExpression(node);
  });
  return names;
}

function declaredBy(statement: TS.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  const name = nameOf(statement);
  return name === undefined ? hoistedFrom(statement) : [name];
}

function kindOf(statement: TS.Statement): Piece["kind"] {
  if (ts.isModuleDeclaration(statement))
    return ts.isStringLiteral(statement.name) || statement.name.text === "global" ? "global" : "statement";
  if (ts.isClassDeclaration(statement)) return "class";
  if (ts.isExportAssignment(statement) && ts.isIdentifier(statement.expression)) return "alias";
  if (ts.isVariableStatement(statement)) {
    const isFunction = ({ initializer }: TS.VariableDeclaration): boolean =>
      initializer !== undefined && isFunctionNode(unwrap(initializer));
    const { declarations, flags } = statement.declarationList;
    return flags & ts.NodeFlags.Const && declarations.every(isFunction) ? "declaration" : "variable";
  }
  const isPlain =
    ts.isFunctionDeclaration(statement) || ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement);
  return isPlain ? "declaration" : "statement";
}

function exportedBy(statement: TS.Statement, declares: readonly string[]): readonly string[] {
  if (ts.isExportAssignment(statement)) return [statement.isExportEquals ? EVERY : "default"];
  if (!hasModifier(statement, ts.ModifierFlags.Export)) return [];
  return hasModifier(statement, ts.ModifierFlags.Default) ? ["default"] : declares;
}

/** The name of a module inside a statement: in `import()`, in `import name = require()`, and in `declare module` or its imports. */
function isInlineSpecifier(node: TS.Node): boolean {
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  if (ts.isModuleDeclaration(parent) || ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return true;
  if (ts.isCallExpression(parent)) return parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  return parent.kind === ts.SyntaxKind.ExternalModuleReference || ts.isImportTypeNode(parent.parent);
}

class Outliner {
  readonly specifiers: TS.Node[] = [];

  constructor(private readonly file: TS.SourceFile) {}

  piecesOf(statement: TS.Statement): Piece[] {
    const text = this.file.text.slice(statement.pos, statement.end);
    if (ts.isImportDeclaration(statement)) return this.ofImport(statement, text);
    if (ts.isExportDeclaration(statement)) return this.ofExport(statement, text);
    const [mentions, members, imports] = [new Set<string>(), new Set<string>(), [] as Import[]];
    const assigns = new Set<string>();
    walk(statement, (node) => {
      // A member may be named in quotes.
      if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) mentions.add(node.text);
      const member = memberNamedBy(node);
      if (member !== undefined) members.add(member);
      const written = (ts.isIdentifier(node) || isMemberAccess(node)) && assignmentTo(node) ? rootOf(node) : undefined;
      if (written && ts.isIdentifier(written)) assigns.add(written.text);
      if (isInlineSpecifier(node)) imports.push({ specifier: this.specifiers.push(node) - 1, name: EVERY });
    });
    const declares = declaredBy(statement);
    const supplies = suppliedMembersIn(statement).map((one) => ({
      name: nameSuppliedBy(one) ?? "",
      isAccessor: ts.isAccessor(one),
      isAssigned: isMemberAccess(one),
    }));
    return [
      {
        text,
        declares,
        exports: exportedBy(statement, declares),
        imports,
        mentions,
        members,
        supplies,
        assigns: [...assigns],
        kind: kindOf(statement),
      },
    ];
  }

  private ofImport({ importClause, moduleSpecifier }: TS.ImportDeclaration, text: string): Piece[] {
    const specifier = this.specifiers.push(moduleSpecifier) - 1;
    const { name, namedBindings } = importClause ?? {};
    const names: [local: string, imported: string][] = name ? [[name.text, "default"]] : [];
    if (namedBindings && ts.isNamespaceImport(namedBindings)) names.push([namedBindings.name.text, EVERY]);
    else
      for (const one of namedBindings?.elements ?? []) names.push([one.name.text, (one.propertyName ?? one.name).text]);
    return names.map(([local, imported]) => ({
      ...NOTHING,
      kind: "import",
      text,
      declares: [local],
      imports: [{ specifier, name: imported }],
    }));
  }

  private ofExport({ exportClause, moduleSpecifier }: TS.ExportDeclaration, text: string): Piece[] {
    const specifier = moduleSpecifier && this.specifiers.push(moduleSpecifier) - 1;
    const names: [exported: string, source: string][] =
      exportClause && ts.isNamedExports(exportClause)
        ? exportClause.elements.map((one) => [one.name.text, (one.propertyName ?? one.name).text])
        : [[exportClause?.name.text ?? EVERY, EVERY]];
    return names.map(([exported, source]) =>
      specifier === undefined
        ? { ...NOTHING, kind: "alias", text, exports: [exported], mentions: new Set([source]) }
        : {
            ...NOTHING,
            kind: "import",
            text,
            exports: [exported],
            imports: [{ specifier, name: source }],
          },
    );
  }
}

export function outlineOf(file: TS.SourceFile): Outline {
  const outliner = new Outliner(file);
  return { pieces: file.statements.flatMap((one) => outliner.piecesOf(one)), specifiers: outliner.specifiers };
}
