/** Reports a Result that nothing looks at. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import type { Named } from "../findings.js";
import type { Query } from "../flow/query.js";
import { CALLED } from "../models/accesses.js";
import { givesPrimitive, libraryCall } from "../models/library.js";
import { lifeOf } from "../program/references.js";
import {
  effectsOf,
  holdsResults,
  isResultLike,
  isStructured,
  isThenableType,
  membersOf,
  returnedBy,
  typeGivenBy,
} from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import {
  alternatives,
  dottedName,
  type FunctionNode,
  isBinary,
  isFunctionNode,
  isHandedOver,
  isInvocation,
  isName,
  receiverOf,
  returnedExpressions,
  unwrap,
  wrapped,
} from "../program/tree.js";
import { callAround, isPredicate, isReturnIgnored, isTakenAsIterable, isTransactionBody } from "./expectations.js";
import { canFail, endsInAnswer, isAlwaysOk, isFresh, isLookUp, mayBeAbsent, valueOf } from "./fallible-values.js";
import { isInnerRead } from "./nested-results.js";
import { type Loss, ResultWalk } from "./result-uses.js";
import { hasObserver } from "./streams.js";
import { isAlwaysThere, testedValueOf } from "./truth-tests.js";
import { replacing, type Rule } from "./rule.js";

type Message =
  | ("dropped" | "droppedArray" | "droppedByCaller" | "unread" | "nested" | "committed")
  | ("truthy" | "iterated" | "ignored" | "unobserved")
  | ("markDeliberate" | "useAndThen");

/** Array methods that are called for their effect on Results that are already stored. */
const MUTATORS = new Set(["sort", "reverse", "fill", "copyWithin", "splice", "pop", "shift"]);

/** These do more harm than a drop, so a baseline that accepts one of those does not accept them. */
const MISREADINGS = { truthy: "a test of its truth", iterated: "its use as a list" };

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
    truthy:
      "A Result is always truthy, even an Err, so this test cannot fail. Use `isOk()`, or `unwrapOr(false)` for a Result of a boolean.",
    iterated:
      "This Result is taken for a list, which has its Err and lacks its Ok. Unwrap it first, or put it in a list or a stream of its own.",
    ignored:
      "Nothing looks at a Result that is made here, so its error is lost. Handle it, or mark the drop with `void`.",
    unobserved:
      "Nothing looks at the Results of this stream, so their errors are lost. Give `subscribe` an observer that handles them.",
    useAndThen: "Chain it.",
    markDeliberate: "Mark the drop as deliberate with `void`.",
  },
  visitor({ checker, report }) {
    function isMutation(node: TS.Expression): boolean {
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
      const { name, expression } = node.expression;
      return MUTATORS.has(name.text) && holdsResults(checker, checker.typeAt(expression));
    }

    /** The code that makes the Results which are lost at each reported node. */
    const makersAt = new Map<TS.Node, TS.Node[]>();

    function reportLoss({ kind, node, holding }: Loss, maker = node, asDropped: Message = "dropped"): void {
      const known = makersAt.get(node);
      if (known) {
        if (!known.includes(maker)) known.push(maker);
        return;
      }
      const about = [maker];
      makersAt.set(node, about);
      if (kind !== "dropped") {
        const errors = (): Named[] => (kind === "truthy" || kind === "iterated" ? [{ name: MISREADINGS[kind] }] : []);
        report({ node, about, errors, messageId: kind, data: kind === "unread" ? { name: node.getText() } : {} });
        return;
      }
      const isTight = ts.isLeftHandSideExpression(node) || ts.isAwaitExpression(node);
      const voided = isTight ? `void ${node.getText()}` : `void (${node.getText()})`;
      const messageId = holding === "result" ? asDropped : "droppedArray";
      report({ node, about, messageId, suggestion: replacing(node, "markDeliberate", voided) });
    }

    const losesError = (node: TS.Expression, type: TS.Type): boolean =>
      canFail(checker, valueOf(node), type) && !isMutation(node) && !endsInAnswer(checker, node);

    /** A call, or a `yield*`, whose value may have a Result. */
    function checkValue(node: TS.Expression): void {
      const type = isInvocation(node) ? typeGivenBy(checker, node) : checker.typeAt(node);
      const holding = isResultLike(checker, type) ? "result" : holdsResults(checker, type) ? "list" : undefined;
      const loss = holding && new ResultWalk(checker).value(node, holding);
      if (holding && !loss) checkTest(node);
      if (!loss || (loss.kind !== "dropped" && isLookUp(checker, node))) return;
      // A call that can only give an Ok loses no error, but it was made for its value: a `return` was forgotten.
      const isPointless =
        loss.kind === "dropped" &&
        isAlwaysOk(checker, type) &&
        ts.isCallExpression(node) &&
        !libraryCall(checker, node)?.owner;
      const isAlwaysWrong = loss.kind === "iterated" || (loss.kind === "truthy" && !mayBeAbsent(checker, type));
      if (isPointless || isAlwaysWrong || losesError(node, type)) reportLoss(loss, node);
    }

    function checkTest(node: TS.Expression): void {
      const value = testedValueOf(node);
      const type = value && !makersAt.has(value) ? checker.typeAt(value) : undefined;
      if (value && type && isResultLike(checker, type) && !mayBeAbsent(checker, type) && isAlwaysThere(checker, node))
        reportLoss({ kind: "truthy", node: value, holding: "result" });
    }

    /** What a callback returns to a caller that ignores it. */
    function checkReturned(expression: TS.Expression): void {
      const node = unwrap(expression);
      const branches = isBinary(node, ts.SyntaxKind.CommaToken) ? [node.right] : alternatives(node);
      for (const branch of branches) checkReturned(branch);
      const type = branches.length === 0 && isFresh(node) ? checker.typeAt(node) : undefined;
      if (!type || !losesError(node, type)) return;
      reportLoss(
        { kind: "dropped", node: expression, holding: isResultLike(checker, type) ? "result" : "list" },
        node,
        "droppedByCaller",
      );
    }

    function checkSubscription(call: TS.CallExpression): void {
      const stream = /(?:^|\.)subscribe$/.test(dottedName(call.expression)) ? receiverOf(call) : undefined;
      if (!stream || hasObserver(checker, call, stream)) return;
      const types = membersOf(checker, checker.typeAt(stream))
        .filter(isStructured)
        .flatMap((type) => checker.typeArguments(type));
      if (types.some((type) => effectsOf(checker, type).length > 0)) report({ node: call, messageId: "unobserved" });
    }

    /** What is wrong with giving a Result to the caller of this callback, whatever its errors are. */
    function misreadingOf(callback: TS.Node): Loss["kind"] | undefined {
      const call = callAround(callback);
      const types = call ? returnedBy(checker, callback).filter((type) => isResultLike(checker, type)) : [];
      if (!call || types.length === 0) return undefined;
      if (isPredicate(checker, callback)) return "truthy";
      const isSync = types.some((type) => !isThenableType(checker, type));
      return isSync && isTakenAsIterable(checker, call, wrapped(callback), true) ? "iterated" : undefined;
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
      const misreading = signature && misreadingOf(fn);
      if (misreading) {
        const results = returnedExpressions(fn).filter((one) => isResultLike(checker, checker.typeAt(one)));
        for (const node of results) reportLoss({ kind: misreading, node, holding: "result" });
        return;
      }
      // Asking what is returned costs less than asking what is expected, and rules out most functions.
      if (!signature || !canFail(checker, valueOf(fn, CALLED), checker.returnType(signature))) return;
      if (isTransactionBody(checker, fn)) report({ node: fn, messageId: "committed" });
      else if (isReturnIgnored(checker, fn)) {
        for (const one of returnedExpressions(fn)) {
          if (isOnlyReturned(one) && isFallible(valueOf(one), checker.typeAt(one)))
            report({ node: one, messageId: "droppedByCaller" });
          else checkReturned(one);
        }
      }
    }

    function checkName(node: TS.Expression): void {
      checkTest(node);
      const misreading = isHandedOver(node) ? misreadingOf(node) : undefined;
      if (misreading) reportLoss({ kind: misreading, node, holding: "result" });
      if (misreading || !isHandedOver(node) || !givesFallible(node)) return;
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
        about: [callback],
        messageId: "nested",
        data,
        suggestion: replacing(callee.name, "useAndThen", instead),
      });
    }

    return (node) => {
      if (isInvocation(node) ? !givesPrimitive(checker, node) : ts.isYieldExpression(node) && node.asteriskToken)
        checkValue(node as TS.Expression);
      if (ts.isCallExpression(node)) {
        checkMap(node);
        checkSubscription(node);
      } else if (isFunctionNode(node)) checkFunction(node);
      else if (isName(node)) checkName(node);
    };
  },
};
