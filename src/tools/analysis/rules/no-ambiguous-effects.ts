/** Reports an exported function whose callers could not handle its errors by tag. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { ts } from "../../compiler/syntax.js";
import { exportedFunctions, type FallibleFunction } from "../entries/exported-functions.js";
import { classOf, effectNames } from "../identity/effect-names.js";
import { bareYieldsAt } from "../diagnosis/bare-yield.js";
import { Style } from "../program/style.js";
import { brandOf, fieldInsertion, lookAlikeOf, tagInsertion, untaggedClass } from "../identity/look-alikes.js";
import { isExtended } from "../program/project-index.js";
import { effectsOf, isOpen, isResultLike, isStructured, returnTypesOf, settled } from "../program/result-types.js";
import {
  alternatives,
  functionName,
  type FunctionNode,
  isFunctionNode,
  leavesOf,
  returnedExpressions,
  unwrap,
} from "../program/tree.js";
import type { Rule } from "./rule.js";

export const noAmbiguousEffects: Rule<
  "ambiguous" | "uncalled" | "lookAlike" | "baseLookAlike" | "untyped" | "addTag" | "addBrand"
> = {
  description: "Require the effects of exported functions to be distinguishable",
  optionNames: [],
  messages: {
    ambiguous:
      "`{{name}}` can fail with `{{effect}}`, which callers cannot handle by tag. Turn it into a tagged error with `mapErr`.",
    uncalled:
      "`{{name}}` can fail with an error factory or class itself, not with an error. Call it: `err(NotFound())`, or `err(new DbDown())`.",
    lookAlike:
      '`{{name}}` can fail with `{{effect}}`, which has no tag and the same members as `{{other}}`, so a contract cannot tell them apart. Add `readonly _tag = "{{effect}}"` to the class.',
    baseLookAlike:
      "`{{name}}` can fail with `{{effect}}`, which has the same members as `{{other}}`, so a contract cannot tell them apart. It is a base class, which a tag would bind its subclasses to: add `{{brand}}` to it, or return a tagged subclass.",
    addBrand: "Give the class a private field.",
    untyped:
      "This is `{{type}}`, so all that `{{name}}` returns is, and the effects of its Results are lost. Give the value a type, or return it in an `ok(...)`.",
    addTag: "Give the class a tag.",
  },
  visitor({ checker, file, report }) {
    function isBareError(effect: TS.Type): boolean {
      const symbol = isStructured(effect) ? checker.symbolOfType(effect) : undefined;
      return (
        symbol?.name === "Error" &&
        checker.declarationsOf(symbol).some((one) => checker.isDefaultLibrary(one.getSourceFile()))
      );
    }
    const isAmbiguous = (effect: TS.Type): boolean =>
      isOpen(effect) || (effect.flags & ts.TypeFlags.String) !== 0 || isBareError(effect);
    const isUncalled = (effect: TS.Type): boolean =>
      isStructured(effect) && checker.callSignatures(effect).length + checker.constructSignatures(effect).length > 0;

    /** One edit mends a class for every function, so each is reported once in a file. */
    const classes = new Set<TS.Node>();

    function checkEffect({ place, symbol }: FallibleFunction, effect: TS.Type, all: readonly TS.Type[]): void {
      const effects = effectNames(checker, [effect]);
      const data = { name: symbol.name, effect: effects.join() };
      const messageId = isAmbiguous(effect) ? "ambiguous" : isUncalled(effect) ? "uncalled" : undefined;
      if (messageId) report({ node: place, messageId, data, effects });
      const declaration = messageId ? undefined : untaggedClass(checker, effect);
      if (!declaration || classes.has(declaration)) return;
      const [other] = effectNames(checker, lookAlikeOf(checker, effect, declaration, all));
      if (other === undefined) return;
      classes.add(declaration);
      const kind = classOf(checker, effect);
      const brand = kind && isExtended(checker, kind) ? brandOf(declaration) : undefined;
      const style = new Style(checker, declaration.getSourceFile());
      const insertion = brand
        ? { messageId: "addBrand" as const, ...fieldInsertion(declaration, brand, style) }
        : { messageId: "addTag" as const, ...tagInsertion(declaration, style) };
      const suggestion = { ...insertion, file: declaration.getSourceFile() };
      report({
        node: place,
        messageId: brand ? "baseLookAlike" : "lookAlike",
        data: { ...data, other, ...(brand && { brand }) },
        suggestion,
        effects,
      });
    }

    /** One branch that is `any` makes the whole inferred return type `any`. */
    function checkBranches(fn: FunctionNode): void {
      const returned = fn.type || fn.asteriskToken ? [] : returnedExpressions(fn);
      const signature =
        returned.some((one) => returned.length > 1 || alternatives(unwrap(one)).length > 0) && checker.signatureOf(fn);
      const isUntyped = (type: TS.Type): boolean => settled(checker, type).some(isOpen);
      if (!signature || !isUntyped(checker.returnType(signature))) return;
      const branches = returned.flatMap(leavesOf);
      const results = branches.map((one) => checker.typeAt(one)).filter((type) => isResultLike(checker, type));
      const untyped = branches.find((one) => isUntyped(checker.typeAt(one)));
      // A caller that expects nothing back loses no effect.
      const expected = ts.isExpression(fn) ? checker.contextualType(fn) : undefined;
      const isIgnored = expected && returnTypesOf(checker, expected).some(({ flags }) => flags & ts.TypeFlags.Void);
      if (results.length === 0 || !untyped || isIgnored) return;
      const type = settled(checker, checker.typeAt(untyped)).some(({ flags }) => flags & ts.TypeFlags.Any)
        ? "any"
        : "unknown";
      const effects = effectNames(
        checker,
        results.flatMap((one) => effectsOf(checker, one)),
      );
      report({ node: untyped, messageId: "untyped", data: { name: functionName(fn), type }, effects });
    }

    return (node) => {
      if (isFunctionNode(node)) checkBranches(node);
      if (node !== file) return;
      // An overloaded function is there once for each signature.
      const byPlace = new Map<TS.Node, [FallibleFunction, ...FallibleFunction[]]>();
      for (const fn of exportedFunctions(checker, file).toSorted((a, b) => a.place.pos - b.place.pos)) {
        // A member that another file declares is that file's to mend.
        if (checker.declarationsOf(fn.symbol).some((one) => one.getSourceFile() === file)) addTo(byPlace, fn.place, fn);
      }
      for (const group of byPlace.values()) {
        const [first] = group;
        const effects = [
          ...new Set(group.filter(({ name }) => name === first.name).flatMap(({ source }) => source.effects)),
        ];
        // The compiler's error is about the cause.
        if (effects.some(isOpen) && bareYieldsAt(checker, first.place).length > 0) continue;
        for (const effect of effects) checkEffect(first, effect, effects);
      }
    };
  },
};
