/** Reports a Result that nothing looks at. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { literalsOf } from "../effect-names.js";
import { libraryCall } from "../library.js";
import { usesOf } from "../symbols.js";
import {
  channelsOf,
  effectsOf,
  elementsIn,
  holdsResults,
  isResultLike,
  propertyType,
  returnTypesOf,
} from "../result-types.js";
import { replacing, type Rule } from "./rule.js";
import { alternatives, hasModifier, isBinary, isFunctionNode, returnedExpressions, unwrap } from "../tree.js";

type Message = "dropped" | "droppedArray" | "droppedByCaller" | "unread" | "markDeliberate";

/** Array methods that are called for their effect on Results that are already stored. */
const MUTATORS = new Set(["sort", "reverse", "fill", "copyWithin", "splice", "pop", "shift"]);

const isCall = (node: TS.Node): boolean =>
  ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node);

/** Whether `node` makes a value, instead of naming one that is stored somewhere and may be read there. */
function isFresh(expression: TS.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return isFresh(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(isFresh);
  return isCall(node) || (ts.isYieldExpression(node) && !!node.asteriskToken) || alternatives(node).some(isFresh);
}

/** Whether a reference stands alone in a statement, as in `result;` or `await result;`. */
const isIdle = ({ parent }: TS.Node): boolean =>
  ts.isExpressionStatement(parent) || (ts.isAwaitExpression(parent) && isIdle(parent));

/** Whether dropping a value of this type loses an error. What a `mapErr` that only logs leaves behind is none. */
function canFail(checker: Checker, type: TS.Type, depth = 0): boolean {
  if (effectsOf(checker, type).some((effect) => !(effect.flags & ts.TypeFlags.VoidLike))) return true;
  const inner = isResultLike(checker, type) ? channelsOf(checker, type, "ok") : elementsIn(checker, type);
  return depth < 2 && inner.some((part) => canFail(checker, part, depth + 1));
}

/** An Ok of something, as opposed to a Result whose effects were handled. */
const isAlwaysOk = (checker: Checker, type: TS.Type): boolean =>
  literalsOf(checker, propertyType(checker, type, "_tag")).join() === "Ok" &&
  channelsOf(checker, type, "ok").some((value) => !(value.flags & ts.TypeFlags.VoidLike));

export const mustUseResult: Rule<Message> = {
  description: "Require every Result to be used",
  optionNames: [],
  messages: {
    dropped: "This Result is dropped, and its error with it. Handle it, return it, or mark the drop with `void`.",
    droppedArray:
      "These Results are dropped, and their errors with them. Combine them with `all` or `traverse` and handle that, or mark the drop with `void`.",
    droppedByCaller:
      "The caller of this callback ignores the Result that it returns. Handle it in the callback, use `traverse` or `andThen`, or mark the drop with `void`.",
    unread: "The Result in `{{name}}` is never looked at. Handle it, return it, or mark the drop with `void`.",
    markDeliberate: "Mark the drop as deliberate with `void`.",
  },
  visitor({ checker, report }) {
    function isMutation(node: TS.Expression): boolean {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
      const { name, expression } = node.expression;
      return MUTATORS.has(name.text) && holdsResults(checker, checker.typeAt(expression));
    }

    function checkDropped(expression: TS.Expression, message: Message = "dropped"): void {
      const node = unwrap(expression);
      if (isBinary(node, ts.SyntaxKind.CommaToken)) {
        checkDropped(node.right, message);
        return;
      }
      const branches = alternatives(node);
      for (const branch of branches) checkDropped(branch, message);
      if (branches.length > 0 || !isFresh(node)) return;

      const type = checker.typeAt(node);
      const isSingle = isResultLike(checker, type);
      // A call that can only give an Ok loses no error, but it was made for its value: a `return` was forgotten.
      const isPointless =
        message === "dropped" &&
        isSingle &&
        isAlwaysOk(checker, type) &&
        ts.isCallExpression(node) &&
        !libraryCall(checker, node)?.owner;
      if (!(isPointless || canFail(checker, type)) || isMutation(node)) return;
      const isTight = ts.isLeftHandSideExpression(expression) || ts.isAwaitExpression(expression);
      const voided = isTight ? `void ${expression.getText()}` : `void (${expression.getText()})`;
      report({
        node: expression,
        messageId: isSingle ? message : "droppedArray",
        suggestion: replacing(expression, "markDeliberate", voided),
      });
    }

    /** A callback whose parameter is declared to return `void`, as that of an array's `forEach` is. */
    function checkCallback(argument: TS.Expression): void {
      const node = unwrap(argument);
      if (!isFunctionNode(node) && !ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return;
      // Asking what is returned costs less than asking what is expected, and rules out most arguments.
      const returned = isFunctionNode(node) ? returnedExpressions(node) : [];
      const isFallible = (type: TS.Type): boolean => isResultLike(checker, type) && canFail(checker, type);
      if (
        isFunctionNode(node) ? !returned.some(isFresh) : !returnTypesOf(checker, checker.typeAt(node)).some(isFallible)
      )
        return;
      const expected = checker.contextualType(argument);
      const wanted = expected ? returnTypesOf(checker, expected) : [];
      if (wanted.length === 0 || !wanted.every((type) => type.flags & ts.TypeFlags.Void)) return;
      for (const one of returned) checkDropped(one, "droppedByCaller");
      if (!isFunctionNode(node)) report({ node: argument, messageId: "droppedByCaller" });
    }

    function checkVariable(declaration: TS.VariableDeclaration): void {
      const { name, initializer } = declaration;
      if (!ts.isIdentifier(name) || name.text.startsWith("_") || hasModifier(declaration, ts.ModifierFlags.Export))
        return;
      if (declaration.parent.flags & ts.NodeFlags.Const && !(initializer && isFresh(initializer))) return;
      const values = initializer ? [initializer] : [];
      for (const use of usesOf(checker, name)) {
        if (isBinary(use.parent, ts.SyntaxKind.EqualsToken) && use.parent.left === use) values.push(use.parent.right);
        else if (!isIdle(use)) return;
      }
      if (values.some((value) => isFresh(value) && canFail(checker, checker.typeAt(value)))) {
        report({ node: name, messageId: "unread", data: { name: name.text } });
      }
    }

    return (node) => {
      if (ts.isExpressionStatement(node)) checkDropped(node.expression);
      else if (ts.isCallExpression(node)) node.arguments.forEach(checkCallback);
      else if (ts.isVariableDeclaration(node)) checkVariable(node);
      else if (isBinary(node, ts.SyntaxKind.CommaToken)) checkDropped(node.left);
      else if (ts.isForStatement(node)) {
        for (const part of [node.initializer, node.incrementor]) if (part && ts.isExpression(part)) checkDropped(part);
      }
    };
  },
};
