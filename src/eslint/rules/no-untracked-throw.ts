/** Reports whatever can throw past the signature of a function that returns a Result. */
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { type Suggestion, withTypes } from "../rule.js";
import { type FunctionNode, functionName, isFunctionNode, unwrap } from "../syntax.js";
import { graphFor } from "../throws/graph.js";
import type { ThrowOptions } from "../throws/known.js";
import { isLibraryFile } from "../throws/library.js";
import { type Cause, causesOfCallback, inAnyPhase } from "../throws/sites.js";
import { isTracked, returnsResult, roleOf } from "../throws/tracking.js";

type Message = "throwStatement" | "throwingCall" | "plainAwait" | "returnErr";

const NAMES = { type: "array", items: { type: "string" }, uniqueItems: true } as const;

export const noUntrackedThrow: TSESLint.RuleModule<Message, [ThrowOptions?]> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow throws that escape a function that returns a Result" },
    hasSuggestions: true,
    schema: [{ type: "object", properties: { throwing: NAMES, safe: NAMES }, additionalProperties: false }],
    messages: {
      throwStatement: "This throw is in no error union: {{path}}. Return an `err(...)` instead.",
      throwingCall:
        "A throw can escape here: {{path}}. Capture it with `fromThrowable`, `fromPromise` or try/catch, or have the callee return it as an Err.",
      plainAwait: "A rejection can escape here: {{path}}. Wrap the promise in `fromPromise`, or use try/catch.",
      returnErr: "Return the error as an Err.",
    },
  },
  create(context) {
    const { program, checker, tsNode, report } = withTypes(context);
    const options = context.options[0] ?? {};
    const graph = graphFor(program, options);
    const reported = new Set<ts.Node>();

    /** `return err(...)`, where the function may return a Result and `err` means the library's. */
    function returnErr(fn: ts.Node, node: ts.ThrowStatement): Suggestion<Message> | undefined {
      const local = checker.resolveName("err", node, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
      const symbol = local && local.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
      const file = symbol?.valueDeclaration?.getSourceFile();
      return file && isLibraryFile(file) && isFunctionNode(fn) && returnsResult(checker, fn)
        ? { messageId: "returnErr", text: `return err(${node.expression.getText()});` }
        : undefined;
    }

    function reportIfThrowing(owner: ts.Node, node: ts.Node, cause: Cause): void {
      const steps = reported.has(node) ? undefined : graph.pathFrom(cause);
      if (!steps) return;
      reported.add(node);
      const data = { path: [functionName(owner), ...steps].join(" > ") };
      if (ts.isThrowStatement(node)) report(node, "throwStatement", data, returnErr(owner, node));
      else report(node, cause.label.startsWith("await ") ? "plainAwait" : "throwingCall", data);
    }

    function checkFunction(node: TSESTree.Node): void {
      const fn = tsNode(node) as FunctionNode;
      if (!isTracked(checker, fn)) return;
      for (const site of graph.sitesOf(fn)) if (!site.delegated) reportIfThrowing(fn, site.node, site.cause);
    }

    return {
      FunctionDeclaration: checkFunction,
      FunctionExpression: checkFunction,
      ArrowFunctionExpression: checkFunction,
      // A callback that is passed by name is tracked at the place where it is passed.
      CallExpression(node) {
        for (const argument of (tsNode(node) as ts.CallExpression).arguments) {
          const callback = unwrap(argument);
          if (!ts.isIdentifier(callback) && !ts.isPropertyAccessExpression(callback)) continue;
          if (roleOf(checker, callback) !== "tracked") continue;
          for (const cause of inAnyPhase(causesOfCallback(program, options, callback))) {
            reportIfThrowing(callback, callback, cause);
          }
        }
      },
    };
  },
};
