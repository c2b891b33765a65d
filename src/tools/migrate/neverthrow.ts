/** One file, from neverthrow to canfail. */
import type * as TS from "typescript";
import { closest, isFunctionNode, walk } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, type Notice, replace } from "../editing/edits.js";
import { rewriteFunction } from "./functions.js";
import { Imports, namesNeverthrow } from "./imports.js";
import { noticeJson, rewriteMethod } from "./methods.js";
import { type Context, exportAt, isAccess, isNeverthrow, keyOf } from "./rewrite.js";
import { Style } from "../analysis/program/style.js";
import { DynamicImports, isTypedRequest } from "./dynamic-imports.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { rewriteAliasCall, rewritePattern } from "./aliases.js";
import { noticeDependency, noticeCleanup } from "./hazards.js";

const EXPORTS =
  /^(?:Result|ResultAsync|Ok|Err|ok|err|okAsync|errAsync|from(?:Promise|SafePromise|Throwable|AsyncThrowable)|safeTry)$/;

/** `extends X` is a value, though it stands in a node for types. */
const isInType = (node: TS.Node): boolean =>
  closest(node, (one) => !ts.isIdentifier(one) && !ts.isQualifiedName(one))?.kind !==
    ts.SyntaxKind.ExpressionWithTypeArguments &&
  (ts.isTypeNode(node.parent) || ts.isQualifiedName(node.parent));

export function migrateFile(
  checker: Checker,
  file: TS.SourceFile,
  isMigrated: Context["isMigrated"],
): { edits: Edit[]; notices: Notice[] } {
  const imports = new Imports(checker, file);
  const dynamic = new DynamicImports(checker, file);
  const locals = new Set([...imports.specifiers.keys()].map((specifier) => specifier.name.text));
  const notices: Notice[] = [];
  const noting =
    (isBlocking: boolean) =>
    (node: TS.Node, text: string): Edit[] => {
      notices.push({ node, text, isBlocking });
      return [];
    };
  const context: Context = {
    checker,
    style: new Style(checker, file),
    name: (exported) => imports.nameFor(exported),
    notice: noting(false),
    block: noting(true),
    isMigrated,
  };

  /** The export that an expression names: by its import, or as `nt.ok`. */
  function exportOf(node: TS.Node): string | undefined {
    if (isAccess(node)) return EXPORTS.test(keyOf(node).text) ? exportAt(checker, keyOf(node)) : undefined;
    const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (!ts.isIdentifier(node) || isMemberName) return undefined;
    return (locals.has(node.text) ? exportAt(checker, node) : undefined) ?? dynamic.exportAt(node);
  }

  const edits: Edit[] = [];
  walk(file, (node) => {
    if (ts.isImportDeclaration(node) || dynamic.takesApart(node)) return false;
    if (ts.isExportDeclaration(node)) {
      const clause = node.moduleSpecifier ? undefined : node.exportClause;
      for (const one of clause && ts.isNamedExports(clause) ? clause.elements : [])
        imports.keep((one.propertyName ?? one.name).text);
      return false;
    }
    if (isTypedRequest(node) || (namesNeverthrow(node) && ts.isImportTypeNode(node.parent.parent)))
      edits.push(replace(node, node.getText().replace("neverthrow", "canfail")));
    else if (namesNeverthrow(node) && /^require\b|[mM]ock|Actual/.test(node.parent.getText()))
      context.notice(node, "This names neverthrow at run time, and was left alone.");
    if (ts.isCallExpression(node)) {
      noticeJson(context, node);
      noticeDependency(context, node);
      if (dynamic.exportAt(node.expression) === undefined) edits.push(...rewriteAliasCall(context, node));
    }
    if (isFunctionNode(node) && node.asteriskToken) noticeCleanup(context, node);
    if (
      ts.isVariableDeclaration(node) &&
      ts.isObjectBindingPattern(node.name) &&
      node.initializer &&
      !dynamic.takesApart(node.name)
    ) {
      const holder = exportOf(node.initializer);
      const isModule =
        ts.isIdentifier(node.initializer) &&
        declarationsAt(checker, node.initializer).some((one) => ts.isSourceFile(one) && isNeverthrow(one));
      if (isModule || holder?.startsWith("Result")) {
        edits.push(...rewritePattern(dynamic.contextFor(context, node.initializer), node, holder));
        return false;
      }
    }

    const owner = isAccess(node) ? exportOf(node.expression) : undefined;
    const exported = owner?.startsWith("Result") && isAccess(node) ? `${owner}.${keyOf(node).text}` : exportOf(node);
    if (exported === undefined) {
      if (isAccess(node)) edits.push(...rewriteMethod(context, node));
    } else if (ts.isIdentifier(node) && isInType(node)) {
      imports.keep(node.text);
      if (ts.isTypeQueryNode(node.parent) && exported.endsWith("Async") && exported !== "ResultAsync")
        edits.push(...rewriteFunction(context, node, exported));
    } else {
      const rewritten = rewriteFunction(dynamic.contextFor(context, node), node, exported);
      const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
      edits.push(
        ...rewritten.map((edit) =>
          isShorthand && edit.text !== node.getText() ? { ...edit, text: `${node.getText()}: ${edit.text}` } : edit,
        ),
      );
    }
    return exported === undefined;
  });
  return { edits: imports.renaming([...dynamic.edits(context), ...imports.edits(context), ...edits]), notices };
}
