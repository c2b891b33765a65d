/** Reports a type assertion that makes effects vanish from a type while they can still happen. */
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import {
  effectName,
  effectsOf,
  elementsIn,
  isResultLike,
  isResultType,
  membersOf,
  returnTypesOf,
} from "../result-types.js";
import { withTypes } from "../rule.js";
import { unwrap, wrapped } from "../syntax.js";

const OPEN = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

export const noEffectCast: TSESLint.RuleModule<"removesEffects" | "removeAssertion"> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow type assertions that remove members from an error union" },
    hasSuggestions: true,
    schema: [],
    messages: {
      removesEffects:
        "This assertion hides {{effects}}, which can still happen. Handle it with `catchTag` or `orElse`, or keep it in the type.",
      removeAssertion: "Remove the assertion.",
    },
  },
  create(context) {
    const { checker, tsNode, report } = withTypes(context);

    /** The effects of a Result, of an array of them, or of a function that returns one. */
    function effectsIn(type: ts.Type): readonly ts.Type[] | undefined {
      const results = [type, ...elementsIn(checker, type), ...returnTypesOf(type)].filter((part) =>
        isResultLike(checker, part),
      );
      return results.length > 0 ? results.flatMap((result) => effectsOf(checker, result)) : undefined;
    }

    const isErrorSlot = (node: ts.Expression): boolean =>
      ts.isPropertyAccessExpression(node) &&
      node.name.text === "error" &&
      isResultType(checker, checker.getTypeAtLocation(node.expression));

    const covers = (kept: ts.Type, effect: ts.Type): boolean =>
      effect.flags & OPEN ? (kept.flags & OPEN) !== 0 : checker.isTypeAssignableTo(effect, kept);

    function check(node: TSESTree.Node): void {
      const assertion = tsNode(node) as ts.AssertionExpression;
      // A chain such as `as unknown as` is judged once, from its first type to its last.
      for (let outer: ts.Node = assertion; outer !== wrapped(assertion); outer = outer.parent) {
        if (ts.isAssertionExpression(outer.parent)) return;
      }
      const source = unwrap(assertion);
      const read = isErrorSlot(source) ? membersOf : effectsIn;
      const kept = read(checker.getTypeAtLocation(assertion));
      if (!kept) return;
      const lost = read(checker.getTypeAtLocation(source))?.filter(
        (effect) => !kept.some((one) => covers(one, effect)),
      );
      if (!lost?.length) return;
      const effects = [...new Set(lost.map((effect) => effectName(checker, effect)))].sort().join(", ");
      const text = ts.isParenthesizedExpression(source.parent) ? source.parent.getText() : source.getText();
      report(assertion, "removesEffects", { effects }, { messageId: "removeAssertion", text });
    }

    return { TSAsExpression: check, TSTypeAssertion: check };
  },
};
