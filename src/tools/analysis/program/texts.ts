/** The text of a string, as far as the code spells it out. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { isOwnCode } from "./packages.js";
import { declarationsAt } from "./symbols.js";
import { alternatives, functionOf, isBinary, isName, returnedExpressions, unwrap, valuesAmong } from "./tree.js";

export interface Template {
  readonly head: string;
  readonly spans: readonly { readonly value: TS.Expression; readonly after: string }[];
}

const termsOf = (node: TS.Expression): TS.Expression[] =>
  isBinary(node, ts.SyntaxKind.PlusToken) ? [...termsOf(node.left), node.right] : [node];

/** The parts of a template, or of a sum that has a string in it. */
export function templateOf(node: TS.Node): Template | undefined {
  if (ts.isTemplateExpression(node)) {
    const spans = [...node.templateSpans].map(({ expression, literal }) => ({
      value: expression,
      after: literal.text,
    }));
    return { head: node.head.text, spans };
  }
  const terms = isBinary(node, ts.SyntaxKind.PlusToken) ? termsOf(node) : [];
  if (!terms.some((one) => ts.isStringLiteralLike(one) || ts.isTemplateExpression(one))) return undefined;
  return { head: "", spans: terms.map((value) => ({ value, after: "" })) };
}

/** What stands for a part of a text that is not constant. */
export const HOLE = "${}";

/** How many names and calls are followed. */
const MAX_DEPTH = 3;

/** What one of the project's constants is set to, or one of its functions returns. */
export function valuesBehind(checker: Checker, node: TS.Expression): readonly TS.Expression[] {
  const name = ts.isCallExpression(node) ? unwrap(node.expression) : node;
  const declarations = isName(name) ? declarationsAt(checker, name).filter((one) => isOwnCode(checker, one)) : [];
  return valuesAmong(declarations).flatMap((one) => {
    const { initializer } = one as Partial<TS.VariableDeclaration>;
    if (!ts.isCallExpression(node)) return initializer && !ts.isParameter(one) ? initializer : [];
    const fn = functionOf(one);
    return fn ? returnedExpressions(fn) : [];
  });
}

/** The texts that `expression` may have. With `isFilled`, a template has its constants in place of holes. */
export function textsOf(checker: Checker, expression: TS.Expression, isFilled = false, depth = 0): string[] {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return [node.text];
  const branches = alternatives(node);
  if (branches.length > 0) return branches.flatMap((one) => textsOf(checker, one, isFilled, depth));
  const template = templateOf(node);
  if (template) {
    const textOf = (value: TS.Expression): string => {
      const isWritten = ts.isStringLiteralLike(value) || templateOf(unwrap(value)) !== undefined;
      const [only = HOLE, ...others] = isFilled || isWritten ? textsOf(checker, value, isFilled, depth) : [];
      return others.length === 0 ? only : HOLE;
    };
    return [template.head + template.spans.map(({ value, after }) => textOf(value) + after).join("")];
  }
  const literal = isName(node) ? checker.literalOf(checker.typeAt(node)) : undefined;
  if (literal !== undefined) return [literal];
  const values = depth < MAX_DEPTH ? valuesBehind(checker, node) : [];
  return values.length > 0 ? values.flatMap((one) => textsOf(checker, one, isFilled, depth + 1)) : [HOLE];
}
