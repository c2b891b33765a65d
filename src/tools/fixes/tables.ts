/** Mending the tags that a handling call names. */
import type * as TS from "typescript";
import { listOf } from "../../support/text.js";
import type { Explanation, Table } from "../analysis/diagnosis/explanation.js";
import { afterLastComments, indentOf, lineEndOf } from "../analysis/program/layout.js";
import { Style } from "../analysis/program/style.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { unwrap } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { type Edit, insert, replace } from "../editing/edits.js";
import { addingItems } from "../editing/lists.js";
import { type FileEdit, type Fix, inFile } from "./fix.js";
import { libraryValue } from "./imports.js";
import { asKey, throwingStub } from "./stubs.js";

function literalOf(checker: Checker, table: TS.Expression): TS.ObjectLiteralExpression | undefined {
  const node = unwrap(table);
  const value = ts.isIdentifier(node)
    ? declarationsAt(checker, node).find(ts.isVariableDeclaration)?.initializer
    : node;
  return [value && unwrap(value)].find((one) => one !== undefined && ts.isObjectLiteralExpression(one));
}

/** Adds `cases` to a table. One on a single line is spread over several, unless it has comments, as it would grow too long. */
function withCases(style: Style, literal: TS.ObjectLiteralExpression, cases: (indent: string) => string[]): Edit {
  const file = literal.getSourceFile();
  const [first] = literal.properties;
  const isOneLine = !/\n|\/\*/.test(literal.getText());
  if (first && !isOneLine) return addingItems(first, literal.properties, cases(indentOf(first)));
  const [outer, inner] = [indentOf(literal), indentOf(literal) + style.indent];
  const lines = [...literal.properties.map((one) => one.getText()), ...cases(inner)];
  const text = lines.map((line) => `${lineEndOf(file)}${inner}${line},`).join("");
  return isOneLine
    ? replace(literal, `{${text}${lineEndOf(file)}${outer}}`)
    : insert(afterLastComments(file.text, literal.getStart() + 1), text);
}

/** The same fix with each kind of stub, the gentlest first. A plain value is never made up, nor is the error sent on as one. */
export function addingCases(checker: Checker, { node, missing, givesResults }: Table): Fix[] {
  const literal = literalOf(checker, node);
  if (!literal || missing.length === 0) return [];
  const file = literal.getSourceFile();
  const style = new Style(checker, file);
  const title = `Add the missing ${missing.length > 1 ? "cases" : "case"} for ${listOf(missing)}`;
  const fixWith = (stub: (indent: string) => string, imports: readonly FileEdit[] = []): Fix => {
    const edit = withCases(style, literal, (indent) => missing.map((tag) => `${asKey(style, tag)}: ${stub(indent)}`));
    return { title, edits: [inFile(literal, edit), ...imports] };
  };
  const throwing = fixWith((indent) => throwingStub(file, style, indent));
  if (!givesResults) return [throwing];
  const err = libraryValue(checker, literal, "err");
  return [fixWith(() => style.arrow("error", `${err.text}(error)`), err.edits), throwing];
}

export function correctingTag(checker: Checker, { node, meant }: Explanation): Fix[] {
  if (meant === undefined) return [];
  const [style, { parent }] = [new Style(checker, node.getSourceFile()), node];
  const isKey = (parent as TS.NamedDeclaration).name === node;
  if (!isKey && !ts.isStringLiteralLike(node)) return [];
  const key = ts.isShorthandPropertyAssignment(parent)
    ? `${asKey(style, meant)}: ${node.getText()}`
    : asKey(style, meant);
  return [
    { title: `Change the tag to ${meant}`, edits: [inFile(node, replace(node, isKey ? key : style.quoted(meant)))] },
  ];
}
