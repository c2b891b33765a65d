/** Reports whatever can throw past the signature of a function that returns a Result. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import { replacing, type Rule, type Suggestion } from "./rule.js";
import { type FunctionNode, functionName, isFunctionNode, unwrap } from "../program/tree.js";
import { graphFor } from "../throws/graph.js";
import { isLibraryFile } from "../models/library.js";
import { resolved } from "../program/symbols.js";
import { type Cause, causesOfCallback, inAnyPhase } from "../throws/causes.js";
import { isTracked, isTrackedCallback, returnsResult } from "../throws/tracking.js";

type Message = "throwStatement" | "throwingCall" | "plainAwait" | "returnErr";

export const noUntrackedThrow: Rule<Message> = {
  description: "Disallow throws that escape a function that returns a Result",
  optionNames: ["throwing", "safe"],
  messages: {
    throwStatement: "This throw is in no error union: {{path}}. Return an `err(...)` instead.",
    throwingCall:
      "A throw can escape here: {{path}}. Capture it with `fromThrowable`, `fromPromise` or try/catch, or have the callee return it as an Err.",
    plainAwait: "A rejection can escape here: {{path}}. Wrap the promise in `fromPromise`, or use try/catch.",
    returnErr: "Return the error as an Err.",
  },
  visitor({ checker, options, report }) {
    const graph = graphFor(checker, options);
    const reported = new Set<TS.Node>();

    /** `return err(...)`, where the function may return a Result and `err` means the library's. */
    function returnErr(fn: TS.Node, node: TS.ThrowStatement): Suggestion<Message> | undefined {
      const local = checker.resolveName("err", node);
      const file = local && checker.declarationsOf(resolved(checker, local))[0]?.getSourceFile();
      return file && isLibraryFile(file) && isFunctionNode(fn) && returnsResult(checker, fn)
        ? replacing(node, "returnErr", `return err(${node.expression.getText()});`)
        : undefined;
    }

    function reportIfThrowing(owner: TS.Node, node: TS.Node, cause: Cause): void {
      const steps = reported.has(node) ? undefined : graph.pathFrom(cause);
      if (!steps) return;
      reported.add(node);
      const data = { path: [functionName(owner), ...steps].join(" > ") };
      if (ts.isThrowStatement(node))
        report({ node, messageId: "throwStatement", data, suggestion: returnErr(owner, node) });
      else report({ node, messageId: cause.label.startsWith("await ") ? "plainAwait" : "throwingCall", data });
    }

    function checkFunction(fn: FunctionNode): void {
      if (!isTracked(checker, fn)) return;
      for (const site of graph.sitesOf(fn)) if (!site.delegated) reportIfThrowing(fn, site.node, site.cause);
    }

    /** A callback that is passed by name is tracked at the place where it is passed. */
    function checkArgument(argument: TS.Expression): void {
      const callback = unwrap(argument);
      if (!ts.isIdentifier(callback) && !ts.isPropertyAccessExpression(callback)) return;
      if (!isTrackedCallback(checker, callback)) return;
      for (const cause of inAnyPhase(causesOfCallback(checker, options, callback)))
        reportIfThrowing(callback, callback, cause);
    }

    return (node) => {
      if (isFunctionNode(node)) checkFunction(node);
      else if (ts.isCallExpression(node)) node.arguments.forEach(checkArgument);
    };
  },
};
