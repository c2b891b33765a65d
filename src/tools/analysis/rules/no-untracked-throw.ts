/** Reports whatever can throw past the signature of a function that returns a Result. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { errorsThrownAt } from "../entries/lost-errors.js";
import type { Named } from "../findings.js";
import { isCallable } from "../flow/calls/operands.js";
import { type Escape, escapesFromCallback, escapesFromFunction } from "../flow/throws/escapes.js";
import { isStepOfResult, promisesResult, returnsResult } from "../flow/throws/promising.js";
import { isLibraryFile } from "../program/packages.js";
import { resolved } from "../program/symbols.js";
import { functionName, type FunctionNode, isFunctionNode, isName, unwrap } from "../program/tree.js";
import { replacing, type Rule, type Suggestion } from "./rule.js";
import { isSheltered } from "./sheltering.js";
import { isStub } from "./stub-mark.js";

type Message = "throwStatement" | "throwingCall" | "plainAwait" | "stub" | "returnErr";

export const noUntrackedThrow: Rule<Message> = {
  description: "Disallow throws that escape a function that returns a Result",
  optionNames: ["throwing", "safe"],
  messages: {
    throwStatement: "This throw is in no error union: {{path}}. Return an `err(...)` instead.",
    throwingCall:
      "A throw can escape here: {{path}}. Capture it with `fromThrowable`, `fromPromise` or try/catch, or have the callee return it as an Err.",
    plainAwait: "A rejection can escape here: {{path}}. Wrap the promise in `fromPromise`, or use try/catch.",
    stub: "This handler is still a stub. Write it, or delete its comment to let the error be thrown.",
    returnErr: "Return the error as an Err.",
  },
  visitor({ checker, options, report }) {
    const reported = new Set<TS.Node>();

    /** `return err(...)`, where the function may return a Result and `err` means the library's. */
    function returnErr(fn: TS.Node, node: TS.ThrowStatement): Suggestion<Message> | undefined {
      const local = checker.resolveName("err", node);
      const file = local && checker.declarationsOf(resolved(checker, local))[0]?.getSourceFile();
      return file && isLibraryFile(file) && isFunctionNode(fn) && returnsResult(checker, fn)
        ? replacing(node, "returnErr", `return err(${node.expression.getText()});`)
        : undefined;
    }

    function reportEscape(owner: TS.Node, { node, names, isRejection }: Escape): void {
      if (reported.has(node)) return;
      reported.add(node);
      const data = { path: [functionName(owner), ...names].join(" > ") };
      function errors(): Named[] {
        const own = errorsThrownAt(checker, node, options);
        // What runs with no call in sight, as a disposer does, goes by all that the function throws.
        return own.length > 0 ? own : errorsThrownAt(checker, owner, options);
      }
      if (ts.isThrowStatement(node))
        report({ node, messageId: "throwStatement", data, errors, suggestion: returnErr(owner, node) });
      else report({ node, messageId: isRejection ? "plainAwait" : "throwingCall", data, errors });
    }

    function checkFunction(fn: FunctionNode): void {
      const escapes = promisesResult(checker, fn) ? escapesFromFunction(checker, fn, options) : [];
      if (escapes.length > 0 && !isSheltered(checker, fn)) for (const escape of escapes) reportEscape(fn, escape);
    }

    /** A callback that is passed by name is tracked at the place where it is passed. */
    function checkArgument(argument: TS.Expression): void {
      const callback = unwrap(argument);
      for (const one of ts.isObjectLiteralExpression(callback) ? callback.properties : []) {
        if (ts.isPropertyAssignment(one)) checkArgument(one.initializer);
        else if (ts.isShorthandPropertyAssignment(one)) checkArgument(one.name);
      }
      if (!isName(callback) || !isStepOfResult(checker, callback) || !isCallable(checker, callback)) return;
      const escapes = escapesFromCallback(checker, callback, options);
      if (escapes.length > 0 && !isSheltered(checker, callback))
        for (const escape of escapes) reportEscape(callback, escape);
    }

    return (node) => {
      if (isFunctionNode(node)) checkFunction(node);
      else if (ts.isCallExpression(node)) node.arguments.forEach(checkArgument);
      else if (ts.isThrowStatement(node) && isStub(node) && !reported.has(node)) report({ node, messageId: "stub" });
    };
  },
};
