/** Reports an exported function whose callers could not handle its errors by tag. */
import type { TSESLint } from "@typescript-eslint/utils";
import ts from "typescript";
import { effectsOf, returnTypesOf } from "../result-types.js";
import { withTypes } from "../rule.js";

export const noAmbiguousEffects: TSESLint.RuleModule<"ambiguous" | "uncalled"> = {
  meta: {
    type: "problem",
    docs: { description: "Require the effects of exported functions to be distinguishable" },
    schema: [],
    messages: {
      ambiguous:
        "`{{name}}` can fail with `{{effect}}`, which callers cannot handle by tag. Turn it into a tagged error with `mapErr`.",
      uncalled:
        "`{{name}}` can fail with an error factory or class itself, not with an error. Call it: `err(NotFound())`, or `err(new DbDown())`.",
    },
  },
  create(context) {
    const { program, checker, tsNode, report } = withTypes(context);

    const isBareError = ({ symbol }: Partial<ts.Type>): boolean =>
      symbol?.name === "Error" &&
      (symbol.declarations ?? []).some((declaration) =>
        program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
      );

    const isAmbiguous = (effect: ts.Type): boolean =>
      (effect.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.String)) !== 0 || isBareError(effect);

    const isUncalled = (effect: ts.Type): boolean =>
      effect.getCallSignatures().length + effect.getConstructSignatures().length > 0;

    /** Checks a function; with `members`, also the public functions of an exported object, namespace or class. */
    function check(symbol: ts.Symbol, file: ts.SourceFile, seen: Set<ts.Node>, members: boolean): void {
      const declaration = symbol.valueDeclaration;
      if (declaration?.getSourceFile() !== file || seen.has(declaration)) return;
      seen.add(declaration);
      const name = ts.getNameOfDeclaration(declaration);
      const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
      if (isPrivate || (name && ts.isPrivateIdentifier(name))) return;

      const type = checker.getTypeOfSymbol(symbol);
      for (const effect of new Set(returnTypesOf(type).flatMap((returned) => effectsOf(checker, returned)))) {
        const message = isAmbiguous(effect) ? "ambiguous" : isUncalled(effect) ? "uncalled" : undefined;
        if (message) report(name ?? declaration, message, { name: symbol.name, effect: checker.typeToString(effect) });
      }
      if (!members) return;
      const instances = type.getConstructSignatures().map((signature) => signature.getReturnType());
      for (const owner of [type, ...instances]) {
        for (const member of owner.getProperties()) check(member, file, seen, false);
      }
    }

    return {
      Program(node) {
        const file = tsNode(node) as ts.SourceFile;
        const module = checker.getSymbolAtLocation(file);
        const seen = new Set<ts.Node>();
        for (const symbol of module ? checker.getExportsOfModule(module) : []) {
          check(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol, file, seen, true);
        }
      },
    };
  },
};
