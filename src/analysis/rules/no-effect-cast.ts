/** Reports a type assertion that makes effects vanish from a type while they can still happen. */
import type * as TS from "typescript";
import { ts } from "../../compiler/syntax.js";
import {
  effectsOf,
  elementsIn,
  isOpen,
  isResultLike,
  isResultType,
  membersOf,
  returnTypesOf,
} from "../result-types.js";
import { effectNames } from "../effect-names.js";
import { replacing, type Rule } from "./rule.js";
import { unwrap, wrapped } from "../tree.js";

export const noEffectCast: Rule<"removesEffects" | "removeAssertion"> = {
  description: "Disallow type assertions that remove members from an error union",
  optionNames: [],
  messages: {
    removesEffects:
      "This assertion hides {{effects}}, which can still happen. Handle it with `catchTag` or `orElse`, or keep it in the type.",
    removeAssertion: "Remove the assertion.",
  },
  visitor({ checker, report }) {
    /** The effects of a Result, of an array of them, or of a function that returns one. */
    function effectsIn(type: TS.Type): readonly TS.Type[] | undefined {
      const results = [type, ...elementsIn(checker, type), ...returnTypesOf(checker, type)].filter((part) =>
        isResultLike(checker, part),
      );
      return results.length > 0 ? results.flatMap((result) => effectsOf(checker, result)) : undefined;
    }

    const isErrorSlot = (node: TS.Expression): boolean =>
      ts.isPropertyAccessExpression(node) &&
      node.name.text === "error" &&
      isResultType(checker, checker.typeAt(node.expression));

    const covers = (kept: TS.Type, effect: TS.Type): boolean =>
      isOpen(effect) ? isOpen(kept) : checker.isAssignable(effect, kept);

    function check(assertion: TS.AssertionExpression): void {
      // A chain such as `as unknown as` is judged once, from its first type to its last.
      for (let outer: TS.Node = assertion; outer !== wrapped(assertion); outer = outer.parent) {
        if (ts.isAssertionExpression(outer.parent)) return;
      }
      const source = unwrap(assertion);
      const read = isErrorSlot(source) ? (type: TS.Type) => membersOf(checker, type) : effectsIn;
      const kept = read(checker.typeAt(assertion));
      if (!kept) return;
      const lost = read(checker.typeAt(source))?.filter((effect) => !kept.some((one) => covers(one, effect)));
      if (!lost?.length) return;
      const effects = effectNames(checker, lost);
      const text = ts.isParenthesizedExpression(source.parent) ? source.parent.getText() : source.getText();
      report({
        node: assertion,
        messageId: "removesEffects",
        data: { effects: effects.join(", ") },
        effects,
        suggestion: replacing(assertion, "removeAssertion", text),
      });
    }

    return (node) => {
      if (ts.isAssertionExpression(node)) check(node);
    };
  },
};
