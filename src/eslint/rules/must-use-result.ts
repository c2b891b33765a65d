/** Reports a Result that nothing looks at. */
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { holdsResults, isResultLike, returnTypesOf } from "../result-types.js";
import { withTypes } from "../rule.js";
import { alternatives, isFunctionNode, returnedExpressions, unwrap } from "../syntax.js";

type Message = "dropped" | "droppedArray" | "droppedByCaller" | "unread" | "markDeliberate";

/** Array methods that are called for their effect on Results that are already stored. */
const MUTATORS = new Set(["sort", "reverse", "fill", "copyWithin", "splice", "pop", "shift"]);

const isCall = (node: ts.Node): boolean =>
  ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);

/** Whether `node` makes a value, instead of naming one that is stored somewhere and may be read there. */
function isFresh(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return isFresh(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(isFresh);
  return isCall(node) || (ts.isYieldExpression(node) && !!node.asteriskToken) || alternatives(node).some(isFresh);
}

/** Whether a reference stands alone in a statement, as in `result;` or `await result;`. */
function isIdle({ parent }: TSESTree.Node): boolean {
  const type: string | undefined = parent?.type;
  return type === "ExpressionStatement" || (type === "AwaitExpression" && parent !== undefined && isIdle(parent));
}

export const mustUseResult: TSESLint.RuleModule<Message> = {
  meta: {
    type: "problem",
    docs: { description: "Require every Result to be used" },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped: "This Result is dropped, and its error with it. Handle it, return it, or mark the drop with `void`.",
      droppedArray:
        "These Results are dropped, and their errors with them. Combine them with `all` or `traverse` and handle that, or mark the drop with `void`.",
      droppedByCaller:
        "The caller of this callback ignores the Result that it returns. Handle it in the callback, use `traverse` or `andThen`, or mark the drop with `void`.",
      unread: "The Result in `{{name}}` is never looked at. Handle it, return it, or mark the drop with `void`.",
      markDeliberate: "Mark the drop as deliberate with `void`.",
    },
  },
  create(context) {
    const { checker, tsNode, report } = withTypes(context);

    function isMutation(node: ts.Expression): boolean {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
      const { name, expression } = node.expression;
      return MUTATORS.has(name.text) && holdsResults(checker, checker.getTypeAtLocation(expression));
    }

    function checkDropped(expression: ts.Expression, message: Message = "dropped"): void {
      const node = unwrap(expression);
      if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken) {
        checkDropped(node.right, message);
        return;
      }
      const branches = alternatives(node);
      for (const branch of branches) checkDropped(branch, message);
      if (branches.length > 0 || !isFresh(node)) return;

      const type = checker.getTypeAtLocation(node);
      const isSingle = isResultLike(checker, type);
      if ((!isSingle && !holdsResults(checker, type)) || isMutation(node)) return;
      const isTight = ts.isLeftHandSideExpression(expression) || ts.isAwaitExpression(expression);
      const voided = isTight ? `void ${expression.getText()}` : `void (${expression.getText()})`;
      report(expression, isSingle ? message : "droppedArray", {}, { messageId: "markDeliberate", text: voided });
    }

    /** A callback whose parameter is declared to return `void`, as that of an array's `forEach` is. */
    function checkCallback(argument: ts.Expression): void {
      const node = unwrap(argument);
      if (!isFunctionNode(node) && !ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return;
      const expected = checker.getContextualType(argument);
      const wanted = expected ? returnTypesOf(expected) : [];
      if (wanted.length === 0 || !wanted.every((type) => type.flags & ts.TypeFlags.Void)) return;
      if (isFunctionNode(node)) {
        for (const returned of returnedExpressions(node)) checkDropped(returned, "droppedByCaller");
      } else if (returnTypesOf(checker.getTypeAtLocation(node)).some((type) => isResultLike(checker, type))) {
        report(argument, "droppedByCaller");
      }
    }

    const checkPart = (node: TSESTree.Node | null): void => {
      const part = node && tsNode(node);
      if (part && ts.isExpression(part)) checkDropped(part);
    };

    return {
      ExpressionStatement(node) {
        checkPart(node.expression);
      },
      SequenceExpression(node) {
        node.expressions.slice(0, -1).forEach(checkPart);
      },
      ForStatement(node) {
        [node.init, node.update].forEach(checkPart);
      },
      CallExpression(node) {
        (tsNode(node) as ts.CallExpression).arguments.forEach(checkCallback);
      },
      VariableDeclarator(node) {
        const [variable] = context.sourceCode.getDeclaredVariables(node);
        if (!variable || variable.references.some((use) => use.isRead() && !isIdle(use.identifier))) return;
        const declaration = tsNode(node);
        if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return;
        const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
        if (isExported || variable.name.startsWith("_")) return;
        const isDropped = variable.references.some(({ writeExpr }) => {
          const value = writeExpr && (tsNode(writeExpr) as ts.Expression);
          const type = value && isFresh(value) ? checker.getTypeAtLocation(value) : undefined;
          return type !== undefined && (isResultLike(checker, type) || holdsResults(checker, type));
        });
        if (isDropped) report(declaration.name, "unread", { name: variable.name });
      },
    };
  },
};
