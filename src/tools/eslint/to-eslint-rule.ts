/** Runs one of our rules inside ESLint, on typescript-eslint's program. */
import type { Rule as ESLintRule } from "eslint";
import type * as TS from "typescript";
import { runRule } from "../analysis/rules/all-rules.js";
import type { Rule, RuleOptions } from "../analysis/rules/rule.js";
import { checkerOf } from "../compiler/classic.js";

interface Services {
  readonly program?: TS.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: object): TS.SourceFile };
}

const NAMES = { type: "array", items: { type: "string" }, uniqueItems: true } as const;

export function toESLintRule(rule: Rule): ESLintRule.RuleModule {
  const properties = Object.fromEntries(rule.optionNames.map((name) => [name, NAMES]));
  return {
    meta: {
      type: "problem",
      docs: { description: rule.description },
      hasSuggestions: true,
      schema: rule.optionNames.length > 0 ? [{ type: "object", properties, additionalProperties: false }] : [],
      messages: rule.messages,
    },
    create(context) {
      const { sourceCode } = context;
      const { program, esTreeNodeToTSNodeMap } = (sourceCode.parserServices as Services | undefined) ?? {};
      if (!program || !esTreeNodeToTSNodeMap) {
        throw new Error(
          "canfail's rules need type information: use typescript-eslint's parser and set languageOptions.parserOptions.projectService to true.",
        );
      }
      return {
        Program(root) {
          const options = (context.options[0] as RuleOptions | undefined) ?? {};
          for (const { node, messageId, data = {}, suggestion } of runRule(
            rule,
            checkerOf(program),
            esTreeNodeToTSNodeMap.get(root),
            options,
          )) {
            context.report({
              loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) },
              messageId,
              data,
              suggest: suggestion
                ? [
                    {
                      messageId: suggestion.messageId,
                      fix: () => ({ range: [...suggestion.range], text: suggestion.text }),
                    },
                  ]
                : [],
            });
          }
        },
      };
    },
  };
}
