/** Mending the tags that a handling call names. */
import type * as TS from "typescript";
import { listOf } from "../../support/text.js";
import type { Explanation, Table } from "../analysis/diagnosis/explanation.js";
import { gapBefore } from "../analysis/program/layout.js";
import { declarationsAt } from "../analysis/program/symbols.js";
import { unwrap } from "../analysis/program/tree.js";
import type { Checker } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { insert, replace } from "../editing/edits.js";
import { type Fix, inFile } from "./fix.js";
import { libraryValue, type Written } from "./imports.js";
import { asKey, quoted, THROWING } from "./stubs.js";

function literalOf(checker: Checker, table: TS.Expression): TS.ObjectLiteralExpression | undefined {
  const node = unwrap(table);
  const value = ts.isIdentifier(node)
    ? declarationsAt(checker, node).find(ts.isVariableDeclaration)?.initializer
    : node;
  return [value && unwrap(value)].find((one) => one !== undefined && ts.isObjectLiteralExpression(one));
}

/** The same fix with each kind of stub, the gentlest first. */
export function addingCases(checker: Checker, { node, missing, givesResults }: Table): Fix[] {
  const literal = literalOf(checker, node);
  if (!literal || missing.length === 0) return [];
  const last = literal.properties.at(-1);
  const err = givesResults ? libraryValue(checker, literal, "err") : undefined;
  const stubs: Written[] = [
    { text: `(error) => ${err ? `${err.text}(error)` : "error"}`, edits: err?.edits ?? [] },
    { text: THROWING, edits: [] },
  ];
  return stubs.map((stub) => {
    const cases = missing.map((tag) => `${asKey(literal.getSourceFile(), tag)}: ${stub.text}`);
    const edit = last
      ? insert(last.end, cases.map((one) => `,${gapBefore(last)}${one}`).join(""))
      : insert(literal.getStart() + 1, ` ${cases.join(", ")} `);
    const title = `Add the missing ${missing.length > 1 ? "cases" : "case"} for ${listOf(missing)}`;
    return { title, edits: [inFile(literal, edit), ...stub.edits] };
  });
}

export function correctingTag({ node, meant }: Explanation): Fix[] {
  if (meant === undefined) return [];
  const [file, { parent }] = [node.getSourceFile(), node];
  const isKey = (parent as TS.NamedDeclaration).name === node;
  if (!isKey && !ts.isStringLiteralLike(node)) return [];
  const key = ts.isShorthandPropertyAssignment(parent)
    ? `${asKey(file, meant)}: ${node.getText()}`
    : asKey(file, meant);
  return [
    { title: `Change the tag to ${meant}`, edits: [inFile(node, replace(node, isKey ? key : quoted(file, meant)))] },
  ];
}
