/** Runs one of our rules inside ESLint, on typescript-eslint's program. */
import type { Rule as ESLintRule } from "eslint";
import type * as TS from "typescript";
import { runRule } from "../analysis/rules/all-rules.js";
import type { Rule, RuleOptions } from "../analysis/rules/rule.js";
import { checkerOf } from "../compiler/classic-checker.js";
import { type ESTreeNodes, type Range, rangeIn } from "./positions.js";

interface Services {
  readonly program?: TS.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: object): TS.Node | undefined };
  readonly tsNodeToESTreeNodeMap?: ESTreeNodes;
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
      const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } =
        (sourceCode.parserServices as Services | undefined) ?? {};
      if (!program || !esTreeNodeToTSNodeMap || !tsNodeToESTreeNodeMap) {
        throw new Error(
          "canfail's rules need type information: use typescript-eslint's parser and set languageOptions.parserOptions.projectService to true.",
        );
      }
      return {
        Program(root) {
          // The parser of Svelte has a root of its own.
          const file = esTreeNodeToTSNodeMap.get(root)?.getSourceFile() ?? program.getSourceFile(context.filename);
          if (!file) return;
          const options = (context.options[0] as RuleOptions | undefined) ?? {};
          const placed = (range: Range): Range | undefined =>
            rangeIn(sourceCode.text, tsNodeToESTreeNodeMap, file, range);
          for (const { node, messageId, data = {}, suggestion } of runRule(rule, checkerOf(program), file, options)) {
            const range = placed([node.getStart(), node.end]);
            if (!range) continue;
            // ESLint edits only the file that it is linting.
            const edited = suggestion && (suggestion.file ?? file) === file && placed(suggestion.range);
            context.report({
              loc: { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) },
              messageId,
              data,
              suggest: edited
                ? [{ messageId: suggestion.messageId, fix: () => ({ range: [...edited], text: suggestion.text }) }]
                : [],
            });
          }
        },
      };
    },
  };
}
