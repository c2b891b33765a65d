/**
 * The compiler's tests and constants, under the names that TypeScript 5 and 6 give them. The numbers behind them differ
 * between versions, so they are taken from the compiler in use. One compiler is in use at a time.
 */
import type * as TS from "typescript";

// prettier-ignore
const NAMES = [
  "SyntaxKind", "TypeFlags", "SymbolFlags", "ModifierFlags", "NodeFlags", "getCombinedModifierFlags", "getNameOfDeclaration",
  "isAccessor", "isArrayBindingPattern", "isArrayLiteralExpression", "isArrowFunction", "isAssertionExpression",
  "isAwaitExpression", "isBinaryExpression", "isBindingElement", "isBlock", "isCallExpression", "isClassDeclaration",
  "isClassLike", "isConditionalExpression", "isConstructorDeclaration", "isElementAccessExpression",
  "isExportAssignment", "isExportDeclaration", "isExportSpecifier", "isExpression", "isExpressionStatement",
  "isForOfStatement", "isForStatement", "isFunctionDeclaration", "isFunctionLike", "isIdentifier",
  "isImportDeclaration", "isImportSpecifier", "isImportTypeNode", "isIndexedAccessTypeNode", "isInterfaceDeclaration",
  "isLeftHandSideExpression", "isMemberName", "isMethodDeclaration", "isModuleBlock", "isNamedExports", "isNamedImports",
  "isNamespaceImport", "isNewExpression", "isNonNullExpression", "isNumericLiteral", "isObjectBindingPattern",
  "isObjectLiteralExpression", "isParameter", "isParenthesizedExpression", "isPrivateIdentifier",
  "isPropertyAccessExpression", "isPropertyAssignment", "isPropertyDeclaration", "isQualifiedName", "isReturnStatement",
  "isSatisfiesExpression", "isShorthandPropertyAssignment", "isSourceFile", "isSpreadAssignment", "isSpreadElement",
  "isStringLiteral", "isStringLiteralLike", "isTaggedTemplateExpression", "isTemplateExpression", "isThrowStatement", "isTryStatement",
  "isTypeAliasDeclaration", "isTypeNode", "isTypeQueryNode", "isTypeReferenceNode", "isVariableDeclaration",
  "isVariableStatement", "isYieldExpression", "isCaseClause", "isIfStatement", "isSwitchStatement", "isPrefixUnaryExpression",
  "isModuleDeclaration", "isGetAccessorDeclaration", "isSetAccessorDeclaration", "isJsxExpression", "isJsxAttribute",
  "isComputedPropertyName", "isDecorator", "isEnumMember", "isTemplateSpan", "isCatchClause", "isForInStatement",
  "isExpressionWithTypeArguments", "isClassStaticBlockDeclaration", "isLiteralTypeNode", "isImportClause",
] as const;

export type Syntax = Pick<typeof TS, (typeof NAMES)[number]>;

const NATIVE_NAMES: Partial<Record<string, string>> = {
  isAccessor: "isAccessorDeclaration",
  isClassLike: "isClassLikeDeclaration",
  isParameter: "isParameterDeclaration",
  isStringLiteralLike: "isStringLiteralLikeNode",
};

export const ts = {} as Syntax;

/** Fills {@link ts} from a compiler's exports, and gives the names that it lacks. */
export function useSyntax(exported: object): string[] {
  const find = (name: string): unknown =>
    Reflect.get(exported, name) ?? Reflect.get(exported, NATIVE_NAMES[name] ?? name);
  Object.assign(ts, Object.fromEntries(NAMES.map((name) => [name, find(name)])));
  return NAMES.filter((name) => find(name) === undefined);
}

/** The kinds of symbol that a name may be, as a value or as a type. */
export const flagsFor = (meaning: "type" | undefined): number =>
  (meaning ? ts.SymbolFlags.Type | ts.SymbolFlags.Namespace : ts.SymbolFlags.Value) | ts.SymbolFlags.Alias;

/** How a file's first import is resolved tells how another would be. */
export const firstSpecifierIn = (file: TS.SourceFile): TS.StringLiteral | undefined =>
  file.statements.find(ts.isImportDeclaration)?.moduleSpecifier as TS.StringLiteral | undefined;
