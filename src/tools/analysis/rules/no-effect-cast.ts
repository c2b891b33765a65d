/** Reports a type assertion, or a type argument, that makes effects vanish from a type while they can still happen. */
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
} from "../program/result-types.js";
import { effectNames, tagsOf } from "../identity/effect-names.js";
import { errorsAmong } from "../entries/lost-errors.js";
import type { Path } from "../flow/query.js";
import { CALLED, ELEMENT, ERR } from "../models/accesses.js";
import { libraryName } from "../models/library.js";
import { replacing, type Rule } from "./rule.js";
import { unwrap, wrapped } from "../program/tree.js";

/** With no mapper, these fail with `Unexpected`. */
const MAPPING = new Set(["fromPromise", "fromThrowable", "wrapThrowable", "fromAsyncThrowable"]);

export const noEffectCast: Rule<"removesEffects" | "removeAssertion" | "lacksMapper"> = {
  description: "Disallow type assertions that remove members from an error union",
  optionNames: [],
  messages: {
    removesEffects:
      "This assertion hides {{effects}}, which can still happen. Handle it with `catchTag` or `orElse`, or keep it in the type.",
    removeAssertion: "Remove the assertion.",
    lacksMapper:
      "`{{name}}` may get no mapper here, and then fails with Unexpected, which its type leaves out. Pass a mapper.",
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

    function pathIn(node: TS.Expression): Path {
      const type = checker.typeAt(node);
      if (isErrorSlot(node)) return [];
      if (isResultLike(checker, type)) return [ERR];
      return [elementsIn(checker, type).length > 0 ? ELEMENT : CALLED, ERR];
    }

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
      const all = read(checker.typeAt(source)) ?? [];
      const lost = all.filter((effect) => !kept.some((one) => covers(one, effect)));
      if (lost.length === 0) return;
      const effects = effectNames(checker, lost);
      const text = ts.isParenthesizedExpression(source.parent) ? source.parent.getText() : source.getText();
      report({
        node: assertion,
        messageId: "removesEffects",
        data: { effects: effects.join(", ") },
        effects,
        errors: () => errorsAmong(checker, { starts: [{ node: source, path: pathIn(source) }], effects: all }, effects),
        suggestion: replacing(assertion, "removeAssertion", text),
      });
    }

    const mayBeAbsent = (mapper: TS.Expression | undefined): boolean =>
      !mapper ||
      ts.isSpreadElement(mapper) ||
      membersOf(checker, checker.typeAt(mapper)).some((member) => member.flags & ts.TypeFlags.VoidLike);

    /** Type arguments turn inference off, and a spread hides how many arguments there are. */
    function checkMapper(call: TS.CallExpression): void {
      if (!call.typeArguments && !call.arguments.some(ts.isSpreadElement)) return;
      const name = libraryName(checker, call) ?? "";
      if (!MAPPING.has(name) || !mayBeAbsent(call.arguments[1])) return;
      const admitsUnexpected = (effect: TS.Type): boolean =>
        isOpen(effect) || tagsOf(checker, effect).includes("Unexpected");
      if (effectsIn(checker.typeAt(call))?.some(admitsUnexpected)) return;
      report({ node: call, messageId: "lacksMapper", data: { name }, effects: ["Unexpected"] });
    }

    return (node) => {
      if (ts.isAssertionExpression(node)) check(node);
      else if (ts.isCallExpression(node)) checkMapper(node);
    };
  },
};
