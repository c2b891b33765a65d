/** Reports a Result that nothing looks at. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { unanswered } from "../entries/answered.js";
import type { Access, Path, Query } from "../flow/query.js";
import { literalsOf } from "../identity/effect-names.js";
import { CALLED, ELEMENT, ERR, OK } from "../models/accesses.js";
import { libraryCall } from "../models/library.js";
import { lifeOf } from "../program/references.js";
import {
  channelsOf,
  effectsOf,
  elementsIn,
  holdsResults,
  isResultLike,
  isThenableType,
  propertyType,
  returnedBy,
} from "../program/result-types.js";
import { declarationsAt, usesOf } from "../program/symbols.js";
import {
  alternatives,
  type FunctionNode,
  hasModifier,
  isBinary,
  isFunctionNode,
  isHandedOver,
  returnedExpressions,
  unwrap,
} from "../program/tree.js";
import { isReturnIgnored, isTransactionBody } from "./expectations.js";
import { isInnerRead } from "./nested-results.js";
import { replacing, type Rule } from "./rule.js";

type Message =
  "dropped" | "droppedArray" | "droppedByCaller" | "unread" | "nested" | "committed" | "markDeliberate" | "useAndThen";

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

/** Whether dropping the `value`, which has this type, loses an error. What a `mapErr` that answers it leaves behind is none. */
function canFail(checker: Checker, value: Query, type: TS.Type, depth = 0): boolean {
  const part = (access: Access): Query => ({ ...value, path: [...value.path, access] });
  if (unanswered(checker, { starts: [part(ERR)], effects: effectsOf(checker, type) }).length > 0) return true;
  const [access, inner] = isResultLike(checker, type)
    ? [OK, channelsOf(checker, type, "ok")]
    : [ELEMENT, elementsIn(checker, type)];
  return depth < 2 && inner.some((one) => canFail(checker, part(access), one, depth + 1));
}

const valueOf = (node: TS.Node, ...path: Path): Query => ({ node, path });

/** Whether `node` ends in a `mapErr` that passes the error to some call, which gives back no error. */
function endsInAnswer(checker: Checker, node: TS.Expression): boolean {
  if (ts.isAwaitExpression(node)) return endsInAnswer(checker, unwrap(node.expression));
  const callback =
    ts.isCallExpression(node) && libraryCall(checker, node)?.name === "mapErr" ? node.arguments[0] : undefined;
  const isNoError = ({ flags }: TS.Type): boolean =>
    (flags & (ts.TypeFlags.Any | ts.TypeFlags.BooleanLike | ts.TypeFlags.Number)) !== 0;
  if (!callback) return false;
  const type = checker.typeAt(node);
  if (!unanswered(checker, { starts: [valueOf(node, ERR)], effects: effectsOf(checker, type) }).every(isNoError))
    return false;
  const isNested = channelsOf(checker, type, "ok").some((value) => canFail(checker, valueOf(node, OK), value));
  return !isNested && (!isFunctionNode(callback) || returnedExpressions(callback).every(isFresh));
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
    nested:
      "`{{name}}` puts the callback's Result inside an Ok, where nothing looks at it, so its error passes for a success. Use `{{instead}}`.",
    committed:
      "A transaction commits unless its callback throws, so it commits on this Err too. Run it with `withRollback`, from canfail/boundary.",
    useAndThen: "Chain it.",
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
      if (!(isPointless || canFail(checker, valueOf(node), type)) || isMutation(node) || endsInAnswer(checker, node))
        return;
      const isTight = ts.isLeftHandSideExpression(expression) || ts.isAwaitExpression(expression);
      const voided = isTight ? `void ${expression.getText()}` : `void (${expression.getText()})`;
      report({
        node: expression,
        messageId: isSingle ? message : "droppedArray",
        suggestion: replacing(expression, "markDeliberate", voided),
      });
    }

    const isFallible = (value: Query, type: TS.Type): boolean =>
      isResultLike(checker, type) && canFail(checker, value, type);
    const givesFallible = (callback: TS.Node): boolean =>
      returnedBy(checker, callback).some((type) => isFallible(valueOf(callback, CALLED), type));

    /** A constant that is made only to be returned is as good as its value. */
    function isOnlyReturned(node: TS.Expression): boolean {
      const variable = ts.isIdentifier(node) ? declarationsAt(checker, node).find(ts.isVariableDeclaration) : undefined;
      return (
        variable?.initializer !== undefined &&
        isFresh(variable.initializer) &&
        lifeOf(checker, variable).uses.size === 1
      );
    }

    function checkFunction(fn: FunctionNode): void {
      const signature = ts.isFunctionDeclaration(fn) || fn.asteriskToken ? undefined : checker.signatureOf(fn);
      // Asking what is returned costs less than asking what is expected, and rules out most functions.
      if (!signature || !canFail(checker, valueOf(fn, CALLED), checker.returnType(signature))) return;
      if (isTransactionBody(checker, fn)) report({ node: fn, messageId: "committed" });
      else if (isReturnIgnored(checker, fn)) {
        for (const one of returnedExpressions(fn)) {
          if (isOnlyReturned(one) && isFallible(valueOf(one), checker.typeAt(one)))
            report({ node: one, messageId: "droppedByCaller" });
          else checkDropped(one, "droppedByCaller");
        }
      }
    }

    function checkName(node: TS.Node): void {
      if (!isHandedOver(node) || !givesFallible(node)) return;
      if (isTransactionBody(checker, node)) report({ node, messageId: "committed" });
      else if (isReturnIgnored(checker, node)) report({ node, messageId: "droppedByCaller" });
    }

    function checkMap(call: TS.CallExpression): void {
      const [callee, callback] = [call.expression, call.arguments[0]];
      if (!callback || !ts.isPropertyAccessExpression(callee) || !/^(?:map|asyncMap)$/.test(callee.name.text)) return;
      if (libraryCall(checker, call)?.owner !== "Result" || !givesFallible(callback) || isInnerRead(checker, call))
        return;
      const isAsync = (type: TS.Type): boolean => isThenableType(checker, type);
      const becomesAsync = returnedBy(checker, callback).some(isAsync) && !isAsync(checker.typeAt(callee.expression));
      const instead = becomesAsync ? "asyncAndThen" : "andThen";
      const data = { name: callee.name.text, instead };
      report({
        node: callee.name,
        messageId: "nested",
        data,
        suggestion: replacing(callee.name, "useAndThen", instead),
      });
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
      if (values.some((value) => isFresh(value) && canFail(checker, valueOf(value), checker.typeAt(value)))) {
        report({ node: name, messageId: "unread", data: { name: name.text } });
      }
    }

    return (node) => {
      if (ts.isExpressionStatement(node)) checkDropped(node.expression);
      else if (ts.isCallExpression(node)) checkMap(node);
      else if (isFunctionNode(node)) checkFunction(node);
      else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) checkName(node);
      else if (ts.isVariableDeclaration(node)) checkVariable(node);
      else if (isBinary(node, ts.SyntaxKind.CommaToken)) checkDropped(node.left);
      else if (ts.isForStatement(node)) {
        for (const part of [node.initializer, node.incrementor]) if (part && ts.isExpression(part)) checkDropped(part);
      }
    };
  },
};
